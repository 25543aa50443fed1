// Package painters is what the middleware sees inside an engine.Engine: the baking of a style for a box of any size,
// which is not promised to users.
package painters

import (
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Set holds the painters, and what they need besides a style.
type Set struct {
	Options paint.Options
	// Shapes bakes pixel art and smooth corners.
	Shapes func(*style.Style, paint.Options) paint.Result
	// NewIcons checks some packs, and returns the painter of their icons.
	NewIcons func([]icon.Pack) (Icons, error)
}

// Icons paints the icons of some packs.
type Icons interface {
	Bake(*style.Style, paint.Options) paint.Result
	// Find returns the icon that a page gets for a name, or why there is none.
	Find(name string) (icon.Icon, *style.Problem)
}
