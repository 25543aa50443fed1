package intercept_test

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/gzhttp"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

const (
	head   = `<!doctype html><link rel=stylesheet href=/a.css><body>`
	button = `<button class=a data-pixel>Go</button>`
)

// inSteps writes each part, flushes, and waits for the client's word before the next.
func inSteps(next <-chan struct{}, parts []string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		if q.URL.Path == "/a.css" {
			css(smallCSS)(w, q)
			return
		}
		html("", header...)(w, q)
		for i, part := range parts {
			if i > 0 {
				flush(w)
				await(q, next)
			}
			_, _ = io.WriteString(w, part)
		}
	}
}

// readInSteps lets the handler go on each time that the text it has flushed arrives. A flush that is held back makes
// it fail by the client's timeout.
func (r *rig) readInSteps(next chan<- struct{}, path string, texts []string, header ...string) reply {
	r.Helper()
	response := r.open(r.Context(), http.MethodGet, path, header...)
	defer response.Body.Close()
	stack, _ := coding.Of(response.Header)
	var page bytes.Buffer
	keep := func(p []byte) { page.Write(p) }
	decoder := stack.NewDecoder()
	for piece := make([]byte, 512); ; {
		n, err := response.Body.Read(piece)
		if decodeErr := decoder.Decode(piece[:n], keep); decodeErr != nil {
			err = decodeErr
		}
		for len(texts) > 0 && strings.Contains(page.String(), texts[0]) {
			texts = texts[1:]
			next <- struct{}{}
		}
		if err != nil {
			if closeErr := decoder.Close(keep); err == io.EOF { //nolint:errorlint // Read does not wrap it
				err = closeErr
			}
			return reply{response, page.String(), err}
		}
	}
}

func streamingRig(r *rig) chan struct{} {
	r.config.Limits.HoldTime = 0
	return make(chan struct{})
}

func TestAFlushedPageIsBakedAsItFlows(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		parts := []string{head + button + "<p>one", "<main>" + button + "<p>two", "</main>"}
		r.serve(inSteps(next, parts, "ETag", `"v1"`, "Content-Length", strconv.Itoa(len(strings.Join(parts, "")))))
		got := r.readInSteps(next, "/", []string{"--baked:", "two"})
		r.wantBaked(got.body, strings.Join(parts, ""), 2)
		r.wantHeader(got.Header, "ETag", "", "Content-Length", "")
	})
}

func TestAFlushedPageWithoutMarkerIsNotHeld(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		r.serve(inSteps(next, []string{head + "<p>one", "<script>two", "</script>"}, "ETag", `"v1"`))
		got := r.readInSteps(next, "/", []string{"one", "two"})
		r.want(got, http.StatusOK, head+"<p>one<script>two</script>")
		// Only now is this version known to have no marker.
		r.wantHeader(got.Header, "ETag", "")
		r.wantHeader(r.readInSteps(next, "/", []string{"one", "two"}).Header, "ETag", `"v1"`)
	})
}

func TestAFlushWithinATagOrCharacter(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		parts := []string{head + "<p>one</p><button class=a da", "ta-pixel>two\xc3", "\xa9</button>"}
		r.serve(inSteps(next, parts))
		r.wantBaked(r.readInSteps(next, "/", []string{"one", "two"}).body, strings.Join(parts, ""), 1)
	})
}

func TestALengthThatWasFlushedBeforeAnyMarkerHolds(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		page := head + "<p>one" + button
		r.serve(inSteps(next, []string{head + "<p>one", button}, "Content-Length", strconv.Itoa(len(page))))
		r.want(r.readInSteps(next, "/", []string{"one"}), http.StatusOK, page)
		r.wantWarning("Content-Length")
		r.wantBaked(r.readInSteps(next, "/", []string{"one"}).body, page, 1)
	})
}

func TestCompressedStreams(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		parts := []string{head + button + strings.Repeat("<p>text", 500) + "<p>one", button + "<p>two", "</p>"}
		site := inSteps(next, parts)
		for _, name := range []string{"gzip", "deflate", "br", "zstd"} {
			for _, root := range []http.Handler{
				r.wrap(namingFirst(site)), namingFirst(r.wrap(site)), r.wrap(r.proxyTo(namingFirst(site))),
				r.wrap(gzhttp.GzipHandler(site)), gzhttp.GzipHandler(r.wrap(site)),
			} {
				r.start(root)
				got := r.readInSteps(next, "/", []string{"one", "two"}, "Accept-Encoding", name)
				if r.wantBaked(got.body, strings.Join(parts, ""), 2); got.readErr != nil {
					r.Errorf("%s: %v", name, got.readErr)
				}
			}
		}
	})
}

