package http_test

import (
	"fmt"
	"image"
	"image/color"
	"net/http"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

const (
	clientCSS = `body{margin:8px} .chip{display:block;box-sizing:border-box;width:120px;height:40px;padding:0;border:0;font-size:0;
		background:red;border-radius:12px} .chip:hover{background:blue;border-radius:20px} .icon{display:block}
		.list>:first-child{margin-left:8px} .list>:last-child{margin-bottom:8px}`
	chip = `<a id=chip class=chip data-pixel>Go</a>`
	// pair is a button with a hover state, and an icon.
	pair = chip + `<span id=icon class=icon data-pixel-icon=heart></span>`
)

var libraries = map[string]string{
	"htmx": "htmx.org/dist/htmx.min.js", "turbo": "@hotwired/turbo/dist/turbo.es2017-umd.js", "alpine": "alpinejs/dist/cdn.min.js",
	"htmx4": "htmx4/dist/htmx.min.js", "idiomorph": "idiomorph/dist/idiomorph.min.js", "morphdom": "morphdom/dist/morphdom-umd.min.js",
}

// pageWith has no marked element but those of body, so that no part can live on the rules of the page.
func pageWith(library, body string) string {
	return `<!doctype html><html><head><link rel=stylesheet href=/a.css><script defer src=/` + library + `.js></script></head><body>` + body
}

// client is a tab, and how the elements of [pair] look on a whole page.
type client struct {
	*testing.T
	tab               *browsertest.Tab
	adapter           adapter
	mode              mode
	rest, hover, icon *image.NRGBA
}

// eachSetup pairs each adapter with a mode, as neither knows of the other.
func eachSetup(t *testing.T, test func(*client)) {
	c := client{T: t, tab: browsertest.New(t, browsertest.Screen{Width: 240, Height: 240})}
	c.open("", "/", pageWith("alpine", pair))
	c.rest, c.hover, c.icon = c.looks()
	if !isStaircase(c.rest) || !isStaircase(c.hover) || centre(c.hover) != blue || centre(c.icon) == white {
		t.Fatal("a whole page is not baked")
	}
	for _, setup := range [][2]string{{"nethttp", "markers"}, {"echo4", "selector"}, {"echo5", "selector,rules"}} {
		t.Run(setup[0]+","+setup[1], func(t *testing.T) {
			c.T, c.adapter, c.mode = t, adapters[setup[0]], modes[setup[1]]
			test(&c)
		})
	}
}

// assets serves the stylesheet and the libraries.
func (c *client) assets() *http.ServeMux {
	mux := http.NewServeMux()
	mux.Handle("/a.css", css(clientCSS))
	for name, file := range libraries {
		path := npmFile(c.T, file)
		mux.HandleFunc("/"+name+".js", func(w http.ResponseWriter, q *http.Request) { http.ServeFile(w, q, path) })
	}
	return mux
}

// open serves pages, given as paths and HTML, and opens the one at "/".
func (c *client) open(policy string, pages ...string) {
	mux := c.assets()
	for i := 0; i < len(pages); i += 2 {
		header := []string{"Content-Security-Policy", policy}
		if strings.HasPrefix(pages[i+1], "<turbo-stream") {
			header = append(header, "Content-Type", "text/vnd.turbo-stream.html")
		}
		mux.Handle(pages[i], html(c.mode.mark(pages[i+1]), header...))
	}
	c.openSite(mux)
}

func (c *client) openSite(mux *http.ServeMux) {
	s := &site{t: c.T, adapter: c.adapter, config: c.mode.config(middleware.Config{FragmentStylesheets: []string{"/a.css"}, Icons: []icon.Pack{icon.Builtin()}})}
	s.serve(mux.ServeHTTP)
	c.tab.Open(s.server.URL)
}

func (c *client) looks() (rest, hover, icon *image.NRGBA) {
	c.tab.MoveMouse(239, 239)
	c.tab.WaitFor(`document.querySelector('#chip') && document.querySelector('#icon') && !document.querySelector('.htmx-added,.htmx-settling,[aria-busy]')`)
	shot := c.tab.Screenshot()
	rest, icon = c.tab.Crop(shot, c.tab.Rect("#chip")), c.tab.Crop(shot, c.tab.Rect("#icon"))
	c.tab.Hover("#chip")
	return rest, c.tab.ScreenshotOf("#chip"), icon
}

func (c *client) wantAsOnAWholePage(what string) {
	c.Helper()
	if rest, hover, icon := c.looks(); differing(c.rest, rest)+differing(c.hover, hover)+differing(c.icon, icon) > 0 {
		c.Errorf("%s: %d pixels differ at rest, %d on hover and %d in the icon",
			what, differing(c.rest, rest), differing(c.hover, hover), differing(c.icon, icon))
	}
}

func TestPartsThatAreCutOutKeepTheirRules(t *testing.T) {
	const other = `<p class=chip data-pixel>other</p>`
	eachSetup(t, func(c *client) {
		for what, pages := range map[string][2]string{
			"hx-select of a page": {
				pageWith("htmx", `<div hx-get=/part hx-trigger=load hx-select=.part></div>`),
				pageWith("htmx", `<h1>Title</h1>`+other+`<div class=part>`+pair+`</div>`),
			},
			"hx-select of a fragment": {
				pageWith("htmx", `<div hx-get=/part hx-trigger=load hx-select=#part></div>`), other + `<div id=part>` + pair + `</div>`,
			},
			"hx-swap-oob": {
				pageWith("htmx", `<div id=part></div><i hx-get=/part hx-trigger=load hx-swap=none></i>`),
				other + `<div id=part hx-swap-oob=innerHTML>` + pair + `</div>`,
			},
			"hx-select in htmx 4": {
				pageWith("htmx4", `<div hx-get=/part hx-trigger=load hx-select=.part></div>`),
				pageWith("htmx4", `<h1>Title</h1>`+other+`<div class=part>`+pair+`</div>`),
			},
			"hx-partial in htmx 4": {
				pageWith("htmx4", `<div id=part></div><i hx-get=/part hx-trigger=load hx-swap=none></i>`),
				other + `<hx-partial hx-target=#part>` + pair + `</hx-partial>`,
			},
			"a Turbo frame of a page": {
				pageWith("turbo", `<turbo-frame id=part src=/part></turbo-frame>`),
				pageWith("turbo", other+`<turbo-frame id=part>`+pair+`</turbo-frame>`),
			},
			"a Turbo frame from Rails": {
				pageWith("turbo", `<turbo-frame id=part src=/part></turbo-frame>`),
				`<html><head></head><body>` + other + `<turbo-frame id=part>` + pair + `</turbo-frame></body></html>`,
			},
			"a Turbo stream": {
				pageWith("turbo", `<div id=part></div><form method=post action=/part></form><script>onload = () => document.forms[0].requestSubmit()</script>`),
				`<turbo-stream action=update target=none><template>` + other + `</template></turbo-stream>` +
					`<turbo-stream action=update target=part><template>` + pair + `</template></turbo-stream>`,
			},
			"Alpine's x-if and x-text": {
				pageWith("alpine", `<script>fetch('/part').then(r => r.text()).then(text => document.body.innerHTML = text)</script>`),
				`<div x-data="{on: true}"><template x-if=on><input id=chip class=chip data-pixel></template>` +
					`<span id=icon class=icon data-pixel-icon=heart></span><p class=chip data-pixel x-text="'new'">old</p></div>`,
			},
		} {
			c.open("", "/", pages[0], "/part", pages[1])
			c.wantAsOnAWholePage(what)
		}
	})
}

func TestAStyleNonceSurvivesNavigation(t *testing.T) {
	eachSetup(t, func(c *client) {
		for _, library := range []string{"htmx", "turbo"} {
			page := func(name, body, next string) string {
				return pageWith(library, fmt.Sprintf(`<nav hx-boost=true><a id=%s href=/%s>next</a></nav>`, name, next)+body)
			}
			c.open("style-src 'self' 'nonce-n1'; img-src data:", "/", page("one", pair, "two"),
				"/two", page("two", pair, "three"), "/three", page("three", "", "one"))
			arrive := func(script, name string) {
				c.tab.Run(script)
				c.tab.WaitFor(`document.querySelector('#` + name + `') && !document.querySelector('.htmx-settling,[aria-busy],[data-turbo-preview]')`)
			}
			// Only the second page's own rules may count for it.
			arrive(`window.stayed = true; window.own = document.querySelector('style[data-baked]'); own.disabled = true; one.click()`, "two")
			c.wantAsOnAWholePage(library + ", after a visit")
			arrive(`two.click()`, "three")
			arrive(`history.back()`, "two")
			c.wantAsOnAWholePage(library + ", back on the second page")
			arrive(`own.disabled = false; history.back()`, "one")
			c.wantAsOnAWholePage(library + ", back on the first page")
			if !browsertest.Eval[bool](c.tab, `window.stayed === true`) {
				c.Errorf("%s: the page was loaded anew", library)
			}
		}
	})
}

func TestSwapsChangeNoMatchAndLeaveNoStyleBehind(t *testing.T) {
	eachSetup(t, func(c *client) {
		for _, fragment := range []string{`<input id=chip class=chip data-pixel>`, chip, `<p id=chip><input class=chip data-pixel></p>`} {
			c.open("", "/", pageWith("htmx", `<div class=list><b id=chip></b></div>`), "/part", fragment)
			c.tab.Run(`(async () => { for (let i = 0; i < 10; i++) await htmx.ajax('GET', '/part', {target: '#chip', swap: 'outerHTML settle:0ms'}) })()`)
			if !browsertest.Eval[bool](c.tab, `!!document.querySelector('.list > #chip:only-child') && !!document.querySelector('.chip') &&
				document.querySelectorAll('style[data-baked]').length <= 1`) {
				c.Errorf("%s became %.300s", fragment, browsertest.Eval[string](c.tab, `document.body.innerHTML`))
			}
		}
	})
}

// The two have one geometry, and so one id. Neither sheet has room to mirror the other's colour.
func TestEachFragmentKeepsItsOwnColours(t *testing.T) {
	sheet := clientCSS
	for i := range 200 {
		sheet += fmt.Sprintf(".tone%d{background:rgb(0 %d 0)}", i, i)
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 240, Height: 240})
	for name, m := range modes {
		baker := baketest.Baker(t, m.config(middleware.Config{Assets: fstest.MapFS{"a.css": {Data: []byte(sheet)}}, FragmentStylesheets: []string{"a.css"}}))
		page := `<!doctype html><style>` + sheet + `</style><body>`
		for _, tone := range []int{150, 199} {
			fragment := m.mark(fmt.Sprintf(`<a class="chip tone%d" data-pixel>Go</a>`, tone))
			page += string(baker.Bake(t.Context(), middleware.Page{HTML: []byte(fragment)}).HTML)
		}
		tab.OpenHTML(page)
		for _, tone := range []uint8{150, 199} {
			if got := tab.ScreenshotOf(fmt.Sprint(".tone", tone)); !isStaircase(got) || centre(got) != (color.NRGBA{G: tone, A: 255}) {
				t.Errorf("%s: .tone%d is %v, and a staircase: %t", name, tone, centre(got), isStaircase(got))
			}
		}
	}
}

