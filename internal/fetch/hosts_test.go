package fetch_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/fetch"
)

func startServer(t *testing.T, h http.Handler) (origin, host string) {
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	return server.URL, server.Listener.Addr().String()
}

func TestOnlyListedHostsAreContacted(t *testing.T) {
	var strayCalls atomic.Int32
	stray, strayHost := startServer(t, counted(&strayCalls, serveCSS(tan)))
	mux := http.NewServeMux()
	mux.HandleFunc("/a.css", func(w http.ResponseWriter, r *http.Request) {
		if r.Header["Authorization"] != nil || r.Header["Cookie"] != nil || r.Header["Referer"] != nil {
			t.Errorf("the CDN was sent %v", r.Header)
		}
		serveCSS(red)(w, r)
	})
	mux.Handle("/latest.css", http.RedirectHandler("/a.css", http.StatusFound))
	mux.Handle("/stray.css", http.RedirectHandler(stray+"/a.css", http.StatusFound))
	mux.Handle("/huge.css", serveCSS(strings.Repeat(" ", maxBytes+1)))
	cdn, cdnHost := startServer(t, mux)

	// The bare address allows its usual ports, and not the stray server's.
	p := newPage(t, fetch.Options{AllowedHosts: []string{cdnHost, "127.0.0.1"}}, http.RedirectHandler(stray, http.StatusFound))
	p.want("//name:word@"+cdnHost+"/a.css?v=1 2", red)
	if file := p.want(cdn+"/latest.css", red); file.URL.String() != cdn+"/a.css" {
		t.Errorf("URL %v", file.URL)
	}
	p.wantError(cdn+"/huge.css", "Limits.StylesheetBytes")
	for _, link := range []string{stray + "/a.css", cdn + "/stray.css", "/own.css", "//" + cdnHost + "@" + strayHost + "/a.css"} {
		p.wantError(link, "not allowed")
	}
	// A client chooses the Host header, so the page's own host is never dialled.
	p.site = fetch.Site{URL: parse(t, stray), Handler: serveCSS(red)}
	p.want(stray+"/a.css", red)
	if strayCalls.Load() != 0 {
		t.Errorf("an unlisted host got %d requests", strayCalls.Load())
	}
}

func TestSlowHost(t *testing.T) {
	cdn, host := startServer(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serveCSS(red)(w, r)
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	}))
	newPage(t, fetch.Options{AllowedHosts: []string{host}, Timeout: 50 * time.Millisecond}, nil).wantError(cdn, "Limits.FetchTime")
}

func TestListedHostIsAskedAsOftenAsBrowsersAsk(t *testing.T) {
	var calls atomic.Int32
	cdn, host := startServer(t, counted(&calls, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", r.URL.RawQuery)
		serveCSS(red)(w, r)
	})))
	p := newPage(t, fetch.Options{AllowedHosts: []string{host}}, nil)
	controls := map[string]int32{"public,max-age=600": 0, "max-age=600,no-cache": 1, "": 1}
	for control := range controls {
		p.want(cdn+"/?"+control, red)
	}
	time.Sleep(600 * time.Millisecond)
	for control, want := range controls {
		calls.Store(0)
		if p.want(cdn+"/?"+control, red); calls.Load() != want {
			t.Errorf("%q: %d more requests, want %d", control, calls.Load(), want)
		}
	}
}

func TestAllowedHostsAreChecked(t *testing.T) {
	for host, valid := range map[string]bool{
		"CDN.test": true, "cdn.test:8080": true, "[::1]:8080": true,
		"": false, "https://cdn.test": false, "cdn.test/css": false, "*.cdn.test": false, "a.test,b.test": false,
		"a b": false, "name@cdn.test": false, ":80": false,
	} {
		if _, err := fetch.New(fetch.Options{AllowedHosts: []string{host}, MaxBytes: 1, Timeout: 1, Budget: lru.NewBudget(0)}); (err == nil) != valid {
			t.Errorf("%q: %v", host, err)
		}
	}
}
