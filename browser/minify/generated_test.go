package minify_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/minify/compact"
	"github.com/shapebake/shapebake/internal/paint"
)

// Most of these change their meaning if tdewolff/minify is given them as they are.
var declarations = []string{
	"width: calc(mod(0px, 4px) + 9px)", "width: hypot(0px, 3px)", "width: calc(1px + round(0px, 4px))",
	"width: calc(2px + abs(0px))", "width: calc(3px + rem((0px), 4px))", "width: calc(var(--absent, 0px) + 5px)",
	"width: max(0px, min(0px, 1px) + 7.50px)", "width: clamp(0px, 10.0%, 20px)",
	"rotate: 0deg", "clip-path: shape(from 0px 0px, arc to 9px 9px of 4px 5px rotate 0deg)",
	"clip-path: polygon(0px 0px, calc(100% - 4px) 0.50px, 100% 1000px)", "clip-path: path('M 0 0 L 9 0 L 0 9')",
	"background-position: right 10% bottom 20%", "background-position: right 12.5% bottom 0.5%",
	"background: linear-gradient(red, blue) right 10% bottom 20% / 20px 20px no-repeat",
	"background: linear-gradient(var(--ink), var(--ink)) 0px 4px / calc(100% - 8px) 100% no-repeat, rgb(255, 0, 0)",
	"background-image: conic-gradient(from 0deg at 4px 0px, #0000 25%, var(--ink) 0deg)",
	"background-size: 4px auto, auto auto", "background-repeat: repeat no-repeat", "background-color: rgba(0, 0, 255, 0.50)",
	"box-shadow: var(--side) 0 0 0", "box-shadow: 4px 4px 0px 0px var(--ink)", "box-shadow: 4px 4px 0px 0px #FF0000",
	"border: var(--side) none", "border-width: var(--two) var(--two); border-style: solid", "border: 2.0px solid; border-color: currentcolor",
	"border-radius: 4px 4px 4px 4px / 0px 8px", "border-image: linear-gradient(red, red) 1000 fill / 4px / 0px",
	"position: relative; order: 1000", "animation: a 0s steps(1000)", "flex: 1 1 0px", "flex: 0px",
	"--v: 0px; width: calc(var(--v) + 4px)", "--v: 0px + 4px; width: calc(var(--v))", "--v: transparent; background: var(--v) red; color: var(--v)",
	"--v: ; color: var(--v) rgb(0, 0, 255)", "--v: right 10% bottom 20.0%; background-position: var(--v)",
	"--v: linear-gradient(90deg, red 0px, blue 4.0px) 0px 0px; background: var(--v)",
	"color: rgb(255, 0, 0) !important; color: blue",
}

func TestCompactedDeclarationsComputeTheSame(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHTML(`<!doctype html><body style="--ink:teal;--side:4px;--two:1px 2px"><p id=p></p><script>
		function computed(css) {
			p.style.cssText = css
			const style = getComputedStyle(p)
			return Object.fromEntries([...style].filter(name => name != "--v").map(name => [name, style.getPropertyValue(name)]))
		}</script>`)
	computed := func(css string) map[string]string {
		text, _ := json.Marshal(css)
		return browsertest.Eval[map[string]string](tab, "computed("+string(text)+")")
	}
	unstyled := fmt.Sprint(computed(""))
	for _, css := range declarations {
		small := compact.Declarations(css)
		got, want := computed(small), computed(css)
		if fmt.Sprint(want) == unstyled && !strings.HasPrefix(css, "border: var") {
			t.Errorf("%s does nothing", css)
		}
		for name := range want {
			if got[name] != want[name] {
				t.Errorf("%s became %s: %s is %s, want %s", css, small, name, got[name], want[name])
			}
		}
	}
}

const rules = `
	/* The library's own parser loses the declarations in the nested rules, and changes these selectors. */
	@layer a, b;
	div { width: 60.0px; height: 60px; @media screen { background: rgb(255, 0, 0) } }
	div { :not(b) > & { border: 4px solid; margin: 0px } }
	[title="A b" i] { outline: 2px solid #0000FF }
	@supports (top: 0) { @layer b { #Mixed::before { content: "a  b"; white-space: pre } } }
	@keyframes k { 0% { opacity: 0.50 } 100.0% { opacity: 0.50 } }
	div { animation: k 1000s }
`

const outline = "M 10 10 L 90 10 C 95 10 99.5 20 99.5 30.25 A 20 20 0 0 1 70 50 L 10 50 Z M 20 20 h 4 v 4 h -4 z"

const drawing = `<svg xmlns='http://www.w3.org/2000/svg' width='100px' height='100px'>
	<style> .a { fill: rgb(0, 128, 0); transform: translate(round(0px, 4px), 50%) } </style>
	<clipPath id='c'><rect x='0.0' width='50%' height='100%'/></clipPath>
	<path fill='#ff0000' fill-opacity='0.500' d='` + outline + `'/>
	<rect class='a' clip-path='url(#c)' style='width: calc(100% - 10.0px); height: hypot(0px, 30px)'></rect>
</svg>`

func TestCompactedRulesAndImagesLookTheSame(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 300, Height: 300})
	shoot := func(css, svg string) []byte {
		tab.OpenHTML(`<!doctype html><style>` + css + `p{height:100px;background:` + paint.SVGURL(svg) + `}</style><div id=Mixed title="a B"></div><p>`)
		return tab.Screenshot().Pix
	}
	css, svg, want := compact.Rules(rules), strings.Replace(compact.SVG(drawing), outline, compact.Path(outline), 1), shoot(rules, drawing)
	if len(css) >= len(rules) || strings.Contains(svg, outline) || bytes.Equal(shoot(rules, ""), want) || bytes.Equal(shoot("", drawing), want) {
		t.Fatalf("the test cannot tell anything from\n%s\n%s", css, svg)
	}
	if !bytes.Equal(shoot(css, svg), want) {
		t.Errorf("these look different:\n%s\n%s", css, svg)
	}
}
