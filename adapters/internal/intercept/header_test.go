package intercept_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httptrace"
	"net/textproto"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

func TestContentLengthOfFileServer(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(files("card.html", card))
		got, want := r.get("/card.html"), baked(r, card, "")
		r.want(got, http.StatusOK, want)
		r.wantHeader(got.Header, "Content-Length", strconv.Itoa(len(want)), "Last-Modified", "", "Accept-Ranges", "")
	})
}

func TestBodyShorterThanItsLengthStaysBroken(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(html(card, "Content-Length", "1000"))
		if got := r.get("/"); got.readErr == nil || got.body != card {
			r.Errorf("got %q, %v; want the handler's bytes and an error", got.body, got.readErr)
		}
	})
}

func TestDigestsOfTheOriginalAreDropped(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(html(card, "Content-Digest", "sha-256=:AA==:", "Content-MD5", "AA==", "Cache-Control", "private"))
		r.wantHeader(r.get("/").Header, "Content-Digest", "", "Content-MD5", "", "Cache-Control", "private")
	})
}

func TestErrorPageKeepsItsStatus(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/html")
			w.WriteHeader(http.StatusNotFound)
			flush(w)
			w.WriteHeader(http.StatusOK)
			_, _ = io.WriteString(w, card)
		})
		r.want(r.get("/", "If-None-Match", "*"), http.StatusNotFound, baked(r, card, ""))
	})
}

func TestEarlyHintsGoOutAtOnce(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		hinted := make(chan struct{})
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			w.Header().Set("Content-Type", "text/html")
			w.WriteHeader(http.StatusEarlyHints)
			await(q, hinted)
			w.WriteHeader(http.StatusNotFound)
			_, _ = io.WriteString(w, card)
		})
		response := r.open(httptrace.WithClientTrace(r.Context(), &httptrace.ClientTrace{
			Got1xxResponse: func(int, textproto.MIMEHeader) error { close(hinted); return nil },
		}), http.MethodGet, "/")
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		status := http.StatusNotFound
		if strings.HasSuffix(r.Name(), "echo4") {
			status = http.StatusOK // Echo v4 itself commits on a 103.
		}
		r.want(reply{response, string(body), err}, status, baked(r, card, ""))
	})
}

func TestStatusesWithoutBody(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			status, _ := strconv.Atoi(q.URL.Path[1:])
			setHeader(w.Header(), []string{"Content-Type", "text/html", "ETag", `"v1"`})
			w.WriteHeader(status)
		})
		for _, status := range []int{200, 204, 205, 304, 500} {
			got := r.get("/"+strconv.Itoa(status), "If-None-Match", `"v1"`)
			r.want(got, status, "")
			r.wantHeader(got.Header, "ETag", `"v1"`)
		}
	})
}

func TestTrailers(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			kept := w.Header()
			if q.URL.Path == "/undeclared" {
				html(card)(w, q)
				flush(w)
				w.Header().Set(http.TrailerPrefix+"Fresh", "1")
				kept.Set(http.TrailerPrefix+"Kept", "2")
				return
			}
			html(map[string]string{"/marked": card, "/unmarked": unmarked}[q.URL.Path], "Trailer", "Fresh, Kept")(w, q)
			w.Header().Set("Fresh", "1")
			kept.Set("Kept", "2")
		})
		for path, want := range map[string]string{"/marked": baked(r, card, ""), "/undeclared": baked(r, card, ""), "/unmarked": unmarked} {
			got := r.get(path)
			r.want(got, http.StatusOK, want)
			r.wantHeader(got.Trailer, "Fresh", "1", "Kept", "2")
			r.wantHeader(got.Header, "Fresh", "", "Kept", "")
		}
	})
}

func TestLateHeadersDoNotLeak(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			kept := w.Header()
			html(card, "Early", "1")(w, q)
			w.Header().Set("Late", "1")
			kept.Set("Later", "1")
			kept.Del("Early")
		})
		r.wantHeader(r.get("/").Header, "Early", "1", "Late", "", "Later", "")
	})
}

func TestOuterMiddlewareSharesTheHeader(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		outer := make(chan http.Header, 1)
		site := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			setHeader(w.Header(), []string{"Content-Type", q.Header.Get("Wanted"), "Seen", w.Header().Get("Dropped")})
			w.Header().Del("Dropped")
			w.Header().Add("Set-Cookie", "inner=1")
			server := <-outer
			server.Set("Meanwhile", "1")
			server.Add("Set-Cookie", "outer=1")
			if q.URL.Path != "/empty" {
				_, _ = io.WriteString(w, card)
			}
		}))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			setHeader(w.Header(), []string{"Kept", "1", "Dropped", "1"})
			outer <- w.Header()
			site.ServeHTTP(w, q)
		}))
		for path, contentType := range map[string]string{"/page": "text/html", "/text": "text/plain", "/empty": "text/html"} {
			r.wantHeader(r.get(path, "Wanted", contentType).Header,
				"Content-Type", contentType, "Kept", "1", "Dropped", "", "Seen", "1", "Meanwhile", "1", "Set-Cookie", "inner=1, outer=1")
		}
	})
}

