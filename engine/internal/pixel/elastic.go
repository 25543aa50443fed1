package pixel

import (
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/style"
)

// elasticRadius is a radius that only the browser knows: the least of some px, and of shares of the box's width and
// height. A share of zero does not count. The zero elasticRadius is a sharp corner.
type elasticRadius struct {
	px     float64
	shares [2]float64
}

// elasticRadii returns each corner's horizontal and vertical radius.
func (p *traits) elasticRadii() (radii [4][2]elasticRadius) {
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
		if lengths[i][0] == (cssom.Length{}) || lengths[i][1] == (cssom.Length{}) || isSquare(p.corners.curves[i]) {
			continue
		}
		for axis, l := range lengths[i] {
			r := &radii[i][axis]
			if l.Percent > 0 {
				r.px, r.shares[axis] = endless, l.Percent/max(100, most[0].Percent, most[1].Percent)
				continue
			}
			r.px = l.Px
			for side := range most {
				if most[side].Px > 0 {
					r.shares[side] = l.Px / most[side].Px
				}
			}
		}
	}
	return radii
}

func (r elasticRadius) isPercent() bool { return r.px == endless && r.shares[0]*r.shares[1] == 0 }

// allowedBy is the most px that a box has room for.
func (r elasticRadius) allowedBy(box curve.Point) float64 {
	allowed := float64(endless)
	for side, length := range [2]float64{box.X, box.Y} {
		if r.shares[side] > 0 {
			allowed = min(allowed, r.shares[side]*length)
		}
	}
	return allowed
}

// spareBlocks is how much longer than its radius a side with two round corners must be.
const spareBlocks = 3.5

// heightFor is the height, in px, above which [elasticRadius.css] gives a radius of some blocks.
func (r elasticRadius) heightFor(radius int, block float64) float64 {
	least := float64(radius) - 0.5
	blocks := least / r.shares[1]
	if r.shares[1] == 0.5 {
		blocks = max(blocks, least+spareBlocks)
	}
	return blocks*block - 0.1
}

// css returns the radius in whole blocks, given the CSS of the box's width and height.
func (r elasticRadius) css(size [2]string, block float64) string {
	if r == (elasticRadius{}) {
		return "0px"
	}
	var limits []string
	if r.px < maxRadius*block {
		limits = append(limits, number(r.px)+"px")
	}
	for side, share := range r.shares {
		if share > 0 {
			limits = append(limits, number(share)+"*"+size[side])
		}
		if share == 0.5 { // Two corners leave the side two blocks, and a tiny box stays square.
			limits = append(limits, "max(0px,"+sum(size[side], -spareBlocks*block)+")")
		}
	}
	fitted := limits[0]
	if len(limits) > 1 {
		fitted = "min(" + strings.Join(limits, ",") + ")"
	}
	// Half a block rounds up. Without the nudge, float error in WebKit sends a mask and its frame different ways.
	return "round(" + fitted + " + .005px," + px(block) + ")"
}

// holdsBlocks reports whether the box may well be much taller than one line.
func (p *traits) holdsBlocks() bool {
	return p.Box.Height == 0 && p.Element.HasElements && p.Element.Kind == style.Ordinary && !p.Box.Inline && !p.Box.Steady
}

// eitherPxOrPercent settles a radius that mixes the two at a likely size.
func (p *traits) eitherPxOrPercent(l cssom.Length, likely float64) cssom.Length {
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
