package middleware_test

import (
	_ "embed"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

var (
	seed        = flag.Uint64("seed", 1, "the seed of the random changes and pages")
	changeCount = flag.Int("changes", 200, "how many random changes each page gets")
	pageCount   = flag.Int("pages", 16, "how many pages are generated")
	otherSite   = flag.String("site", "", "a folder of NAME/index.html pages to change instead of the corpus")
)

//go:embed testdata/changes.js
var changesScript string

// repainting is a browser in which a bake holds colours. With border-shape, most are the browser's own.
var repainting = browsertest.Screen{NoBorderShape: true}

// Nothing has to be drawn, so the frames are out of sight.
const frames = `<!doctype html><style>iframe{width:1280px;height:800px;visibility:hidden}</style><iframe src=plain></iframe><iframe src=baked></iframe>`

func TestRandomChangesLeaveNoStaleColourInTheCorpus(t *testing.T) {
	tab, folder := browsertest.New(t, repainting), *otherSite
	if folder == "" {
		folder = sharedtest.Corpus(t)
	}
	changeAtRandom(t, tab, os.DirFS(folder), "*")
}

func TestRandomChangesLeaveNoStaleColourInTheThemes(t *testing.T) {
	changeAtRandom(t, browsertest.New(t, repainting), os.DirFS(sharedtest.Themes(t)), "*-pixel")
}

// In a small sheet most changes meet a rule, and selectors combine as they seldom do in a framework.
func TestRandomChangesLeaveNoStaleColourInGeneratedPages(t *testing.T) {
	browsertest.BothWays(t, browsertest.Screen{}, func(t *testing.T, tab *browsertest.Tab) {
		site := fstest.MapFS{}
		for n := range uint64(*pageCount) {
			site[fmt.Sprint(n, "/index.html")] = &fstest.MapFile{Data: []byte(generatedPage(rand.New(rand.NewPCG(*seed, n))))}
		}
		changeAtRandom(t, tab, site, "*")
	})
}

// generatedPage has boxes whose colours are live, and others whose bake holds them: a dashed border and a gradient.
func generatedPage(random *rand.Rand) string {
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var page strings.Builder
	page.WriteString(`<!doctype html><html><style>:root{--line:navy}
		p{height:40px;border:4px solid var(--line);border-radius:16px;background:var(--fill,#eee)}
		.bare{border-width:0}.dashed{border-style:dashed}.shaded{background-image:linear-gradient(var(--line),#fff)}` + "\n")
	for range 8 {
		selector := pick("", "", "", ".a ", ".b>", ".c+", ".dark ", "[data-theme=x] ", ".open ", "div:not(.c)>", ":has(>.c)>") +
			pick("p", ".a", ".b", ".c", ".a.b", "[data-k]", "[data-k=v]", ".dark", "[data-theme=x]", "[data-theme=y]", ".active", ":is(.a,.c)") +
			pick("", "", "", "", ":not(.b)", ":first-child", ":last-child", ":not(:hover)", ":not(.active)", ":not(.c):not(:focus)")
		declaration := fmt.Sprintf(pick(
			"--line:%s", "--line:%s", "--ink:%s", "--fill:%s", "color:%s", "border-color:%s", "border-left-color:%s", "background-color:%s", "background:%s",
			"border:4px solid %s", "box-shadow:4px 4px %s", "outline:4px solid %s", "border-inline-color:%s",
			"--fill:linear-gradient(%s,#000)", "--line:color-mix(in srgb,%s,#000)", "border-color:inherit;color:%s",
		), pick("currentcolor", "var(--ink,teal)", fmt.Sprintf("#%06x", random.IntN(1<<24)), fmt.Sprintf("#%06x", random.IntN(1<<24))))
		fmt.Fprintf(&page, pick("%s", "%s", "%s", "@layer l{%s}")+"\n", selector+"{"+declaration+pick("", "", "", "!important")+"}")
	}
	page.WriteString("</style><body>")
	names := func() string {
		return pick("", "", "a", "b", "c", "a b", "dark", "active") + `"` + pick("", "", "", " data-k=v", " data-theme=x", " style=--line:olive")
	}
	for range 2 {
		fmt.Fprintf(&page, `<div class="%s><div class="%s><div class="%s>`, names(), names(), names())
		for _, kind := range []string{"", "bare", "dashed", "shaded"} {
			fmt.Fprintf(&page, `<p data-pixel class="%s %s></p>`, kind, names())
		}
		page.WriteString("</div></div></div>\n")
	}
	return page.String()
}

// changeAtRandom holds each page of a site against its unbaked self.
func changeAtRandom(t *testing.T, tab *browsertest.Tab, site fs.FS, folders string) {
	t.Helper()
	pages, err := fs.Glob(site, folders+"/index.html")
	sitetest.Must(t, err)
	baker := baketest.Baker(t, middleware.Config{Assets: site})
	var recoloured, stayedBaked int
	for _, name := range pages {
		plain, err := fs.ReadFile(site, name)
		sitetest.Must(t, err)
		baked := baker.Bake(t.Context(), middleware.Page{HTML: plain, URL: &url.URL{Path: "/" + name}})
		folder, mux := "/"+path.Dir(name)+"/", http.NewServeMux()
		mux.Handle("/", http.FileServerFS(site))
		for file, html := range map[string]string{"frames": frames, "plain": string(plain), "baked": string(baked.HTML)} {
			mux.HandleFunc(folder+file, func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Content-Type", "text/html; charset=utf-8")
				_, _ = fmt.Fprint(w, html)
			})
		}
		tab.OpenHandler(mux, folder+"frames")
		report := browsertest.Eval[struct {
			Faults                  []string
			Recoloured, StayedBaked int
		}](tab, fmt.Sprintf("%s;changeAtRandom(%d,%d)", changesScript, *seed, *changeCount))
		if len(report.Faults) > 0 {
			t.Errorf("%s, -seed %d:\n%s", name, *seed, strings.Join(report.Faults, "\n"))
			if _, generated := site.(fstest.MapFS); generated {
				t.Logf("%s", plain)
			}
		}
		recoloured, stayedBaked = recoloured+report.Recoloured, stayedBaked+report.StayedBaked
	}
	t.Logf("an element changed colour %d times, and was baked after %d of those", recoloured, stayedBaked)
	if recoloured < *changeCount || stayedBaked < recoloured/20 {
		t.Error("too little was tried")
	}
}

