package http_test

import (
	"bufio"
	"image"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/middleware"
)

var patient = middleware.Limits{HoldTime: time.Minute}

// mode is one way to mark elements and to write their bakes.
type mode struct {
	bySelector bool
	emit       middleware.Emit
}

var modes = map[string]mode{
	"markers": {}, "markers,rules": {emit: middleware.EmitRules},
	"selector": {bySelector: true}, "selector,rules": {true, middleware.EmitRules},
}

// config has a selector for all that [mode.mark] takes the markers from.
func (m mode) config(c middleware.Config) middleware.Config {
	if c.Emit = m.emit; m.bySelector {
		c.PixelSelector = ".btn,.chip,.late"
	}
	return c
}

func (m mode) mark(page string) string {
	if m.bySelector {
		return strings.NewReplacer(" data-pixel>", ">", " data-pixel ", " ").Replace(page)
	}
	return page
}

// flushedAtBars streams a page with a flush at each "|".
func flushedAtBars(baker *middleware.Baker, page string) []byte {
	var whole middleware.Page
	var flushes []int
	for part := range strings.SplitSeq(page, "|") {
		whole.HTML = append(whole.HTML, part...)
		flushes = append(flushes, len(whole.HTML))
	}
	return baketest.Streamed(baker, whole, flushes...).HTML
}

// differing counts the pixels of two pictures that are further apart than a soft edge may be.
func differing(a, b *image.NRGBA) int {
	n := 0
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			if browsertest.Distance(a.NRGBAAt(x, y), b.NRGBAAt(x, y)) > 48 {
				n++
			}
		}
	}
	return n
}

// viewer returns a function that takes a picture of a page, as the file of that name in a site.
func viewer(tab *browsertest.Tab, site fs.FS) func(name string, page []byte) *image.NRGBA {
	return func(name string, page []byte) *image.NRGBA {
		mux := http.NewServeMux()
		mux.Handle("/", http.FileServerFS(site))
		mux.Handle("/"+name, html(string(page)))
		tab.OpenHandler(mux, "/"+name)
		tab.Run(`document.getAnimations().forEach(a => a.cancel()); document.fonts.ready.then(() => {})`)
		return tab.Screenshot()
	}
}

func TestCorpusPagesFlushedAnywhereLookLikeWholeOnes(t *testing.T) {
	site := os.DirFS(sharedtest.Corpus(t))
	names, _ := fs.Glob(site, "*/index.html")
	view := viewer(browsertest.New(t, browsertest.Screen{Width: 1280, Height: 1400}), site)
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range names {
		source, _ := fs.ReadFile(site, name)
		page, plain := middleware.Page{HTML: source, URL: &url.URL{Path: "/" + name}}, view(name, source)
		for _, config := range []middleware.Config{{}, {PixelSelector: "*", Emit: middleware.EmitRules}} {
			config.Assets, config.Limits = site, patient
			baker, flushes := baketest.Baker(t, config), make([]int, 16)
			for i := range flushes {
				flushes[i] = random.IntN(len(source))
			}
			whole := view(name, baker.Bake(t.Context(), page).HTML)
			// An element that is open at a flush may hold anything, and so may be drawn by a more careful technique.
			off, baked := differing(view(name, baketest.Streamed(baker, page, flushes...).HTML), whole), differing(plain, whole)
			if t.Logf("%s, emit %d: %d pixels differ, and %d when it is not baked", path.Dir(name), config.Emit, off, baked); off*10 > baked {
				t.Errorf("%s, flushed at %v, does not look like the whole page", name, flushes)
			}
		}
	}
}

