package conformance

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

const quirkyPage = `<html><style>
	body { font-size: 30px; line-height: 2; color: teal }
	div { color: red } [data-pixel] { border: 1px solid; background: gray }
	.em { border-radius: 1em } .hovered:hover { color: blue } .inheriting { font-size: inherit; color: inherit }
	</style>
	<p data-pixel style="border-width: 4 8.0 0 2px; background-color: ff8000; color: abc"></p>
	<p data-pixel style="border-color: 00f 123 0a0b0c 1e1; border-left-color: 12ab3c"></p>
	<p data-pixel style="border-color: 00f 123 0a0b0c 000000; border-top-width: calc(5); font-size: 10" class=em></p>
	<p data-pixel style="border: 6 solid ff0000; border-radius: 9; background: ff0000; box-shadow: 1 1 red"></p>
	<p data-pixel style="--w: 5; border-width: var(--w); background-color: abcd"></p>
	<div><table><tr><td class=em data-pixel><b class=em data-pixel></b></table>
	<table class=hovered><tr><td class=em data-pixel></table><table class=inheriting><tr><td class=em data-pixel></table>
	<table style="line-height: 20px"><tr><td style="border-radius: 1lh" data-pixel></table></div>`

var doctypes = []string{
	"", "<!doctype html>", "\uFEFF<!-- a -->\n<!DOCTYPE html >", "text<!doctype html>", "<!doctype htm>", `<?xml version="1.0"?><!DOCTYPE html>`,
	`<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">`, `<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 3.2 Final//EN">`,
	`<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">`,
	`<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd">`,
}

func TestQuirksModeAgreesWithChromium(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	tab.MoveMouse(1279, 799)
	// One Baker, so that what it caches in one mode could reach the other.
	baker := baketest.Baker(t, middleware.Config{})
	for _, doctype := range doctypes {
		tab.OpenHTML(doctype + quirkyPage)
		want := browsertest.Eval[[]map[string]string](tab, `[...document.querySelectorAll("[data-pixel]")].map(e => getComputedStyle(e))
			.map(style => Object.fromEntries([...style].map(name => [name, style.getPropertyValue(name)])))`)
		got, _ := baker.Explain(t.Context(), middleware.Page{HTML: []byte(doctype + quirkyPage)})
		if len(got) != len(want) {
			t.Fatalf("%d elements, want %d", len(got), len(want))
		}
		for i, element := range got {
			for name, value := range element.Style {
				if value != want[i][name] && (strings.HasPrefix(name, "border-") && !strings.Contains(name, "image") || name == "background-color") {
					t.Errorf("after %q, %s of element %d is %s, want %s", doctype, name, i, value, want[i][name])
				}
			}
		}
	}
}
