package lint_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/css/lint"
)

func TestEachSlipIsFoundOnceOnItsLine(t *testing.T) {
	const before, after = "p { color: red }\n", "\nb { color: blue; top: calc(1px) }\n"
	for css, want := range map[string]string{
		".a\n  color: red;\n  top: 0;\n}":                 `".a" has no "{"`,
		"@media print { .a color: red; }":                 `has no "{"`,
		".a { color: red;":                                `"{" is never closed`,
		".a { color: red } }":                             `"}" closes nothing`,
		".a { background: linear-gradient(red, blue; }":   `"linear-gradient(" is never closed`,
		".a { width: calc(1px + min(2px, 3px); }":         `"calc(" is never closed`,
		".a { background: url(a b.png) }":                 "not a whole URL",
		".a { content: 'x; }":                             "quote is not closed",
		".a { /* note }":                                  "comment is never closed",
		"/* note":                                         "comment is never closed",
		".a { cursor: pointer\n  background: red }":       "cursor has no \";\" at its end, so both it and background",
		".a { --x: 1px\n  top: 0 }":                       `--x has no ";"`,
		".a { background: #3b82f }":                       `"#3b82f" has 5 digits`,
		".a { --brand: #3b82f }":                          `"#3b82f" has 5 digits`,
		".a { border-radius: 12 !important }":             `"12" is not a valid value of border-radius`,
		"@media print { .a { &:hover { color: reed } } }": `"reed" is not a valid value`,
		".a { boder-radius: 1px }":                        "write border-radius",
		".a { backgrounf: red }":                          "write background",
		".a { color red }":                                "is not a declaration",
		"<style>\n.a { top: 0 }":                          `"<style>" is HTML`,
		".a:hovr { top: 0 }":                              "not a valid selector",
	} {
		text := before + css + after
		found := lint.Sheet(text)
		if len(found) != 1 || !strings.Contains(found[0].Cause+"; "+found[0].Cure, want) || strings.Count(text[:found[0].Offset], "\n") != 1 {
			t.Errorf("%q: got %+v, want %s on line 2", css, found, want)
		}
	}
}

func TestSoundCSSHasNoMistakes(t *testing.T) {
	const css = `@charset "utf-8"; @import url(a/*.css); @layer a, b; /* a */
@font-face { font-family: x; src: url(x.woff2) format("woff2"); unicode-range: U+0-7F }
@keyframes k { from, 50% { opacity: 0 } }
@scope (.a) { color: red; > b { top: 0 } }
@page :first { margin: 1in; @top-left { content: "a" } }
::-moz-focus-inner, #abcde { display: -ms-flexbox; order: 1; border: 0 ! important;; content: "/*" }
a { --empty:; --map: {a: b}; --pair: a b:c; color: inherit; width: env(x); background: var(--x) 12; b:hover { top: 0 } @media print { top: 0 } }
/* end */`
	if found := lint.Sheet(css); found != nil {
		t.Errorf("%+v", found)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("a { b: c(d; e: 'f }\n/* g")
	f.Fuzz(func(t *testing.T, css string) {
		for _, m := range append(lint.Sheet(css), lint.Declarations(css)...) {
			if m.Offset < 0 || m.Offset > len(css) || m.Cause == "" || m.Cure == "" {
				t.Errorf("%+v", m)
			}
		}
	})
}
