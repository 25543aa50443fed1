package middleware_test

import (
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/middleware"
)

const (
	siteCSS  = `.a{border-radius:12px;background:red} .b{border-radius:24px;background:red}`
	siteHead = "<!doctype html><link rel=stylesheet href=/a.css>\n<link rel=stylesheet href=/shapes.css>"
	boxA     = `<p class=a data-pixel>A</p>`
	boxB     = `<p class=b data-pixel>B</p>`
	// nameBytes is room for the element by which a page tells its name, and for no rule.
	nameBytes = 100
)

func pageAt(path, html string, header ...string) middleware.Page {
	page := middleware.Page{HTML: []byte(html), URL: &url.URL{Path: path}, Header: http.Header{}}
	for pair := range slices.Chunk(header, 2) {
		page.Header.Set(pair[0], pair[1])
	}
	return page
}

// withSheet returns the config with a.css, and a shapes.css that is made from the pages.
func withSheet(t *testing.T, config middleware.Config, css string, pages ...string) middleware.Config {
	assets := files("a.css", css, "shapes.css", "")
	config.Assets = assets
	var all []middleware.Page
	for _, page := range pages {
		all = append(all, pageAt("/", page))
	}
	assets["shapes.css"].Data, _ = newBaker(t, config).Stylesheet(t.Context(), all...)
	return config
}

func wantOnlyItsName(t *testing.T, config middleware.Config, page middleware.Page) {
	t.Helper()
	result := newBaker(t, config).Bake(t.Context(), page)
	if len(result.HTML) > len(page.HTML)+nameBytes || result.Baked != result.Marked || len(result.Warnings) > 0 {
		t.Errorf("%s became %s, with %v", page.HTML, result.HTML, result.Warnings)
	}
	if undone := newBaker(t, config).Unbake(middleware.Page{HTML: result.HTML}); string(undone.HTML) != string(page.HTML) || undone.Warnings != nil {
		t.Errorf("undone, it is %s, with %v", undone.HTML, undone.Warnings)
	}
}

func TestAPageGainsOnlyWhatItsSiteSheetLacks(t *testing.T) {
	config := withSheet(t, middleware.Config{}, siteCSS, siteHead+boxA)
	wantOnlyItsName(t, config, pageAt("/", siteHead+boxA+boxA))
	both, onlyB := bakeWith(t, config, siteHead+boxA+boxB), bakeWith(t, config, siteHead+boxB)
	if both.Baked != 2 || len(both.HTML) != len(onlyB.HTML)+len(boxA) || len(onlyB.HTML) < len(siteHead+boxB)+2*nameBytes {
		t.Errorf("a page with one more look became %s", both.HTML)
	}

	config = withSheet(t, middleware.Config{PixelSelector: "p,p::before"}, siteCSS+`.a::before{content:"";display:block;border-radius:8px;background:blue}`, siteHead+boxA)
	wantOnlyItsName(t, config, pageAt("/", siteHead+boxA))
}

func TestASiteSheetIsSeenToBeStale(t *testing.T) {
	const page = siteHead + boxA
	heart, _ := icon.Builtin().Icon("heart")
	line := func(bend float64) map[string]middleware.Curve {
		return map[string]middleware.Curve{"cut": func(t float64) (x, y float64) { return t, (1 - t) * (1 - bend*t) }}
	}
	made := middleware.Config{Curves: line(0)}
	for name, change := range map[string]func(*middleware.Config) string{
		"the CSS": func(c *middleware.Config) string {
			c.Assets.(fstest.MapFS)["a.css"].Data = []byte(siteCSS + ".a{border-radius:4px}")
			return page
		},
		"a link's media": func(*middleware.Config) string { return strings.Replace(page, "a.css", "a.css media=screen", 1) },
		"the layers":     func(*middleware.Config) string { return page + "<style>@layer b,a;</style>" },
		"state classes":  func(c *middleware.Config) string { c.StateClasses = []string{"lit"}; return page },
		"state attributes": func(c *middleware.Config) string {
			c.StateAttributes = []string{"data-lit"}
			return page
		},
		"a curve": func(c *middleware.Config) string { c.Curves = line(0.5); return page },
		"icons": func(c *middleware.Config) string {
			c.Icons = []icon.Pack{{ID: "x", Icons: []icon.Icon{heart}}}
			return page
		},
		"a skin": func(c *middleware.Config) string { c.Skin = "arcade"; return page },
		"a newer format": func(c *middleware.Config) string {
			c.Assets.(fstest.MapFS)["shapes.css"].Data = []byte("/*! shapebake 3 */")
			return page
		},
		"a cut header": func(c *middleware.Config) string {
			sheet := c.Assets.(fstest.MapFS)["shapes.css"]
			sheet.Data = sheet.Data[:30]
			return page
		},
	} {
		t.Run(name, func(t *testing.T) {
			config := withSheet(t, made, siteCSS, page)
			wantOnlyItsName(t, config, pageAt("/", page))
			changed := pageAt("/blog/post.html", change(&config))
			result := newBaker(t, config).Bake(t.Context(), changed)
			wantWarning(t, result, "/blog/post.html:2: the site sheet /shapes.css was made from other CSS")
			if result.Baked != 1 || len(result.HTML) < len(changed.HTML)+2*nameBytes {
				t.Errorf("the page lacks rules of its own: %s", result.HTML)
			}
		})
	}
}

