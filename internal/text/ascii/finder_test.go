package ascii_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

func TestAFinderAgreesWithContains(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[abAé -]{0,24}`).Draw(t, "text")
		var finder ascii.Finder
		var want []int
		for i, word := range rapid.SliceOf(rapid.StringMatching(`[abAé -]{0,4}`)).Draw(t, "words") {
			if finder.Add(word); strings.Contains(text, word) {
				want = append(want, i)
			}
		}
		if got := finder.Find(text); !slices.Equal(got, want) {
			t.Errorf("found %v, want %v", got, want)
		}
	})
}