// The image of a dashed ellipse holds its colour, so each of these changes must give the plain look.
func TestAChangeAboveAnElementEndsABakeThatHoldsItsColour(t *testing.T) {
	tab := browsertest.New(t, repainting)
	for _, c := range []struct{ css, outer, inner, change string }{
		{`.active:not(.c){--line:red}`, `class=c`, ``, `outer.className="active"`},
		{`.a{--line:red!important}`, ``, `class=a style=--line:olive`, `inner.className="";outer.className="a"`},
		{`.a{--line:red}.b{--line:blue}`, `class=b`, `class=a`, `inner.className="b";outer.className="a"`},
		{`.a{--line:red}#inner:not(.a){--line:blue}`, ``, `class=a`, `inner.className="";outer.className="a"`},
		{`.a{--line:red}:where(#inner){--line:blue}`, ``, `class=a`, `inner.className="";outer.className="a"`},
		{`.c{color:red}p{--line:currentcolor;color:currentcolor}`, `class=c`, ``, `outer.className=""`},
		{`.c{color:red}p{border-color:inherit;color:teal}`, `class=c`, ``, `outer.className=""`},
	} {
		page := `<!doctype html><style>p{height:40px;border:4px dashed var(--line,navy);border-radius:50%}` + c.css + `</style>` +
			`<div id=outer ` + c.outer + `><div id=inner ` + c.inner + `><p id=p data-pixel></p></div></div>`
		tab.OpenHTML(string(baketest.Result(t, middleware.Config{}, page).HTML))
		const isBaked = `getComputedStyle(p).borderImageSource.startsWith("url(")`
		if before, after := browsertest.Eval[bool](tab, isBaked), browsertest.Eval[bool](tab, c.change+";"+isBaked); !before || after {
			t.Errorf("%s: baked before %s: %t, and after: %t", c.css, c.change, before, after)
		}
	}
}
