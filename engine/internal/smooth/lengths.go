package smooth

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
)

// sum is a CSS length: px, plus a percentage, plus an expression.
type sum struct {
	px, percent float64
	other       string
}

// distances says how far a point is from its corner's two edges, whatever the size of the box.
func (p *pen) distances(corner int, at, scaled point) (x, y sum) {
	extent, floor, radius := p.lines[corner].Extent(), p.floor(), p.style.Radii[corner]
	x = p.scale(scaled.X, axis{
		radius.X, p.authored[corner].X, p.style.Box.Width, floor.X, extent.X + p.lines[curve.Across(corner)].Extent().X,
	})
	y = p.scale(scaled.Y, axis{
		radius.Y, p.authored[corner].Y, p.style.Box.Height, floor.Y, extent.Y + p.lines[curve.Along(corner)].Extent().Y,
	})
	x.px += at.X - scaled.X
	y.px += at.Y - scaled.Y
	return x, y
}

// axis is what decides how one corner scales along one edge.
type axis struct {
	radius cssom.Length
	// authored is the radius on the design box, and shared is how much of the edge its two corners take there.
	authored, fixedSide, floor, shared float64
}

func (p *pen) scale(v float64, a axis) sum {
	switch {
	case math.Abs(v) < 0.005:
		return sum{}
	case a.fixedSide == 0 && a.radius.HasPercent():
		l := a.radius.Times(v / a.authored)
		if l.Calc != nil {
			return sum{other: l.Of(cssom.Length{Percent: 100, Px: -2 * p.margin}).String()}
		}
		return sum{px: l.Px - 2*p.margin*l.Percent/100, percent: l.Percent}
	}
	if p.eased || a.floor >= a.shared-0.01 {
		return sum{px: v}
	}
	// A polygon's x cannot depend on the height, so on too small a box each axis is squeezed alone.
	limit := paint.Number(100*v/a.shared, 2) + "%"
	if p.margin != 0 {
		limit += " - " + paint.Number(2*p.margin*v/a.shared, 2) + "px"
	}
	return sum{other: "min(" + paint.Number(v, 2) + "px," + limit + ")"}
}

func (p *pen) coordinate(s sum, fromEnd bool, shift float64) {
	sign := " + "
	if s.px += p.margin; fromEnd {
		s.px, s.percent, sign = -s.px, 100-s.percent, " - "
	}
	s.px += shift
	hasPx, hasPercent := math.Abs(s.px) >= 0.005, math.Abs(s.percent) >= 0.005
	switch {
	case s.other == "" && !hasPx && !hasPercent:
		p.write("0")
	case s.other == "" && !hasPercent:
		p.number(s.px)
		p.write("px")
	case s.other == "" && !hasPx:
		p.number(s.percent)
		p.write("%")
	case !hasPx && !hasPercent:
		p.write(s.other)
	default:
		p.write("calc(")
		if hasPercent {
			p.number(s.percent)
			p.write("%")
		}
		if s.other != "" && hasPercent {
			p.write(sign)
		}
		p.write(s.other)
		if hasPx {
			p.addPx(s.px)
		}
		p.write(")")
	}
}

// addPx writes a further term of a calc().
func (p *pen) addPx(v float64) {
	if v < 0 {
		p.write(" - ")
	} else {
		p.write(" + ")
	}
	p.number(math.Abs(v))
	p.write("px")
}
