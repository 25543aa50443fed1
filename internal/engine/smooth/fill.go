package smooth

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/engine/curve"
	"github.com/shapebake/shapebake/internal/style"
)

func (c *canvas) fill() {
	switch c.plan.fill {
	case fillWithBakedRim:
		c.rect(c.style.Fill, func() { c.between(c.area(style.BorderBox), c.insideLiveFill()) })
	case bakedFill:
		c.background()
	case liveFill, fillUnderBorder:
	}
}

// background draws the colour and the gradients, each run of layers under the contour that clips it.
func (c *canvas) background() {
	s := c.style
	if s.Fill.A > 0 {
		c.rect(s.Fill, func() { c.corners(c.area(s.FillClip)) })
	}
	for end := len(s.Layers); end > 0; {
		start := end - 1
		for start > 0 && s.Layers[start-1].Clip == s.Layers[start].Clip {
			start--
		}
		c.openClip(func() { c.corners(c.area(s.Layers[start].Clip)) })
		c.gradients(s.Layers[start:end], cssom.Color{})
		c.write("</g>")
		end = start
	}
}

func (c *canvas) gradients(layers []style.Layer, under cssom.Color) {
	c.backdrop(c.spacingCSS() + c.paddingCSS() + backgroundCSS(layers, under, style.BorderBox, false))
}

// area returns the contour of a background-clip. Where an opaque border hides the edge, the fill ends in the middle
// of the border, so that it neither shows at the outer edge nor leaves a seam at the inner one.
func (c *canvas) area(a style.Area) contour {
	sides := *c.widths()
	switch {
	case a == style.ContentBox:
		for i, padding := range c.style.Box.Padding {
			sides[i] += padding
		}
	case c.hasOpaqueBorder():
		return c.inset(times(sides, 0.5))
	case a == style.BorderBox:
		sides = [4]float64{}
	}
	return c.inset(sides)
}

// insideLiveFill is a contour a px inside the live fill and its rounded corners.
func (c *canvas) insideLiveFill() contour {
	overlap := point{X: 1, Y: 1}
	var inner contour
	for i, r := range c.radii {
		radius := r.Mul(c.innerArc(i, flatness))
		arc := curve.Outline(curve.Round, radius, radius)
		if moved, ok := arc.Offset(overlap); ok {
			inner[i] = corner{moved, arc}
		} else {
			inner[i].at.Start = overlap
		}
	}
	return inner
}

// borderLayers are the layers that show in the border of a box with a layered border.
func (sh *shape) borderLayers() []style.Layer {
	return slices.DeleteFunc(slices.Clone(sh.style.Layers), func(l style.Layer) bool { return l.Clip != style.BorderBox })
}
