// Package site_test draws whole sites: with a site sheet, with samples, and with added CSS.
package site_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const (
	// Each chip is a row of 44px, of which the first starts at 8,8.
	appCSS = `body{margin:8px} .chip{display:block;width:120px;height:40px;margin-bottom:4px;font-size:0;border-radius:12px;background:red}`
	head   = `<!doctype html><link rel=stylesheet href=/app.css><link rel=stylesheet href=/shapes.css>`
	chip   = `<a class=chip data-pixel>Go</a>`
)

var (
	white  = color.NRGBA{255, 255, 255, 255}
	screen = browsertest.Screen{Width: 200, Height: 200}
)

// describe names the fill and the corner of the chip in a row, as in "red steps".
func describe(shot *image.NRGBA, row int) string {
	at := func(x, y int) color.NRGBA { return shot.NRGBAAt(8+x, 8+44*row+y) }
	fill := map[color.NRGBA]string{{255, 0, 0, 255}: "red", {0, 0, 255, 255}: "blue", white: "no"}[at(60, 20)]
	if fill == "" {
		fill = "mixed"
	}
	for y := range 20 {
		for x := range 20 {
			if (at(x, y) == white) != (at(x&^3, y&^3) == white) {
				return fill + " arc"
			}
		}
	}
	switch {
	case at(0, 0) != white:
		return fill + " square"
	case at(9, 1) == white: // The third block of the top row is inside a corner of 12px, and outside one of 20px.
		return fill + " large steps"
	}
	return fill + " steps"
}

// faultsOfRows takes a whole description or its start for each row.
func faultsOfRows(want ...string) func(*image.NRGBA) []string {
	return func(shot *image.NRGBA) (faults []string) {
		for row, look := range want {
			if got := describe(shot, row); !strings.HasPrefix(got, look) {
				faults = append(faults, fmt.Sprintf("row %d has %s, want %s", row+1, got, look))
			}
		}
		return faults
	}
}

// served is a site on loopback. Its files may be changed between requests.
type served struct {
	files  fstest.MapFS
	policy string
}

func newSite(namesAndTexts ...string) *served {
	s := &served{files: fstest.MapFS{"app.css": {Data: []byte(appCSS)}, "shapes.css": {}}}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		s.files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return s
}

func (s *served) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.policy != "" {
		w.Header().Set("Content-Security-Policy", s.policy)
	}
	w.Header().Set("Cache-Control", "no-store")
	http.FileServerFS(s.files).ServeHTTP(w, r)
}

func (s *served) makeSheet(t *testing.T, config middleware.Config, pages ...string) {
	config.Assets = s.files
	var all []middleware.Page
	for _, page := range pages {
		all = append(all, middleware.Page{HTML: []byte(page)})
	}
	css, warnings := baketest.Baker(t, config).Stylesheet(t.Context(), all...)
	if len(warnings) > 0 {
		t.Fatal(warnings)
	}
	s.files["shapes.css"] = &fstest.MapFile{Data: css}
}

func baking(t *testing.T, config middleware.Config, h http.Handler) http.Handler {
	config.Limits.HoldTime, config.Limits.FetchTime = time.Hour, time.Minute // A busy machine must not meet these.
	return nethttp.Middleware(baketest.Baker(t, config))(h)
}

func wantRows(t *testing.T, tab *browsertest.Tab, h http.Handler, path string, want ...string) {
	t.Helper()
	tab.OpenHandler(h, path)
	for _, fault := range faultsOfRows(want...)(tab.Screenshot()) {
		t.Errorf("%s: %s", path, fault)
	}
}

// scripted has a script make some markup.
func scripted(markup string) string {
	return `<body><script>document.body.insertAdjacentHTML('beforeend', '` + markup + `')</script>`
}

