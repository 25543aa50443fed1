package intercept_test

import (
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// versioned serves a page as a careful handler does, with an ETag, a date and ranges.
func versioned(page string) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		w.Header().Set("ETag", `"v1"`)
		http.ServeContent(w, q, "page.html", lastWeek, strings.NewReader(page))
	}
}

func TestHead(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(html(card))
		head, get := r.do(http.MethodHead, "/"), r.get("/")
		r.want(head, http.StatusOK, "")
		r.wantHeader(head.Header, "Content-Length", strconv.Itoa(len(baked(r, card, ""))), "ETag", get.Header.Get("ETag"))
	})
}

// counted notes the method of each call.
func counted(calls *syncBuffer, h http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		_, _ = io.WriteString(calls, q.Method+" ")
		h.ServeHTTP(w, q)
	}
}

func TestHeadThroughAProxyUsesUpNoLink(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls syncBuffer
		r.start(r.wrap(r.proxyTo(counted(&calls, versioned(card)))))
		r.want(r.do(http.MethodHead, "/login?token=1", "Accept", "text/html"), http.StatusOK, "")
		if calls.String() != "HEAD " {
			r.Errorf("the upstream saw %s", calls.String())
		}
	})
}

func TestConditionsAndRangesCostOneCall(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := baked(r, card, "")
		for _, c := range []struct {
			content, contentType string
			header               []string
			status               int
			body                 string
		}{
			{card, "text/html", []string{"Accept", "text/html", "If-None-Match", `"v1"`}, http.StatusOK, page},
			{card, "text/html", []string{"Accept", "text/html", "If-Modified-Since", lastWeek.Format(http.TimeFormat)}, http.StatusOK, page},
			{card, "text/html", []string{"Accept", "text/html", "Range", "bytes=0-"}, http.StatusOK, page},
			{unmarked, "text/html", []string{"Accept", "text/html", "If-None-Match", `"v1"`}, http.StatusNotModified, ""},
			{unmarked, "text/html", []string{"Accept", "text/html", "Range", "bytes=0-4"}, http.StatusPartialContent, unmarked[:5]},
			{"{}", "application/json", []string{"Accept", "*/*", "If-None-Match", `"v1"`}, http.StatusNotModified, ""},
		} {
			var calls syncBuffer
			r.serve(counted(&calls, http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
				setHeader(w.Header(), []string{"Content-Type", c.contentType, "Set-Cookie", "flash=1"})
				versioned(c.content)(w, q)
			})))
			got := r.get("/", c.header...)
			r.want(got, c.status, c.body)
			r.wantHeader(got.Header, "Set-Cookie", "flash=1")
			if calls.String() != "GET " {
				r.Errorf("%q: the handler saw %s", c.header, calls.String())
			}
		}
	})
}

func TestAKnownPlainPageSeesItsConditions(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			w.Header().Set("Seen", q.Header.Get("If-None-Match"))
			versioned(unmarked)(w, q)
		})
		r.get("/")
		r.wantHeader(r.get("/", "Accept", "text/html", "If-None-Match", `"v1"`).Header, "Seen", `"v1"`)
	})
}

// headerOnly answers a HEAD with the header of a page, and calls WriteHeader only for the path /explicit.
func headerOnly(page string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		setHeader(w.Header(), header)
		setHeader(w.Header(), []string{"Content-Length", strconv.Itoa(len(page)), "ETag", `"v1"`})
		if q.URL.Path == "/explicit" {
			w.WriteHeader(http.StatusOK)
		}
		if q.Method != http.MethodHead {
			_, _ = io.WriteString(w, page)
		}
	}
}

