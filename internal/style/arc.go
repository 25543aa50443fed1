package style

import (
	"slices"

	"github.com/shapebake/shapebake/internal/css/property"
)

// largestArc is the radius, in px, up to which Figma's curve at the default smoothing is within 0.1px of the arc.
const largestArc = 8

// LargestUnsoftened is the radius, in px, up to which the soft skin has nothing to show.
const LargestUnsoftened = 4

// asArc returns only the corners of a squircle that the browser draws well enough, or else nil. Most squircles are such,
// and reading their shadows and outlines in every state would be wasted.
func (b *builder) asArc(d Defaults) *Style {
	s := &Style{Look: b.s.Look, Radii: b.s.Radii, Shapes: b.s.Shapes}
	isLarge := func(r Radius) bool {
		return !r.X.Fixed() || !r.Y.Fixed() || r.X.Px != r.Y.Px || r.X.Px > largestArc || b.s.Skin.Name == Soft && r.X.Px > LargestUnsoftened
	}
	if s.Look != Squircle || b.problems != nil || s.Shapes != [4]CornerShape{} || slices.ContainsFunc(s.Radii[:], isLarge) ||
		b.Get(property.BorderImageSource).Text != "none" || readCornerOptions(b.Source, d, s) != nil {
		return nil
	}
	ifDashed := &Style{Look: s.Look, Outline: Outline{Style: Dashed}}
	if s.Corner != (CornerOptions{Smoothing: s.Corner.Smoothing}) || slices.Max(s.Corner.Smoothing[:]) > defaultSmoothing ||
		readStrokeOptions(b.Source, ifDashed) != nil || ifDashed.Stroke != (StrokeOptions{}) {
		return nil
	}
	return s
}
