package intercept_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shapebake/shapebake/adapters/internal/intercept"
)

const fiveMinutes = "public, max-age=300"

// keptLong lets every sort of cache keep a page.
var keptLong = []string{
	"Cache-Control", fiveMinutes, "CDN-Cache-Control", "max-age=300", "Surrogate-Control", "max-age=300",
	"X-Accel-Expires", "300", "Expires", "Fri, 01 Jan 2100 00:00:00 GMT",
}

func (r *rig) wantNotKept(header http.Header) {
	r.Helper()
	r.wantHeader(header, "Cache-Control", "no-store", "CDN-Cache-Control", "no-store", "Surrogate-Control", "no-store",
		"X-Accel-Expires", "0", "Expires", "")
}

// withFailingSheet serves any stylesheet with a status, or in full while that is zero.
func withFailingSheet(status *atomic.Int32, pages http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		switch code := int(status.Load()); {
		case !strings.HasSuffix(q.URL.Path, ".css"):
			pages(w, q)
		case code != 0:
			w.WriteHeader(code)
		default:
			css(smallCSS)(w, q)
		}
	}
}

// untilSheetIsAskedAgain repeats a request until its outcome shows that the stylesheet's new answer has come.
func (r *rig) untilSheetIsAskedAgain(request func() reply, shows func(reply) bool) reply {
	r.Helper()
	for range 100 {
		time.Sleep(editShows)
		if got := request(); shows(got) {
			return got
		}
	}
	r.Fatalf("nothing changed; log: %s", r.log.String())
	return reply{}
}

func TestAPageOutlastsItsStylesheetsOutage(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var status atomic.Int32
		status.Store(http.StatusServiceUnavailable)
		r.serve(withFailingSheet(&status, html(linked, keptLong...)))
		get := func() reply { return r.get("/") }
		got := get()
		r.want(got, http.StatusOK, linked)
		r.wantNotKept(got.Header)

		status.Store(0)
		got = r.untilSheetIsAskedAgain(get, func(got reply) bool { return got.body != linked })
		r.wantHeader(got.Header, keptLong...)

		status.Store(http.StatusServiceUnavailable)
		got = r.untilSheetIsAskedAgain(get, func(reply) bool { return strings.Contains(r.log.String(), "last good copy") })
		r.want(got, http.StatusOK, baked(r, linked, smallCSS))
		r.wantHeader(got.Header, keptLong...)

		// A stylesheet that is gone is so for browsers too, and for good.
		status.Store(http.StatusNotFound)
		got = r.untilSheetIsAskedAgain(get, func(got reply) bool { return got.body == linked })
		r.wantHeader(got.Header, keptLong...)
	})
}

func TestAPartBakedPageIsNotKept(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var status atomic.Int32
		status.Store(http.StatusBadGateway)
		page := linked + `<style>.b{background:red;border-radius:8px}</style><p class=b data-pixel>x`
		r.serve(withFailingSheet(&status, html(page, keptLong...)))
		got := r.get("/")
		r.wantBaked(got.body, page, 1)
		r.wantNotKept(got.Header)
	})
}

func TestAStreamIsKeptOnlyOnceItIsKnownToBake(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		var status atomic.Int32
		r.serve(withFailingSheet(&status, func(w http.ResponseWriter, q *http.Request) {
			first := strings.Replace(head, "a.css", q.URL.RawQuery+".css", 1) + "<p>one"
			inSteps(next, []string{first, button}, append([]string{"ETag", `"v1"`, "Last-Modified", lastWeek.Format(http.TimeFormat)}, keptLong...)...)(w, q)
		}))
		get := func(sheet string, bakes bool) http.Header {
			r.Helper()
			got := r.readInSteps(next, "/?"+sheet, []string{"one"})
			if r.wantHeader(got.Header, "ETag", "", "Last-Modified", ""); strings.Contains(got.body, "data-baked") != bakes {
				r.Errorf("got %s; log: %s", got.body, r.log.String())
			}
			return got.Header
		}
		r.wantNotKept(get("a", true))
		r.wantHeader(get("a", true), keptLong...)

		status.Store(http.StatusServiceUnavailable)
		time.Sleep(editShows)
		r.wantHeader(get("a", true), keptLong...)
		r.wantNotKept(get("new", false))
		r.wantNotKept(get("new", false))
	})
}

