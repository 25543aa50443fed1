package middleware

import (
	"errors"
	"fmt"

	"github.com/shapebake/shapebake/engine"
	"github.com/shapebake/shapebake/internal/paint/painters"
	"github.com/shapebake/shapebake/internal/sealed"
)

// Curve is a custom corner, which markup chooses by name with data-squircle-curve or data-pixel-curve.
//
// It traces the top left corner as t goes from 0 to 1, in units of the border-radius, with the box's vertex at the
// origin and y pointing down. It starts on the left edge, usually at (0, 1), and ends on the top edge, usually at
// (1, 0). The other corners are its mirror images. [New] samples it, and it is not called again.
type Curve func(t float64) (x, y float64)

func newPainters(curves map[string]Curve, maxImagePixels int) (painters.Set, error) {
	options := engine.Options{Curves: map[string]engine.Curve{}, MaxImagePixels: maxImagePixels}
	for name, curve := range curves {
		options.Curves[name] = engine.Curve(curve)
	}
	e, err := engine.New(options)
	if err != nil {
		return painters.Set{}, fmt.Errorf("shapebake: Config.%w", errors.Unwrap(err))
	}
	return sealed.Open(e), nil
}
