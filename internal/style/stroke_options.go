package style

// StrokeOptions is what CSS cannot say about dashed and dotted lines.
type StrokeOptions struct {
	// Dash and Gap are in px; zero means the line style's own.
	Dash, Gap float64
	Cap       Cap
}

// Cap is the shape of a dash's ends.
type Cap uint8

// The caps.
const (
	DefaultCap Cap = iota
	ButtCap
	RoundCap
	SquareCap
)