func TestAPageThatItsLengthKeepsPlainIsNotKept(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		next := streamingRig(r)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			parts := []string{head + "<p>one", map[string]string{"/marked": button, "/unmarked": "<p>two"}[q.URL.Path]}
			inSteps(next, parts, append([]string{"Content-Length", strconv.Itoa(len(parts[0] + parts[1]))}, keptLong...)...)(w, q)
		})
		r.wantNotKept(r.readInSteps(next, "/marked", []string{"one"}).Header)
		r.readInSteps(next, "/unmarked", []string{"one"})
		r.wantHeader(r.readInSteps(next, "/unmarked", []string{"one"}).Header, keptLong...)
	})
}

func TestAnErrorHandlersPageIsNotKept(t *testing.T) {
	r := newRig(t, nil)
	response, q := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, "/", nil)
	w := intercept.New(newBaker(t, r.config)).ErrorPage(response, q, intercept.Site{Wrapped: css(smallCSS)})
	setHeader(w.Header(), append([]string{"Content-Type", "text/html", "ETag", `"v1"`}, keptLong...))
	w.WriteHeader(http.StatusNotFound)
	_, _ = io.WriteString(w, linked)
	r.wantBaked(response.Body.String(), linked, 1)
	r.wantNotKept(response.Result().Header)
	r.wantHeader(response.Result().Header, "ETag", "")
}

func TestPagesPastHeldBytesPassAndAreNotKept(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := card + strings.Repeat("<p>text", 1000)
		r.config.Limits.HeldBytes = len(page) * 3 / 2
		holding, goOn, left := make(chan struct{}), make(chan struct{}), make(chan struct{}, 10)
		site := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			switch q.URL.Path {
			case "/slow":
				html(page)(w, q)
				close(holding)
				<-goOn
			case "/gzip":
				html(encoded("gzip", page), append([]string{"Content-Encoding", "gzip"}, keptLong...)...)(w, q)
			default:
				html(page[:100], keptLong...)(w, q)
				_, _ = io.WriteString(w, page[100:])
			}
		}))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			site.ServeHTTP(w, q)
			left <- struct{}{}
		}))
		slow := httptest.NewRecorder()
		go r.server.Config.Handler.ServeHTTP(slow, httptest.NewRequest(http.MethodGet, "/slow", nil))
		<-holding
		for _, path := range []string{"/", "/gzip"} {
			got := r.get(path).decoded()
			r.want(got, http.StatusOK, page)
			r.wantNotKept(got.Header)
			<-left
		}
		r.wantWarning("Limits.HeldBytes")
		close(goOn)
		<-left
		r.wantBaked(slow.Body.String(), page, 1)
		r.wantBaked(r.get("/").body, page, 1)
	})
}

func TestEachReasonForSkippingAPageIsLoggedOnce(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		reasons := map[string][]string{
			"Config.IgnoreNoTransform": {"Cache-Control", "max-age=0, private, must-revalidate, no-transform"},
			"Shapebake: off":           {"Shapebake", "off"},
			"download":                 {"Content-Disposition", "attachment"},
			"XHTML":                    {"Content-Type", "application/xhtml+xml"},
			"is not supported":         {"Content-Encoding", "compress"},
			"not as long":              {"Content-Length", "1000"},
		}
		r.serve(func(w http.ResponseWriter, q *http.Request) { html(card, reasons[q.Header.Get("Reason")]...)(w, q) })
		for reason := range reasons {
			for _, path := range []string{"/a", "/b"} {
				if got := r.get(path, "Reason", reason); got.body != card {
					r.Errorf("%s: got %s", reason, got.body)
				}
			}
			r.wantWarning(reason)
		}

		r.log.take()
		r.serve(html("{}", "Content-Type", "application/json", "Cache-Control", "no-transform"))
		r.get("/")
		r.config.IgnoreNoTransform = true
		r.serve(html(card, "Cache-Control", "no-transform"))
		got := r.get("/")
		r.want(got, http.StatusOK, baked(r, card, ""))
		if r.wantHeader(got.Header, "Cache-Control", "no-transform"); r.log.String() != "" {
			r.Errorf("the log has %s", r.log.String())
		}
	})
}
