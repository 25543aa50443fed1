package main

import (
	"bytes"
	"html"
	"net/url"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func render(t *testing.T, skin, theme string) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := choose(url.Values{"skin": {skin}, "theme": {theme}}).write(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestEverythingBakes(t *testing.T) {
	for _, skin := range []string{"arcade", "bevel", "soft"} {
		baker, err := newBaker(page{Skin: skin}.IsPixel())
		if err != nil {
			t.Fatal(err)
		}
		for _, theme := range []string{"system", "light", "dark"} {
			result := baker.Bake(t.Context(), middleware.Page{HTML: render(t, skin, theme)})
			if len(result.Warnings) > 0 || result.Baked == 0 {
				t.Errorf("%s, %s: baked %d of %d, with %v", skin, theme, result.Baked, result.Marked, result.Warnings)
			}
		}
	}
}

func TestEachComponentIsShownWithItsMarkup(t *testing.T) {
	shown := html.UnescapeString(string(render(t, "soft", "dark")))
	if strings.Contains(shown, "data-pixel>") || strings.Contains(shown, "data-pixel ") {
		t.Error("a marker of the other look is left; data-pixel must be the last attribute of its tag")
	}
	groups, err := page{Skin: "soft"}.Groups()
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, g := range groups {
		for _, c := range g.Components {
			if count++; strings.Count(shown, c.Source) != 2 {
				t.Errorf("%s is not on the page once as itself and once as text", c.Title())
			}
		}
	}
	if count < 60 {
		t.Errorf("there are only %d components", count)
	}
}
