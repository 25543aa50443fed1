// Package engine turns one style into baked declarations. It never sees HTML, selectors or HTTP.
package engine

import (
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/engine/pixel"
	"github.com/shapebake/shapebake/internal/engine/smooth"
	"github.com/shapebake/shapebake/internal/engine/sprite"
	"github.com/shapebake/shapebake/internal/style"
)

// Engine holds what the painters need besides a style.
type Engine struct {
	Options paint.Options
	Icons   *sprite.Set
}

// Bake draws a style with the painter of its look.
func (e Engine) Bake(s *style.Style) paint.Result {
	switch s.Look {
	case style.Pixel:
		return pixel.Bake(s, e.Options)
	case style.Icon:
		return e.Icons.Bake(s, e.Options)
	}
	return smooth.Bake(s, e.Options)
}
