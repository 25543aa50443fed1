package style

// CornerOptions is what CSS cannot say about corners.
type CornerOptions struct {
	// Smoothing is Figma's, from 0 to 1. It is zero under data-pixel unless the author asks for it.
	Smoothing [4]float64
	Preserve  bool
	// Curve names a built-in or registered curve. Empty means corner-shape, else Figma's.
	Curve string
	// Offsets move each side of the shape inwards, in px.
	Offsets [4]float64
}
