// Package sprite bakes data-pixel-icon.
package sprite

import (
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Set holds the registered icons. It is safe for concurrent use.
type Set struct{}

// New checks the packs and indexes their icons.
func New(_ []icon.Pack) (*Set, error) { return &Set{}, nil }

// Bake draws the icon that s names.
func (*Set) Bake(_ *style.Style, _ paint.Options) paint.Result {
	return paint.Result{Problems: []style.Problem{{Cause: "icons are not drawn yet", Cure: "use an img"}}}
}
