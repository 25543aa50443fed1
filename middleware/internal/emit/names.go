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

// holdsShape reports whether a property is one of those that always go through a variable, and so through the style
// attribute where that is free. The others would be most of its bytes, and would block animations that start later.
func holdsShape(p paint.Property, all []paint.Property) bool {
	if p == paint.BorderImage {
		return !slices.Contains(all, paint.BackgroundImage)
	}
	return p == paint.BorderShape || p == paint.CornerShape || p == paint.ClipPath || p == paint.BackgroundImage
}
