package intercept_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/gzhttp"
)

// A differential test: with no marker in sight, a client cannot tell whether the middleware is there.

var longPage = unmarked + strings.Repeat("<p>text</p>", 400)

type sessionKey struct{}

// touchSession is what a session library does when the handler uses it: it changes the header of its own writer.
func touchSession(q *http.Request) {
	if outer, ok := q.Context().Value(sessionKey{}).(http.ResponseWriter); ok {
		outer.Header().Set("Cache-Control", "private")
		outer.Header().Add("Vary", "Cookie")
		outer.Header().Add("Set-Cookie", "session=1")
	}
}

func typed(contentType string, h http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		w.Header().Set("Content-Type", contentType)
		h(w, q)
	}
}

// paused flushes, and goes on for longer than the test's HoldTime.
func paused(header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		html(longPage[:2000], header...)(w, q)
		_ = http.NewResponseController(w).Flush()
		w.Header().Set("Late", "1")
		time.Sleep(2 * time.Millisecond)
		_, _ = io.WriteString(w, longPage[2000:])
	}
}

var plainHandlers = map[string]http.HandlerFunc{
	"page":      html(unmarked),
	"long page": html(longPage),
	"silent":    func(http.ResponseWriter, *http.Request) {},
	"sniffed":   func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, longPage) },
	"text":      func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "<x> is text") },
	"missing":   http.NotFound,
	"redirect":  http.RedirectHandler("/a", http.StatusMultipleChoices).ServeHTTP,
	"empty":     typed("text/html", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) }),
	"versioned": versioned(unmarked),
	"json":      typed("application/json", versioned(`{"html":"`+card+`"}`)),
	"files":     files("index.html", unmarked),
	"opted out": func(w http.ResponseWriter, q *http.Request) {
		w.Header().Set("Shapebake", "off")
		versioned(card)(w, q)
	},
	"session first": func(w http.ResponseWriter, q *http.Request) {
		touchSession(q)
		html(unmarked, "Cache-Control", "public")(w, q)
	},
	"session between": func(w http.ResponseWriter, q *http.Request) {
		setHeader(w.Header(), []string{"Cache-Control", "public, max-age=60", "Vary", "HX-Request"})
		touchSession(q)
		w.Header().Add("Set-Cookie", "saw="+w.Header().Get("Cache-Control"))
		html(unmarked)(w, q)
	},
	"session late": func(w http.ResponseWriter, q *http.Request) {
		html(unmarked, "Cache-Control", "public")(w, q)
		touchSession(q)
		w.Header().Set("Late", "1")
	},
	"trailer": func(w http.ResponseWriter, q *http.Request) {
		html(longPage, "Trailer", "Done")(w, q)
		w.Header().Set("Done", "yes")
	},
	"flushed": func(w http.ResponseWriter, q *http.Request) {
		html(longPage)(w, q)
		_ = http.NewResponseController(w).Flush()
		w.Header().Set(http.TrailerPrefix+"Done", "yes")
	},
	"streamed":             paused("Cache-Control", "no-store"),
	"streamed with length": paused("Content-Length", strconv.Itoa(len(longPage))),
	"panic": func(w http.ResponseWriter, q *http.Request) {
		html(unmarked)(w, q)
		panic("in the middle")
	},
}

// committing changes the header at the last moment, as session and timing middleware do.
type committing struct {
	http.ResponseWriter
	done bool
}

func (w *committing) commit(status int) {
	if !w.done {
		w.done = true
		w.Header().Add("Set-Cookie", "status="+strconv.Itoa(status))
		w.Header().Del("Etag")
	}
}

func (w *committing) WriteHeader(status int) { w.commit(status); w.ResponseWriter.WriteHeader(status) }

func (w *committing) Write(p []byte) (int, error) {
	w.commit(http.StatusOK)
	return w.ResponseWriter.Write(p)
}

func (w *committing) Flush() { w.commit(http.StatusOK); flush(w.ResponseWriter) }