func TestAPrivatePageStaysPrivate(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		session := make(chan http.Header, 1)
		site := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			setHeader(w.Header(), []string{"Cache-Control", "public, max-age=60", "Vary", "HX-Request"})
			outer := <-session
			outer.Set("Cache-Control", "private")
			outer.Add("Vary", "Cookie")
			html(map[string]string{"/marked": card, "/unmarked": unmarked}[q.URL.Path])(w, q)
		}))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			session <- w.Header()
			site.ServeHTTP(w, q)
		}))
		for _, path := range []string{"/marked", "/unmarked"} {
			r.wantHeader(r.get(path, "Accept", "text/html").Header, "Cache-Control", "private", "Vary", "HX-Request, Cookie")
		}
	})
}

// Caching middleware stores the map itself.
func TestAHeaderMapOutlivesItsRequest(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var kept []http.Header
		site := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			kept = append(kept, w.Header())
			html(unmarked, "Set-Cookie", q.URL.Path)(w, q)
		}))
		for i := range 300 {
			site.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, "/"+strconv.Itoa(i), nil))
		}
		for i, header := range kept {
			r.wantHeader(header, "Set-Cookie", "/"+strconv.Itoa(i))
		}
	})
}

func TestSniffing(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		row := `<tr><td>` + card + `</td></tr>`
		long := card + strings.Repeat("<p>text</p>", 100)
		bodies := map[string]string{
			"/short": " \n" + card, "/long": long, "/row": row, "/json": `"` + card, "/nil": card, "/bom": "\ufeff" + card,
			"/xml": `<?xml version="1.0"?>` + long,
		}
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path == "/nil" {
				w.Header()["Content-Type"] = nil
			}
			for _, b := range []byte(bodies[q.URL.Path]) {
				_, _ = w.Write([]byte{b})
			}
		})
		for path, body := range bodies {
			got, contentType := r.get(path), http.DetectContentType([]byte(body))
			switch path {
			case "/nil":
				contentType = ""
			case "/short", "/long":
				body = baked(r, body, "")
			}
			r.want(got, http.StatusOK, body)
			r.wantHeader(got.Header, "Content-Type", contentType)
		}
		got := r.get("/row", "HX-Request", "true")
		r.want(got, http.StatusOK, baked(r, row, ""))
		r.wantHeader(got.Header, "Content-Type", "text/plain; charset=utf-8")
	})
}

func TestTypesThatAreBaked(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) { html(card, "Content-Type", q.Header.Get("Accept"))(w, q) })
		for _, contentType := range []string{"text/html", "TEXT/HTML ; charset=UTF-8", "text/vnd.turbo-stream.html"} {
			r.want(r.get("/", "Accept", contentType), http.StatusOK, baked(r, card, ""))
		}
		for _, contentType := range []string{"text/plain", "text/html-ish", "application/xhtml+xml", "image/svg+xml"} {
			r.want(r.get("/", "Accept", contentType), http.StatusOK, card)
		}
	})
}

// wantAsWithoutUs compares whole responses with those of the bare handler.
func (r *rig) wantAsWithoutUs(h http.HandlerFunc, path string, header ...string) {
	r.Helper()
	r.start(h)
	want := r.get(path, header...)
	r.serve(h)
	for range 2 { // The second time the page is known.
		got := r.get(path, header...)
		r.want(got, want.StatusCode, want.body)
		got.Header.Del("Date")
		if want.Header.Del("Date"); !reflect.DeepEqual(got.Header, want.Header) {
			r.Errorf("%s %q:\n got %v\nwant %v", path, header, got.Header, want.Header)
		}
	}
}

func TestNoTransform(t *testing.T) {
	eachAdapter(t, func(r *rig) { r.wantAsWithoutUs(html(card, "Cache-Control", "public, No-Transform"), "/") })
}

func TestDownload(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.wantAsWithoutUs(html(card, "Content-Disposition", `Attachment; filename="a.html"`), "/")
		r.serve(html(card, "Content-Disposition", `inline; filename="attachment.html"`))
		r.want(r.get("/"), http.StatusOK, baked(r, card, ""))
	})
}

func TestOptOutHeader(t *testing.T) {
	eachAdapter(t, func(r *rig) { r.wantAsWithoutUs(html(card, "Shapebake", "off"), "/") })
}

func TestSkip(t *testing.T) {
	eachAdapter(t, func(r *rig) { r.wantAsWithoutUs(html(card), "/skip") })
}

func TestWithoutMarkerNothingChanges(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		site := files("plain.html", unmarked, "notes.txt", card, "data", "\x00"+card)
		for _, path := range []string{"/plain.html", "/notes.txt", "/data", "/none"} {
			for _, header := range [][]string{
				nil, {"Range", "bytes=0-39"}, {"Range", "bytes=9999-"}, {"If-Match", `"other"`},
				{"If-Modified-Since", lastWeek.Format(http.TimeFormat)},
			} {
				r.wantAsWithoutUs(site, path, header...)
			}
		}
	})
}

func TestBodyLimit(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := strings.Repeat(card, 10)
		r.config.Limits.BodyBytes = len(page)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.RawQuery == "declared" {
				w.Header().Set("Content-Length", strconv.Itoa(len(page)+1))
			}
			if html(page)(w, q); q.URL.Path == "/over" {
				_, _ = io.WriteString(w, "!")
			}
		})
		r.want(r.get("/at"), http.StatusOK, baked(r, page, ""))
		r.want(r.get("/over"), http.StatusOK, page+"!")
		r.want(r.get("/over?declared"), http.StatusOK, page+"!")
		r.wantWarning("Limits.BodyBytes")
	})
}
