package fetch_test

import (
	"context"
	"io"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/internal/fetch"
)

func TestRequestCarriesNoIdentity(t *testing.T) {
	type userKey struct{}
	var got *http.Request
	p := newPage(t, fetch.Options{}, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { got = r }))
	ctx := context.WithValue(t.Context(), userKey{}, "user")
	if _, err := p.loader.Load(ctx, p.site, parse(t, "https://name:word@site.test/a%2Fb.css?v=1 2")); err != nil {
		t.Fatal(err)
	}
	if got.Context().Value(userKey{}) != nil || got.URL.User != nil || got.Header["Authorization"] != nil || got.Header["Cookie"] != nil {
		t.Errorf("identity leaked into %+v", got)
	}
	if from := netip.MustParseAddrPort(got.RemoteAddr).Addr(); from.IsLoopback() || from.IsPrivate() {
		t.Errorf("it comes from %v, which handlers may trust", from)
	}
	if got.Host != "site.test" || got.RequestURI != "/a%2Fb.css?v=1%202" || got.URL.Host != "" || got.TLS == nil || got.Body == nil {
		t.Errorf("not as a server would receive it: %+v", got)
	}
	if !fetch.Internal(got.Context()) || fetch.Internal(ctx) {
		t.Error("Internal does not tell the two requests apart")
	}
}

func TestLoadCannotRecurse(t *testing.T) {
	var p page
	var inner error
	p = newPage(t, fetch.Options{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, inner = p.loader.Load(r.Context(), p.site, parse(t, r.URL.Path+"x"))
		serveCSS(red)(w, r)
	}))
	if p.want("/a.css", red); inner == nil {
		t.Error("a stylesheet request loaded a stylesheet")
	}
}

func TestHandlerAnswers(t *testing.T) {
	mux := http.NewServeMux()
	answer := func(path, body string, header ...string) {
		mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) {
			for pair := range slices.Chunk(header, 2) {
				w.Header().Set(pair[0], pair[1])
			}
			w.WriteHeader(http.StatusEarlyHints)
			_, _ = io.WriteString(w, body)
		})
	}
	answer("/untyped", red)
	answer("/latin", red, "Content-Type", `Text/CSS; charset="windows-1252"`)
	answer("/login", red, "Content-Type", "text/html")
	answer("/untyped-page", "<!DOCTYPE html>")
	answer("/json", "{}", "Content-Type", "application/json")
	answer("/cut", red, "Content-Length", "100")
	answer("/corrupt", red+red, "Content-Encoding", "gzip")
	answer("/exotic", red, "Content-Encoding", "compress")
	for _, name := range []string{"gzip", "br", "zstd"} {
		stack, _ := coding.Of(http.Header{"Content-Encoding": {name}})
		answer("/"+name, string(stack.Encode([]byte(red))), "Content-Encoding", name)
		answer("/bomb-"+name, string(stack.Encode(make([]byte, 20*maxBytes))), "Content-Encoding", name)
	}
	mux.HandleFunc("/panic", func(http.ResponseWriter, *http.Request) { panic("no user") })
	mux.HandleFunc("/endless", func(w http.ResponseWriter, _ *http.Request) {
		for {
			if _, err := io.WriteString(w, red); err != nil {
				panic(http.ErrAbortHandler)
			}
		}
	})
	mux.Handle("/moved", http.RedirectHandler("untyped", http.StatusFound))
	mux.Handle("/loop", http.RedirectHandler("/loop", http.StatusFound))
	mux.Handle("/to-data", http.RedirectHandler("data:text/css,a", http.StatusFound))

	p := newPage(t, fetch.Options{}, mux)
	for _, link := range []string{"/untyped", "/gzip", "/br", "/zstd"} {
		p.want(link, red)
	}
	if file := p.want("/latin", red); file.Charset != "windows-1252" {
		t.Errorf("charset %q", file.Charset)
	}
	if file := p.want("/moved", red); file.URL.String() != "http://site.test/untyped" {
		t.Errorf("URL %v", file.URL)
	}
	for link, cause := range map[string]string{
		"/none": "404", "/login": "HTML", "/untyped-page": "HTML", "/json": "application/json", "/cut": "EOF",
		"/corrupt": "gzip", "/exotic": "compress", "/panic": "no user", "/loop": "redirects", "/to-data": "not an http",
		"/endless": "Limits.StylesheetBytes", "/bomb-gzip": "Limits.StylesheetBytes", "/bomb-br": "Limits.StylesheetBytes",
		"/bomb-zstd": "Limits.StylesheetBytes",
	} {
		p.wantError(link, cause)
	}
}

func TestHangingHandlerDelaysOnePageOnly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		mended := make(chan struct{})
		var calls atomic.Int32
		p := newPage(t, fetch.Options{Timeout: time.Second}, counted(&calls, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			<-mended
			serveCSS(red)(w, r)
		})))
		p.wantError("/a.css", "Limits.FetchTime")
		for range 600 {
			time.Sleep(time.Second)
			start := time.Now() // the bubble's clock, which moves only while everything waits
			if p.wantError("/a.css", "Limits.FetchTime"); time.Since(start) > 0 {
				t.Fatal("a later page waited")
			}
		}
		if calls.Load() > 20 {
			t.Errorf("%d calls hang after ten minutes", calls.Load())
		}
		close(mended)
		time.Sleep(2 * time.Minute)
		_, _ = p.load("/a.css")
		synctest.Wait()
		p.want("/a.css", red)
	})
}

func TestRevalidation(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := fstest.MapFS{}
		save := func(css string, age time.Duration) {
			files["a.css"] = &fstest.MapFile{Data: []byte(css), ModTime: time.Now().Add(-age)}
			time.Sleep(600 * time.Millisecond)
		}
		var conditional bool
		p := newPage(t, fetch.Options{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			conditional = r.Header.Get("If-Modified-Since") != ""
			w.Header().Set("Cache-Control", "max-age=31536000")
			http.FileServerFS(files).ServeHTTP(w, r)
		}))
		save(red, time.Hour)
		before := p.want("/a.css", red)
		time.Sleep(time.Second)
		if p.want("/a.css", red) != before || !conditional {
			t.Errorf("an unchanged file was loaded anew; conditional: %v", conditional)
		}
		save(tan, 2*time.Hour) // a rollback
		p.want("/a.css", tan)
		for _, css := range []string{red, tan, red, tan} { // some within one second
			save(css, 0)
			p.want("/a.css", css)
		}
	})
}

func TestRevalidationByETag(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		css, asked := red, ""
		p := newPage(t, fetch.Options{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			asked = r.Header.Get("If-None-Match")
			w.Header().Set("ETag", `"`+css+`"`)
			http.ServeContent(w, r, "a.css", time.Time{}, strings.NewReader(css))
		}))
		p.want("/a.css", red)
		time.Sleep(time.Second)
		if p.want("/a.css", red); asked != `"`+red+`"` {
			t.Errorf("If-None-Match: %s", asked)
		}
		css = tan
		time.Sleep(time.Second)
		p.want("/a.css", tan)
	})
}

func TestMountRemembersTheRouteThatAnswered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var calls atomic.Int32
		p := newPage(t, fetch.Options{}, &fetch.Mount{Wrapped: counted(&calls, http.NotFoundHandler()), Root: serveCSS(red)})
		p.want("/a.css", red)
		time.Sleep(time.Second)
		if p.want("/a.css", red); calls.Load() != 1 {
			t.Errorf("the wrong handler was asked %d times", calls.Load())
		}
	})
}