func TestAFlushAfterEachCompressedByte(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			name := q.Header.Get("Accept-Encoding")
			body := encoded(name, card+card)
			if q.URL.Path == "/cut" {
				body = body[:len(body)-3]
			}
			html("", "Content-Encoding", name, "Trailer", "Done")(w, q) // With a trailer, no flush is held.
			for i := range len(body) {
				_, _ = io.WriteString(w, body[i:i+1])
				flush(w)
			}
		})
		for _, name := range []string{"gzip", "deflate", "br", "zstd"} {
			r.wantBaked(r.get("/", "Accept-Encoding", name).decoded().body, card+card, 2)
		}
		if got := r.get("/cut", "Accept-Encoding", "gzip").decoded(); got.readErr == nil {
			r.Error("a body that was cut short passed for a whole one")
		}
		r.wantWarning("Content-Encoding")
	})
}

func TestAStreamMayBeLongerThanBodyBytes(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.Limits.BodyBytes = 4000
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html(card)(w, q)
			flush(w)
			_, _ = io.WriteString(w, strings.Repeat(card, 999))
		})
		r.wantBaked(r.get("/").body, strings.Repeat(card, 1000), 1000)
	})
}

func TestAFlushDoesNotWaitLongForAStylesheet(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		site := inSteps(next, []string{head + button + "<p>one", "</p>"})
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path == "/a.css" {
				<-r.Context().Done()
			}
			site(w, q)
		})
		r.want(r.readInSteps(next, "/", []string{"one"}), http.StatusOK, head+button+"<p>one</p>")
		r.wantWarning("Limits.HoldTime")
	})
}

// A timer that read the map meanwhile would end the process. The race detector shows one.
func TestAKeptHeaderMapStaysUsable(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.Limits.HoldTime = time.Millisecond
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			kept := w.Header()
			html(card, "Early", "1", "Trailer", "Done")(w, q)
			flush(w)
			for start := time.Now(); time.Since(start) < 10*time.Millisecond; {
				kept.Set("Done", "no")
				kept.Del("Early")
			}
			kept.Set("Done", "yes")
		})
		got := r.get("/", "Accept", "text/html")
		r.wantBaked(got.body, card, 1)
		r.wantHeader(got.Header, "Early", "1", "Done", "")
		r.wantHeader(got.Trailer, "Done", "yes")
	})
}

// The race detector shows a timer that looks at a response which the handler has finished.
func TestAHoldThatEndsDuringTheBakeChangesNothing(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		const hold = 20 * time.Millisecond
		r.config.Limits.HoldTime = hold
		r.config.OnBake = func(middleware.Stats) { time.Sleep(3 * hold) }
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html(card)(w, q)
			flush(w)
		})
		r.wantBaked(r.get("/").body, card, 1)
	})
}

func TestAPanicInMidStreamLosesNoByte(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		parts := []string{head + button + "<p>one", button + "<a href="}
		site := inSteps(next, parts)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if site(w, q); q.URL.Path == "/" {
				panic(http.ErrAbortHandler)
			}
		})
		got := r.readInSteps(next, "/", []string{"one"})
		if r.wantBaked(got.body, strings.Join(parts, ""), 2); got.readErr == nil {
			r.Error("a broken response passed for a whole one")
		}
	})
}

// It does not run beside other tests, whose goroutines it would count.
func TestBrokenStreamsLeakNoGoroutine(t *testing.T) {
	for _, adapter := range adapters {
		r := newRig(t, adapter)
		streamingRig(r)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html("", "Content-Encoding", "gzip")(w, q)
			stack, _ := coding.Of(w.Header())
			body := encoding{w, stack.NewEncoder(w)}
			for err := error(nil); err == nil; time.Sleep(time.Millisecond) {
				_, _ = io.WriteString(body, card)
				if _ = body.encoder.Flush(); q.URL.Path == "/panic" && q.Context().Err() != nil {
					panic(http.ErrAbortHandler)
				}
				flush(w)
				_, err = w.Write(nil)
				if q.Context().Err() != nil && q.URL.Path == "/leave" {
					return
				}
			}
		})
		for _, path := range []string{"/leave", "/panic"} {
			ctx, leave := context.WithCancel(t.Context())
			response := r.open(ctx, http.MethodGet, path)
			leave()
			response.Body.Close()
		}
		r.server.Close() // It waits for the handlers.
	}
	stacks := make([]byte, 1<<20)
	for range 500 {
		if stacks = stacks[:runtime.Stack(stacks[:cap(stacks)], true)]; !bytes.Contains(stacks, []byte("internal/coding.")) {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("a decoder is left:\n%s", stacks)
}

func TestASelectorMarksWhatFollowsAFlushedLength(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		r.config.PixelSelector = ".a"
		parts := []string{head + "<p>one", "<button class=a>Go</button>"}
		page := strings.Join(parts, "")
		r.serve(inSteps(next, parts, "ETag", `"v1"`, "Content-Length", strconv.Itoa(len(page))))
		got := r.readInSteps(next, "/", []string{"one"})
		r.wantBaked(got.body, page, 1)
		r.wantHeader(got.Header, "ETag", "", "Content-Length", "")
	})
}
