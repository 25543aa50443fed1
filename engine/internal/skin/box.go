package skin

import (
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

func px(n float64) cssom.Length { return cssom.Length{Px: n} }

// isPlainArc reports whether a corner is round, with the same radius on every box and screen.
func isPlainArc(r style.Radius) bool {
	return r.X.Fixed() && r.X == r.Y && r.X.Px > 0 && r.Fluid == ""
}

// isBelow reports whether CSS says that a side of the box is shorter than size. Most boxes have no known size, and
// count as large.
func (r *restyled) isBelow(size float64) bool {
	box := &r.Box
	return box.Steady && box.LikelyHeight > 0 && box.LikelyHeight < size || box.LikelyWidth > 0 && box.LikelyWidth < size
}

func (r *restyled) isRound(corner int) bool { return r.Radii[corner].X != cssom.Length{} }

func (r *restyled) isField() bool {
	return r.Element.Kind == style.Field || r.Element.Kind == style.Select
}

func (r *restyled) hasGradient() bool {
	return slices.ContainsFunc(r.Layers, func(l style.Layer) bool { return l.Image.Gradient != nil })
}

// addShadow puts a shadow under the others.
func (r *restyled) addShadow(shadow cssom.Shadow, ink style.Ink) {
	r.Shadows, r.Inks.Shadows = append(slices.Clip(r.Shadows), shadow), append(slices.Clip(r.Inks.Shadows), ink)
	r.OwnShadows = true
}
