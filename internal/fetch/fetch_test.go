package fetch_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/fetch"
)

const (
	red      = "a{color:red}"
	tan      = "a{color:tan}"
	maxBytes = 1 << 16
)

func newLoader(t testing.TB, options fetch.Options) *fetch.Loader {
	t.Helper()
	options.MaxBytes = maxBytes
	if options.Budget == nil {
		options.Budget = lru.NewBudget(1 << 20)
	}
	if options.Timeout == 0 {
		options.Timeout = 30 * time.Second
	}
	loader, err := fetch.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return loader
}

func parse(t testing.TB, address string) *url.URL {
	t.Helper()
	u, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

// page is a loader with the page that it loads for.
type page struct {
	t      *testing.T
	loader *fetch.Loader
	site   fetch.Site
}

func newPage(t *testing.T, options fetch.Options, handler http.Handler) page {
	return page{t, newLoader(t, options), fetch.Site{URL: parse(t, "http://site.test/docs/"), Handler: handler}}
}

func (p page) load(link string) (*fetch.File, error) {
	return p.loader.Load(p.t.Context(), p.site, p.site.URL.ResolveReference(parse(p.t, link)))
}

func (p page) want(link, css string) *fetch.File {
	p.t.Helper()
	file, err := p.load(link)
	if err != nil {
		p.t.Fatalf("%s: %v", link, err)
	}
	if string(file.Data) != css {
		p.t.Fatalf("%s: got %q, want %q", link, file.Data, css)
	}
	return file
}

func (p page) wantError(link, cause string) {
	p.t.Helper()
	_, err := p.load(link)
	failure, ok := errors.AsType[*fetch.Error](err)
	if !ok || !strings.Contains(failure.Cause, cause) || failure.Cure == "" || failure.Limit != strings.HasPrefix(cause, "Limits.") {
		p.t.Fatalf("%s: got %#v, want a cause with %q and a cure", link, err, cause)
	}
}

func serveCSS(css string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css")
		_, _ = io.WriteString(w, css)
	}
}

func counted(calls *atomic.Int32, h http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		calls.Add(1)
		h.ServeHTTP(w, r)
	}
}

func TestCacheIsPerHost(t *testing.T) {
	p := newPage(t, fetch.Options{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { serveCSS(r.Host)(w, r) }))
	for _, host := range []string{"a.test", "b.test", "a.test:8080", "a.test"} {
		p.site.URL.Host = host
		p.want("/a.css", host)
	}
}

func TestCacheIsPerHandler(t *testing.T) {
	p := newPage(t, fetch.Options{}, nil)
	// Closures of one function share their code pointer.
	for _, css := range []string{red, tan} {
		p.site.Handler = serveCSS(css)
		p.want("/a.css", css)
		p.site.Handler = &fetch.Mount{Wrapped: serveCSS(css)}
		p.want("/a.css", css)
	}
}

func TestCacheIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var calls atomic.Int32
		css := strings.Repeat(red, 1000)
		p := newPage(t, fetch.Options{Budget: lru.NewBudget(3 * len(css))}, counted(&calls, serveCSS(css)))
		for _, link := range []string{"1", "2", "3", "3", "1"} {
			p.want(link, css)
		}
		if calls.Load() != 4 {
			t.Errorf("%d loads, want 4: room for two files", calls.Load())
		}
	})
}

func TestCacheOff(t *testing.T) {
	var calls atomic.Int32
	p := newPage(t, fetch.Options{Budget: lru.NewBudget(-1)}, counted(&calls, serveCSS(red)))
	p.want("a.css", red)
	p.want("a.css", red)
	if calls.Load() != 2 {
		t.Errorf("%d loads, want 2", calls.Load())
	}
}

func TestFailureIsCachedBriefly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var calls atomic.Int32
		mux := http.NewServeMux()
		p := newPage(t, fetch.Options{}, counted(&calls, mux))
		p.wantError("/a.css", "404")
		mux.Handle("/a.css", serveCSS(red))
		p.wantError("/a.css", "404")
		time.Sleep(time.Second)
		p.want("/a.css", red)
		if calls.Load() != 2 {
			t.Errorf("%d loads, want 2", calls.Load())
		}
	})
}

func TestOneLoadUnderConcurrency(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var calls atomic.Int32
		p := newPage(t, fetch.Options{}, counted(&calls, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			time.Sleep(time.Second)
			serveCSS(red)(w, r)
		})))
		// The client that began the load leaves, which must not fail the others.
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		if _, err := p.loader.Load(ctx, p.site, parse(t, "http://site.test/a.css")); err == nil {
			t.Error("an ended request still waited")
		}
		var clients sync.WaitGroup
		for range 50 {
			clients.Go(func() {
				if _, err := p.load("/a.css"); err != nil {
					t.Error(err)
				}
			})
		}
		clients.Wait()
		if calls.Load() != 1 {
			t.Errorf("%d loads, want 1", calls.Load())
		}
	})
}

func TestDataURL(t *testing.T) {
	p := newPage(t, fetch.Options{}, nil)
	for link, css := range map[string]string{
		"data:text/css,a{width:50%}":                "a{width:50%}",
		"data:text/css,a%7Bcolor:%23f00%7D":         "a{color:#f00}",
		"data:text/css,a{content:'?'}#fragment":     "a{content:'?'}",
		"DATA:TEXT/CSS;BASE64,YXtjb2xvcjpyZWR9":     red,
		"data:text/css;base64,YX%20t9":              "a{}",
		"data:text/css;charset=utf-8;base64,YQ==":   "a",
		"data:text/css,a+b{}%4":                     "a+b{}%4",
		"data:text/css,/*/../*/a{content:'%C3%A9'}": "/*/../*/a{content:'é'}",
	} {
		p.want(link, css)
	}
	if file := p.want("data:text/css;charset=koi8-r,a", "a"); file.Charset != "koi8-r" {
		t.Errorf("charset %q", file.Charset)
	}
	p.wantError("data:text/css", "malformed")
	p.wantError("data:text/css;base64,!", "malformed")
	p.wantError("data:,a{}", "text/plain")
	p.wantError("data:text/css,"+strings.Repeat("a", maxBytes+1), "Limits.StylesheetBytes")
}

func TestOtherSchemesAreRefused(t *testing.T) {
	p := newPage(t, fetch.Options{}, serveCSS(red))
	for _, link := range []string{"file:///a.css", "ftp://site.test/a.css", "javascript:a", "http:a.css"} {
		p.wantError(link, "not an http")
	}
}

func TestHitDoesNotAllocate(t *testing.T) {
	p := newPage(t, fetch.Options{}, &fetch.Mount{Wrapped: serveCSS(red)})
	u := p.want("/a.css", red).URL
	if n := testing.AllocsPerRun(1000, func() { _, _ = p.loader.Load(t.Context(), p.site, u) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkHit(b *testing.B) {
	loader := newLoader(b, fetch.Options{})
	site := fetch.Site{URL: parse(b, "https://site.test/"), Handler: &fetch.Mount{Wrapped: serveCSS(red)}}
	u := parse(b, "https://site.test/static/app.css?v=5f3a9c1e")
	for b.Loop() {
		if _, err := loader.Load(b.Context(), site, u); err != nil {
			b.Fatal(err)
		}
	}
}
