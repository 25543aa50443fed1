package cascaded_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/property"
)

func TestEveryWatchedLonghandHasAWordForStyleAttributes(t *testing.T) {
	for l := range property.Longhand(property.Count) {
		aspects := cascaded.AspectsOf(l)
		isInName := func(word string) bool { return strings.Contains(l.String()+":", word) }
		if aspects != 0 && !slices.ContainsFunc(cascaded.WordsFor(aspects), isInName) {
			t.Errorf("no guard notices a script that sets %s", l)
		}
	}
}
