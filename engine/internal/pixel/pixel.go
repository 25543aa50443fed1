// Package pixel draws a style as pixel art. docs/pixel.md gives the rules.
//
// Borders, fills, shadows and outlines are bands: the paint between two stepped contours. [describe] works them out,
// [choose] picks a technique for each part, and [plan.draw] writes the declarations.
package pixel

import (
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Bake returns the declarations that draw s in blocks.
func Bake(s *style.Style, o paint.Options) paint.Result {
	t := describe(s, o, true)
	p := choose(t)
	if !p.drawsEdgeOf(t) {
		t = describe(s, o, false)
		p = choose(t)
	}
	result := paint.Result{Technique: p.String(), RestsOn: p.restsOn, Needs: p.needs, Problems: p.problems}
	if s.Colors.Has(p.restsOn & (style.FillColor | style.BorderColors)) {
		d := p.draw(t)
		result.Declarations, result.Rules = d.declarations, d.rules
		result.Images, result.PNGPixels = d.images, d.pngPixels
	}
	return result
}