func TestAStaleSheetDrawsNothing(t *testing.T) {
	tab := browsertest.New(t, screen)

	// The sheet was made when blue.css applied to screens too.
	const blue = `<link rel=stylesheet href=/blue.css>`
	s := newSite("blue.css", ".chip{background:blue;border-radius:20px}", "print.html", head+strings.Replace(blue, ">", " media=print>", 1)+chip)
	s.makeSheet(t, middleware.Config{}, head+blue+chip)
	wantRows(t, tab, baking(t, middleware.Config{}, s), "/print.html", "red steps")

	// The server has new CSS and a new sheet, and the browser still has the old sheet.
	s = newSite("page.html", head+chip)
	s.makeSheet(t, middleware.Config{}, head+chip)
	old := s.files["shapes.css"].Data
	s.files["app.css"] = &fstest.MapFile{Data: []byte(appCSS + ".chip{background:blue;border-radius:20px}")}
	s.makeSheet(t, middleware.Config{}, head+chip)
	server := baking(t, middleware.Config{}, s)
	wantRows(t, tab, server, "/page.html", "blue large steps")
	wantRows(t, tab, withCached(server, old), "/page.html", "blue arc")
	ofVersion1, err := os.ReadFile(version1 + "/shapes.css")
	sitetest.Must(t, err)
	wantRows(t, tab, withCached(server, ofVersion1), "/page.html", "blue arc")
}

// withCached answers for the site sheet as a browser's cache would.
func withCached(server http.Handler, sheet []byte) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/shapes.css" {
			http.ServeContent(w, r, "shapes.css", time.Time{}, bytes.NewReader(sheet))
		} else {
			server.ServeHTTP(w, r)
		}
	})
}

func TestAStaleSheetDrawsNoIcon(t *testing.T) {
	const page = head + `<i data-pixel-icon=dot style="display:block;width:120px;height:120px"></i>`
	pack := func(color string) middleware.Config {
		pack, err := icon.Parse("dots.json", []byte(`{"id":"dots","icons":[{"name":"dot","size":8,"category":"ui","palette":{"x":"`+color+`"},"grid":[`+
			strings.Repeat(`"xxxxxxxx",`, 7)+`"xxxxxxxx"]}]}`))
		sitetest.Must(t, err)
		return middleware.Config{Icons: []icon.Pack{pack}}
	}
	s := newSite("page.html", page)
	s.makeSheet(t, pack("#ff0000"), page)
	tab := browsertest.New(t, screen)
	wantRows(t, tab, s, "/page.html", "red square")
	wantRows(t, tab, baking(t, pack("#0000ff"), s), "/page.html", "blue square")
}

const listViolations = `new Promise(done => {
	const seen = [];
	new ReportingObserver(reports => seen.push(...reports.map(r => r.body.effectiveDirective)), {types: ['csp-violation'], buffered: true}).observe();
	setTimeout(() => done(seen), 100);
})`

const fadingCSS, fadingPage = ".fading{background:linear-gradient(red,blue)}", head + chip + `<a class="chip fading" data-pixel>Go</a>`

func TestASheetKeepsToThePolicy(t *testing.T) {
	s := newSite("app.css", appCSS+fadingCSS, "page.html", fadingPage)
	s.makeSheet(t, middleware.Config{}, fadingPage)
	tab := browsertest.New(t, screen)
	for policy, fading := range map[string]string{"style-src 'self'": "mixed steps", "default-src 'self'": "mixed"} {
		s.policy = policy
		wantRows(t, tab, baking(t, middleware.Config{}, s), "/page.html", "red steps", fading)
		if violations := browsertest.Eval[[]string](tab, listViolations); len(violations) > 0 {
			t.Errorf("%s is violated: %v", policy, violations)
		}
	}
}

// version1 holds what release 8c6c9b6 made: shapes.css from sample.html, and then baked.html in place.
const version1 = "../../middleware/testdata/sheet-1"

// frames shows several pages of two rows in one picture.
type frames struct {
	html string
	want []string
}

func (f *frames) add(t *testing.T, h http.Handler, path string, rows ...string) {
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	f.html += fmt.Sprintf(`<iframe style="position:absolute;border:0;left:0;top:%dpx" width=200 height=132 src="%s"></iframe>`, 44*len(f.want), server.URL+path)
	f.want = append(f.want, append(rows, "", "")[:3]...)
}

