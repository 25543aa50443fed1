package middleware_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func TestStreamGetsTheFontOnceWhereverItIsFlushed(t *testing.T) {
	const page = fontPage + `<style>.late{font-family:Georgia}</style><p class=late>More</p>`
	baker := newBaker(t, builtinFont)
	for cut := range len(page) {
		stream := baker.NewStream(middleware.Page{})
		first, second := stream.Bake(t.Context(), []byte(page[:cut])), stream.End(t.Context(), []byte(page[cut:]))
		baked := string(first.HTML) + string(second.HTML)
		for part, count := range map[string]int{pixelRule: 1, fontSource: 2, `.late{font-family:"Shapebake Pixel",Georgia;}`: 1} {
			if strings.Count(baked, part) != count || strings.Index(baked, part) < strings.Index(baked, "Lato,serif}") {
				t.Fatalf("flushed after %q: %s is not there %d times, after the stylesheet", page[:cut], part, count)
			}
		}
		if withoutAdditions(baked) != page || len(first.Warnings)+len(second.Warnings) > 0 {
			t.Errorf("flushed after %q: got %s, %v %v", page[:cut], withoutAdditions(baked), first.Warnings, second.Warnings)
		}
	}
}
