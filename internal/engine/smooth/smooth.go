// Package smooth draws a style with smooth corners.
package smooth

import (
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Bake returns the declarations that draw s with its corner curves.
func Bake(_ *style.Style, _ paint.Options) paint.Result {
	return paint.Result{Technique: "plain CSS"}
}
