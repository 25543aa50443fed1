package middleware_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

const skinnable = `<!doctype html><style>.box { border-radius: 16px; background: gold; padding: 30px }</style>`

// skinOf names the skin in an element's technique at rest.
func skinOf(x middleware.Explanation) string {
	if name, _, ok := strings.Cut(x.States[0].Technique, " skin, "); ok {
		return name
	}
	return "none"
}

func TestTheNearestChoiceOfSkinCounts(t *testing.T) {
	for _, c := range []struct{ config, above, attributes, want string }{
		{"", "", "data-pixel", "none"},
		{"arcade", "", "data-pixel", "arcade"},
		{" Bevel ", "", "data-pixel", "bevel"},
		{"arcade", "", "data-squircle", "none"},
		{"soft", "", "data-pixel", "none"},
		{"soft", "", "data-squircle", "soft"},
		{"arcade", "--pixel-skin: bevel", "data-pixel", "bevel"},
		{"arcade", "--pixel-skin: none", "data-pixel", "none"},
		{"none", "--squircle-skin: soft", "data-squircle", "soft"},
		{"", "--pixel-skin: bevel", "data-pixel data-pixel-skin=ARCADE", "arcade"},
		{"soft", "", "data-squircle data-squircle-skin=none", "none"},
	} {
		x := explain(t, middleware.Config{Skin: c.config}, skinnable+`<main style="`+c.above+`"><p class=box `+c.attributes+`>Text`)
		if got := skinOf(x); got != c.want || len(x.Warnings) > 0 {
			t.Errorf("%+v: got %s, %v", c, got, x.Warnings)
		}
	}
}

func TestABadSkinOrInkIsPassedOver(t *testing.T) {
	if _, err := middleware.New(middleware.Config{Skin: "arcad"}); err == nil || !strings.Contains(err.Error(), `Config.Skin "arcad"`) ||
		!strings.Contains(err.Error(), "arcade") {
		t.Errorf("got %v", err)
	}
	for attributes, want := range map[string]string{
		`data-pixel-skin=soft`:         `data-pixel-skin has the invalid value "soft"`,
		`style="--pixel-skin: arcad"`:  `--pixel-skin has the invalid value "arcad"`,
		`style="--pixel-ink: 4px red"`: `--pixel-ink has the invalid value "4px red"`,
	} {
		page := skinnable + `<p class=box data-pixel ` + attributes + `>Text`
		result := bakeWith(t, middleware.Config{Skin: "bevel"}, page)
		wantWarning(t, result, want)
		if got := skinOf(explain(t, middleware.Config{Skin: "bevel"}, page)); got != "bevel" {
			t.Errorf("%s: the skin is %s", attributes, got)
		}
		if strings.Contains(attributes, "ink") && strings.Contains(string(result.HTML), "var(--pixel-ink") {
			t.Error("the bake reads an invalid ink, for which the browser would drop the outline")
		}
	}
}

func TestAPixelSkinTakesMoreThanRoundedBoxes(t *testing.T) {
	const page = `<!doctype html><style>p, button { background: gold } .line { border-top: 1px solid }
		.group > * { border: 1px solid #ccc } .group > :first-child, .group > :last-child { border-radius: 8px }</style>
		<p id=round style="border-radius: 8px">Text</p><p id=square>Text</p><p id=framed style="border: 1px solid">Text</p>
		<p id=soft style="box-shadow: 0 2px 8px #0004">Text</p><p id=hard style="box-shadow: 2px 2px">Text</p>
		<hr id=hr><div id=line class=line></div><div id=section class=line>Text</div>
		<div class=group><button id=first>1</button><button id=middle>2</button><button id=last>3</button></div>`
	const all = "round soft hr line first middle last"
	for _, c := range []struct{ skin, css, want string }{
		{"", "", "round first last"},
		{"soft", "", "round first last"},
		{"arcade", "", all},
		{"", "body { --pixel-skin: bevel }", all},
	} {
		baker := baketest.Baker(t, middleware.Config{PixelSelector: "*", Skin: c.skin, Assets: files("a.css", c.css)})
		explanations, warnings := baker.Explain(t.Context(), middleware.Page{HTML: []byte(page + `<link rel=stylesheet href=a.css>`)})
		var got []string
		for _, x := range explanations {
			got = append(got, x.ID)
		}
		if strings.Join(got, " ") != c.want || len(warnings) > 0 {
			t.Errorf("%+v: got %v, %v", c, got, warnings)
		}
	}
}
