package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/paint/painters"
	"github.com/shapebake/shapebake/internal/sealed"
)

// Engine draws shapes. It is opaque, and safe for concurrent use. The zero Engine has the default [Options].
type Engine sealed.Box[painters.Set]

// Options hold for every shape.
type Options struct {
	// Curves are custom corners, by the names that [Corner.Curve] chooses them with.
	Curves map[string]Curve
	// MaxImagePixels bounds the pixels of one image. The default is that of 2048x2048.
	MaxImagePixels int
}

// Curve is a custom corner.
//
// It traces the top left corner as t goes from 0 to 1, in units of the radius, with the box's vertex at the origin and
// y pointing down. It starts on the left edge, usually at (0, 1), and ends on the top edge, usually at (1, 0). The
// other corners are its mirror images. [New] samples it, and it is not called again.
type Curve func(t float64) (x, y float64)

// New returns an Engine. It fails only on options that are out of range, and names the field.
func New(options Options) (Engine, error) {
	checked, err := options.check()
	if err != nil {
		return Engine{}, fmt.Errorf("engine: Options.%w", err)
	}
	return sealed.Seal[Engine](painters.Set{Options: checked, Shapes: bake, NewIcons: newIcons}), nil
}

// check returns an error that starts with the field's name.
func (o Options) check() (paint.Options, error) {
	checked := paint.Options{MaxImagePixels: cmp.Or(o.MaxImagePixels, defaultImagePixels), Curves: paint.Curves{}}
	if o.MaxImagePixels < 0 {
		return checked, fmt.Errorf("MaxImagePixels is %d, but must not be negative", o.MaxImagePixels)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Curves)) {
		if err := curve.Register(checked.Curves, name, o.Curves[name]); err != nil {
			return checked, fmt.Errorf("Curves[%q]: %w", name, err) //nolint:staticcheck // It is the field's name.
		}
	}
	return checked, nil
}
