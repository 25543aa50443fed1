package smooth

import (
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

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
		c.backdrop(c.spacingCSS() + c.paddingCSS() + backgroundCSS(s.Layers[start:end], cssom.Color{}, style.BorderBox, false))
		c.write("</g>")
		end = start
	}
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

func (sh *shape) hasOpaqueBorder() bool {
	return !sh.hasGradientBorder() && frame{sides: sh.style.Borders}.isOpaque()
}

// hasOpaqueFill reports whether the fill hides all that is under the border box.
func (sh *shape) hasOpaqueFill() bool {
	s := sh.style
	return s.Fill.A == 1 && s.FillClip == style.BorderBox || slices.ContainsFunc(s.Layers, func(l style.Layer) bool {
		return l.Clip == style.BorderBox && l.RepeatX == style.Tile && l.RepeatY == style.Tile &&
			!slices.ContainsFunc(l.Image.Gradient.Stops, func(stop cssom.Stop) bool { return !stop.Hint && stop.Color.A < 1 })
	})
}
