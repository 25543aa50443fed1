package pixel_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// These tests keep what blocks could lose or spoil: each compares a marked element with a plain twin.

func twins(tag, css, content string) string {
	return fmt.Sprintf(`<%[1]s id=marked data-pixel style="%[2]s">%[3]s</%[1]s><%[1]s id=plain style="%[2]s">%[3]s</%[1]s>`, tag, css, content)
}

func TestArrowsAndUnderlinesMadeOfGradientsStay(t *testing.T) {
	inBaked(t, twins("div", "max-width:80px;height:40px;border-radius:8px;background:"+
		"linear-gradient(45deg,#0000 50%,#000 50%) 41px 17px/4px 4px no-repeat,linear-gradient(red,red) 20px 28px/40px 1px no-repeat", ""), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for i := range 60 * 20 {
			x, y := float64(10+i%60), float64(10+i/60)
			expect(t, fmt.Sprint(x, ",", y), at("#marked", x, y), at("#plain", x, y))
		}
	})
}

func TestShadowBehindTheBoxStaysFaint(t *testing.T) {
	inBaked(t, twins("div", "width:80px;height:40px;box-shadow:0 1px 6px -4px #000", ""), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		if hard, soft := 255-int(at("#marked", 40, 40).R), 255-int(at("#plain", 40, 40).R); 2*hard < soft || hard > soft {
			t.Errorf("the shadow darkens by %d, and the plain one by %d", hard, soft)
		}
	})
}

func TestShadowsOfOneShapeAddUp(t *testing.T) {
	inBaked(t, twins("div", "width:80px;height:40px;border-radius:12px;box-shadow:0 4px #f004,0 4px #00f6,0 4px #0002", ""), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		expect(t, "the shadow", at("#marked", 40, 42), at("#plain", 40, 42))
		expect(t, "its part in the corner", at("#marked", 6, 38), at("#plain", 40, 42))
	})
}

func TestGradientOfOneColorTintsTheFill(t *testing.T) {
	inBaked(t, twins("div", "max-width:80px;padding:20px;border-radius:12px;background:linear-gradient(#f006,#f006) blue", "<i></i>"), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		expect(t, "the middle", at("#marked", 40, 20), at("#plain", 40, 20))
		expect(t, "the last step", at("#marked", 8, 0), at("#plain", 40, 20))
		expect(t, "the corner", at("#marked", 3, 3), white)
	})
}

func TestBorderStaysWholeAroundClippedChildren(t *testing.T) {
	for _, css := range []string{"border:4px solid red;border-radius:12px", "border:4px solid red;border-radius:24px"} {
		for padding, margin := range map[string]string{"0": "0", "20px": "-20px"} {
			child := `<div style="height:80px;background:blue;margin:` + margin + `"></div>`
			inBaked(t, twins("div", "overflow:hidden;max-width:120px;padding:"+padding+";"+css, child), func(t *testing.T, tab *browsertest.Tab) {
				expectRing(t, tab, "#marked", css+" around a margin of "+margin)
			})
		}
	}
}

// expectRing checks that each row of an element starts in red. The soft edge of blue content may touch a step.
func expectRing(t *testing.T, tab *browsertest.Tab, selector, what string) {
	t.Helper()
	shot, box := tab.Screenshot(), tab.Rect(selector)
	for y := int(box.Y); y < int(box.Y+box.Height); y++ {
		x := int(box.X)
		for x < int(box.X+box.Width) && shot.NRGBAAt(x, y) == white {
			x++
		}
		if c := shot.NRGBAAt(x, y); int(c.B)-int(c.R) > 255/4 {
			t.Errorf("%s %s: row %d starts with %v", what, selector, y, c)
			return
		}
	}
}

func TestFieldsetKeepsTheGapForItsLegend(t *testing.T) {
	inBaked(t, twins("fieldset", "border:4px solid red;border-radius:16px", `<legend style="margin-left:20px;width:40px;height:20px"></legend>`), func(t *testing.T, tab *browsertest.Tab) {
		shot := tab.Screenshot()
		if c, found := anyPixel(tab, shot, "#marked legend", func(c color.NRGBA) bool { return c == red }); !found {
			t.Errorf("the border does not reach the legend: %v", c)
		}
		at := colorsOf(tab)
		for y := 8.0; y < 12; y++ {
			expect(t, "the legend", at("#marked legend", 20, y), white)
			expect(t, "the border", at("#marked legend", 60, y), red)
		}
	})
}

func TestCellKeepsTheCornerOfItsRow(t *testing.T) {
	inBaked(t, `<table style="border-spacing:0"><tr style="background:blue">`+twins("td", "border-radius:12px;padding:20px", "")+`</table>`, func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		expect(t, "the corner", at("#marked", 1, 1), white)
		expect(t, "the middle", at("#marked", 20, 20), blue)
	})
}

func TestAHairlineHasOneThicknessBesideAHeader(t *testing.T) {
	for _, overflow := range []string{"visible", "hidden"} {
		card := twins("div", "width:80px;height:80px;border:1px solid red;border-radius:8px;overflow:"+overflow, `<div style="height:40px;background:blue"></div>`)
		inBaked(t, card, func(t *testing.T, tab *browsertest.Tab) {
			at := colorsOf(tab)
			for _, y := range []float64{24, 60} {
				thickness := 0
				for x := -8.0; x < 8; x++ {
					if at("#marked", x, y) == red {
						thickness++
					}
				}
				if thickness != 4 {
					t.Errorf("overflow: %s: the border is %dpx thick at %g", overflow, thickness, y)
				}
			}
		})
	}
}

// Resets such as Tailwind's give every side a line style, in another colour.
func TestASideWithoutWidthLendsNoColor(t *testing.T) {
	for side, point := range map[string][2]float64{"right": {78, 40}, "bottom": {40, 78}, "left": {2, 40}} {
		box := twins("div", "box-sizing:border-box;width:80px;height:80px;border-radius:8px;border:0 solid blue;border-"+side+":4px solid red", "")
		inBaked(t, box, func(t *testing.T, tab *browsertest.Tab) {
			expect(t, side, colorsOf(tab)("#marked", point[0], point[1]), red)
		})
	}
}

func TestTinyBoxesOfUnknownSizeStayWhole(t *testing.T) {
	var body strings.Builder
	radii := []string{"4px", "50%", "99px"}
	for i, radius := range radii {
		fmt.Fprintf(&body, `<div style="display:grid;grid-template:8px/8px"><div id=e%d data-pixel style="background:blue;border-radius:%s"></div></div>`, i, radius)
	}
	inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for i, radius := range radii {
			expect(t, radius+" on the left", at(fmt.Sprint("#e", i), 1, 4), blue)
			expect(t, radius+" at the bottom", at(fmt.Sprint("#e", i), 4, 6), blue)
		}
	})
}

func TestABorderedPillKeepsItsShapeInAnotherColor(t *testing.T) {
	inBaked(t, `<style>p{padding:14px;width:99px;line-height:20px;border:4px solid;border-radius:99px}.wrong{border-color:red}</style><p id=pill data-pixel>a</p>`,
		func(t *testing.T, tab *browsertest.Tab) {
			tab.Run(`pill.className = 'wrong'`)
			at := colorsOf(tab)
			for row, cut := range retouched[7] {
				expect(t, "the border", at("#pill", 4*cut, float64(4*row)), red)
				expect(t, "the corner", at("#pill", 4*cut-1, float64(4*row+3)), white)
			}
		})
}
