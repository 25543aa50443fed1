package emit

import (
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
