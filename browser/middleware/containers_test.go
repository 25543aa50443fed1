package middleware_test

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// darkness sums how far a rectangle's pixels are from white, in black pixels.
func darkness(shot *image.NRGBA, r image.Rectangle) (sum float64) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			sum += 1 - float64(shot.NRGBAAt(x, y).R)/255
		}
	}
	return sum
}

// The browser's computed value is the reference. A bevel of radius r cuts r*r/2 off its corner.
func TestContainerUnitsFollowTheirContainer(t *testing.T) {
	const box = `<div id=box MARK></div><style>#box{position:absolute;top:0;left:0;box-sizing:border-box;width:300px;height:300px;%s}</style>`
	tab := browsertest.New(t, browsertest.Screen{})
	for name, c := range map[string]struct{ container, length, unseen string }{
		"width":                  {"container:card/inline-size", "5cqw", ""},
		"height":                 {"container-type:size", "8cqb", ""},
		"the lesser side":        {"container-type:size", "clamp(8px,8cqmin,48px)", ""},
		"the window's height":    {"container-type:inline-size", "calc(2cqi + 2cqh)", ""},
		"no container":           {"", "clamp(8px,3cqi,48px)", ""},
		"a container made later": {"", "clamp(8px,5cqi,48px)", "outer.style.containerType='inline-size';"},
	} {
		for _, look := range []string{`data-pixel=1 data-pixel-curve=bevel`, `data-squircle data-squircle-curve=bevel`} {
			for _, part := range []string{"border-radius", "border-top-width"} {
				css := "background:#000;border-radius:" + c.length
				if part == "border-top-width" {
					css = "border:solid #000;border-radius:60px;border-width:" + c.length
				}
				page := `<!doctype html><body style="margin:0"><div id=outer style="` + c.container + `"><section>` + fmt.Sprintf(box, css)
				// Blocks of 1px for every width and height take megabytes.
				config := middleware.Config{Limits: middleware.Limits{Growth: 1 << 20}}
				tab.OpenHTML(baketest.HTML(t, config, strings.Replace(page, "MARK", look, 1)))
				for _, size := range [][2]int{{240, 500}, {610, 330}, {900, 420}} {
					want := browsertest.Eval[float64](tab, fmt.Sprintf(`%souter.style.width='%dpx';outer.style.height='%dpx';
						(e => (e.style.width='%s', parseFloat(getComputedStyle(e).width)))(box.parentNode)`, c.unseen, size[0], size[1], c.length))
					shot := tab.Screenshot()
					got := darkness(shot, image.Rect(150, 0, 151, 150))
					if part == "border-radius" {
						got = math.Sqrt(2 * (100*100 - darkness(shot, image.Rect(0, 0, 100, 100))))
					}
					// Half of a range, and the rounding to px and to blocks.
					if math.Abs(got-want) > 0.075*want+1 {
						t.Errorf("%s, %s, in %v: %s is %.1fpx, want %.1fpx", name, look, size, part, got, want)
					}
				}
			}
		}
	}
}
