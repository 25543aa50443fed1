package pixel_test

import (
	"fmt"
	"image"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// betweenPixels returns a feature at places and sizes that are not whole device pixels at some or all scales.
func betweenPixels(f feature) []sample {
	narrow := map[bool]float64{true: 60}[f.tall]
	return []sample{
		{feature: f, width: 120 - narrow, height: 84, x: 0.3, y: 0.6, fixed: true},
		{feature: f, width: 125 - narrow, height: 87, fixed: true},
		{feature: f, width: 125 - narrow, height: 87, x: 1},
		{feature: f, width: 122.4 - narrow, height: 87.3, x: 0.3, y: 0.6},
	}
}

// visible is the least difference that counts, of 255.
const visible = 9

// The CSS with which docs/browsers.md allows an edge between device pixels to be soft.
var (
	cutsContent    = regexp.MustCompile(`^img|overflow:hidden|url\(|backdrop-filter|clip-path|\) text`)
	hasPattern     = regexp.MustCompile(`dashed|dotted|gradient\(`)
	hasLargeRadius = regexp.MustCompile(`border-radius:[^;]*(%|(2[1-9]|[3-9]\d|\d{3})px)`)
	hasLoneOutline = regexp.MustCompile(`outline-offset`)
)

func mayBeSoft(s sample, engine browsertest.Engine, scale float64) bool {
	isOnPixels := !slices.ContainsFunc([]float64{s.x, s.y, s.width, s.height}, func(px float64) bool { return math.Mod(px*scale, 1) != 0 })
	switch css := s.tag + s.css; {
	case engine == browsertest.WebKit && scale == 1.5: // which is page zoom
		return true
	case strings.Contains(css, "gradient(") && (engine != browsertest.Chromium || scale == 1.5) && (!s.fixed || cutsContent.MatchString(css)):
		return true
	case engine == browsertest.Firefox && hasTranslucentLine.MatchString(css):
		return true
	case isOnPixels:
		return false
	case s.hasBorderShape:
		return true
	default:
		return cutsContent.MatchString(css) || hasPattern.MatchString(css) || hasLoneOutline.MatchString(css) ||
			hasTranslucentLine.MatchString(css) && engine == browsertest.WebKit || !s.fixed && hasLargeRadius.MatchString(css)
	}
}

// clipFails names the cases in docs/browsers.md where a browser does not apply all of any clip or mask.
func clipFails(s sample, engine browsertest.Engine, scale float64) bool {
	return engine == browsertest.Firefox && s.name == "holds a backdrop" ||
		engine == browsertest.WebKit && scale == 2 && strings.Contains(s.name, "backdrop") && s.x != math.Floor(s.x)
}

var hasTranslucentLine = regexp.MustCompile(`(border|shadow):[^;]*#[0-9a-f]{8}`)

// faultOnScreen allows a soft edge some tint, and a few specks where its steps meet.
func faultOnScreen(shot *image.NRGBA, s sample, scale float64, soft bool) string {
	contrast, specks := visible, 0
	switch {
	case soft && s.hasBorderShape && (s.tag == "img" || strings.Contains(s.css, "outline")): // Their edges are snapped, and the shape is not.
		contrast = 255
	case soft && s.hasBorderShape: // The page shows through by up to a quarter where two soft edges meet.
		contrast, specks = 255/4+visible, int(8*scale)
	case soft:
		contrast, specks = 2*visible, int(8*scale)
	}
	const around = 15
	area := browsertest.Rect{X: s.x - around, Y: s.y - around, Width: s.width + 2*around, Height: s.height + 2*around}
	if edges, lines := browsertest.Strays(shot, area, scale, contrast); lines > specks || edges > 0 && !soft {
		return fmt.Sprintf("%d pixels are in lines, %d in soft edges", lines, edges)
	}
	if s.want == nil {
		return ""
	}
	return faultIn(s, screenOf(shot, scale), 2)
}

var steppedGradients = []string{
	"linear-gradient(90deg,red,blue);--pixel-steps:4", "linear-gradient(135deg,red,blue);--pixel-steps:4",
	"linear-gradient(90deg,red,blue);--pixel-dither:4", "radial-gradient(red,blue);--pixel-dither:8",
	"repeating-linear-gradient(45deg,#fff4 0 25%,#0000 0 50%) green",
}

const rowsOnScreen = 12

func TestNoBrowserShowsSeamsOrSoftEdges(t *testing.T) {
	browsertest.InEveryBrowser(t, 1320, 24+rowsOnScreen*cellHeight, func(t *testing.T, engine browsertest.Engine, scale float64, shoot browsertest.Camera) {
		hasBorderShape := shoot(`<body style="margin:0"><style>@supports (border-shape:circle()){html{background:blue}}</style>`).NRGBAAt(9, 9) == blue
		var all []sample
		for _, f := range features {
			all = append(all, betweenPixels(f)...)
		}
		for _, gradient := range slices.Concat(gradients, steppedGradients) {
			all = append(all, betweenPixels(feature{name: gradient, css: "background:" + gradient})...)
		}
		for i, samples := range slices.Collect(slices.Chunk(all, rowsOnScreen*cellsInRow)) {
			t.Run(fmt.Sprint(i), func(t *testing.T) {
				shoot.Inspect(t, sheet(t, samples, ""), func(shot *image.NRGBA) (faults []string) {
					for cell, s := range samples {
						s.hasBorderShape = hasBorderShape
						if engine == browsertest.Firefox && hasTranslucentLine.MatchString(s.css) {
							s.want = nil // The fill tints it, as docs/pixel.md says.
						}
						if fault := faultOnScreen(shot, s, scale, mayBeSoft(s, engine, scale)); fault != "" && !clipFails(s, engine, scale) {
							faults = append(faults, fmt.Sprintf("cell %d, %s: %s", cell, s, fault))
						}
					}
					return faults
				})
			})
		}
	})
}

func TestSmallBlocksShowNoSeamsAtAFractionalScale(t *testing.T) {
	var page strings.Builder
	for _, size := range []int{2, 3} {
		for _, css := range []string{"", "border:6px solid", "border:2px solid;box-shadow:4px 4px", "border:2px solid;border-radius:99px"} {
			fmt.Fprintf(&page, `<div data-pixel=%d style="box-sizing:border-box;width:80px;height:40px;background:#004;border-radius:14px;%s"></div>`, size, css)
		}
	}
	baked := baketest.Result(t, middleware.Config{}, pageStart+page.String())
	browsertest.BothWays(t, browsertest.Screen{Scale: 1.25}, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(string(baked.HTML))
		if _, lines := browsertest.Strays(tab.Screenshot(), browsertest.Rect{X: 10, Y: 10, Width: 110, Height: 490}, 1.25, visible); lines > 0 {
			t.Errorf("%d pixels are in lines", lines)
		}
	})
}