func TestWhatLaterContentChangesIsRight(t *testing.T) {
	const base = `body{margin:8px} .btn{display:block;width:120px;height:32px;margin:4px;border:4px solid #222;border-radius:16px;background:gold}`
	const changed, btn = `{border-color:red;border-radius:8px 24px}`, `<a class=btn data-pixel>Go</a>`
	const picture = `<img class=btn data-pixel src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' style='background:teal'/>">`
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 700})
	for _, c := range []struct {
		css, body string
		// plain is set where the bakes before the flush have to go, and plainAsRules where only rules do.
		plain, plainAsRules bool
	}{
		{css: `.btn:last-child` + changed, body: `<div>@|@|</div><div>@|</div>`},
		{css: `.btn:nth-last-child(2),.btn:only-of-type` + changed, body: `<div>@|@|@</div><div>@|<b></b></div>`},
		{css: `div:has(img) .btn,.btn:has(+b)` + changed, body: `<div>@|<p><img></p></div><div>@|</div><div>@|<b></b></div>`},
		{css: `.btn:empty` + changed, body: `<p>text</p><a class=btn data-pixel>|Go</a><a class=btn data-pixel>|</a><p>text</p>`},
		{css: `.btn:nth-child(3n),h2~.btn{border-width:8px}` + `.btn:nth-child(4n)` + changed, body: `<div><h2></h2>` + strings.Repeat("@|", 12) + `</div>`},
		{css: `aside .btn` + changed, body: `<aside><!--$?--><template id="B:0"></template><!--/$--></aside>|<div hidden id="S:0">@</div>` +
			`<script>document.getElementById("B:0").replaceWith(...document.getElementById("S:0").childNodes)</script>`},
		{css: `.btn{background:linear-gradient(red,blue)}`, body: `@<a class=btn data-pixel>|<b>Go</b></a>@|<a class=btn data-pixel></a>|<p>text</p>`},
		{body: `@|<style>.other` + changed + `</style><p>text</p>`, plainAsRules: true},
		{body: `@|<style>.other{background:red}</style><a class="btn other" data-pixel>Go</a>@`},
		{body: `@|<style>.btn` + changed + `</style>`, plain: true},
		{body: `@<p>|<link rel=stylesheet href=late.css></p>`, plain: true},
		{css: `.btn{border:0} .over{margin-top:-20px;background:red}`, body: `<h1>Title</h1>` + picture + `|<div class=over>text</div>`, plain: true},
	} {
		site := fstest.MapFS{"a.css": {Data: []byte(base + c.css)}, "late.css": {Data: []byte(".btn" + changed)}}
		view := viewer(tab, site)
		page := `<!doctype html><link rel=stylesheet href=a.css><body>` + strings.ReplaceAll(c.body, "@", btn)
		// What a script moves is compared with a page that has it in place.
		inPlace, _, _ := strings.Cut(strings.NewReplacer("|", "", `<template id="B:0"></template>`, btn).Replace(page), `<div hidden`)
		want := []byte(inPlace)
		if !c.plain {
			want = baketest.Result(t, middleware.Config{Assets: site}, inPlace).HTML
		}
		picture := view("page", want)
		for name, m := range modes {
			picture := picture
			if c.plainAsRules && m.emit == middleware.EmitRules {
				picture = view("page", []byte(inPlace))
			}
			baker := baketest.Baker(t, m.config(middleware.Config{Assets: site, Limits: patient}))
			if n := differing(view("page", flushedAtBars(baker, m.mark(page))), picture); n > 0 {
				t.Errorf("%s: %s with %s: %d pixels differ", name, c.body, c.css, n)
			}
		}
	}
}

func TestLaterContentDecidesWhatASelectorMarks(t *testing.T) {
	const page = `<!doctype html><style>p,li{height:24px;margin:4px;border-radius:12px;background:red}</style>` +
		`<body><ul><li>a</li>|<li>b</li>|</ul><p>c|<b>d</b></p><p>e|</p><h1>f</h1>`
	view := viewer(browsertest.New(t, browsertest.Screen{Width: 200, Height: 200}), fstest.MapFS{})
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		config := middleware.Config{PixelSelector: "li:last-child,p:has(b)", Emit: emit}
		whole := baketest.HTML(t, config, strings.ReplaceAll(page, "|", ""))
		if n := differing(view("page", flushedAtBars(baketest.Baker(t, config), page)), view("page", []byte(whole))); n > 0 {
			t.Errorf("emit %d: %d pixels differ", emit, n)
		}
	}
}