func TestHeadAnsweredByHeaderAlone(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		for _, header := range [][]string{{"Content-Type", "text/html"}, nil} {
			for _, path := range []string{"/implicit", "/explicit"} {
				r.serve(headerOnly(card, header...))
				head := r.do(http.MethodHead, path)
				r.want(head, http.StatusOK, "")
				r.wantHeader(head.Header, "Content-Length", "", "ETag", "")

				r.serve(headerOnly(unmarked, header...))
				r.get(path)
				r.wantHeader(r.do(http.MethodHead, path).Header, "Content-Length", strconv.Itoa(len(unmarked)), "ETag", `"v1"`)
			}
		}
	})
}

func TestUnansweredHeadIsLeftToOuterHandler(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		inner := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("ETag", `"v1"`) }))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			inner.ServeHTTP(w, q)
			w.WriteHeader(http.StatusNotFound)
		}))
		r.want(r.do(http.MethodHead, "/"), http.StatusNotFound, "")
	})
}

func TestFailedSecondCallIsNotRemembered(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls atomic.Int32
		site := files("card.html", card)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if calls.Add(1) == 2 {
				http.Error(w, "busy", http.StatusTooManyRequests)
				return
			}
			site(w, q)
		})
		r.want(r.get("/card.html", "Range", "bytes=0-39"), http.StatusPartialContent, card[:40])
		r.want(r.get("/card.html", "Range", "bytes=0-39"), http.StatusOK, baked(r, card, ""))
	})
}

func TestHeadWithNothingToCorrectIsNotRunAsGet(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if html("")(w, q); q.Method != http.MethodHead {
				r.Errorf("the handler got a %s", q.Method)
			}
		})
		r.want(r.do(http.MethodHead, "/"), http.StatusOK, "")
	})
}

func TestRangeGetsTheWholeBakedPage(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		for _, ranges := range []string{"bytes=0-39", "bytes=0-", "bytes=0-9,20-29", "bytes=100-"} {
			if ranges != "bytes=100-" { // The handler refuses it, unless the page is known to be marked.
				r.serve(files("card.html", card))
			}
			got := r.get("/card.html", "Range", ranges)
			r.want(got, http.StatusOK, baked(r, card, ""))
			r.wantHeader(got.Header, "Content-Range", "", "Content-Type", "text/html; charset=utf-8")
		}
	})
}

func TestUnaskedSliceIsNeverBaked(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, _ *http.Request) {
			setHeader(w.Header(), []string{"Content-Type", "text/html", "Content-Range", "bytes 0-64/100"})
			w.WriteHeader(http.StatusPartialContent)
			_, _ = io.WriteString(w, card)
		})
		r.want(r.get("/"), http.StatusPartialContent, card)
		r.want(r.get("/", "Range", "bytes=0-64"), http.StatusPartialContent, card)
	})
}

func TestBakedPageAnswersConditions(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(versioned(card))
		etag, page := r.get("/").Header.Get("ETag"), baked(r, card, "")
		for _, tags := range []string{etag, "W/" + etag, `"other", ` + etag, "*"} {
			got := r.get("/", "If-None-Match", tags)
			r.want(got, http.StatusNotModified, "")
			r.wantHeader(got.Header, "ETag", etag, "Last-Modified", "")
		}
		r.want(r.get("/", "If-Match", etag), http.StatusOK, page)
		r.want(r.get("/", "If-Match", `"v1"`), http.StatusPreconditionFailed, "")
		r.want(r.get("/", "If-Range", `"v1"`, "Range", "bytes=5-"), http.StatusOK, page)
		r.want(r.do(http.MethodPost, "/", "If-None-Match", etag), http.StatusOK, page)
	})
}

func TestCSSEditNeverYieldsAStale304(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var edited atomic.Bool
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path == "/a.css" {
				css(map[bool]string{false: smallCSS, true: largeCSS}[edited.Load()])(w, q)
			} else {
				versioned(linked)(w, q)
			}
		})
		before := r.get("/")
		r.want(before, http.StatusOK, baked(r, linked, smallCSS))
		edited.Store(true)
		time.Sleep(editShows)
		for _, header := range [][]string{
			{"If-None-Match", before.Header.Get("ETag")},
			{"If-None-Match", `"v1"`},
			{"If-Modified-Since", before.Header.Get("Date")},
		} {
			after := r.get("/", header...)
			r.want(after, http.StatusOK, baked(r, linked, largeCSS))
			if etag := after.Header.Get("ETag"); etag == "" || etag == `"v1"` || etag == before.Header.Get("ETag") {
				r.Errorf("ETag %s", etag)
			}
		}
	})
}

