package bench

import (
	"bytes"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"testing"

	"github.com/vanng822/go-premailer/premailer"
	"golang.org/x/net/html"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// site serves one page and its stylesheet through the middleware.
type site struct {
	page, css   []byte
	contentType []string
	handler     http.Handler
	request     *http.Request
	response    sink
	responses   *template
	served      uint64
}

// sink is a ResponseWriter that costs nothing, and keeps the body only if asked.
type sink struct {
	header http.Header
	body   *bytes.Buffer
}

func (s *sink) Header() http.Header { return s.header }
func (*sink) WriteHeader(int)       {}

func (s *sink) Write(p []byte) (int, error) {
	if s.body != nil {
		s.body.Write(p)
	}
	return len(p), nil
}

func newSite(b *testing.B, page, css []byte) *site {
	s := &site{
		page: slices.Clone(page), responses: newTemplate(page), css: css, contentType: []string{"text/html; charset=utf-8"},
		request: httptest.NewRequest(http.MethodGet, "/shop", nil), response: sink{header: http.Header{}},
	}
	s.restart(b)
	return s
}

func newBaker(b *testing.B, config middleware.Config) *middleware.Baker {
	config.Logger = slog.New(slog.DiscardHandler)
	baker, err := middleware.New(config)
	if err != nil {
		b.Fatal(err)
	}
	return baker
}

func (s *site) restart(b *testing.B) {
	s.handler = nethttp.Middleware(newBaker(b, middleware.Config{}))(s)
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.URL.Path == "/bootstrap.min.css" {
		w.Header().Set("Content-Type", "text/css")
		_, _ = w.Write(s.css)
		return
	}
	w.Header()["Content-Type"] = s.contentType
	_, _ = w.Write(s.page)
}

func (s *site) samePage() {
	clear(s.response.header)
	s.handler.ServeHTTP(&s.response, s.request)
}

func (s *site) newPage() {
	s.served++
	s.page = s.responses.response(s.page, s.served)
	s.samePage()
}

// baked returns the response, and makes sure that there was something to measure.
func (s *site) baked(b *testing.B) []byte {
	var body bytes.Buffer
	s.response.body = &body
	s.samePage()
	s.response.body = nil
	if !bytes.Contains(body.Bytes(), []byte("--baked")) {
		b.Fatal("the page was not baked")
	}
	return body.Bytes()
}

func parser(b *testing.B, page []byte) func() {
	return func() {
		if _, err := html.Parse(bytes.NewReader(page)); err != nil {
			b.Fatal(err)
		}
	}
}

var marker = regexp.MustCompile(`data-(pixel|squircle)`)

func reportListing(b *testing.B, out *report) {
	page, css := listing(listingCards, 1), bootstrap(b)
	fresh, same, cold := newSite(b, page, css), newSite(b, page, css), newSite(b, page, css)
	unmarked, json := newSite(b, marker.ReplaceAll(page, []byte("data-plain")), css), newSite(b, page, css)
	json.contentType = []string{"application/json"}
	embedded := bytes.Replace(page, []byte("</head>"), slices.Concat([]byte("<style>"), css, []byte("</style></head>")), 1)

	c := measure(parser(b, page), fresh.newPage, same.samePage, unmarked.samePage, json.samePage,
		func() { cold.restart(b); cold.samePage() },
		func() {
			inliner, err := premailer.NewPremailerFromBytes(embedded, premailer.NewOptions())
			if err == nil {
				_, err = inliner.Transform()
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	parse, baked := c[0], same.baked(b)
	out.heading("Case", "Cost", "Compared")
	out.row("`html.Parse` of its %d KB, with %d marks | %v, %.0f KB allocated |", len(page)/1000, len(marker.FindAll(page, -1)), parse, parse.bytes/1000)
	out.row("A new page | %v, %.0f KB allocated | %.2f x `html.Parse`", c[1], c[1].bytes/1000, c[1].times(parse))
	out.row("go-premailer, which inlines CSS | %v | %.0f x a new page", c[6], c[6].times(c[1]))
	out.row("The same bytes again | %v | %.3f x `html.Parse`", c[2], c[2].times(parse))
	out.row("HTML with no marker | %v | %.3f x `html.Parse`", c[3], c[3].times(parse))
	out.row("A response that is not HTML | %v, %.0f allocations |", c[4], c[4].allocations)
	out.row("The first request | %v | %.1f x `html.Parse`", c[5], c[5].times(parse))
	out.row("Bytes added | %d after gzip | %d before", gzipped(baked)-gzipped(page), len(baked)-len(page))
}

// The benchmarks below are single cases of the report, for profiling.

func BenchmarkParse(b *testing.B) { loop(b, parser(b, listing(listingCards, 1))) }

func BenchmarkNewPage(b *testing.B) {
	loop(b, newSite(b, listing(listingCards, 1), bootstrap(b)).newPage)
}

func BenchmarkFirstRequest(b *testing.B) {
	s := newSite(b, listing(listingCards, 1), bootstrap(b))
	loop(b, func() { s.restart(b); s.samePage() })
}

func loop(b *testing.B, run func()) {
	run()
	b.ReportAllocs()
	for b.Loop() {
		run()
	}
}