func TestAStreamLinksASharedStylesheet(t *testing.T) {
	const start, btn = `<!doctype html><link rel=stylesheet href=shapes.css>|<link rel=stylesheet href=a.css>|<body>`, `<p class=btn>Go</p>|`
	site := fstest.MapFS{"a.css": {Data: []byte(`.btn{height:40px;font-size:0;border-radius:16px;background:red}`)}, "shapes.css": {}}
	config := middleware.Config{Assets: site, PixelSelector: ".btn", Limits: patient}
	unflushed := func(page string) []byte { return []byte(strings.ReplaceAll(page, "|", "")) }
	shapes, _ := baketest.Baker(t, config).Stylesheet(t.Context(), middleware.Page{HTML: unflushed(start + btn)})
	site["shapes.css"] = &fstest.MapFile{Data: shapes}
	baker, tab := baketest.Baker(t, config), browsertest.New(t, browsertest.Screen{Width: 200, Height: 200})
	view := viewer(tab, site)
	for late, shaped := range map[string]bool{btn: true, `<style>.btn{border-radius:20px}</style><p>text`: false} {
		if got := tab.Crop(view("page", flushedAtBars(baker, start+btn+late)), tab.Rect(".btn")); isStaircase(got) != shaped {
			t.Errorf("with %s after the flush, shaped is not %t", late, shaped)
		}
	}
}

// Tailwind has its utilities in a layer, and a stream's head is gone by the time that it needs one.
func TestALateIconYieldsToLayeredCSS(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 200})
	tab.OpenHTML(string(flushedAtBars(baketest.Baker(t, middleware.Config{Icons: []icon.Pack{icon.Builtin()}}),
		`<!doctype html><style>@layer base,utilities; @layer utilities{.hidden{display:none}}</style><body>|`+
			`<p>text</p><i id=hidden class=hidden data-pixel-icon=heart></i><i id=shown data-pixel-icon=heart></i>`)))
	if hidden, shown := tab.Rect("#hidden"), tab.Rect("#shown"); hidden.Width != 0 || shown.Width != 32 {
		t.Errorf("the hidden icon is %vpx wide, and the other %v", hidden.Width, shown.Width)
	}
}

// startReact runs testdata/server.cjs until the test ends.
func startReact(t *testing.T) *url.URL {
	node := exec.CommandContext(t.Context(), "node", "testdata/server.cjs")
	node.Env = append(os.Environ(), "NODE_ENV=production", "NODE_PATH="+filepath.Dir(npmFile(t, "react-dom")))
	node.Stderr = t.Output()
	out, _ := node.StdoutPipe()
	if err := node.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = node.Wait() })
	port, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return &url.URL{Scheme: "http", Host: "127.0.0.1:" + strings.TrimSpace(port)}
}

// The server sends each part only once the browser has the one before it, so the page loads only if it streams.
func TestReactStreamsAndHydrates(t *testing.T) {
	const look = `{display:block;width:120px;height:40px;font-size:0;border-radius:12px;background:red}`
	assets := fstest.MapFS{
		"a.css":    {Data: []byte(`body{margin:8px} .chip` + look + `aside .chip{background:blue;border-radius:20px}`)},
		"late.css": {Data: []byte(`.late` + look)},
	}
	mux := http.NewServeMux()
	mux.Handle("/", httputil.NewSingleHostReverseProxy(startReact(t)))
	for name := range assets {
		mux.Handle("/"+name, http.FileServerFS(assets))
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 250})
	for name, adapter := range adapters {
		s := site{t: t, adapter: adapter, streams: true, config: middleware.Config{Assets: assets}}
		s.serve(mux.ServeHTTP)
		tab.Open(s.server.URL)
		tab.WaitFor(`window.hydrated && document.querySelector('aside #inner')`)
		if mismatches := browsertest.Eval[[]string](tab, `mismatches`); len(mismatches) > 0 {
			t.Errorf("%s: hydration failed: %v", name, mismatches)
		}
		shell, outer, inner := tab.ScreenshotOf("#shell"), tab.ScreenshotOf("#outer"), tab.ScreenshotOf("#inner")
		if !isStaircase(shell) || !isStaircase(outer) || !isStaircase(inner) {
			t.Errorf("%s: not all is baked; log: %s", name, s.log.String())
		}
		// The third block of the top row is inside a corner of 12px, and outside one of 20px.
		if centre(outer) != blue || outer.NRGBAAt(9, 1) != white || shell.NRGBAAt(9, 1) != red || differing(shell, inner) > 0 {
			t.Errorf("%s: a late part is not baked for the place where it lands", name)
		}
	}
}
