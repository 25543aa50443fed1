package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

var keptAnimated = &paint.Result{Technique: plainLook.Technique, Problems: []style.Problem{{
	Cause: "an animation changes what would be baked, and baking would stop it",
	Cure:  "animate opacity, transform or filter instead, or move the animation to another element",
}}}

// anyStopsAnimation compares across states, as an important declaration stops an animation even where it reverts.
func anyStopsAnimation(results []*paint.Result, outcomes []cascaded.Outcome) bool {
	var animated cascaded.Properties
	for _, outcome := range outcomes {
		animated.AddAll(&outcome.Animated.LonghandSet)
	}
	return slices.ContainsFunc(results, func(r *paint.Result) bool { return stopsAnimation(r, animated) })
}

func stopsAnimation(result *paint.Result, animated cascaded.Properties) bool {
	return slices.ContainsFunc(result.Declarations, func(d paint.Declaration) bool {
		return animated.HasPartOf(string(d.Property)) ||
			(d.Property == paint.BorderImage || d.Property == paint.Background) && (animated.HasPartOf(string(paint.BorderColor)) || animated.HasPartOf(string(paint.BorderRadius)))
	})
}
