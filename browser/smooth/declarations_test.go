package smooth_test

import (
	"fmt"
	"html"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

var oddStyles = [][]string{
	{"border-radius:.01px", "border-radius:3px", "border-radius:24px", "border-radius:120px 0 8px", "border-radius:9999px",
		"border-radius:calc(infinity*1px) 1px", "border-radius:30%", "border-radius:400% 1px/2px 90%", "border-radius:min(20px,10%)",
		"border-radius:calc(10% - 20px)", "border-radius:3vw", "border-radius:0 4vw/4vw 1px"},
	{"", "", "corner-shape:squircle", "corner-shape:bevel scoop notch square", "corner-shape:superellipse(.01) superellipse(11.9)",
		"--squircle-curve:clothoid;--squircle-smoothing:1 .0001", "--squircle-preserve:true", "--squircle-preserve:edges;--squircle-smoothing:1 0"},
	{"", "", "width:4px;height:0", "width:200px;height:48px", "height:40px", "width:1e7px;height:1px", "display:inline", "padding:30px"},
	{"", "background:red", "background:#f008", "background:linear-gradient(red,blue) 0 0/50% no-repeat content-box,#fff",
		"background:url(a.png)", "background:linear-gradient(#fff,#fff) padding-box,conic-gradient(red,blue) border-box"},
	{"", "border:1px solid", "border:30px groove red", "border:solid;border-width:0 1px 90px 4px;border-color:red blue", "border:3px dashed",
		"border-left:5px dotted;--squircle-cap:square;--squircle-gap:.5", "border:2px double #0008", "border:1e6px solid"},
	{"", "box-shadow:0 4px 8px #000", "box-shadow:0 0 0 9999px #0008", "box-shadow:40px 0 0 -30px red,0 0 1px 24px blue,inset 0 0 0 2px"},
	{"", "", "outline:auto", "outline:2px solid;outline-offset:2px", "outline:3px dashed;outline-offset:-50px"},
	{"", "", "", "overflow:hidden", "backdrop-filter:blur(4px)", "clip-path:circle()", "mask:linear-gradient(red,#0000)"},
}

// With var() in it any value would pass, so each is read from its custom property, in which the browser substitutes.
// One that is empty is switched off on purpose.
const findRefused = `(() => {
	const refused = []
	let checked = 0
	const uses = document.documentElement.innerHTML.matchAll(/[{;"]([a-z][a-z-]+):var\((--sb-\w+)[,)]/g)
	const variables = new Map(Array.from(uses, use => use.slice(1)))
	for (const e of document.querySelectorAll("[data-squircle]")) {
		for (const [name, variable] of variables) {
			const substituted = getComputedStyle(e).getPropertyValue(variable)
			if (substituted && ++checked && !CSS.supports(name, substituted)) refused.push(name + ":" + substituted.slice(0, 600) + " for " + e.title)
		}
	}
	return {checked, refused: refused.slice(0, 3)}
})()`

func TestChromiumAcceptsEveryDeclaration(t *testing.T) {
	const elements = 400
	random := rand.New(rand.NewPCG(1, 2))
	page := "<!doctype html><body style=display:none>"
	for range elements {
		var css []string
		for _, choices := range oddStyles {
			css = append(css, choices[random.IntN(len(choices))])
		}
		page += fmt.Sprintf(`<div><%s data-squircle=1 title="%s" style="%[2]s"></%[1]s></div>`,
			[]string{"div", "img", "button", "fieldset"}[random.IntN(4)], html.EscapeString(strings.Join(css, ";")))
	}
	tab := browsertest.New(t, browsertest.Screen{})
	baked := string(bakeWith(t, nil, page).HTML)
	for _, page := range []string{baked, strings.NewReplacer("(corner-shape:", "(unknown-shape:", "(border-shape:", "(unknown-line:").Replace(baked)} {
		tab.OpenHTML(page)
		found := browsertest.Eval[struct {
			Checked int
			Refused []string
		}](tab, findRefused)
		if found.Checked < elements/8 || len(found.Refused) > 0 {
			t.Errorf("of %d declarations, Chromium refuses:\n%s", found.Checked, strings.Join(found.Refused, "\n"))
		}
	}
}
