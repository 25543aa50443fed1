package pixel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

// Where the radius follows a height that is not known, the painted steps are columns too. Each is a layer as high as the
// box, whose gradient starts and ends where the stairs for that height do.

// maxPaintedRadius is the largest radius that painted columns reach, in blocks. A higher pill keeps that radius.
const maxPaintedRadius = 16

// fitsPaintedColumns is true where they are exact at any height, and for a border round a line of text, whose colour
// matters more than its shape at many lines.
func (t *traits) fitsPaintedColumns() bool {
	if !t.corners.elastic || !t.hasColumns() || t.hasGradient() || t.paintedDepth() > maxPaintedRadius/4 {
		return false
	}
	return t.largestColumnRadius() <= smallRadii || t.hasBorder() && t.likelyRadii() <= smallRadii
}

// rungsOf returns a corner of a contour for each radius in turn, from 0.
func (t *traits) rungsOf(c *contour, corner int) []pixelart.Stairs {
	rungs := make([]pixelart.Stairs, min(t.columnRadius(corner), maxPaintedRadius)+1)
	for n := range rungs {
		radius := curve.Point{X: float64(n), Y: float64(n)}
		rungs[n] = t.corners.stairsOn(c, corner, radius, radius)
	}
	return rungs
}

// steppedCorner is a corner of a contour at every height of the box.
type steppedCorner struct {
	contour *contour
	corner  int
	radius  elasticRadius
	rungs   []pixelart.Stairs
}

func (t *traits) steppedCorners(c *contour) (corners [4]steppedCorner) {
	for i, radii := range t.elasticRadii() {
		corners[i] = steppedCorner{c, i, radii[1], t.rungsOf(c, i)}
	}
	return corners
}

// reach is the columns, from the side of the box, that the corner may cut.
func (s steppedCorner) reach() int {
	across, _ := s.contour.inset.at(s.corner)
	return across + s.rungs[len(s.rungs)-1].Cut(0)
}

// depthAt returns where a column enters the contour, as a stop of a gradient that runs down the box.
func (d *drawing) depthAt(s steppedCorner, col int) string {
	across, down := s.contour.inset.at(s.corner)
	if col < across {
		return "50%"
	}
	drop := s.rungs[0].Drop(col - across)
	depth := number(d.px(down+drop)) + "px"
	for n, steps := range s.rungs {
		if steps.Drop(col-across) > drop {
			drop = steps.Drop(col - across)
			depth += ",min(" + px(d.px(down+drop)) + ",(100% - " + px(s.radius.heightFor(n, d.block)) + ")*999)"
		}
	}
	if strings.Contains(depth, ",") {
		depth = d.variable("max(" + depth + ")")
	}
	_, horizontal := sidesAt(s.corner)
	return fromSide(horizontal, depth)
}

// columnLayers is [drawing.bandLayers] for such a box.
func (d *drawing) columnLayers(b *band) (layers []layer) {
	outer, hole, count := d.steppedCorners(&b.outer), [4]steppedCorner{}, 0
	if b.hollow {
		hole = d.steppedCorners(&b.hole)
	}
	for _, s := range slices.Concat(outer[:], hole[:]) {
		if s.contour != nil {
			count = max(count, s.reach())
		}
	}
	column := func(col, top, bottom, side int) string {
		upper, lower := b.inks[style.Top], b.inks[style.Bottom]
		if b.hollow && col < b.hole.inset[side] {
			upper, lower = b.inks[side], b.inks[side]
		}
		gap := ""
		if b.hollow {
			gap = " 0 " + d.depthAt(hole[top], col) + ",#0000 0 " + d.depthAt(hole[bottom], col) + "," + string(cmp.Or(lower, "#0000"))
		}
		return "linear-gradient(#0000 " + d.depthAt(outer[top], col) + "," + string(cmp.Or(upper, "#0000")) + gap +
			" 0 " + d.depthAt(outer[bottom], col) + ",#0000 0)"
	}
	// In a narrow box the two sides meet, on the grid of the left one.
	half := "round(50%," + px(d.block) + ")"
	for col := range count {
		near, width := d.distanceOf(d.px(col)), d.length("", d.distanceOf(d.px(col+1)).minus(d.distanceOf(d.px(col))))
		size := func(room string) string {
			return "clamp(0px," + d.length(room, distance{}.minus(near)) + "," + width + ") 100%"
		}
		layers = append(layers,
			placed(column(col, style.TopLeft, style.BottomLeft, style.Left), d.length("", near)+" 0", size(half)),
			placed(column(col, style.TopRight, style.BottomRight, style.Right), d.length("100%", distance{}.minus(near))+" 0", size("100% - "+half)))
	}
	middle := d.distanceOf(d.px(count))
	size := d.length("100%", distance{}.minus(middle).minus(middle)) + " 100%"
	return append(layers, placed(column(count, style.TopLeft, style.BottomLeft, style.Left), d.length("", middle)+" 0", size))
}
