package middleware_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// keepsColourAt compares one point of a page, whose marker is written MARK, with the unbaked page.
func keepsColourAt(t *testing.T, tab *browsertest.Tab, page, marker string, x, y int) {
	t.Helper()
	page = "<!doctype html><body style=margin:0;background:#fff>" + strings.ReplaceAll(page, "MARK", marker)
	tab.OpenHTML(page)
	want := tab.Screenshot().NRGBAAt(x, y)
	tab.OpenHTML(string(baketest.Result(t, middleware.Config{}, page).HTML))
	got := tab.Screenshot().NRGBAAt(x, y)
	differs := func(a, b uint8) bool { return max(a, b)-min(a, b) > 6 }
	if differs(got.R, want.R) || differs(got.G, want.G) || differs(got.B, want.B) {
		t.Errorf("%s\ngot %v, want %v", page, got, want)
	}
}

func TestGlassKeepsAColourAtTheEdgeOfSRGB(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	for _, colour := range []string{"#fff 70%", "oklch(62.3% .214 259.8) 50%"} {
		for _, look := range looks {
			keepsColourAt(t, tab, `<div MARK style="height:100px;border-radius:24px;backdrop-filter:blur(8px);`+
				`background:color-mix(in oklab,`+colour+`,transparent)"></div>`, look, 100, 50)
		}
	}
}

func TestNoMaskHidesATooltip(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	for _, css := range []string{
		`border-radius:24px;background:url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>") red;box-shadow:0 4px 8px #000`,
		"border-radius:999px;background:red;--squircle-preserve:edges",
		"border-radius:999px;background:red;corner-shape:bevel",
	} {
		keepsColourAt(t, tab, `<style>div{position:relative;margin-top:60px;padding:30px;`+css+`}`+
			`div::after{content:"";position:absolute;left:80px;top:-50px;width:40px;height:20px;background:blue}</style>`+
			`<div MARK>x</div>`, "data-squircle", 100, 20)
	}
}

// A clip makes a stacking context, in which even z-index: -1 lies over the element's background.
func TestAGlowStaysBehindTheFill(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	const css = `<style>div{position:relative;height:100px;border-radius:24px;background:red}` +
		`.glow::before{content:"";position:absolute;inset:-4px;z-index:-1;background:blue}</style>`
	for _, body := range []string{"<div class=glow MARK></div>", "<div MARK><b class=glow></b></div>"} {
		for _, look := range looks {
			keepsColourAt(t, tab, css+body, look, 100, 50)
		}
	}
}
