package smooth_test

import (
	"context"
	"fmt"
	"image"
	"log/slog"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const (
	scale = 2
	// Each sample is a box of this size in the middle of its cell, with room for shadows.
	boxWidth, boxHeight = 168, 132
	cellMargin          = 22
	cellWidth           = boxWidth + 2*cellMargin
	cellHeight          = boxHeight + 2*cellMargin
	columns             = 6
)

func bakeWith(t testing.TB, header http.Header, page string) middleware.Result {
	t.Helper()
	baker, err := middleware.New(middleware.Config{
		Logger: slog.New(slog.DiscardHandler),
		Curves: map[string]middleware.Curve{"cut": func(t float64) (x, y float64) { return t, 1 - t }},
	})
	if err != nil {
		t.Fatal(err)
	}
	return baker.Bake(context.Background(), middleware.Page{HTML: []byte(page), Header: header})
}

func bake(t testing.TB, page string) string {
	t.Helper()
	result := bakeWith(t, nil, page)
	if len(result.Warnings) > 0 {
		t.Fatalf("warnings: %v", result.Warnings)
	}
	return string(result.HTML)
}

// sample is a marked element, and markup that draws the same without shapebake.
type sample struct {
	name string
	// marked and want are one element each, of class "box".
	marked, want string
	// off is how many device pixels may differ by more than level.
	off   int
	level uint8
}

func box(attributes, css string) string {
	return fmt.Sprintf(`<div class=box %s style="%s"></div>`, attributes, css)
}

// sheet lays out the elements twice: with a fixed size, and stretched by a grid to the same size.
func sheet(elements []string) string {
	var page strings.Builder
	fmt.Fprintf(&page, `<!doctype html><style>body{margin:0;background:#fff;display:flex;flex-wrap:wrap;width:%dpx}
.cell{display:grid;grid-template:100%%/100%%;width:%dpx;height:%dpx;padding:%dpx}.box{box-sizing:border-box}
.fixed>.box{width:%[2]dpx;height:%[3]dpx}.fluid>img,.fluid>video{width:100%%;height:100%%}svg{overflow:visible}</style><body>`,
		columns*cellWidth, boxWidth, boxHeight, cellMargin)
	for _, element := range elements {
		fmt.Fprintf(&page, `<div class="cell fixed">%s</div><div class="cell fluid">%[1]s</div>`, element)
	}
	return page.String()
}

// compare checks each sample, fixed and fluid, native and painted, against its reference. It also checks that
// the unbaked element would fail, so that no comparison is too loose to tell.
func compare(t *testing.T, samples []sample) {
	t.Helper()
	comparison{}.run(t, samples)
}

type comparison struct {
	// script runs before each screenshot.
	script string
	// warned samples each have a warning, and need be right only with border-shape.
	warned bool
}

// asOtherBrowsers makes Chromium treat a page as the other browsers do.
func asOtherBrowsers(page string) string {
	return strings.NewReplacer("corner-shape", "unknown-shape", "border-shape", "unknown-line").Replace(page)
}

func tabForSheet(t *testing.T, elements int) *browsertest.Tab {
	t.Helper()
	rows := (2*elements + columns - 1) / columns
	return browsertest.New(t, browsertest.Screen{Width: columns * cellWidth, Height: rows * cellHeight, Scale: scale})
}

// openSheet shows the baked sheet of the elements, as the other browsers do.
func openSheet(t *testing.T, elements []string) *view {
	t.Helper()
	v := &view{Tab: tabForSheet(t, len(elements))}
	v.OpenHTML(asOtherBrowsers(string(bakeWith(t, nil, sheet(elements)).HTML)))
	v.shot = v.Screenshot()
	return v
}

// cellBox selects a sheet's box. The even ones are fixed, and the odd ones fluid.
func cellBox(i int) string { return fmt.Sprintf(".cell:nth-of-type(%d)>.box", i+1) }

func (c comparison) run(t *testing.T, samples []sample) {
	t.Helper()
	var marked, wanted []string
	for _, s := range samples {
		marked, wanted = append(marked, s.marked), append(wanted, s.want)
	}
	baked := bakeWith(t, nil, sheet(marked))
	if c.warned != (len(baked.Warnings) > 0) {
		t.Fatalf("warnings: %v", baked.Warnings)
	}
	tab := tabForSheet(t, len(samples))
	if c.warned && !tab.HasBorderShape() {
		t.Skip("this Chromium lacks border-shape")
	}
	shoot := func(page string) *image.NRGBA {
		tab.OpenHTML(page)
		tab.Run(c.script)
		return tab.Screenshot()
	}
	want, plain := shoot(sheet(wanted)), shoot(asOtherBrowsers(sheet(marked)))
	shots := map[string]*image.NRGBA{"native": shoot(string(baked.HTML))}
	if !c.warned {
		shots["painted"] = shoot(asOtherBrowsers(string(baked.HTML)))
	}
	for i := range 2 * len(samples) {
		s := samples[i/2]
		t.Run(s.name+[]string{"/fixed", "/fluid"}[i%2], func(t *testing.T) {
			cell := image.Rect(0, 0, cellWidth*scale, cellHeight*scale).
				Add(image.Pt(i%columns*cellWidth*scale, i/columns*cellHeight*scale))
			for support, got := range shots {
				if n := countOff(got, want, cell, s.level); n > s.off {
					t.Errorf("%s, %d device pixels are off, want at most %d", support, n, s.off)
				}
			}
			if n := countOff(plain, want, cell, s.level); n <= s.off {
				t.Errorf("the unbaked element passes too, with %d pixels off", n)
			}
		})
	}
}

func countOff(a, b *image.NRGBA, area image.Rectangle, level uint8) (n int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if browsertest.Distance(a.NRGBAAt(x, y), b.NRGBAAt(x, y)) > int(level) {
				n++
			}
		}
	}
	return n
}

// figmaPath is Figma's published construction of a w by h box, with one radius and one or four smoothings.
func figmaPath(w, h, r float64, smoothings ...float64) string {
	var path strings.Builder
	for quarter := range 4 {
		s := smoothings[(quarter+1)%len(smoothings)]
		reach, arc := (1+s)*r, math.Sqrt2*r*math.Sin(math.Pi/4*(1-s))
		c := r * math.Tan(math.Pi/8*s) * math.Cos(math.Pi/4*s)
		d := c * math.Tan(math.Pi/4*s)
		b := (reach - arc - c - d) / 3
		// Each corner is the top right one, turned.
		step := func(x, y float64) string {
			for range quarter {
				x, y = -y, x
			}
			return fmt.Sprintf(" %f %f", x, y)
		}
		start := [4][2]float64{{w - reach, 0}, {w, h - reach}, {reach, h}, {0, reach}}[quarter]
		fmt.Fprintf(&path, "%c%f %f c%s a%f %f 0 0 1%s c%s", "MLLL"[quarter], start[0], start[1],
			step(2*b, 0)+step(3*b, 0)+step(3*b+c, d), r, r, step(arc, arc), step(d, c)+step(d, b+c)+step(d, 3*b+c))
	}
	return path.String() + "Z"
}

func svg(format string, args ...any) string {
	return "<svg class=box>" + fmt.Sprintf(format, args...) + "</svg>"
}
