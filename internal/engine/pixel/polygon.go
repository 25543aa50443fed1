package pixel

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/shapebake/shapebake/internal/engine/curve"
)

// One polygon() is the staircase of any radius. Take a point just outside the unit curve, scale it by the radius, and
// round it to the grid: the rectangle from the vertex to there holds only blocks whose centre is outside the curve.
// CSS can compute that with round(). Enough such points cut every block that must go.

// The radii, in blocks, up to which a set of points is exact. Beyond that some steps are more than a block.
const smallRadii, mediumRadii, largeRadii = 12, 18, 32

var roundPoints = map[int]func() []curve.Point{
	smallRadii:  sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, smallRadii) }),
	mediumRadii: sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, mediumRadii) }),
	largeRadii:  sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, largeRadii) }),
}

// likelyRadii returns which of the three limits the box's radii are likely to keep to.
func (p *painter) likelyRadii() int {
	switch likely := p.corners.largest(); {
	case p.Box.Height+p.Box.LikelyHeight == 0:
	case likely <= smallRadii*2/3 && !p.holdsBlocks():
		return smallRadii
	case likely <= mediumRadii*3/4:
		return mediumRadii
	}
	return largeRadii
}

// cuttingPoints returns few points that give the exact staircase of every radius up to limit, from left to right.
func cuttingPoints(c curve.Curve, limit int) []curve.Point {
	unit := curve.Point{X: 1, Y: 1}
	_, inside := insideOf(c, unit, unit)
	precision := 1e3
	if limit > smallRadii {
		precision = 1e4
	}
	// The centre of the last block of each step must be reached.
	var needed []curve.Point
	for radius := 1.0; radius <= float64(limit); radius++ {
		centre := func(col, row int) curve.Point {
			return curve.Point{X: (float64(col) + 0.5) / radius, Y: (float64(row) + 0.5) / radius}
		}
		steps := trim(unit.Mul(radius), func(col, row int) bool { return inside(centre(col, row)) })
		for row, cut := range steps {
			if steps.cutOf(row+1) < cut {
				at := centre(cut-1, row).Mul(precision)
				needed = append(needed, curve.Point{X: math.Floor(at.X+1+1e-6) / precision, Y: math.Floor(at.Y+1+1e-6) / precision})
			}
		}
	}
	slices.SortFunc(needed, func(a, b curve.Point) int { return cmp.Compare(a.X-a.Y, b.X-b.Y) })

	var points []curve.Point
next:
	for _, want := range needed {
		for i, have := range slices.Backward(points) {
			if both := (curve.Point{X: max(have.X, want.X), Y: max(have.Y, want.Y)}); both == have || !inside(both) {
				points[i] = both
				continue next
			}
		}
		points = append(points, want)
	}
	slices.SortFunc(points, func(a, b curve.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(b.Y, a.Y)) })
	return points
}

// stairPolygon returns the clip-path of a corner. It reads the radii from --x and --y, and from --m the px that any
// radius costs. Unless it is for a notch, --k closes it: far to the right for the inside, far to the left for the outside.
func (p *painter) stairPolygon(c curve.Curve, isNotch bool) string {
	limit := p.likelyRadii()
	points := roundPoints[limit]()
	if c != curve.Round {
		points = cuttingPoints(c, limit)
	}
	if len(points) == 0 {
		points = []curve.Point{{}}
	}
	scaled := func(share float64, radius string, costsBlock bool) string {
		length := "round(" + number(share) + "*var(" + radius + ")," + px(p.block) + ")"
		if costsBlock {
			return "max(" + length + ",min(var(" + radius + "),var(--m)))"
		}
		return length
	}
	edge, middle := "0", len(points)/2
	if isNotch {
		edge = px(-overshoot)
	}
	var t text
	t.add("polygon(")
	x := edge
	for i, at := range points {
		y := scaled(at.Y, "--y", i == 0 || i == middle)
		t.add(x, " ", y, ",")
		x = scaled(at.X, "--x", i == middle || i == len(points)-1)
		t.add(x, " ", y, ",")
	}
	t.add(x, " ", edge, ",")
	if isNotch {
		t.add(edge, " ", edge)
	} else {
		t.add(far, "px 0,", far, "px var(--k),var(--k) var(--k),var(--k) ", far, "px,0 ", far, "px")
	}
	t.add(")view-box")
	return t.String()
}
