package emit

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/paint"
)

func isCustom(p paint.Property) bool { return strings.HasPrefix(string(p), "--") }

// variableFor abbreviates a property: border-radius is --sb-bora. A custom property is its own variable.
func variableFor(p paint.Property) string {
	if isCustom(p) {
		return string(p)
	}
	if p == paint.BorderShape { // box-shadow has its letters.
		return "--sb-shape"
	}
	name := "--sb-"
	for word := range strings.SplitSeq(string(p), "-") {
		name += word[:min(2, len(word))]
	}
	return name
}

// placesLayers reports whether a property only says where the background images go. Those five would be most of an inline
// bake, so they stay out of it where they can.
func placesLayers(p paint.Property) bool {
	return slices.Contains([]paint.Property{
		paint.BackgroundClip, paint.BackgroundOrigin, paint.BackgroundPosition, paint.BackgroundRepeat, paint.BackgroundSize,
	}, p)
}
