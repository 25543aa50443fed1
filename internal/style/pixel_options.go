package style

// PixelOptions is what CSS cannot say about pixel art.
type PixelOptions struct {
	// Block is the side of one block in CSS px.
	Block float64
}
