package intercept_test

import (
	"fmt"
	"io"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

const (
	loadClients = 200
	loadRounds  = 5
	// loadHoldTime is so short that flushed pages end before it, after it, and just then.
	loadHoldTime = 500 * time.Microsecond
	// loadCacheBytes is small, so that the caches are full by the end of the first round.
	loadCacheBytes = 1 << 20
	// loadGrowth is less than a leak of 200 bytes for each response would add.
	loadGrowth = 3 << 20
)

// loadKinds are the paths of the load test. Each answer ends with its request's number, to catch a crossed buffer.
var loadKinds = []string{"marked", "unmarked", "json", "flushed", "gzip", "events", "missing", "range", "streamed", "streamed-gzip"}

func serveLoad(edits *atomic.Int64) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		tail := "<p>" + q.URL.RawQuery
		switch q.URL.Path[1:] {
		case "a.css":
			n := edits.Load()
			css(fmt.Sprintf("%s/*%d*/", []string{smallCSS, largeCSS}[n%2], n))(w, q)
		case "marked":
			html(linked+tail)(w, q)
		case "unmarked":
			html(unmarked+tail)(w, q)
		case "json":
			html(linked+tail, "Content-Type", "application/json")(w, q)
		case "flushed":
			html(linked)(w, q)
			flush(w)
			_, _ = io.WriteString(w, tail)
		case "streamed", "streamed-gzip":
			if strings.HasSuffix(q.URL.Path, "gzip") {
				w.Header().Set("Content-Encoding", "gzip")
			}
			stack, _ := coding.Of(w.Header())
			body := encoding{w, stack.NewEncoder(w)}
			defer body.encoder.Close()
			html(linked[:len(linked)-15])(body, q)
			flush(body)
			time.Sleep(2 * loadHoldTime)
			_, _ = io.WriteString(body, linked[len(linked)-15:]+tail)
		case "gzip":
			html(encoded("gzip", linked+tail), "Content-Encoding", "gzip")(w, q)
		case "events":
			html(linked, "Content-Type", "text/event-stream")(w, q)
			flush(w)
			_, _ = io.WriteString(w, tail)
		case "missing":
			w.WriteHeader(http.StatusNotFound)
			_, _ = io.WriteString(w, linked+tail)
		case "range":
			versioned(linked+tail)(w, q)
		}
	}
}

func TestLoad(t *testing.T) {
	responses := int64(20_000)
	if testing.Short() {
		responses = 5000
	}
	r := newRig(t, nil)
	r.config.Limits.CacheBytes, r.config.Limits.HoldTime = loadCacheBytes, loadHoldTime
	r.config.Limits.QueueTime = time.Hour
	baker := newBaker(t, r.config)
	var edits atomic.Int64
	var stacks []http.Handler
	for _, adapter := range adapters {
		stacks = append(stacks, adapter(baker, serveLoad(&edits)))
	}
	r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
		n, _ := strconv.Atoi(q.URL.RawQuery)
		stacks[n%len(stacks)].ServeHTTP(w, q)
	}))
	r.server.Client().Transport.(*http.Transport).MaxIdleConnsPerHost = loadClients

	const tail = "<p>number"
	small, large := baked(t, linked+tail, smallCSS), baked(t, linked+tail, largeCSS)
	var sawSmall, sawLarge, sawStream atomic.Bool
	check := func(n int64) error {
		kind, number := loadKinds[n%int64(len(loadKinds))], strconv.FormatInt(n, 10)
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, r.server.URL+"/"+kind+"?"+number, nil)
		request.Header.Set("Range", "bytes=0-9")
		response, err := r.server.Client().Do(request)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		sent, err := io.ReadAll(response.Body)
		if err != nil {
			return err
		}
		body := strings.Replace(reply{response, string(sent), nil}.decoded().body, "<p>"+number, tail, 1)
		passed, passes := map[string]string{"unmarked": unmarked, "json": linked, "events": linked}[kind]
		switch {
		case (kind == "missing") != (response.StatusCode == http.StatusNotFound):
			return fmt.Errorf("%s has status %d", kind, response.StatusCode)
		case passes && body == passed+tail:
		case !passes && body == small:
			sawSmall.Store(true)
		case !passes && body == large:
			sawLarge.Store(true)
		case (kind == "flushed" || strings.HasPrefix(kind, "streamed")) && response.Header["Etag"] == nil:
			// On a busy machine a stream may give up waiting for its stylesheet.
			if undone := baker.Unbake(middleware.Page{HTML: []byte(body)}); string(undone.HTML) != linked+tail {
				return fmt.Errorf("%s has body %q", kind, body)
			} else if undone.Changed {
				sawStream.Store(true)
			}
		default:
			return fmt.Errorf("%s has body %q", kind, body)
		}
		return nil
	}

	var next atomic.Int64
	var heap []uint64
	for round := range int64(loadRounds) {
		var clients sync.WaitGroup
		for range loadClients {
			clients.Go(func() {
				for range responses / loadRounds / loadClients {
					n := next.Add(1)
					if n%500 == 0 && round > 1 {
						edits.Add(1)
					}
					if err := check(n); err != nil {
						t.Errorf("request %d: %v", n, err)
						return
					}
				}
			})
		}
		if clients.Wait(); t.Failed() {
			t.Fatal(r.log.String())
		}
		heap = append(heap, liveHeap())
		if round == 0 { // However fast the machine, both versions are served.
			edits.Add(1)
			time.Sleep(editShows)
		}
	}
	t.Logf("%d responses, %d edits; live heap after each round: %v", next.Load(), edits.Load(), heap)
	if !sawSmall.Load() || !sawLarge.Load() {
		t.Error("an edit never showed")
	}
	if !sawStream.Load() {
		t.Error("no stream was baked")
	}
	if heap[loadRounds-1] > heap[0]+loadGrowth {
		t.Errorf("the heap grows: %v", heap)
	}
}

func liveHeap() uint64 {
	runtime.GC()
	runtime.GC() // Pools are emptied by the second collection.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}
