package bench

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"testing"

	"github.com/vanng822/go-premailer/premailer"
	"golang.org/x/net/html"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// BenchmarkReport prints the tables of docs/performance.md.
func BenchmarkReport(b *testing.B) {
	b.Run("themes", reportThemes)
	b.Run("server", reportServer)
	b.Run("scale", reportScale)
	b.Run("strain", reportStrain)
	b.Run("load", reportLoad)
	b.Run("card", reportCard)
	b.Run("build", reportBuild)
	b.Run("corpus", reportCorpus)
	b.Run("browser", reportBrowser)
}

// site serves one page and its stylesheet through the middleware.
type site struct {
	page, css   []byte
	contentType []string
	handler     http.Handler
	request     *http.Request
	response    sink
	served      int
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
		page: slices.Clone(page), css: css, contentType: []string{"text/html; charset=utf-8"},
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
	renumber(s.page, s.served)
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

var (
	marker   = regexp.MustCompile(`data-(pixel|squircle)`)
	startTag = regexp.MustCompile(`<[a-z]`)
)

func reportServer(b *testing.B) {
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
	fmt.Printf("\nThe listing has %d bytes and %d elements, %d of them marked. html.Parse takes %v and allocates %.0f KB.\n",
		len(page), len(startTag.FindAll(page, -1)), len(marker.FindAll(page, -1)), parse, parse.bytes/1000)
	heading("Case", "Cost", "Ratio")
	row("A page never seen before, stylesheet cached | %v | %.2f x html.Parse", c[1], c[1].times(parse))
	row("go-premailer on that page | %v | shapebake is %.0f x faster", c[6], c[6].times(c[1]))
	row("The same bytes again | %v | %.3f x html.Parse", c[2], c[2].times(parse))
	row("HTML with no marker | %v | %.3f x html.Parse", c[3], c[3].times(parse))
	row("A response that is not HTML | %v | %.0f allocations, %.0f bytes", c[4], c[4].allocations, c[4].bytes)
	row("First request, Bootstrap not yet parsed | %v | %.1f x html.Parse", c[5], c[5].times(parse))
	row("Memory allocated per new page | %.0f KB | %.2f x html.Parse", c[1].bytes/1000, c[1].bytes/parse.bytes)
	row("Bytes added to the listing | %d after gzip | %d before", gzipped(baked)-gzipped(page), len(baked)-len(page))
}

func reportScale(b *testing.B) {
	css := bootstrap(b)
	// Nine more frameworks under other class names, beside Bootstrap itself.
	tenfold := slices.Clone(css)
	for i := range 9 {
		tenfold = append(tenfold, regexp.MustCompile(`\.([a-z][a-z-])`).ReplaceAll(css, fmt.Appendf(nil, ".v%d-$1", i))...)
	}
	heading("Ten times", "Time", "Memory")
	compare := func(name string, small, large *site, run func(*site) func()) {
		large.baked(b)
		c := measureIn(3*rounds, run(small), run(large)) // Linear is 10, so a tenth of noise would hide a fault.
		row("%s | %.1f x | %.1f x", name, c[1].times(c[0]), c[1].bytes/c[0].bytes)
	}
	newPage := func(s *site) func() { return s.newPage }
	firstRequest := func(s *site) func() { return func() { s.restart(b); s.samePage() } }
	page, long := listing(listingCards, 1), listing(10*listingCards, 1)
	compare("The page and its marks", newSite(b, page, css), newSite(b, long, css), newPage)
	compare("The marks, on the long page", newSite(b, listing(10*listingCards, 10), css), newSite(b, long, css), newPage)
	compare("The rules, on a new page", newSite(b, page, css), newSite(b, page, tenfold), newPage)
	compare("The rules, on the first request", newSite(b, page, css), newSite(b, page, tenfold), firstRequest)

	baker := newBaker(b, middleware.Config{})
	streamed := func(page []byte) func() {
		source := middleware.Page{HTML: page, Handler: newSite(b, page, css)}
		var flushes []int
		for _, at := range regexp.MustCompile(`</article></div>\n`).FindAllIndex(page, -1) {
			flushes = append(flushes, at[1])
		}
		if baketest.Streamed(baker, source, flushes...).Baked == 0 {
			b.Fatal("the stream was not baked")
		}
		return func() {
			stream, from := baker.NewStream(source), 0
			for _, at := range flushes {
				stream.Bake(b.Context(), page[from:at])
				from = at
			}
			stream.End(b.Context(), page[from:])
		}
	}
	c := measure(streamed(page), streamed(long))
	row("The stream, flushed after each card | %.1f x | %.1f x", c[1].times(c[0]), c[1].bytes/c[0].bytes)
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