func TestSheetsInEveryBrowser(t *testing.T) {
	old := newSite("app.js", `document.body.insertAdjacentHTML('beforeend', '<p>`+chip+`</p>')`)
	for name, text := range sitetest.Read(t, version1) {
		old.files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	withIcons := middleware.Config{Icons: []icon.Pack{icon.Builtin()}}
	bySelector := middleware.Config{PixelSelector: "nav"}

	const link = `<!doctype html><link rel=stylesheet href=../app.css>`
	built := sitetest.New(t, sitetest.Files{
		"app.css": appCSS, "a/same.html": link + chip, "a/more.html": link + "<style>:root{--unused:1}</style>" + chip + scripted(chip),
		"a/other.html": link + "<style>.chip{border-radius:20px;background:blue}</style>" + chip,
	})
	_, err := static.Build(t.Context(), built, static.Options{Sheet: true})
	sitetest.Must(t, err)
	inFolder := http.StripPrefix("/moved", http.FileServerFS(os.DirFS(built)))

	strict := newSite("app.css", appCSS+fadingCSS, "page.html", fadingPage)
	strict.makeSheet(t, middleware.Config{}, fadingPage)
	strict.policy = "default-src 'self'"

	var f frames
	f.add(t, baking(t, withIcons, old), "/baked.html", "red steps", "red large steps")
	f.add(t, baking(t, withIcons, old), "/app.html", "red steps")
	f.add(t, baking(t, bySelector, old), "/app.html", "red arc")
	f.add(t, inFolder, "/moved/a/same.html", "red steps")
	f.add(t, inFolder, "/moved/a/more.html", "red steps", "red steps")
	f.add(t, inFolder, "/moved/a/other.html", "blue large steps")
	// Whether they are shaped depends on the browser. They must not vanish.
	f.add(t, baking(t, middleware.Config{}, strict), "/page.html", "red", "mixed")
	for _, engine := range []browsertest.Engine{browsertest.Chromium, browsertest.Firefox, browsertest.WebKit} {
		t.Run(string(engine), func(t *testing.T) {
			shoot := browsertest.NewCamera(t, engine, browsertest.Screen{Width: 200, Height: 44 * len(f.want)})
			shoot.Inspect(t, "<!doctype html>"+f.html, faultsOfRows(f.want...))
		})
	}
}

func TestSamplesShapeWhatAScriptMakes(t *testing.T) {
	const (
		scriptCSS = `.css-1x{border-radius:20px;background:blue}`
		made      = `<a class=chip>Go</a><a class="chip css-1x">Go</a><a class="chip unseen">Go</a>`
	)
	page := `<!doctype html><html><head><link rel=stylesheet href=/app.css></head>` + scripted(made) +
		`<script>document.head.appendChild(document.createElement('style')).sheet.insertRule('` + scriptCSS + `')</script>`
	config := middleware.Config{PixelSelector: "*", Samples: fstest.MapFS{
		"a.html": {Data: []byte(`<!doctype html><style>` + scriptCSS + `</style><body><a class=chip>x</a><a class="chip css-1x">x</a>`)},
	}}
	want := []string{"red steps", "blue large steps", "red arc"}
	s, tab := newSite("app.css", appCSS+".unseen{border-radius:16px}", "page.html", page), browsertest.New(t, screen)
	wantRows(t, tab, baking(t, config, s), "/page.html", want...)

	config.Assets = s.files
	stream := baketest.Baker(t, config).NewStream(middleware.Page{})
	var sent []byte
	for part := range strings.SplitAfterSeq(page, ">") {
		sent = append(sent, stream.Bake(t.Context(), []byte(part)).HTML...)
	}
	s.files["streamed.html"] = &fstest.MapFile{Data: append(sent, stream.End(t.Context(), nil).HTML...)}
	wantRows(t, tab, s, "/streamed.html", want...)

	linking := strings.Replace(page, "</head>", "<link rel=stylesheet href=/shapes.css>", 1)
	s.files["linking.html"] = &fstest.MapFile{Data: []byte(linking)}
	s.makeSheet(t, config, linking)
	wantRows(t, tab, s, "/linking.html", want...)
}

func TestAddedCSSComesAfterThePagesOwn(t *testing.T) {
	config := middleware.Config{AddedCSS: `.chip{background:blue;border-radius:20px} .café::after{content:"</style>é"}`}
	const late = `<style>.chip{background:red}</style><p class=café>text</p>`
	s := newSite("head.html", head+chip, "body.html", head+chip+late, "unmarked.html", head+`<a class=chip>Go</a>`)
	tab := browsertest.New(t, screen)
	for range 2 {
		server := baking(t, config, s)
		wantRows(t, tab, server, "/head.html", "blue large steps")
		wantRows(t, tab, server, "/unmarked.html", "blue arc")
		wantRows(t, tab, server, "/body.html", "blue large steps")
		if got := browsertest.Eval[string](tab, `getComputedStyle(document.querySelector('p'), '::after').content`); got != `"</style>é"` {
			t.Errorf("its text became %s", got)
		}
		s.makeSheet(t, config, head+chip, head+chip+late) // The second time, the site sheet holds it.
	}
	wantRows(t, tab, s, "/head.html", "blue large steps")
}

func TestAFragmentIsDrawnByTheSheet(t *testing.T) {
	const list = `<div id=list>` + chip + chip + `</div>`
	s := newSite("app.css", appCSS+".chip+.chip{background:blue}", "page.html", head+list, "row.html", chip)
	config := middleware.Config{FragmentStylesheets: []string{"/app.css", "/shapes.css"}}
	s.makeSheet(t, config, head+list)
	tab := browsertest.New(t, screen)
	tab.OpenHandler(baking(t, config, s), "/page.html")
	row := browsertest.Eval[string](tab, `fetch('/row.html', {headers: {'HX-Request': 'true'}}).then(r => r.text()).then(row => (list.innerHTML += row, row))`)
	if faults := faultsOfRows("red steps", "blue steps", "blue steps")(tab.Screenshot()); faults != nil || row != chip {
		t.Errorf("%v; the fragment is %s", faults, row)
	}
}

// A skin draws a box by what is behind it. A bake in the style attribute is that box's own, so rules must give the same.
func TestRulesDrawSkinnedTwinsAsInlineBakesDo(t *testing.T) {
	const css = `.bar{padding:8px;background:#222}.lit>.tag{background:#8cf}.tag{display:block;width:80px;height:30px;border-radius:12px}`
	bodies := []string{
		`<p><a class=tag>x</a></p><p class=lit><a class=tag>x</a></p>`,
		`<div class=bar><p class=lit><a class=tag>x</a></p></div><p class=lit><a class=tag>x</a></p>`,
	}
	config := middleware.Config{PixelSelector: "*", Skin: "arcade"}
	asRules := config
	asRules.Emit = middleware.EmitRules
	s, linking := newSite("app.css", css), []string{}
	for i, body := range bodies {
		linking = append(linking, head+body)
		s.files[fmt.Sprint(i, ".html")] = &fstest.MapFile{Data: []byte(`<!doctype html><link rel=stylesheet href=/app.css>` + body)}
		s.files[fmt.Sprint("linking", i, ".html")] = &fstest.MapFile{Data: []byte(head + body)}
	}
	s.makeSheet(t, config, linking...)
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		shoot := func(h http.Handler, path string) []byte {
			tab.OpenHandler(h, path)
			return tab.Screenshot().Pix
		}
		for i := range bodies {
			page := fmt.Sprint(i, ".html")
			want := shoot(baking(t, config, s), "/"+page)
			if bytes.Equal(want, shoot(s, "/"+page)) {
				t.Fatalf("%s is not baked", page)
			}
			if !bytes.Equal(shoot(baking(t, asRules, s), "/"+page), want) {
				t.Errorf("%s differs as rules", page)
			}
			if !bytes.Equal(shoot(s, "/linking"+page), want) || !bytes.Equal(shoot(baking(t, config, s), "/linking"+page), want) {
				t.Errorf("%s differs with the sheet", page)
			}
		}
	})
}