func around(serve func(http.ResponseWriter, *http.Request, http.Handler)) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) { serve(w, q, next) })
	}
}

var outerMiddleware = map[string]func(http.Handler) http.Handler{
	"none":         func(h http.Handler) http.Handler { return h },
	"gzhttp":       func(h http.Handler) http.Handler { return gzhttp.GzipHandler(h) },
	"naming first": namingFirst,
	"timeout":      func(h http.Handler) http.Handler { return http.TimeoutHandler(h, time.Minute, "") },
	"session": around(func(w http.ResponseWriter, q *http.Request, next http.Handler) {
		w.Header().Set("Vary", "Origin")
		next.ServeHTTP(w, q.WithContext(context.WithValue(q.Context(), sessionKey{}, w)))
		w.Header().Set("After", "1")
	}),
	"committing": around(func(w http.ResponseWriter, q *http.Request, next http.Handler) {
		next.ServeHTTP(&committing{ResponseWriter: w}, q)
	}),
}

var differentialRequests = [][]string{
	{"GET", "If-None-Match", `"v1"`},
	{"GET", "If-Modified-Since", lastWeek.Format(http.TimeFormat)},
	{"GET", "If-Match", `"v0"`},
	{"GET", "Range", "bytes=0-9"},
	{"GET", "Range", "bytes=0-9,20-29"},
	{"GET", "Range", "bytes=99999-"},
	{"GET", "Range", "bytes=0-9", "If-Range", `"v0"`},
	{"POST"},
	{"GET"},
	// It comes after a GET, as nothing else tells that the page has no marker.
	{"HEAD"},
}

var boundary = regexp.MustCompile(`[0-9a-f]{60}`)

func (got reply) summary(calls *syncBuffer) []string {
	got.Header.Del("Date")
	body := got.body
	if got.Header.Get("Content-Encoding") != "" && body != "" {
		// A compressor's output depends on the sizes of the writes.
		body = got.decoded().body
		got.Header.Del("Content-Length")
	}
	all := []string{got.Status, fmt.Sprint(got.Header), fmt.Sprint(got.Trailer), body, fmt.Sprint(got.readErr), calls.take()}
	for i := range all {
		all[i] = boundary.ReplaceAllString(all[i], "")
	}
	return all
}

func TestUnmarkedResponsesAreAsWithoutUs(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.Limits.HoldTime = 500 * time.Microsecond
		var calls syncBuffer
		site := counted(&calls, http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			plainHandlers[q.Header.Get("Handler")](w, q)
		}))
		// Both go through the same framework, and the adapter skips one.
		inner := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			atRoot := q.Clone(q.Context())
			atRoot.URL.Path = "/"
			site(w, atRoot)
		}))
		for outerName, outer := range outerMiddleware {
			r.start(outer(around(func(w http.ResponseWriter, q *http.Request, next http.Handler) {
				defer func() {
					if recover() != nil {
						http.Error(w, "sorry", http.StatusInternalServerError)
					}
				}()
				next.ServeHTTP(w, q)
			})(inner)))
			for name := range plainHandlers {
				for _, accept := range []string{"text/html", "*/*"} {
					for i, request := range differentialRequests {
						// Each request but the HEAD is the first for its URL.
						path := fmt.Sprintf("/%x/%d", outerName+name+accept, min(i, len(differentialRequests)-2))
						header := append([]string{"Handler", name, "Accept", accept, "Accept-Encoding", "gzip"}, request[1:]...)
						want := r.do(request[0], "/skip", header...).summary(&calls)
						got := r.do(request[0], path, header...).summary(&calls)
						if got[5] == "GET GET " && got[0] == "206 Partial Content" && accept == "*/*" && name != "json" {
							got[5] = "GET " // The one exception.
						}
						if !reflect.DeepEqual(got, want) {
							r.Errorf("%s behind %s, %s %q:\n got %.200q\nwant %.200q", name, outerName, accept, request, got, want)
						}
					}
				}
			}
		}
	})
}
