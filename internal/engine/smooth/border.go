package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/engine/curve"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// frame is a border or an outline.
type frame struct {
	sides [4]style.Border
	// inset is how far inside the shape its outer edge lies.
	inset float64
	// clipped is set when the element's clip draws the outer edge. A second soft edge would let the fill through.
	clipped bool
}

// edge returns the distances from the shape to a line that is a fraction of the way through the frame.
func (f frame) edge(fraction float64) (sides [4]float64) {
	for i, b := range f.sides {
		depth := b.Width * fraction
		if b.Style == style.Double {
			depth = math.Round(depth) // two lines of whole px
		}
		sides[i] = f.inset + depth
	}
	return sides
}

func (c *canvas) border() {
	if !c.hasBorder() {
		return
	}
	f := frame{sides: c.style.Borders, clipped: c.plan.clip == cornerClip && !c.plan.mayLoseClip()}
	layered := c.hasLayeredBorder() && c.plan.fill != bakedFill
	if layered || c.hasGradientBorder() {
		c.openClip(func() { c.band(f, 0, 1) })
		if layered {
			c.gradients(c.borderLayers(), c.style.Fill)
		} else {
			c.backdrop(c.borderGradientCSS())
		}
		c.write("</g>")
	}
	if !c.hasGradientBorder() {
		c.frame(f)
	}
}

func (c *canvas) band(f frame, from, to float64) {
	if from == 0 && f.clipped && !c.hasOffsets() {
		c.outside(c.inset(f.edge(to)))
		return
	}
	c.between(c.inset(f.edge(from)), c.inset(f.edge(to)))
}

// stripe is a part of a side's width, in one colour.
type stripe struct {
	span
	color cssom.Color
}

// span is in fractions of the width, from the outside in.
type span struct{ from, to float64 }

func (c *canvas) frame(f frame) {
	var spans []span
	var stripes []stripe
	owners := map[stripe][4]bool{}
	for side, b := range f.sides {
		for _, s := range stripesOf(b, side) {
			if !slices.Contains(spans, s.span) {
				spans = append(spans, s.span)
			}
			sides, seen := owners[s]
			if !seen {
				stripes = append(stripes, s)
			}
			sides[side] = true
			owners[s] = sides
		}
	}
	for _, at := range spans {
		band := func() { c.band(f, at.from, at.to) }
		first := stripes[slices.IndexFunc(stripes, func(s stripe) bool { return s.span == at })]
		if f.isAll(owners[first]) {
			c.rect(first.color, band)
			continue
		}
		c.openClip(band)
		for _, s := range stripes {
			if s.span == at {
				c.write("<rect", fullSize, " fill='", s.color.WideString(), "' style='clip-path:")
				c.begin(false, "nonzero")
				c.wedges(f, owners[s])
				c.write(") view-box'/>")
			}
		}
		c.write("</g>")
	}
	c.dashes(f)
}

// isAll reports whether the chosen sides are all that have a width.
func (f frame) isAll(chosen [4]bool) bool {
	for side, b := range f.sides {
		if b.Width > 0 && !chosen[side] {
			return false
		}
	}
	return true
}

func stripesOf(b style.Border, side int) []stripe {
	if b.Width == 0 || b.Color.A == 0 || b.Style.IsBroken() {
		return nil
	}
	// Light falls from the top left.
	sunken, raised := paint.Shades(b.Color)
	if side == style.Right || side == style.Bottom {
		sunken, raised = raised, sunken
	}
	switch {
	case b.Style == style.Double && b.Width >= 3:
		return []stripe{{span{0, 1.0 / 3}, b.Color}, {span{2.0 / 3, 1}, b.Color}}
	case b.Style == style.Groove:
		return []stripe{{span{0, 0.5}, sunken}, {span{0.5, 1}, raised}}
	case b.Style == style.Ridge:
		return []stripe{{span{0, 0.5}, raised}, {span{0.5, 1}, sunken}}
	case b.Style == style.Inset:
		return []stripe{{span{0, 1}, sunken}}
	case b.Style == style.Outset:
		return []stripe{{span{0, 1}, raised}}
	}
	return []stripe{{span{0, 1}, b.Color}}
}

// wedges writes the parts of the image that belong to the chosen sides. As in CSS, two sides meet on the line
// through the outer and the inner vertex of their corner.
func (c *canvas) wedges(f frame, chosen [4]bool) {
	joint := func(corner int, outer bool) {
		widths := curve.Sides([4]float64{f.sides[0].Width, f.sides[1].Width, f.sides[2].Width, f.sides[3].Width}, corner)
		vertex := curve.Sides(c.style.Corner.Offsets, corner).Add(point{X: f.inset, Y: f.inset})
		if widths == (point{}) {
			widths = point{X: 1, Y: 1}
		}
		if outer {
			c.point(corner, vertex.Sub(widths.Mul(2/widths.Len())), point{})
			return
		}
		// Go on until the line has left the corner's curve behind.
		r := c.radii[corner]
		steps := math.Inf(1)
		if widths.X > 0 {
			steps = r.X / widths.X
		}
		if widths.Y > 0 {
			steps = min(steps, r.Y/widths.Y)
		}
		scaled := widths.Mul(steps)
		c.point(corner, vertex.Add(scaled).Add(widths.Mul(1+max(0, -f.inset)/max(widths.X, widths.Y))), scaled)
	}
	for side, is := range chosen {
		if is {
			next := (side + 1) % 4
			c.write(",50% 50%")
			joint(side, false)
			joint(side, true)
			joint(next, true)
			joint(next, false)
		}
	}
}
