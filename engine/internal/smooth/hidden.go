package smooth

import (
	"math"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
)

// hideBackground keeps the browser's own background out of sight under an image, while its colour stays what the author
// set. The value is empty if there is nothing to hide.
func (sh *shape) hideBackground() (paint.Property, string) {
	switch s := sh.style; {
	case s.Fill.A == 0 && len(s.Layers) == 0:
		return paint.BackgroundImage, ""
	case s.Fill.A == 0:
		return paint.BackgroundImage, "none"
	case sh.hasOpaqueFill() && sh.holdsContentBox():
		// This is the cheaper clip, and leaves a box if the image is blocked.
		return paint.BackgroundClip, "content-box"
	}
	// Firefox takes all that the element paints for text, which leaves a trace of the fill along the image's soft edges.
	return paint.BackgroundClip, "text"
}

// fillShowsThrough reports whether the browser's fill would be seen under an image of it, and so count twice.
func (sh *shape) fillShowsThrough() bool {
	alpha := sh.style.Fill.A
	return alpha > 0 && alpha < 1 && (!sh.hasOnlyGradients() || !sh.hasOpaqueFill())
}

// holdsContentBox reports whether the content box, with the arcs that the browser gives it, lies well inside the shape.
func (sh *shape) holdsContentBox() bool {
	const clearance, steps = 0.75, 8
	for i := range sh.lines {
		edge := sh.insetCorner(i, uniform(clearance)).at
		inset := curve.Sides(*sh.widths(), i).Add(curve.Sides(sh.style.Box.Padding, i))
		radius := point{X: max(0, sh.arc(i).X-inset.X), Y: max(0, sh.arc(i).Y-inset.Y)}
		for step := range steps + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * float64(step) / steps)
			if !edge.Inside(inset.Add(radius.Scale(point{X: 1 - cos, Y: 1 - sin}))) {
				return false
			}
		}
	}
	return true
}
