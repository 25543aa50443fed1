package bench

import (
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/middleware"
)

// sample is a page with the files that it links.
type sample struct {
	name   string
	page   middleware.Page
	config middleware.Config
}

// themes builds the pages of the published themes, and returns those of one look.
func themes(b *testing.B, look string) (root string, samples []sample) {
	out, err := exec.Command("../../shared/check/run", "site", "../../shared/themes").Output()
	if err != nil {
		b.Skipf("the themes in ../shared are not at hand: %v", err)
	}
	root = strings.TrimSpace(string(out))
	files, _ := filepath.Glob(filepath.Join(root, "*-"+look, "index.html"))
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		name := filepath.Base(filepath.Dir(file))
		samples = append(samples, sample{name, middleware.Page{HTML: source, URL: &url.URL{Path: "/" + name + "/"}}, middleware.Config{Assets: os.DirFS(root)}})
	}
	return root, samples
}

// sampleOf makes a page with one linked stylesheet.
func sampleOf(name string, css []byte, body string) sample {
	return sample{
		name:   name,
		page:   middleware.Page{HTML: []byte("<!doctype html><link rel=stylesheet href=a.css><body>" + body + "</body>"), URL: &url.URL{Path: "/" + name + "/"}},
		config: middleware.Config{Assets: fstest.MapFS{name + "/a.css": {Data: css}}},
	}
}

// newPages returns a function that bakes one response of the page's [template] after another, with one Baker.
func (s sample) newPages(b *testing.B) func() {
	baker, page, responses, serial := newBaker(b, s.config), s.page, newTemplate(s.page.HTML), uint64(0)
	page.HTML = nil
	return func() {
		serial++
		if page.HTML = responses.response(page.HTML, serial); baker.Bake(b.Context(), page).Baked == 0 {
			b.Fatalf("a new page of %s was not baked", s.name)
		}
	}
}

// parses returns a function that gives such a response to html.Parse.
func (s sample) parses(b *testing.B) func() {
	return parser(b, newTemplate(s.page.HTML).response(nil, 0))
}

func (s sample) bakeFirst(b *testing.B) middleware.Result {
	return newBaker(b, s.config).Bake(b.Context(), s.page)
}

func (s sample) firstRequests(b *testing.B) func() { return func() { s.bakeFirst(b) } }

var (
	linkedSheet = regexp.MustCompile(`<link[^>]* href="([^":?]+\.css)`)
	baseFolder  = regexp.MustCompile(`<base href="([^"]+)`)
)

// cssBytes is the size of the stylesheets that the page links from its own site.
func (s sample) cssBytes() (sum int64) {
	folder := s.name
	if base := baseFolder.FindSubmatch(s.page.HTML); base != nil {
		folder = path.Join(folder, string(base[1]))
	}
	for _, link := range linkedSheet.FindAllSubmatch(s.page.HTML, -1) {
		if file, err := fs.Stat(s.config.Assets, path.Join(folder, string(link[1]))); err == nil {
			sum += file.Size()
		}
	}
	return sum
}

func reportPixelThemes(b *testing.B, out *report)    { reportThemes(b, out, "pixel") }
func reportSquircleThemes(b *testing.B, out *report) { reportThemes(b, out, "squircle") }

func reportThemes(b *testing.B, out *report, look string) {
	out.heading("Page", "HTML, KB", "CSS, KB", "Baked of marked", "`html.Parse`", "New page", "First request", "Bytes added, after gzip")
	var fresh, first, added []float64
	_, samples := themes(b, look)
	for _, s := range samples {
		result := s.bakeFirst(b)
		c := measure(parser(b, s.page.HTML), s.firstRequests(b), s.parses(b), s.newPages(b))
		growth := gzipped(result.HTML) - gzipped(s.page.HTML)
		out.row("%s | %d | %d | %d of %d | %v | %.2f x | %.0f x | %d", strings.TrimSuffix(s.name, "-"+look), len(s.page.HTML)/1000, s.cssBytes()/1000,
			result.Baked, result.Marked, c[0], c[3].times(c[2]), c[1].times(c[0]), growth)
		fresh, first, added = append(fresh, c[3].times(c[2])), append(first, c[1].times(c[0])), append(added, float64(growth))
	}
	out.row("Median | | | | | %.2f x | %.0f x | %.0f", median(fresh), median(first), median(added))
}

// The benchmarks below are for profiling.

func BenchmarkThemesParse(b *testing.B)        { loopOverThemes(b, sample.parses) }
func BenchmarkThemesNewPage(b *testing.B)      { loopOverThemes(b, sample.newPages) }
func BenchmarkThemesFirstRequest(b *testing.B) { loopOverThemes(b, sample.firstRequests) }

func loopOverThemes(b *testing.B, prepare func(sample, *testing.B) func()) {
	_, samples := themes(b, "*")
	for _, s := range samples {
		b.Run(s.name, func(b *testing.B) { loop(b, prepare(s, b)) })
	}
}
