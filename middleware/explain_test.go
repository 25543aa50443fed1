package middleware_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func TestVariablesResolve(t *testing.T) {
	x := explain(t, middleware.Config{}, `<style>:root{--c:red}.t{--c:rgb(0 128 0/var(--o,1))}.a{background:var(--c);border-radius:var(--r,12px)}</style>
		<div class=t><p class=a data-pixel>x</p></div>`)
	if x.Style["background-color"] != "rgb(0, 128, 0)" || x.Style["border-top-left-radius"] != "12px" {
		t.Errorf("got %v", x.Style)
	}
}

func TestExplainNamesTheWinningRule(t *testing.T) {
	config := middleware.Config{Assets: files("a.css", "p{background:red}\n\n.a {\n  background: blue;\n}")}
	x := explain(t, config, "<link rel=stylesheet href=a.css>\n<style>\n.a{border:1px solid}</style>\n<p class=a data-pixel style='border-radius:2px;box-shadow:env(x)'>")
	for name, want := range map[string]middleware.Source{
		"background-color":       {Selector: ".a", File: "/a.css", Line: 4},
		"border-top-width":       {Selector: ".a", File: "/", Line: 3},
		"border-top-left-radius": {Selector: "style attribute", File: "/", Line: 4},
	} {
		if x.Sources[name] != want {
			t.Errorf("%s: got %+v", name, x.Sources[name])
		}
	}
	if !strings.Contains(x.Unknown["box-shadow"], "env()") || x.Style["box-shadow"] != "" {
		t.Errorf("box-shadow is %q, unknown %v", x.Style["box-shadow"], x.Unknown)
	}
}

const withoutBorderShape = "@supports not (border-shape:inset(0))"

func TestStatesAreListed(t *testing.T) {
	const base = ".a{border:4px solid red;border-radius:var(--r,12px)}"
	config := middleware.Config{StateClasses: []string{"lit"}, StateAttributes: []string{"data-level"}}
	for css, want := range map[string][]string{
		".a:hover{border-radius:24px}":                                    {":hover"},
		".group:hover .a{border-radius:24px}":                             {"div:hover>*"},
		":checked+.a{border-radius:24px}":                                 {":is(:checked+*)"},
		"@media (width < 40em){.a{border-radius:24px}}":                   {"@media not all and (min-width:40em)"},
		"@container (width > 20em){.a{border-radius:24px}}":               {"@container (width > 20em)"},
		"@supports not (corner-shape:squircle){.a{--r:24px}}":             {"@supports not ((corner-shape:squircle))"},
		"html.sepia{--r:24px}":                                            {"html.sepia *"},
		":root{--r:12px}.ocean{--r:24px}":                                 {":is(html.ocean,body.ocean) *"},
		"html[class~=dark] .a{--r:24px}":                                  {"html.dark *"},
		".selected{--r:24px}":                                             {".selected,div.selected>*"},
		".a.lit{--r:24px}":                                                {".lit"},
		".a[data-level=high]{--r:36px}":                                   {"[data-level=high]"},
		".a--active{--r:24px}.b--active{--r:36px}":                        {".a--active"},
		".a:hover{border-color:blue;margin:1px;--other:1;cursor:pointer}": nil,
		".a.other,.a:checked,.a:disabled,.a:visited{--r:24px}":            nil,
		"@media (min-width:40em){.a{border-radius:.75rem}}":               nil,
		"@keyframes k{to{opacity:0}}.a:hover{animation:k 1s}":             nil,
	} {
		x := explain(t, config, "<style>"+base+css+"</style><div class=group><input type=checkbox><p class=a data-pixel>x</div>")
		var got []string
		for _, state := range x.States[1:] {
			if !strings.HasPrefix(state.When, withoutBorderShape) {
				got = append(got, state.When)
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) || x.States[0].When != "rest" {
			t.Errorf("%s: got %q, want %q", css, got, want)
		}
	}
}

func TestConditionsThatChangeNoBakeCostNothing(t *testing.T) {
	const css = ".a{background:red;border-radius:40px}"
	idle := ".a:hover{cursor:pointer}.dark .a{opacity:.9}" + repeat(30, "@media (min-width:<n>00px){.a{margin:<n>px}}")
	for _, marker := range []string{"data-pixel", "data-squircle"} {
		page := func(css string) string { return "<style>" + css + "</style><p class=a " + marker + ">x" }
		want := strings.Replace(bake(t, page(css)), css, css+idle, 1)
		if got := bake(t, page(css+idle)); got != want || !strings.Contains(got, "data-baked") {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestEachImageIsWrittenOnce(t *testing.T) {
	baked := bake(t, "<style>p{width:80px;height:40px}.a:hover,.b:focus{background:radial-gradient(red,blue)}</style>"+
		strings.Repeat("<p class=a data-pixel>x<p class=b data-pixel>x", 5))
	if images := strings.Count(baked, "url("); images != 1 {
		t.Errorf("the gradient is written %d times", images)
	}
}
