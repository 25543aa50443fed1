package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

var keptAnimated = &paint.Result{Technique: plainResult.Technique, Problems: []style.Problem{{
	Cause: "an animation changes what would be baked, and baking would stop it",
	Cure:  "animate opacity, transform or filter instead, or move the animation to another element",
}}}

// hidesAnimation reports whether a result would stand still where the plain box moves.
func hidesAnimation(result *paint.Result, animated cascaded.Properties) bool {
	if animated == (cascaded.Properties{}) || len(result.Declarations) == 0 {
		return false
	}
	if slices.ContainsFunc(result.Declarations, func(d paint.Declaration) bool { return animated.HasPartOf(string(d.Property)) }) {
		return true
	}
	rests := func(on style.Aspects, property string) bool {
		return result.RestsOn&on != 0 && animated.HasPartOf(property)
	}
	if rests(style.Geometry, "border-radius") || rests(style.Geometry, "border-width") {
		return true
	}
	// Under a border-shape the colours and shadows are the browser's own.
	return result.RestsOn.Has(style.Contents) && (rests(style.LiveColors|style.FillColor, "background-color") ||
		rests(style.LiveBorders|style.BorderColors, "border-color") || sets(result, paint.BorderRadius) && animated.HasPartOf("box-shadow"))
}