func TestASiteSheetNeedsNoStyleElement(t *testing.T) {
	const header, noImages = "Content-Security-Policy", "default-src 'self'"
	config := withSheet(t, middleware.Config{}, siteCSS, siteHead+boxA)
	wantOnlyItsName(t, config, pageAt("/", siteHead+boxA, header, "style-src 'self'"))
	for _, policy := range []string{"style-src 'self'", noImages} {
		result := newBaker(t, config).Bake(t.Context(), pageAt("/", siteHead+boxA+boxB, header, policy))
		if wantWarning(t, result, "p.b: the site sheet has no bake for it"); result.Baked != 1 || result.Plain != 1 || strings.Contains(string(result.HTML), "<style") {
			t.Errorf("%s: %d are baked in %s, with %v", policy, result.Baked, result.HTML, result.Warnings)
		}
	}

	// The warning's cure: the sheet is made for the policy.
	config = withSheet(t, middleware.Config{ContentSecurityPolicy: noImages}, siteCSS, siteHead+boxA)
	config.ContentSecurityPolicy = ""
	wantOnlyItsName(t, config, pageAt("/", siteHead+boxA, header, noImages))
}

func TestPagesThatDifferInAVariableShareTheirRules(t *testing.T) {
	size := func(pages ...string) int {
		return len(withSheet(t, middleware.Config{}, siteCSS, pages...).Assets.(fstest.MapFS)["shapes.css"].Data)
	}
	const page = siteHead + boxA + boxB
	if one, three := size(page), size(page, page+"<style>:root{--x:1}</style>", page+"<style>:root{--x:2}</style>"); three > one*3/2 {
		t.Errorf("one page takes %d bytes, and three take %d", one, three)
	}
}

func TestAFragmentLeavesToTheSiteSheetWhatItHolds(t *testing.T) {
	const css = siteCSS + `.a+.a{border-top-left-radius:4px} .side .a{border-radius:20px}`
	config := withSheet(t, middleware.Config{FragmentStylesheets: []string{"/a.css", "/shapes.css"}}, css, siteHead+"<div>"+boxA+boxA+"</div>")
	for fragment, isHeld := range map[string]bool{boxA: true, boxB: false, "<div class=side>" + boxA + "</div>": false} {
		page := pageAt("/row", fragment)
		page.RequestHeader = http.Header{"Hx-Request": {"true"}}
		if result := newBaker(t, config).Bake(t.Context(), page); result.Changed == isHeld || result.Baked != 1 {
			t.Errorf("%s became %s, with %v", fragment, result.HTML, result.Warnings)
		}
	}
}

func TestASiteSheetHoldsTheFontOnce(t *testing.T) {
	const page, face = siteHead + "<p>text", "@font-face"
	config := middleware.Config{PixelFont: "builtin"}
	withOld := withSheet(t, middleware.Config{}, siteCSS, page+boxA)
	withOld.PixelFont = "builtin"
	faces := strings.Count(string(bakeWith(t, withOld, page).HTML), face)

	config = withSheet(t, config, siteCSS, page, page+boxA, page+"<style>p{background:red}</style>")
	sheet, baked := string(config.Assets.(fstest.MapFS)["shapes.css"].Data), string(bakeWith(t, config, page).HTML)
	if faces == 0 || strings.Count(sheet, face) != faces || strings.Contains(baked, face) || !strings.Contains(baked, "font-family") {
		t.Errorf("of %d faces the sheet has %d, and the page is %s", faces, strings.Count(sheet, face), baked)
	}
}

