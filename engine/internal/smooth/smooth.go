// Package smooth draws a style with smooth corners, on a box whose size need not be known.
//
// A style is measured into a shape and described by its traits. From those alone, choose makes a plan, which draw turns
// into declarations.
package smooth

import (
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Bake returns the declarations that draw s with its corner curves.
func Bake(s *style.Style, o paint.Options) paint.Result {
	curves, problems := curve.Choose(s, o.Curves)
	switch {
	case s.Element.Kind == style.CollapsedTable:
		return paint.Result{Problems: problems, Technique: "plain CSS: a collapsed table has no corners"}
	case s.Polyfill && o.BorderShape:
		return paint.Result{Technique: "plain CSS: the browser has corner-shape"}
	}
	sh := newShape(s, curves)
	p := choose(sh.traits(o))
	r := paint.Result{Problems: problems, Technique: p.String(), RestsOn: p.RestsOn}
	if p.Problem != (style.Problem{}) {
		r.Problems = append(r.Problems, p.Problem)
	}
	if s.Colors.Has(p.RestsOn & (style.FillColor | style.BorderColors)) {
		draw(&r, sh, p)
	}
	if len(r.Declarations) > 0 {
		r.Needs = sh.needs(p)
	}
	return r
}

func draw(r *paint.Result, sh *shape, p plan) {
	set := func(property paint.Property, in paint.Browsers, value string) {
		if value != "" {
			r.Declarations = append(r.Declarations, paint.Declaration{Property: property, Value: value, In: in})
		}
	}
	with, without := sh.borderRadii(p)
	if with == without || p.Native != notNative {
		set(paint.BorderRadius, paint.Everywhere, with)
	} else {
		set(paint.BorderRadius, paint.WithCornerShape, with)
		set(paint.BorderRadius, paint.WithoutCornerShape, without)
	}
	if p.Native == byBorderShape {
		set(paint.BorderShape, paint.Everywhere, drawBorderShape(sh, p))
	}
	in := paint.Everywhere
	if p.CornerShape {
		// The other browsers ignore the property by themselves.
		set(paint.CornerShape, in, sh.cornerShape())
		in = paint.WithoutCornerShape
	}

	if p.Cut != noCut {
		clip := drawClip(sh, p)
		if p.SparesLayers {
			clip = "var(--sb-clip," + clip + ")"
			r.Rules = append(r.Rules, paint.ClippedLayer.Where+"{:root{--sb-clip:none}}")
		}
		set(paint.ClipPath, in, clip)
	}

	if p.Image == (parts{}) {
		return
	}
	set(paint.BorderImage, in, drawImage(sh, p))
	r.Rules = append(r.Rules, paint.WholeImageRule)
	if p.Image.Fill {
		property, value := sh.hideBackground()
		set(property, in, value)
	}
	if p.Image.Shadows {
		set(paint.BoxShadow, in, "none")
	}
	if p.Image.Outline {
		set(paint.OutlineColor, in, "#0000")
	}
}

// needs returns what the declarations of a plan use, and some browsers lack.
func (sh *shape) needs(p plan) (f paint.Features) {
	if p.Native == byBorderShape {
		f |= paint.HasBorderShape | paint.HasShapeFunction
	}
	if p.Native == byCornerShape {
		f |= paint.HasCornerShape
	}
	if p.Image != (parts{}) {
		f |= paint.HasImageClips
	}
	// The author's own expression is repeated, and may hold any function.
	if slices.ContainsFunc(sh.style.Radii[:], func(r style.Radius) bool { return r.X.Calc != nil || r.Y.Calc != nil || r.Fluid != "" }) {
		f |= paint.HasRound | paint.HasAtan2
	}
	return f
}
