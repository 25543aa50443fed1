package pixel

import (
	"math"
	"strconv"

	"github.com/shapebake/shapebake/internal/paint"
)

// Layers meet without a seam only if their places and sizes are whole device pixels ([paint.LayerSeams]), and so do a
// border-shape's fill and border. A multiple of 4px is whole at the usual scales. With any other block, a length is nudged
// there by a variable for its remainder.

// distance is some px from a side of the box, or a sum of such.
type distance struct {
	px float64
	// nudges counts how often it holds the nudge of each remainder.
	nudges [4]int
}

func (t *traits) distanceOf(px float64) (d distance) {
	if d.px = px; int(t.block)%4 != 0 {
		d.nudges[int(px)&3] = 1
	}
	return d
}

func (d distance) minus(other distance) distance {
	d.px -= other.px
	for i := range d.nudges {
		d.nudges[i] -= other.nudges[i]
	}
	return d
}

// length returns a distance as CSS, added to a percentage if one is given.
func (d *drawing) length(percent string, of distance) string {
	var nudges text
	for remainder, count := range of.nudges {
		for n := 0; remainder > 0 && n < max(count, -count); n++ {
			nudges.add(map[bool]string{true: " + ", false: " - "}[count > 0], "var(", nudgeVariable(remainder), ")")
		}
	}
	switch {
	case nudges.Len() == 0 && percent == "":
		return px(of.px)
	case nudges.Len() == 0:
		return calc(percent, of.px)
	}
	d.addRule(nudgeRule)
	if percent == "" {
		return "calc(" + number(of.px) + "px" + nudges.String() + ")"
	}
	return "calc(" + sum(percent, of.px) + nudges.String() + ")"
}

func nudgeVariable(remainder int) string { return "--sb-n" + strconv.Itoa(remainder) }

var nudgeRule = func() string {
	var t text
	t.add(":root{", nudgeVariable(1), ":0px;", nudgeVariable(2), ":0px;", nudgeVariable(3), ":0px}", paint.LayerSeams.Where, "{")
	for _, scale := range []float64{1.25, 1.5, 1.75} {
		t.add("@media(resolution:", number(scale), "x){:root{")
		for remainder := 1.0; remainder < 4; remainder++ {
			t.add(nudgeVariable(int(remainder)), ":", paint.Number(math.Round(remainder*scale)/scale-remainder, 3), "px;")
		}
		t.add("}}")
	}
	return t.String() + "}"
}()
