package pixel

import (
	"math"
	"strings"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

// A ladder is one path with a corner's staircases for a range of radii, side by side and far apart. The browser slides
// the right one into view. That is one calculation for each size of box, where a polygon takes a hundred, and pills
// are seldom the same size.

// rungWidth is about how far apart the staircases are, in px. It must exceed any box.
const rungWidth = 16000

// ladder is the rungs of a circular corner. Rung n is for a box that has room for a radius of n blocks.
type ladder struct {
	radius      elasticRadius
	first, last int
	// short is set when a large box would need more rungs.
	short bool
}

// ladderOf returns false for an elliptical corner, whose two radii do not go together.
func (p *traits) ladderOf(c curve.Curve, radii [2]elasticRadius) (ladder, bool) {
	r := radii[0]
	if r != radii[1] || r.isPercent() {
		return ladder{}, false
	}
	limit := largeRadii
	if p.likelyRadii() <= smallRadii {
		limit = smallRadii
	}
	whole := float64(p.blocks(r.px))
	reach := curve.Outline(c, curve.Point{X: whole, Y: whole}, curve.Point{X: endless, Y: endless}).Extent()
	least := curve.Point{X: max(p.Box.Width, p.Box.MinWidth), Y: max(p.Box.Height, p.Box.MinHeight)}
	needed := min(int(math.Ceil(max(reach.X, reach.Y, whole)-1e-9)), p.blocks(r.allowedBy(p.largestSize())))
	l := ladder{radius: r, last: min(needed, limit), short: needed > limit}
	l.first = min(p.blocks(r.allowedBy(least)), l.last)
	return l, true
}

// rungs returns the staircases of corner i on a contour.
func (p *traits) rungs(l ladder, i int, c *contour) []pixelart.Stairs {
	rungs := make([]pixelart.Stairs, 0, l.last-l.first+1)
	for n := l.first; n <= l.last; n++ {
		radius, room := float64(min(n, p.blocks(l.radius.px))), curve.Point{X: float64(n), Y: float64(n)}
		// Only a curve that eases each edge on its own cares about the long side.
		if p.Box.Width == 0 || p.Box.Width > p.least.Y {
			room.X = endless
		} else {
			room.Y = endless
		}
		rungs = append(rungs, p.corners.stairsOn(c, i, curve.Point{X: radius, Y: radius}, room))
	}
	return rungs
}

// rungPitch is a whole number of blocks, in px.
func (p *traits) rungPitch() float64 { return p.px(p.blocks(rungWidth)) }

// slide returns the transform that brings the rung for a box of the given size to the origin.
func (p *traits) slide(l ladder, size [2]string) string {
	room := l.radius
	room.px = endless
	return "translate(calc(clamp(" + number(p.px(l.first)) + "px," + room.css(size, p.block) + "," + number(p.px(l.last)) + "px)*" +
		number(-p.rungPitch()/p.block) + "))"
}

// outgrown returns the media query for an image whose box is past the last rung. The image is larger by margins.
func (p *traits) outgrown(l ladder, margins [2]float64) string {
	var tests []string
	for side, share := range l.radius.shares {
		if share > 0 {
			least := (float64(l.last)+0.5)*p.block/share + margins[side]
			tests = append(tests, "(min-"+[2]string{"width", "height"}[side]+":"+px(least)+")")
		}
	}
	return strings.Join(tests, " and ")
}

// regionPath returns path data for a region of each staircase. The first has its vertex at x, and each takes pitch px.
func (p *traits) regionPath(rungs []pixelart.Stairs, r region, x, pitch float64) string {
	var t text
	t.Grow(64 * len(rungs))
	t.add("M", number(x), " ", far)
	for _, steps := range rungs {
		t.add("V", number(p.px(len(steps))))
		for row := len(steps) - 1; row >= 0; row-- {
			if width := steps[row] - steps.Cut(row+1); width > 0 {
				top := row
				for top > 0 && steps[top-1] == steps[row] {
					top--
				}
				t.add("h", number(p.px(width)), "V", number(p.px(top)))
			}
		}
		t.add("h", number(pitch-beyond-p.px(steps.Cut(0))), "V", far, "h", number(beyond))
	}
	if r == outside {
		t.add("V", number(-beyond), "H", number(x-beyond), "V", far)
	}
	return t.String()
}
