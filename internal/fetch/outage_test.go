package fetch_test

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shapebake/shapebake/internal/fetch"
)

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func after(delay time.Duration, h http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-time.After(delay):
			h.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	}
}

// changing is a site whose handler is replaced while nothing runs.
type changing struct{ http.Handler }

func TestOnlyAPassingFailureKeepsTheLastGoodCopy(t *testing.T) {
	for name, c := range map[string]struct {
		failing http.HandlerFunc
		passes  bool
	}{
		"503": {status(503), true}, "429": {status(429), true}, "404": {status(404), false}, "403": {status(403), false},
		"hanging": {after(time.Hour, status(200)), true},
		"aborted": {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, true},
		"cut short": {func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", "100")
			_, _ = io.WriteString(w, tan)
		}, true},
		"a login page": {func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "<html>") }, false},
	} {
		synctest.Test(t, func(t *testing.T) {
			site, outages := &changing{serveCSS(red)}, 0
			options := fetch.Options{Timeout: time.Second, OnOutage: func(*url.URL, *fetch.Error) { outages++ }}
			p := newPage(t, options, &fetch.Mount{Wrapped: site, Root: http.NewServeMux()})
			good := p.want("/a.css", red)
			site.Handler = c.failing
			for range 3 {
				time.Sleep(time.Minute)
				if file, err := p.load("/a.css"); (file == good) != c.passes || (err == nil) != c.passes {
					t.Errorf("%s: got %v, %v", name, file, err)
				}
			}
			time.Sleep(time.Minute)
			synctest.Wait()
			if (outages > 0) != c.passes {
				t.Errorf("%s: %d outages were reported", name, outages)
			}
			_, err := newPage(t, options, site).load("/a.css")
			if failure, ok := errors.AsType[*fetch.Error](err); !ok || failure.Passing != c.passes {
				t.Errorf("%s: without a copy, got %#v", name, err)
			}

			synctest.Wait()
			site.Handler = serveCSS(tan)
			_, _ = p.load("/a.css")
			synctest.Wait()
			p.want("/a.css", tan)
		})
	}
}

// The times are those of the bubble's clock, which moves only while everything waits.
func TestVisitorsDoNotWaitForASlowStylesheet(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		site := &changing{serveCSS(red)}
		p := newPage(t, fetch.Options{}, site)
		visit := func(css string, wait time.Duration) {
			t.Helper()
			start := time.Now()
			p.site.GraceEnds = start.Add(fetch.Grace)
			if p.want("/a.css", css); time.Since(start) != wait {
				t.Errorf("the visitor waited %v, want %v", time.Since(start), wait)
			}
		}
		visit(red, 0)
		site.Handler = after(fetch.Grace/2, serveCSS(tan))
		time.Sleep(time.Hour)
		visit(tan, fetch.Grace/2)

		site.Handler = after(2*time.Second, serveCSS(red))
		time.Sleep(time.Second)
		visit(tan, fetch.Grace)
		visit(tan, 0)
		for range 3 {
			time.Sleep(3 * time.Second)
			visit(red, 0)
		}
		time.Sleep(3 * time.Second)
	})
}
