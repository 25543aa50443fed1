// Package pixelart holds the rules of the craft, in whole blocks: the stairs of a corner, the block of a small box, and
// the tones of a shadow. The pixel painter and engine.Pixel both draw by them.
package pixelart

import (
	"math"

	"github.com/shapebake/shapebake/engine/internal/curve"
)

// Stairs is one corner: how many blocks each row loses, counted from the vertex. It never rises and holds no zero.
type Stairs []int

// flatness is how far, in blocks, a flattened curve may stray.
const flatness = 0.002

// A round corner of up to RetouchedUpTo blocks is drawn Retouch blocks larger. That changes only the three radii whose
// stairs read badly, 3, 5 and 7, to the rows 2,1 and 3,2,1 and 5,3,2,1,1.
const (
	Retouch       = 0.23
	RetouchedUpTo = 7
)

// Retouched returns the radius that a round corner is drawn with.
func Retouched(radius float64) float64 {
	if radius > 0 && radius <= RetouchedUpTo {
		return radius + Retouch
	}
	return radius
}

// StairsOf keeps the blocks whose centre is inside the curve. It may keep all.
func StairsOf(c curve.Curve, radius, room curve.Point) Stairs {
	if c == curve.Round && radius.X == radius.Y {
		radius = curve.Point{X: Retouched(radius.X), Y: Retouched(radius.Y)}
	}
	extent, inside := InsideOf(c, radius, room)
	return Trim(extent, func(col, row int) bool { return inside(curve.Point{X: float64(col) + 0.5, Y: float64(row) + 0.5}) })
}

// EdgeStairsOf is [StairsOf] for the edge of a box, where any radius costs the corner a block.
func EdgeStairsOf(c curve.Curve, radius, room curve.Point) Stairs {
	steps := StairsOf(c, radius, room)
	if len(steps) == 0 && radius.X > 0 && radius.Y > 0 {
		return Stairs{1}
	}
	return steps
}

// InsideOf returns how far a top left corner reaches, and a test for the points inside it.
func InsideOf(c curve.Curve, radius, room curve.Point) (extent curve.Point, inside func(curve.Point) bool) {
	if radius.X <= 0 || radius.Y <= 0 {
		return curve.Point{}, func(curve.Point) bool { return true }
	}
	if c == curve.Round {
		return radius, func(p curve.Point) bool { return insideEllipse(p, radius) }
	}
	line := curve.Outline(c, radius, room).Flatten(flatness * min(1, radius.Len()/16))
	return line.Extent(), line.Inside
}

func insideEllipse(p, radius curve.Point) bool {
	dx, dy := max(0, radius.X-p.X)*radius.Y, max(0, radius.Y-p.Y)*radius.X
	return dx*dx+dy*dy <= radius.X*radius.X*radius.Y*radius.Y*(1+1e-9)
}

// Trim returns the stairs that are left when every block within extent that is not kept is cut.
func Trim(extent curve.Point, kept func(col, row int) bool) Stairs {
	var s Stairs
	for row := range int(math.Ceil(extent.Y)) {
		cut := int(math.Ceil(extent.X))
		if row > 0 {
			cut = s[row-1]
		}
		for cut > 0 && kept(cut-1, row) {
			cut--
		}
		if cut == 0 {
			break
		}
		s = append(s, cut)
	}
	return s
}

// Cut returns the blocks that a row loses.
func (s Stairs) Cut(row int) int {
	if row < len(s) {
		return s[row]
	}
	return 0
}

// Drop returns the blocks that a column loses.
func (s Stairs) Drop(col int) (rows int) {
	for s.Cut(rows) > col {
		rows++
	}
	return rows
}

// Diagonal returns the blocks that the stairs lose along the diagonal of their corner.
func (s Stairs) Diagonal() (blocks int) {
	for blocks < s.Cut(blocks) {
		blocks++
	}
	return blocks
}

// MaxWrapped is the widest ring that is made by [Stairs.Peeled]. A wider one would turn into a diamond, so it follows a
// larger radius.
const MaxWrapped = 2

// Peeled takes lines of one block off the corner, or wraps it in them if their number is negative. A block belongs to
// such a line only if one of its four neighbours is on the other side of it, so the line is closed and nowhere doubled.
func (s Stairs) Peeled(lines int) Stairs {
	for ; lines > 0; lines-- {
		var inner Stairs
		for row := 0; max(s.Cut(row)-1, s.Cut(row+1)) > 0; row++ {
			inner = append(inner, max(s[row]-1, s.Cut(row+1)))
		}
		s = inner
	}
	for ; lines < 0; lines++ {
		outer := Stairs{s.Cut(0) + 1}
		for row, cut := range s {
			outer = append(outer, min(cut, s.Cut(row+1)+1))
		}
		s = outer
	}
	return s
}

// CoveringRadius is the greatest radius whose arc holds every kept block.
func (s Stairs) CoveringRadius() float64 {
	radius := math.Inf(1)
	for row := range len(s) + 1 {
		radius = min(radius, radiusThrough(float64(s.Cut(row)), float64(row)))
	}
	return radius
}

// ClearingRadius is the least radius whose arc leaves out every cut block, but for its very tip.
func (s Stairs) ClearingRadius() (radius float64) {
	const tip = 0.1
	for row, cut := range s {
		radius = max(radius, radiusThrough(float64(cut)-tip, float64(row+1)-tip))
	}
	return radius
}

// radiusThrough is the radius of the circular corner that passes through a point.
func radiusThrough(x, y float64) float64 { return x + y + math.Sqrt(2*x*y) }
