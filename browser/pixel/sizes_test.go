package pixel_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// These tests give one bake many sizes, and sizes that are not whole device pixels.

// sizedCells returns copies of an element in grid cells, whose size the bake cannot know.
func sizedCells(element string, sizes [][2]float64) string {
	var body strings.Builder
	body.WriteString("<style>.cell{display:grid;float:left;margin:0 12px 12px 0}</style>")
	for i, size := range sizes {
		fmt.Fprintf(&body, `<div class=cell style="grid-template:%gpx/%gpx">%s</div>`,
			size[1], size[0], strings.Replace(element, " ", fmt.Sprintf(" id=e%d ", i), 1))
	}
	return body.String()
}

func TestOnePillIsRightAtEverySize(t *testing.T) {
	sizes := [][2]float64{{60, 24}, {96, 30}, {36, 90}, {132, 48}, {108, 66}, {180, 114}, {144, 144}, {240, 156}, {300, 240}, {420, 408}}
	for name, look := range map[string]struct {
		css, content string
		// exactRadii is the limit that docs/pixel.md gives for such a box, in blocks.
		exactRadii float64
		// isPainted is set if it needs border-shape to be upright, or to have a radius of over 16 blocks.
		isPainted bool
		want      func(s *spot)
	}{
		"line of text":          {"", "&nbsp;", 12, false, func(s *spot) { filled(rounded(s.pill()))(s) }},
		"bordered line of text": {"border:6px solid", "&nbsp;", 12, true, func(s *spot) { ringed(rounded(s.pill()), 1)(s) }},
		"container": {"border:12px solid;box-shadow:6px 6px red", "<i></i>", 32, false, func(s *spot) {
			s.paint(red, s.in(rounded(s.pill()).at(1, 1)))
			ringed(rounded(s.pill()), 2)(s)
		}},
	} {
		inBaked(t, sizedCells(`<div data-pixel=6 style="line-height:1px;background:blue;border-radius:999px;`+look.css+`">`+look.content+`</div>`, sizes), func(t *testing.T, tab *browsertest.Tab) {
			at := colorsOf(tab)
			for i, size := range sizes {
				if look.isPainted && !tab.HasBorderShape() && (size[1] > size[0] || size[1] > 32*block) {
					continue
				}
				cols, rows, wrong := size[0]/block, size[1]/block, 0
				for n := range int(cols * rows) {
					x, y := math.Mod(float64(n), cols)+0.5, math.Floor(float64(n)/cols)+0.5
					s := spot{top: y, left: x, right: cols - x, bottom: rows - y, color: white}
					if look.want(&s); browsertest.Distance(at(fmt.Sprint("#e", i), x*block, y*block), s.color) > 3 {
						wrong++
					}
				}
				// Past its exact radii, a pill may be off by a block along each corner.
				allowed, radius := 0.0, min(cols, rows)/2
				if radius > look.exactRadii {
					allowed = 8 * radius
				}
				if float64(wrong) > allowed {
					t.Errorf("%s, %v: %d blocks are wrong", name, size, wrong)
				}
			}
		})
	}
}

// shortestRun returns the fewest pixels of one colour in a row, along a line that starts at a point.
func shortestRun(shot *image.NRGBA, from, step image.Point, length int) int {
	shortest, run := length, 0
	for i := range length - 1 {
		a, b := from.Add(step.Mul(i)), from.Add(step.Mul(i+1))
		if run++; browsertest.Distance(shot.NRGBAAt(a.X, a.Y), shot.NRGBAAt(b.X, b.Y)) > 3 {
			shortest, run = min(shortest, run), 0
		}
	}
	return shortest
}

func TestDashesMeetWithoutASliver(t *testing.T) {
	var sizes [][2]float64
	for extra := range 36 {
		sizes = append(sizes, [2]float64{72 + float64(extra), 48 + float64(extra)})
	}
	for _, css := range []string{"border:6px dashed", "border:6px dotted #0008", "border:6px dashed;box-shadow:6px 6px red"} {
		inBaked(t, sizedCells(`<div data-pixel=6 style="`+css+`"></div>`, sizes), func(t *testing.T, tab *browsertest.Tab) {
			shot := tab.Screenshot()
			for i, size := range sizes {
				box := tab.Rect(fmt.Sprint("#e", i))
				corner := image.Pt(int(box.X), int(box.Y))
				if top, left := shortestRun(shot, corner, image.Pt(1, 0), int(size[0])), shortestRun(shot, corner, image.Pt(0, 1), int(size[1])); min(top, left) < block/2 {
					t.Errorf("%s, %v: the shortest dash or gap is %dpx on top and %dpx on the left", css, size, top, left)
				}
			}
		})
	}
}

// anyPixel returns a colour in or just around an element that passes a test.
func anyPixel(tab *browsertest.Tab, shot *image.NRGBA, selector string, test func(c color.NRGBA) bool) (color.NRGBA, bool) {
	box := tab.Rect(selector)
	for y := int(box.Y) - 1; y <= int(box.Y+box.Height)+1; y++ {
		for x := int(box.X) - 1; x <= int(box.X+box.Width)+1; x++ {
			if c := shot.NRGBAAt(x, y); test(c) {
				return c, true
			}
		}
	}
	return color.NRGBA{}, false
}

func TestNoFringeBetweenDevicePixels(t *testing.T) {
	const place = "margin:.3px 0 20px .6px;box-sizing:border-box;background:blue;"
	looks := []string{
		"width:120px;height:84px;border:6px solid;border-radius:36px", "width:125px;height:87px;border:12px solid;border-radius:24px",
		"max-width:125.4px;height:87.3px;border-radius:18px;border:6px solid", "max-width:125.4px;min-height:87.3px;border-radius:999px;border:6px solid",
	}
	var body strings.Builder
	for i, look := range looks {
		fmt.Fprintf(&body, `<div id=e%d data-pixel=6 style="%s%s"></div>`, i, place, look)
	}
	inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
		if tab.HasBorderShape() {
			t.Skip("its edges are soft between device pixels")
		}
		shot := tab.Screenshot()
		for i, look := range looks {
			// A soft outer edge of the black border is grey. Any other mix with the white page holds the fill.
			isFringe := func(c color.NRGBA) bool { return c.R > 3 && int(c.B)-int(c.R) > 3 }
			if c, found := anyPixel(tab, shot, fmt.Sprint("#e", i), isFringe); found {
				t.Errorf("%s: a pixel is %v", look, c)
			}
		}
	})
}
