package smooth_test

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// mark is one dot or dash, in px from the top left of its box.
type mark struct{ x, y, area float64 }

// marksIn finds the connected patches of red.
func (v *view) marksIn(r browsertest.Rect) (marks []mark) {
	shot := v.Crop(v.shot, r)
	var flood func(m *mark, x, y int)
	flood = func(m *mark, x, y int) {
		if !image.Pt(x, y).In(shot.Rect) || shot.NRGBAAt(x, y).G > 128 {
			return
		}
		shot.SetNRGBA(x, y, white)
		*m = mark{m.x + float64(x) + 0.5, m.y + float64(y) + 0.5, m.area + 1}
		for _, step := range [4]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			flood(m, x+step.X, y+step.Y)
		}
	}
	for i := range shot.Rect.Dx() * shot.Rect.Dy() {
		var m mark
		if flood(&m, i%shot.Rect.Dx(), i/shot.Rect.Dx()); m.area > 0 {
			marks = append(marks, mark{m.x / m.area / scale, m.y / m.area / scale, m.area / scale / scale})
		}
	}
	return marks
}

// On a bevel, the middle of the border is an octagon, whose length and distance have a formula.
func TestDotsAndDashesFollowTheShape(t *testing.T) {
	const width, height, radius = 260, 170, 48
	for _, c := range []struct {
		name, css          string
		line, period, area float64
	}{
		{"round dots", "border:6px dotted red", 6, 12, math.Pi * 9},
		{"square dots", "border:3px dotted red", 3, 6, 9},
		{"dashes", "border:4px dashed red", 4, 12, 32},
		{"own dashes", "border:4px dashed red;--squircle-dash:10px;--squircle-gap:6px", 4, 16, 40},
		{"round caps", "border:4px dashed red;--squircle-dash:6px;--squircle-gap:10px;--squircle-cap:round", 4, 16, 24 + 4*math.Pi},
		{"square caps", "border:4px dashed red;--squircle-dash:4px;--squircle-gap:12px;--squircle-cap:square", 4, 16, 32},
	} {
		v := open(t, asOtherBrowsers, fmt.Sprintf(`<style>[data-squircle]{box-sizing:border-box;border-radius:%dpx;--squircle-curve:bevel;%s}</style>
<div id=fixed data-squircle style="width:%dpx;height:%dpx"></div>
<div style="display:grid;width:%[3]dpx;height:%[4]dpx"><div id=fluid data-squircle></div></div>`, radius, c.css, width, height))
		length := 2*(width+height) - 4*radius*(2-math.Sqrt2) - 8*c.line*math.Tan(math.Pi/8)
		for _, id := range []string{"#fixed", "#fluid"} {
			marks := v.marksIn(v.Rect(id))
			if want := length / c.period; math.Abs(float64(len(marks))-want) > 4 {
				t.Errorf("%s %s: %d marks, want about %.0f", c.name, id, len(marks), want)
			}
			for _, m := range marks {
				x, y := min(m.x, width-m.x), min(m.y, height-m.y)
				depth := min(x, y, (x+y-radius)/math.Sqrt2)
				if math.Abs(depth-c.line/2) > 0.6 || math.Abs(m.area/c.area-1) > 0.25 {
					t.Errorf("%s %s: %.1f lies %.1f px deep, want an area of %.1f at %g px", c.name, id, m, depth, c.area, c.line/2)
				}
			}
		}
	}
}

// The middle of the border is a stadium, whose length has a formula.
func TestOwnDashesFitAPill(t *testing.T) {
	const line, dash, period = 4, 10, 24
	a, b := (boxWidth-line)/2.0, (boxHeight-line)/2.0
	v := openSheet(t, []string{box("data-squircle", "border:4px dashed red;--squircle-dash:10px;--squircle-gap:14px;border-radius:9999px;height:132px")})
	for i := range 2 {
		marks := v.marksIn(v.Rect(cellBox(i)))
		if want := (4*(a-b) + 2*math.Pi*b) / period; math.Abs(float64(len(marks))-want) > 2 {
			t.Errorf("box %d: %d dashes, want about %.0f", i, len(marks), want)
		}
		for _, m := range marks {
			off := math.Hypot(max(0, math.Abs(m.x-boxWidth/2)-(a-b)), m.y-boxHeight/2) - b
			if math.Abs(off) > 0.6 || math.Abs(m.area/(line*dash)-1) > 0.3 {
				t.Errorf("box %d: a dash is %.1f", i, m)
			}
		}
	}
}
