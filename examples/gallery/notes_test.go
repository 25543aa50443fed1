package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

const (
	goodHTML = "<p>Hi</p>\n<button class=\"key\" data-pixel>Start</button>\n"
	goodCSS  = "p { margin: 0; }\n.key {\n  border-radius: 16px;\n  background: linear-gradient(#3b82f6, red);\n  color: white;\n}\n"
)

func TestBrokenInputIsNamedWithItsLine(t *testing.T) {
	if r := bakeDraft(t, goodHTML, goodCSS); len(r.Warnings) > 0 || r.Baked != 1 {
		t.Fatalf("the sound example gives %v", r.Warnings)
	}
	css := func(old, typed string) draft { return draft{goodHTML, strings.Replace(goodCSS, old, typed, 1)} }
	html := func(old, typed string) draft { return draft{strings.Replace(goodHTML, old, typed, 1), goodCSS} }
	for want, d := range map[string]draft{
		`CSS 2 .*no "\{"`:                       css(".key {", ".key"),
		`CSS 4 .*add the "\)"`:                  css("red)", "red"),
		`CSS 3 .*add the ";"`:                   css("16px;", "16px"),
		`CSS 4 "#3b82f" has 5 digits`:           css("#3b82f6", "#3b82f"),
		`CSS 1 .*is HTML.*delete the tag`:       {goodHTML, "<style>\n" + goodCSS + "</style>"},
		`HTML 2 a quote.*closing quote`:         html(`"key"`, `"key`),
		`HTML 1 a quote.*closing quote`:         html(`<p>`, `<p class="a>`),
		`HTML 2 .*write data-pixel="10"`:        html("data-pixel", `data-pixel data-pixel-size="10"`),
		`HTML 2 "data-pixle".*write data-pixel`: html("data-pixel", "data-pixle"),
		`HTML 2 .*valid value of width`:         html("data-pixel", `data-pixel style="width: 10"`),
		`HTML 2 .*valid value of color`:         html("<p>Hi", "<style>\np { color: reed }</style><p>Hi"),
		`HTML 1 .*comment is never closed`:      html("<p>", "<!-- <p>"),
	} {
		warnings := bakeDraft(t, d.HTML, d.CSS).Warnings
		if len(warnings) == 0 || !regexp.MustCompile(want).MatchString(fmt.Sprint(warnings[0].File, " ", warnings[0].Line, " ", warnings[0].Cause, "; ", warnings[0].Cure)) {
			t.Errorf("got %v, want %s", warnings, want)
		}
	}
}

func TestEveryCureCanBeFollowedInThePlayground(t *testing.T) {
	for want, html := range map[string]string{
		"paste that stylesheet": `<link rel=stylesheet href=/a.css><p data-pixel>`,
		"in place of its link":  `<link rel=stylesheet href=https://cdn.example/a.css><p data-pixel>`,
		"scoop, notch, square":  `<p data-squircle data-squircle-curve=wave style="border-radius: 40px">`,
		`nearest name, "heart"`: `<span data-pixel-icon=hart></span>`,
		"a smaller example":     strings.Repeat("<p data-pixel>", 1001),
	} {
		warnings := bakeDraft(t, html, "").Warnings
		if !slices.ContainsFunc(warnings, func(w middleware.Warning) bool { return strings.Contains(w.Cure, want) }) {
			t.Errorf("no cure says %s: %v", want, warnings)
		}
		for _, w := range warnings {
			if regexp.MustCompile(`Config|Limits|raise`).MatchString(w.Cure) {
				t.Errorf("the playground cannot %s", w.Cure)
			}
		}
	}
}
