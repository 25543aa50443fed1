package intercept_test

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	nethtml "golang.org/x/net/html"

	"github.com/shapebake/shapebake/middleware"
)

// lastWrite is a ResponseWriter that costs nothing.
type lastWrite struct {
	header http.Header
	bytes  []byte
}

func (w *lastWrite) Header() http.Header { return w.header }

func (w *lastWrite) WriteHeader(int) {}

func (w *lastWrite) Write(p []byte) (int, error) {
	w.bytes = p
	return len(p), nil
}

// exchange returns a function that serves body once, and does not itself allocate.
func exchange(wrap func(http.Handler) http.Handler, header http.Header, body []byte) func() []byte {
	h := wrap(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		for key, values := range header {
			w.Header()[key] = values
		}
		_, _ = w.Write(body)
	}))
	w, r := &lastWrite{header: http.Header{}}, httptest.NewRequest(http.MethodGet, "/", nil)
	r.Header.Set("If-None-Match", `"v0"`)
	return func() []byte {
		clear(w.header)
		h.ServeHTTP(w, r)
		return w.bytes
	}
}

var raceDetector = func() bool {
	info, _ := debug.ReadBuildInfo()
	return info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}()

func TestOtherTypesAreNotCopied(t *testing.T) {
	body := []byte(`{"html":"` + card + `"}`)
	for name, adapter := range adapters {
		for _, header := range []http.Header{{"Content-Type": {"application/json"}, "Etag": {`"v1"`}}, nil} {
			serve := exchange(newRig(t, adapter).wrap, header, body)
			if got := serve(); &got[0] != &body[0] {
				t.Errorf("%s copied the body", name)
			}
			if raceDetector { // It empties pools at random.
				continue
			}
			// Echo v4 builds its chain of middleware on every request, which accounts for one.
			if n := testing.AllocsPerRun(1000, func() { serve() }); n > 2 {
				t.Errorf("%s: %v allocations", name, n)
			}
		}
	}
}

func TestNetHTTPAdapterStaysLight(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../../nethttp").Output()
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.Lines(string(out)) {
		if strings.Contains(name, "labstack") || strings.Contains(name, "chromedp") || name == "testing\n" {
			t.Errorf("it compiles %s", name)
		}
	}
}

// BenchmarkServe shows what the adapter adds. Compare "marked" with "Bake", and "unmarked" with "html.Parse".
func BenchmarkServe(b *testing.B) {
	item := `<div class="col"><div class="card" data-id="7"><h5 class="card-title">A title</h5><p>Some text, and <a href="/a">a link</a>.</p></div></div>` + "\n"
	plain := []byte("<!doctype html>" + strings.Repeat(item, 100_000/len(item)))
	marked := append(bytes.Clone(plain), card...)
	baker := newBaker(b, middleware.Config{})
	wrap := func(h http.Handler) http.Handler { return adapters["nethttp"](baker, h) }
	typed := func(contentType string) http.Header { return http.Header{"Content-Type": {contentType}} }
	run := func(name string, step func() []byte) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				step()
			}
		})
	}
	run("html.Parse", func() []byte { _, _ = nethtml.Parse(bytes.NewReader(plain)); return nil })
	run("other type", exchange(wrap, typed("application/json"), marked))
	run("unmarked", exchange(wrap, typed("text/html"), plain))
	page := middleware.Page{HTML: marked, Header: typed("text/html")}
	run("Bake", func() []byte { return baker.Bake(b.Context(), page).HTML })
	run("marked", exchange(wrap, typed("text/html"), marked))
	run("marked gzip", exchange(wrap, http.Header{"Content-Type": {"text/html"}, "Content-Encoding": {"gzip"}},
		[]byte(encoded("gzip", string(marked)))))
}