// testdata/sheet-1 holds what release 8c6c9b6 made: shapes.css from sample.html, and then baked.html in place.
func TestASiteSheetOfVersion1(t *testing.T) {
	site := os.DirFS("testdata/sheet-1")
	config := middleware.Config{Assets: site, Icons: []icon.Pack{icon.Builtin()}}
	stored, err := os.ReadFile("testdata/sheet-1/baked.html")
	if err != nil {
		t.Fatal(err)
	}
	const off = `data-sheets="none"` // Its rules test for this attribute.
	if result := bakeWith(t, config, string(stored)); result.Baked != 3 || len(result.Warnings) > 0 || !strings.Contains(string(result.HTML), off) {
		t.Errorf("%s, with %v", result.HTML, result.Warnings)
	}
	wantWarning(t, bakeWith(t, config, string(stored)+"<script></script>"), "/shapes.css is from an earlier release")

	// The font has the page read although nothing in it is marked.
	config.PixelFont = "builtin"
	app, _ := os.ReadFile("testdata/sheet-1/app.html")
	if result := bakeWith(t, config, string(app)); len(result.Warnings) > 0 || strings.Contains(string(result.HTML), "data-sheets") {
		t.Errorf("an app with no rules of its own lost the sheet: %v", result.Warnings)
	}
	wantWarning(t, bakeWith(t, config, string(app)+"<style>.chip{border-radius:0}</style>"), "switched off")
}

func TestLinkSpellsTheAddressAsThePageDoes(t *testing.T) {
	config := middleware.Config{Assets: files("docs/a.css", siteCSS)}
	const policy = `<meta http-equiv=Content-Security-Policy content="style-src 'nonce-abc'">`
	for head, want := range map[string]string{
		`<link rel=stylesheet href=../a.css>`:                            `href="../s.css"`,
		`<script src=/a.js></script><link rel=stylesheet href=../a.css>`: `href="../s.css"`,
		`<script src=/a.js></script><style>` + siteCSS + `</style>`:      `href="/docs/s.css"`,
		`<link rel=stylesheet href=/docs/a.css>`:                         `href="/docs/s.css"`,
		`<base href=/docs/><link rel=stylesheet href=a.css>`:             `href="s.css"`,
		`<base href=a/b/><link rel=stylesheet href=../../../a.css>`:      `href="../../../s.css"`,
		policy + `<link rel=stylesheet href=../a.css nonce=abc>`:         `nonce="abc"`,
		`<style>` + siteCSS + `</style><base href=//cdn.test/>`:          `style="--bake`,
	} {
		page := pageAt("/docs/blog/post.html", "<!doctype html>"+head+boxA)
		sheet := newBaker(t, config).NewSiteSheet(t.Context(), slices.Values([]middleware.Page{page}))
		if result := sheet.Link(t.Context(), page, &url.URL{Path: "/docs/s.css"}); !strings.Contains(string(result.HTML), want) || result.Baked != 1 {
			t.Errorf("%s lacks %s: %v", result.HTML, want, result.Warnings)
		}
	}
}

func TestAPageThatOutgrowsTheCacheStillReachesTheSheet(t *testing.T) {
	const boxes = 200
	page := pageAt("/", siteHead+pagetest.Numbered(boxes, `<p class=a data-pixel style="border-radius:12.<n>px;border:<n>px solid">A</p>`))
	limits := middleware.Limits{CacheBytes: 300_000, SelectorSteps: 1_000_000}
	baker := newBaker(t, middleware.Config{Assets: files("a.css", siteCSS, "shapes.css", ""), Limits: limits})
	if result := baker.Bake(t.Context(), page); result.Baked > 0 {
		t.Fatal("the page needs only one try")
	}
	if sheet := baker.NewSiteSheet(t.Context(), slices.Values([]middleware.Page{page})); sheet.Baked != boxes {
		t.Errorf("the sheet has %d bakes: %v", sheet.Baked, sheet.Warnings)
	}
}