func TestAPageThatASelectorMayMarkIsNeverKnownAsPlain(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.PixelSelector = "*"
		const page = `<!doctype html><link rel=stylesheet href=/a.css><div class=a>x</div>`
		var edited atomic.Bool
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path == "/a.css" {
				css(map[bool]string{false: ".a{background:red}", true: largeCSS}[edited.Load()])(w, q)
			} else {
				versioned(page)(w, q)
			}
		})
		before := r.get("/")
		r.want(before, http.StatusOK, page)
		r.want(r.get("/", "If-None-Match", before.Header.Get("ETag")), http.StatusNotModified, "")
		edited.Store(true)
		time.Sleep(editShows)
		r.wantBaked(r.get("/", "If-None-Match", before.Header.Get("ETag")).body, page, 1)
	})
}

func TestPageWithoutItsStylesheetLosesTheHandlersValidators(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(files("index.html", linked))
		r.wantHeader(r.get("/").Header, "Last-Modified", "")
	})
}

func TestKnownPlainPageCostsOneCall(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls atomic.Int32
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if calls.Add(1); q.URL.Path == "/api" {
				w.Header().Set("Content-Type", "application/json")
			}
			versioned(unmarked)(w, q)
		})
		for _, path := range []string{"/", "/api"} {
			r.get(path)
			r.want(r.get(path, "If-None-Match", `"v1"`), http.StatusNotModified, "")
			r.want(r.get(path, "Range", "bytes=0-4"), http.StatusPartialContent, unmarked[:5])
			r.do(http.MethodHead, path)
		}
		if calls.Load() != 8 {
			r.Errorf("%d calls for 8 requests", calls.Load())
		}
	})
}

func TestUnsafeRequestIsNeverRepeated(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls atomic.Int32
		r.serve(func(w http.ResponseWriter, q *http.Request) { calls.Add(1); versioned(card)(w, q) })
		r.want(r.do(http.MethodPut, "/", "If-Match", `"v0"`), http.StatusPreconditionFailed, "")
		if calls.Load() != 1 {
			r.Errorf("%d calls", calls.Load())
		}
	})
}

func TestSecondCallKeepsOuterHeadersAndCookies(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var calls atomic.Int32
		inner := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			w.Header().Add("Vary", "Cookie")
			w.Header().Add("Set-Cookie", "call="+strconv.Itoa(int(calls.Add(1))))
			versioned(card)(w, q)
		}))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			setHeader(w.Header(), []string{"Vary", "Origin", "Set-Cookie", "outer=1"})
			inner.ServeHTTP(w, q)
		}))
		r.wantHeader(r.get("/", "Range", "bytes=0-4").Header, "Vary", "Origin, Cookie", "Set-Cookie", "outer=1, call=1, call=2")
	})
}

func TestABodyThatIsNotNeededIsStopped(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if w.Header().Set("ETag", `"v1"`); q.Header.Get("Range") != "" {
				w.Header().Set("Content-Type", "text/html")
				w.WriteHeader(http.StatusPartialContent)
				return
			}
			for {
				if _, err := w.Write(make([]byte, 1<<16)); err != nil {
					panic(http.ErrAbortHandler)
				}
			}
		})
		r.want(r.get("/second-call", "Range", "bytes=0-0"), http.StatusPartialContent, "")
		r.want(r.get("/", "Accept", "text/html", "If-None-Match", `"v1"`), http.StatusNotModified, "")
	})
}
