// Package pixel draws a style as pixel art.
package pixel

import (
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Bake returns the declarations that draw s in blocks.
func Bake(_ *style.Style, _ paint.Options) paint.Result {
	return paint.Result{Technique: "plain CSS"}
}
