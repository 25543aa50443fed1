package skins_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const block = 4

var screen = browsertest.Screen{Width: 640, Height: 480}

// page puts each element at a whole number of px, 24px from the one above.
func page(css, body string) string {
	return `<!doctype html><style>* { box-sizing: border-box; caret-color: transparent } body { margin: 24px; background: #fff }
		main > * { display: block; width: 160px; height: 80px; margin: 0 0 24px }` + css + `</style><body><main>` + body
}

func skinned(t *testing.T, skin, page string) string {
	t.Helper()
	if skin == "soft" {
		return baketest.HTML(t, middleware.Config{SquircleSelector: "*", Skin: skin}, page)
	}
	return baketest.HTML(t, middleware.Config{PixelSelector: "*", Skin: skin}, page)
}

func inEachEngine(t *testing.T, test func(t *testing.T, shoot browsertest.Camera)) {
	for _, engine := range []browsertest.Engine{browsertest.Chromium, browsertest.Firefox, browsertest.WebKit} {
		t.Run(string(engine), func(t *testing.T) { test(t, browsertest.NewCamera(t, engine, screen)) })
	}
}

// above returns the colour in the middle of a block over a box's top edge. The first is 1.
func above(tab *browsertest.Tab, selector string, blocks int) color.NRGBA {
	box := tab.Rect(selector)
	return tab.Screenshot().NRGBAAt(int(box.X+box.Width/2), int(box.Y)-blocks*block+block/2)
}

// contrast is WCAG's.
func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) (sum float64) {
		for i, level := range [3]uint8{c.R, c.G, c.B} {
			v := float64(level) / 255
			if v > 0.04045 {
				v = math.Pow((v+0.055)/1.055, 2.4)
			} else {
				v /= 12.92
			}
			sum += v * [3]float64{0.2126, 0.7152, 0.0722}[i]
		}
		return sum + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

var white = color.NRGBA{255, 255, 255, 255}

func isInk(c color.NRGBA) bool { return contrast(c, white) > 9 }

// differing counts the pixels that are visibly different.
func differing(a, b *image.NRGBA, area image.Rectangle) (count int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if browsertest.Distance(a.NRGBAAt(x, y), b.NRGBAAt(x, y)) > 24 {
				count++
			}
		}
	}
	return count
}
