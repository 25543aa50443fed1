package bench

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

const themesFolder = "../../shared/themes"

// sample is a page with the files that it links.
type sample struct {
	name   string
	page   middleware.Page
	config middleware.Config
}

// sharedSite builds the corpus, or the site in the folder given, and returns its root and pages.
func sharedSite(b *testing.B, folder ...string) (root string, samples []sample) {
	out, err := exec.Command("../../shared/check/run", append([]string{"site"}, folder...)...).Output()
	if err != nil {
		b.Skipf("the sites in ../shared are not at hand: %v", err)
	}
	root = strings.TrimSpace(string(out))
	files, _ := filepath.Glob(filepath.Join(root, "*", "index.html"))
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

// newPages returns a function that bakes the page with one Baker, and never with the same bytes.
func (s sample) newPages(b *testing.B) func() {
	baker, page, responses := newBaker(b, s.config), s.page, newTemplate(s.page.HTML)
	return func() {
		page.HTML = responses.next()
		baker.Bake(b.Context(), page)
	}
}

func (s sample) bakeFirst(b *testing.B) middleware.Result {
	return newBaker(b, s.config).Bake(b.Context(), s.page)
}

func (s sample) firstRequests(b *testing.B) func() { return func() { s.bakeFirst(b) } }

func reportThemes(b *testing.B) { reportSite(b, "Theme page", themesFolder) }
func reportCorpus(b *testing.B) { reportSite(b, "Corpus page") }

func reportSite(b *testing.B, title string, folder ...string) {
	heading(title, "KB", "Marked", "Baked", "html.Parse", "New page", "First request", "Added after gzip")
	var fresh, first, added []float64
	_, samples := sharedSite(b, folder...)
	for _, s := range samples {
		result := s.bakeFirst(b)
		c := measure(parser(b, s.page.HTML), s.newPages(b), s.firstRequests(b))
		growth := gzipped(result.HTML) - gzipped(s.page.HTML)
		row("%s | %d | %d | %d | %v | %.2f x | %.1f x | %d", s.name, len(s.page.HTML)/1000, result.Marked, result.Baked, c[0], c[1].times(c[0]), c[2].times(c[0]), growth)
		fresh, first, added = append(fresh, c[1].times(c[0])), append(first, c[2].times(c[0])), append(added, float64(growth))
	}
	row("Median | | | | | %.2f x | %.1f x | %.0f", median(fresh), median(first), median(added))
}

// The benchmarks below are for profiling.

func BenchmarkThemesParse(b *testing.B) {
	loopOverThemes(b, func(s sample, b *testing.B) func() { return parser(b, s.page.HTML) })
}

func BenchmarkThemesNewPage(b *testing.B)      { loopOverThemes(b, sample.newPages) }
func BenchmarkThemesFirstRequest(b *testing.B) { loopOverThemes(b, sample.firstRequests) }

func loopOverThemes(b *testing.B, prepare func(sample, *testing.B) func()) {
	_, samples := sharedSite(b, themesFolder)
	for _, s := range samples {
		b.Run(s.name, func(b *testing.B) { loop(b, prepare(s, b)) })
	}
}