func TestAnElementIsNotChangedByTheStyleThatItHolds(t *testing.T) {
	// Only where it is empty does CSS fix the size of .chip, which then has a PNG and a clip.
	const sheet = `body{margin:8px} .chip{position:relative;display:block;width:120px;min-height:40px;font-size:0;border-radius:12px;background:linear-gradient(red,blue)}`
	tab := browsertest.New(t, browsertest.Screen{Width: 240, Height: 120})
	for name, m := range modes {
		config := m.config(middleware.Config{Assets: fstest.MapFS{"a.css": {Data: []byte(sheet)}}, FragmentStylesheets: []string{"a.css"}, Icons: []icon.Pack{icon.Builtin()}})
		for _, fragment := range []string{chip, `<a class=chip data-pixel></a>`, `<i data-pixel-icon=heart></i>`} {
			const start = `<!doctype html><style>` + sheet + `</style><body>text`
			tab.OpenHTML(baketest.HTML(t, config, start+m.mark(fragment)))
			want := tab.Screenshot()
			tab.OpenHTML(start + baketest.HTML(t, config, m.mark(fragment)))
			if n := differing(tab.Screenshot(), want); n > 0 {
				t.Errorf("%s: %s differs in %d pixels from the same in a whole page", name, fragment, n)
			}
		}
	}
}

// No request tells what a script will take. Without its rules, an element has the author's own look.
func TestAnElementThatIsCutFromItsRulesIsPlain(t *testing.T) {
	const start = `<!doctype html><style>` + clientCSS + `</style><body>`
	tab := browsertest.New(t, browsertest.Screen{Width: 240, Height: 120})
	tab.OpenHTML(start + chip)
	want := tab.Screenshot()
	for name, m := range modes {
		_, body, _ := strings.Cut(baketest.HTML(t, m.config(middleware.Config{}), start+m.mark(chip)), "<body>")
		if tab.OpenHTML(start + body); differing(tab.Screenshot(), want) > 0 {
			t.Errorf("%s: %s is not plain", name, body)
		}
	}
}
