package smooth_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// edgeError is how far, in px, the outer edge of a dark box gets from plain corners of a radius. It is infinite if the
// edge has a hole.
func (v *view) edgeError(r browsertest.Rect, radius float64) (worst float64) {
	for degrees := 0.0; degrees < 360; degrees += 3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		x := r.X + r.Width/2 + math.Copysign(r.Width/2-radius, cos)
		y := r.Y + r.Height/2 + math.Copysign(r.Height/2-radius, sin)
		found := math.Inf(1)
		for d := radius + 4; d > radius-4; d -= 0.125 {
			if v.at(x+d*cos, y+d*sin).R < 128 {
				found = d
				break
			}
		}
		worst = max(worst, math.Abs(found-radius))
	}
	return worst
}

// The server knows nothing of these sizes. CSS shrinks the radius to half of the shorter side.
func TestABoxSmallerThanItsRadiusHasRoundEnds(t *testing.T) {
	sizes := [][2]float64{{260.3, 20}, {260.3, 44}, {260.3, 77.7}, {48, 48}, {90, 90}, {48, 130}}
	eachWay(t, func(t *testing.T, browser func(string) string) {
		for _, css := range []string{"border-radius:50px;background:#000", "border-radius:50px;border:2px solid", "border-radius:100px;background:#000"} {
			var page strings.Builder
			for _, size := range sizes {
				fmt.Fprintf(&page, `<div style="display:grid;width:%gpx;height:%gpx"><div data-squircle style="%s"></div></div>`, size[0], size[1], css)
			}
			v := open(t, browser, page.String())
			for i, size := range sizes {
				// Half a px is for the measuring. The superellipse of this smoothing is 7% fuller than a circle.
				radius := min(size[0], size[1]) / 2
				if off := v.edgeError(v.Rect(fmt.Sprintf("body>div:nth-of-type(%d)>div", i+1)), radius); off > 0.75+0.07*radius {
					t.Errorf("%s at %v: the edge is %.2fpx from a pill's", css, size, off)
				}
			}
		}
	})
}

// The browser finds the edges of a stroke by operations on paths, which can fail for some numbers.
func TestBorderShapeHoldsAtEverySize(t *testing.T) {
	tab := browsertest.NewWithBorderShape(t, browsertest.Screen{Width: 1400, Height: 900, Scale: scale})
	page := `<!doctype html><body style="display:flex;flex-wrap:wrap;gap:12px;margin:12px"><style>[data-squircle]{border:3px solid red;
border-radius:28px;overflow:hidden;box-shadow:0 0 0 3px blue}p{margin:0;height:200px;background:#000}</style>`
	const boxes = 70
	for i := range boxes {
		page += fmt.Sprintf(`<div style="display:grid;grid-template:100%%/100%%;width:%gpx;height:%gpx"><div data-squircle=1><p></div></div>`,
			40+float64(i*37%boxes)*1.73, 24+float64(i)*1.51)
	}
	tab.OpenHTML(string(bakeWith(t, nil, page).HTML))
	if browsertest.Eval[string](tab, `getComputedStyle(document.querySelector("[data-squircle]")).borderShape`) == "none" {
		t.Fatal("there is no border-shape to test")
	}
	v := &view{tab, tab.Screenshot()}
	browsertest.Keep(t, page, v.shot)
	for i := range boxes {
		selector := fmt.Sprintf("body>div:nth-of-type(%d)>div", i+1)
		v.wantRing(t, selector, red)
		if r := v.Rect(selector); v.at(r.X+r.Width/2, r.Y-1.5) != blue || v.at(r.X, r.Y) != white || v.at(r.X+r.Width/2, r.Y+r.Height/2).B != 0 {
			t.Errorf("the box of %v has lost its ring, its corner or its content", r)
		}
	}
}
