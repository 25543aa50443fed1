package pixel

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/engine/curve"
	"github.com/shapebake/shapebake/internal/style"
)

// An elastic corner is a staircase whose radius only the browser knows. Take a point just outside the unit curve,
// scale it by the radius, and round it to the grid: the rectangle from the vertex to there holds only blocks whose
// centre is outside the curve. CSS can compute that with round(). Enough such points cut every block that must go.

// The radii, in blocks, up to which a set of points is exact. Beyond that some steps are more than a block.
const smallRadii, mediumRadii, largeRadii = 12, 18, 32

var roundRectangles = map[int]func() string{
	smallRadii:  sync.OnceValue(func() string { return cuttingRectangles(curve.Round, smallRadii) }),
	mediumRadii: sync.OnceValue(func() string { return cuttingRectangles(curve.Round, mediumRadii) }),
	largeRadii:  sync.OnceValue(func() string { return cuttingRectangles(curve.Round, largeRadii) }),
}

// cuttingPoints returns few points that give the exact staircase of every radius up to limit.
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
	return points
}

// cuttingRectangles returns the SVG of one corner, which reads the radii from --x and --y. The first rectangle is the
// block that any radius costs. Each starts 1px outside, so that no hairline is left along the edge.
func cuttingRectangles(c curve.Curve, limit int) string {
	var t text
	t.add("<rect style='width:calc(1px + min(var(--x),var(--m)));height:calc(1px + min(var(--y),var(--m)))'/>")
	for _, at := range cuttingPoints(c, limit) {
		t.add("<rect style='--i:", number(at.X), ";--j:", number(at.Y), "'/>")
	}
	return t.String()
}

func (p *painter) elasticNotch(c curve.Curve) string {
	limit := largeRadii
	switch likely := p.corners.largest(); {
	case p.Box.Height+p.Box.LikelyHeight == 0:
	case likely <= smallRadii*2/3 && !p.holdsBlocks():
		limit = smallRadii
	case likely <= mediumRadii*3/4:
		limit = mediumRadii
	}
	if c == curve.Round {
		return roundRectangles[limit]()
	}
	return cuttingRectangles(c, limit)
}

// holdsBlocks reports whether the box may well be much taller than one line.
func (p *painter) holdsBlocks() bool {
	return p.Box.Height == 0 && p.Element.HasElements && p.Element.Kind == style.Ordinary && !p.Box.Inline
}

func (p *painter) elasticRules() string {
	block := px(p.block)
	return ".n rect{x:-1px;y:-1px;width:calc(1px + round(var(--i)*var(--x)," + block +
		"));height:calc(1px + round(var(--j)*var(--y)," + block + "))}"
}

// elasticRadii returns the CSS of each corner's radii, fitted and rounded, for a box of the given size. A sharp
// corner has none.
func (p *painter) elasticRadii(width, height string) (radii [4][2]string) {
	size := [2]string{width, height}
	var lengths [4][2]cssom.Length
	for i, r := range p.Radii {
		if r.X.Resolve(endless) > 0 && r.Y.Resolve(endless) > 0 {
			lengths[i] = [2]cssom.Length{p.eitherPxOrPercent(r.X, p.least.X), p.eitherPxOrPercent(r.Y, p.least.Y)}
		}
	}
	// CSS shrinks all radii by one factor, the least of each side over the sum of its two radii.
	var most [2]cssom.Length
	for i := range lengths {
		for axis, other := range [2]int{curve.Across(i), curve.Along(i)} {
			most[axis].Px = max(most[axis].Px, lengths[i][axis].Px+lengths[other][axis].Px)
			most[axis].Percent = max(most[axis].Percent, lengths[i][axis].Percent+lengths[other][axis].Percent)
		}
	}
	for i := range lengths {
		if lengths[i] == [2]cssom.Length{} || isSquare(p.corners.curves[i]) {
			continue
		}
		for axis, l := range lengths[i] {
			if i > 0 && l == lengths[i-1][axis] && radii[i-1][axis] != "" {
				radii[i][axis] = radii[i-1][axis]
				continue
			}
			fitted := number(l.Percent/max(100, most[0].Percent, most[1].Percent)) + "*" + size[axis]
			if l.Percent == 0 {
				limits := []string{px(min(l.Px, 9999))}
				for side := range most {
					if most[side].Px > 0 {
						limits = append(limits, number(l.Px/most[side].Px)+"*"+size[side])
					}
				}
				fitted = "min(" + strings.Join(limits, ",") + ")"
			}
			// Half a block rounds up. Without the nudge, float error in WebKit sends a mask and its frame different ways.
			radii[i][axis] = "round(" + fitted + " + .005px," + px(p.block) + ")"
		}
	}
	return radii
}

// eitherPxOrPercent settles a radius that mixes the two at a likely size.
func (p *painter) eitherPxOrPercent(l cssom.Length, likely float64) cssom.Length {
	switch {
	case l.Calc == nil && (l.Px == 0 || l.Percent == 0):
		return l
	case l.Resolve(endless) < endless/1000: // capped, as in min(2rem, 50%)
		return cssom.Length{Px: l.Resolve(endless)}
	case p.Box.LikelyHeight == 0 && p.Element.Kind != style.Replaced:
		likely = max(likely, 4*leastOfContainer)
	}
	return cssom.Length{Percent: 100 * max(0, l.Resolve(likely)) / likely}
}
