package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/outline"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
)

// Shape is a box as it is drawn. It is safe for concurrent use.
type Shape struct {
	size curve.Point
	// outer and inner are the two edges of the border.
	outer, inner outline.Outline
	border, fill cssom.Color
	gradient     func(x, y float64) cssom.Color
	shadows      []shadow
	// block is the side of a block of pixel art, or 0.
	block     float64
	maxPixels int
}

// shadow is a [cssom.Shadow] in px.
type shadow struct {
	offset       curve.Point
	blur, spread float64
	color        cssom.Color
	inset        bool
	// edge is that of the shadow before it is offset and blurred. An inset shadow lies outside it.
	edge outline.Outline
}

const defaultImagePixels = 2048 * 2048

// Smooth returns the shape of a box with curved corners.
//
// Where the radii are too large for the box, "figma", "clothoid" and "round" corners share each edge as they do in
// Figma. If the box has any other curve, all radii shrink by one factor, as in CSS.
func (e Engine) Smooth(box Box) (*Shape, error) {
	s, curves, radii, err := e.newShape(&box)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(curves[:], func(c curve.Curve) bool { return !outline.IsEased(c) }) {
		radii = curve.Fit(radii, s.size)
	}
	corners, _ := curve.Corners(curves, radii, s.size)
	s.trace(box.BorderWidth, func(inset float64) outline.Outline { return outline.Curved(curves, corners, s.size, inset) })
	return s, nil
}

// newShape checks a box, and returns a shape that lacks only its outlines.
func (e Engine) newShape(box *Box) (s *Shape, curves [4]curve.Curve, radii [4]curve.Point, err error) {
	if err := box.check(); err != nil {
		return nil, curves, radii, err
	}
	options := sealed.Open(e).Options
	for i, c := range box.Corners {
		figma := curve.Figma{Smoothing: c.Smoothing}
		if c.PreserveSmoothing && c.Smoothing > 0 {
			figma.Preserve = style.PreserveAll
		}
		if curves[i] = curve.Named(c.Curve, figma, options.Curves); curves[i] == nil {
			return nil, curves, radii, fmt.Errorf("engine: box.Corners[%d].Curve is %.40q, but must be one of %s, or in Options.Curves",
				i, c.Curve, curve.BuiltinNames)
		}
		if r := min(c.Radius, cssom.MaxLength); r >= leastLength {
			radii[i] = curve.Point{X: r, Y: r}
		}
	}
	s = &Shape{
		size: curve.Point{X: box.Width, Y: box.Height}, border: box.BorderColor, fill: box.Fill,
		maxPixels: cmp.Or(options.MaxImagePixels, defaultImagePixels),
	}
	if box.Gradient != nil {
		s.gradient = box.Gradient.Sampler(box.Width, box.Height)
	}
	for _, given := range box.Shadows {
		s.shadows = append(s.shadows, shadow{
			offset: curve.Point{X: given.X.Resolve(0), Y: given.Y.Resolve(0)},
			blur:   given.Blur.Resolve(0), spread: given.Spread.Resolve(0), color: given.Color, inset: given.Inset,
		})
	}
	return s, curves, radii, nil
}

// trace sets the outlines. at returns the one that runs some px inside the box's edge, or outside if that is negative.
func (s *Shape) trace(borderWidth float64, at func(inset float64) outline.Outline) {
	s.outer, s.inner = at(0), at(borderWidth)
	for i := range s.shadows {
		if shadow := &s.shadows[i]; shadow.inset {
			shadow.edge = at(borderWidth + shadow.spread)
		} else {
			shadow.edge = at(-shadow.spread)
		}
	}
}

// SVGPath returns the outer edge as the d attribute of an SVG <path>.
func (s *Shape) SVGPath() string { return s.outer.SVG() }

// InnerSVGPath returns the inner edge of the border, to about 1% of its width. It is empty if the border fills the
// box. The two paths in one d attribute, with fill-rule="evenodd", are the border.
func (s *Shape) InnerSVGPath() string { return s.inner.SVG() }

// ClipPath returns the outer edge as a value of CSS's clip-path, for an element of the box's size. It has single
// quotes, so that it can stand in a style attribute.
func (s *Shape) ClipPath() string { return "path('" + cmp.Or(s.SVGPath(), "M0 0Z") + "')" }
