package icons_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/spritetest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

var flag, film = spritetest.Flag, spritetest.Film

const frameMS = spritetest.FrameMS

// bake fails on any warning.
func bake(t *testing.T, html string) string {
	t.Helper()
	return baketest.HTML(t, middleware.Config{Icons: []icon.Pack{spritetest.Pack()}}, html)
}

func document(css, body string) string {
	return "<!doctype html><html><head><style>" + css + "</style></head><body>" + body
}

func open(t *testing.T, scale float64, css, body string) *browsertest.Tab {
	t.Helper()
	tab := browsertest.New(t, browsertest.Screen{Width: 640, Height: 480, Scale: scale})
	tab.OpenHTML(bake(t, document(css, body)))
	return tab
}

// shots returns a picture of each element that matches a selector.
func shots(tab *browsertest.Tab, selector string) (pictures []*image.NRGBA) {
	screen := tab.Screenshot()
	script := fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.getBoundingClientRect().toJSON())`, selector)
	for _, r := range browsertest.Eval[[]browsertest.Rect](tab, script) {
		pictures = append(pictures, tab.Crop(screen, r))
	}
	return pictures
}

var white = color.NRGBA{255, 255, 255, 255}

func near(a, b color.NRGBA) bool {
	within := func(x, y uint8) bool { return max(x, y)-min(x, y) <= 2 }
	return within(a.R, b.R) && within(a.G, b.G) && within(a.B, b.B)
}
