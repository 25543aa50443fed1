package pixel

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

// One set of points gives the staircase of any radius. Take a point just outside the unit curve, scale it by the radius, and
// round it to the grid: the rectangle from the vertex to there holds only blocks whose centre is outside the curve.
// CSS can compute that with round(). Enough such points cut every block that must go.

// The radii, in blocks, up to which a set of points is exact. Beyond that some steps are more than a block.
const smallRadii, mediumRadii, largeRadii = 12, 18, 32

var roundPoints = map[int]func() []curve.Point{
	smallRadii:  sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, smallRadii) }),
	mediumRadii: sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, mediumRadii) }),
	largeRadii:  sync.OnceValue(func() []curve.Point { return cuttingPoints(curve.Round, largeRadii) }),
}

// likelyRadii returns the limit that the box's radii are likely to keep to.
func (p *traits) likelyRadii() int {
	switch likely := p.corners.largest(); {
	case p.Element.Kind == style.Replaced && p.Box.Width+p.Box.LikelyWidth > 0 && likely < smallRadii:
		return int(likely) + 1 // A picture shrinks from its declared size, and seldom grows.
	case p.Box.Height+p.Box.LikelyHeight == 0 && p.Element.Kind == style.Replaced:
		return smallRadii // A round picture is mostly an avatar.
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
	_, inside := pixelart.InsideOf(c, unit, unit)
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
		steps := pixelart.Trim(unit.Mul(radius), func(col, row int) bool { return inside(centre(col, row)) })
		for row, cut := range steps {
			if steps.Cut(row+1) < cut {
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
	// Two decimals are shorter to write, and do as well where they stay outside the curve.
	for i, at := range points {
		for _, short := range [3]curve.Point{{X: hundredths(at.X), Y: hundredths(at.Y)}, {X: hundredths(at.X), Y: at.Y}, {X: at.X, Y: hundredths(at.Y)}} {
			if !inside(short) {
				points[i] = short
				break
			}
		}
	}
	slices.SortFunc(points, func(a, b curve.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(b.Y, a.Y)) })
	return points
}

func hundredths(v float64) float64 { return math.Ceil(v*100-1e-6) / 100 }

// iconRadii is the limit for an ellipse round an icon.
const iconRadii = 6

// exactRadii returns the limit of a box's points. An ellipse has nothing but points, whose number grows with the square of
// their limit, so it gets few.
func (p *traits) exactRadii() int {
	switch e := &p.Element; {
	case !p.isEllipse():
		return p.likelyRadii()
	case p.Box.Steady && p.Box.LikelyHeight > 0:
		return min(p.blocks(p.Box.LikelyHeight/2)+1, mediumRadii)
	case p.Box.LikelyHeight == 0 && e.HasElements && !e.HasPictures: // It has no text.
		return iconRadii
	case p.options.BorderShape && p.hasBorder(): // It has two shapes, with each point in all four corners.
		return min(p.likelyRadii(), mediumRadii)
	}
	return p.likelyRadii()
}

func (p *traits) pointsOf(c curve.Curve) []curve.Point {
	if points := roundPoints[p.exactRadii()]; points != nil && c == curve.Round {
		return points()
	}
	if points := cuttingPoints(c, p.exactRadii()); len(points) > 0 {
		return points
	}
	return []curve.Point{{}}
}

// The drawings below read the radii from --x and --y, and from --m the px that any radius costs its corner.

// insidePolygon returns the clip-path of a corner's inside.
func (p *traits) insidePolygon(c curve.Curve) string {
	points := p.pointsOf(c)
	scaled := func(share float64, radius string, costsBlock bool) string {
		length := "round(" + number(share) + "*var(" + radius + ")," + px(p.block) + ")"
		if costsBlock {
			return "max(" + length + ",min(var(" + radius + "),var(--m)))"
		}
		return length
	}
	var t text
	t.add("polygon(0 ", far, "px,")
	x := "0"
	for i, at := range points {
		y := scaled(at.Y, "--y", i == len(points)/2)
		t.add(x, " ", y, ",")
		x = scaled(at.X, "--x", i == len(points)/2)
		t.add(x, " ", y, ",")
	}
	t.add(x, " 0,", far, "px 0,", far, "px ", far, "px)view-box")
	return t.String()
}

// cuttingRectangles returns the SVG of a corner's outside, for a group of the class in rectangleRule.
// Unlike a clip, they have crisp edges.
func (p *traits) cuttingRectangles(c curve.Curve) string {
	var t text
	reach := px(beyond)
	t.add("<rect style='width:calc(", reach, " + min(var(--x),var(--m)));height:calc(", reach, " + min(var(--y),var(--m)))'/>")
	t.add("<path d='", p.regionPath([]pixelart.Stairs{nil}, outside, 0, fixedWidth), "'/>")
	for _, at := range p.pointsOf(c) {
		t.add("<rect style='--i:", number(at.X), ";--j:", number(at.Y), "'/>")
	}
	return t.String()
}

func (p *traits) rectangleRule() string {
	block, reach := px(p.block), px(beyond)
	return ".n rect{x:-" + reach + ";y:-" + reach + ";width:calc(" + reach + " + round(var(--i)*var(--x)," + block +
		"));height:calc(" + reach + " + round(var(--j)*var(--y)," + block + "))}"
}
