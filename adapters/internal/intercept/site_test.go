package intercept_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
)

func TestStylesheetRequestCarriesNoCredentials(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path == "/a.css" && (q.Header["Cookie"] != nil || q.Header["Authorization"] != nil || q.Header["X-User"] != nil) {
				r.Errorf("the stylesheet request has %v", q.Header)
			}
			files("index.html", linked, "a.css", smallCSS)(w, q)
		})
		r.want(r.get("/", "Cookie", "id=1", "Authorization", "Bearer 1", "X-User", "1"), http.StatusOK, baked(r, linked, smallCSS))
	})
}

func TestPageAsItsOwnStylesheetDoesNotRecurse(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls atomic.Int32
		r.serve(func(w http.ResponseWriter, q *http.Request) { calls.Add(1); html(linked)(w, q) })
		if got := r.get("/"); got.StatusCode != http.StatusOK || calls.Load() != 2 {
			r.Errorf("status %d after %d calls", got.StatusCode, calls.Load())
		}
		r.wantWarning("an HTML page, not CSS")
	})
}

func TestLinksResolveAsInTheBrowser(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		const body = `<div class=a data-pixel>x</div>`
		rest := strings.TrimPrefix(baked(r, "<!doctype html><style>"+smallCSS+"</style>"+body, ""), "<!doctype html><style>"+smallCSS+"</style>")
		for _, head := range []string{
			`<link rel=stylesheet href=in.css>`,
			`<link rel=stylesheet href="/app/docs/in.css?v=1">`,
			`<link rel=stylesheet href=../../static/out.css>`,
			`<base href=/static/><link rel=stylesheet href=out.css>`,
		} {
			head = "<!doctype html>" + head
			mux := http.NewServeMux()
			mux.Handle("/app/", http.StripPrefix("/app", r.wrap(files("docs/index.html", head+body, "docs/in.css", smallCSS,
				"static/out.css", largeCSS))))
			mux.Handle("/static/out.css", css(smallCSS))
			r.start(mux)
			r.want(r.get("/app/docs/"), http.StatusOK, head+rest)
			r.want(r.get("/app/docs/", "Range", "bytes=0-9"), http.StatusOK, head+rest)
		}
	})
}

func TestStripPrefixWithoutAServer(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := strings.Replace(linked, "/a.css", "a.css", 1)
		w := httptest.NewRecorder()
		http.StripPrefix("/app", r.wrap(files("index.html", page, "a.css", smallCSS))).ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/app/", nil))
		if want := baked(r, page, smallCSS); w.Body.String() != want {
			r.Errorf("got %q\nwant %q", w.Body, want)
		}
	})
}

func TestStylesheetBehindAnOuterLogin(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		mux := http.NewServeMux()
		mux.Handle("/", r.wrap(files("index.html", linked, "a.css", smallCSS)))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			if q.Header.Get("Cookie") == "" {
				http.Error(w, "who?", http.StatusUnauthorized)
				return
			}
			mux.ServeHTTP(w, q)
		}))
		r.want(r.get("/", "Cookie", "id=1"), http.StatusOK, baked(r, linked, smallCSS))
	})
}

func TestRouteHandlerGetsNoPathButItsOwn(t *testing.T) {
	r := newRig(t, adapters["nethttp"])
	missing := strings.Replace(linked, "a.css", "none.css", 1)
	mux := http.NewServeMux()
	for pattern, page := range map[string]string{"POST /order": linked, "GET /item/{id}": missing, "/shop/": missing} {
		mux.Handle(pattern, r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			if html(page)(w, q); strings.HasSuffix(q.URL.Path, ".css") {
				t.Errorf("%s was called for %s", pattern, q.URL)
			}
		})))
	}
	mux.Handle("/a.css", css(smallCSS))
	r.start(mux)
	r.want(r.do(http.MethodPost, "/order"), http.StatusOK, baked(t, linked, smallCSS))
	r.get("/item/1")
	r.get("/shop/")
}

func TestTwoSitesShareOneBaker(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		baker := newBaker(r, r.config)
		for _, sheet := range []string{smallCSS, largeCSS} {
			w := httptest.NewRecorder()
			r.adapter(baker, files("index.html", linked, "a.css", sheet)).ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", nil))
			if want := baked(r, linked, sheet); w.Body.String() != want {
				r.Errorf("got %q\nwant %q", w.Body, want)
			}
		}
	})
}

func TestMiddlewareTwice(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.start(r.wrap(r.wrap(files("index.html", linked, "a.css", smallCSS))))
		got := r.get("/")
		r.want(got, http.StatusOK, baked(r, linked, smallCSS))
		r.want(r.get("/", "If-None-Match", got.Header.Get("ETag")), http.StatusNotModified, "")
	})
}
