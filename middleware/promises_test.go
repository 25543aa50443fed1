package middleware_test

import (
	"bytes"
	"context"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/middleware"
)

var (
	selectors = rapid.SampledFrom([]string{
		".a", ".b", "p", "*", ".a:hover", ".b .a", ".b:hover > *", ".dark .a", "[data-theme=dark]", ":root", ".a + .a", ":has(.b)", ".a.active",
		".sea .a", ":nth-child(odd)", `.a[aria-current="</style><script>"]`, `.a[data-state="é\"']` + `"]`,
	})
	declarations = rapid.SampledFrom([]string{
		"border-radius:12px", "border-radius:50%", "border-radius:999px", "border-radius:2vw", "border:3px solid var(--c,red)", "--c:blue",
		"border-color:lime!important", "background:linear-gradient(red,blue)", "background:var(--c)", "box-shadow:2px 4px 6px #0008",
		"width:80px;height:40px", "outline:2px dashed", "position:absolute", "color:teal", "font-size:2em", "border-width:.25em",
		`background:linear-gradient(red,blue),url("data:,\3c/style>'&quot;")`,
	})
	markup = rapid.SampledFrom([]string{
		`<p class=a data-pixel>`, `<div class="a b" data-squircle>`, `<b class=a data-pixel="2" style="color:red">`, `<div class=b>`, `<td class=a data-pixel>`,
		`<button class=a data-squircle="1">`, `<input class=a data-pixel>`, `<table>`, `<svg>`, `<template>`, `<li>`, `<textarea>`, `<!--`, `-->`,
		`</p>`, `</div>`, `</b>`, `</table>`, `</svg>`, `</template>`, `</textarea>`, "text &amp; \r\n", `<select>`, `<body class=dark>`,
		`<div class=sea>`,
	})
)

func drawCSS(t *rapid.T) string {
	css := ".a{border-radius:12px;background:red}"
	for range rapid.IntRange(0, 6).Draw(t, "rules") {
		rule := selectors.Draw(t, "selector") + "{" + declarations.Draw(t, "declaration") + "}"
		css += fmt.Sprintf(rapid.SampledFrom([]string{"%s", "%s", "@media (min-width:40em){%s}", "@layer a{%s}"}).Draw(t, "group"), rule)
	}
	return css
}

// skeleton is a page as a browser reads it, without what a bake may add.
func skeleton(t failer, page []byte) string {
	tree, err := html.Parse(bytes.NewReader(page))
	if err != nil {
		return err.Error()
	}
	added := 0
	for _, n := range slices.Collect(tree.Descendants()) {
		if n.Data == "style" && slices.Contains(n.Attr, html.Attribute{Key: "data-baked", Val: "1"}) {
			n.Parent.RemoveChild(n)
			added++
		}
		n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == "style" || a.Key == "data-baked" })
	}
	var out strings.Builder
	if _ = html.Render(&out, tree); added > 1 {
		t.Fatal("more than one <style> was added")
	}
	return out.String()
}

func TestPromisesHoldOnGeneratedPages(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		config := middleware.Config{Assets: files("a.css", drawCSS(t), "b.css", drawCSS(t)), FragmentStylesheets: []string{"a.css"}}
		cached := newBaker(t, config)
		config.Limits.CacheBytes = -1
		uncached := newBaker(t, config)
		run := func(b *middleware.Baker, page string) string {
			buffer := []byte(page)
			defer clear(buffer) // Callers reuse theirs, so no cache may hold a part of it.
			return string(b.Bake(context.Background(), middleware.Page{HTML: buffer}).HTML)
		}
		for range 4 {
			head := rapid.SampledFrom([]string{"", "<!doctype html><link rel=stylesheet href=a.css>", "<head><link rel=stylesheet href=b.css></head>"})
			page := head.Draw(t, "head") + strings.Join(rapid.SliceOfN(markup, 1, 12).Draw(t, "markup"), "")
			baked := run(cached, page)
			edit := strings.NewReplacer("href=a.css", "href=b.css").Replace
			switch {
			case withoutAdditions(baked) != page:
				t.Fatalf("other bytes changed:\n%s", baked)
			case skeleton(t, []byte(baked)) != skeleton(t, []byte(page)):
				t.Fatalf("the tree changed:\n%s", baked)
			case run(uncached, page) != baked || run(cached, page) != baked:
				t.Fatalf("caches change the result:\n%s", baked)
			case run(cached, baked) != baked:
				t.Fatalf("baking again changes the result:\n%s", baked)
			case run(cached, edit(baked)) != run(uncached, edit(page)):
				t.Fatalf("an edit leaves some of the old bake:\n%s", baked)
			}
		}
	})
}

// In each pair the marked element and its ancestors are alike, and something else on the page changes its bake.
func TestAnEarlierPageDoesNotChangeALaterOne(t *testing.T) {
	const mark = "<p class=a data-pixel>x</p>"
	link := func(attributes string) string { return "<link rel=stylesheet href=" + attributes + ">" }
	config := middleware.Config{Assets: files(
		"a.css", ".a{border:4px solid;border-radius:var(--r,12px)}.sea .a{border-radius:20px}b+.a{border-radius:28px}"+
			repeat(5, ".theme-t<n>{--a:1;--b:1;--c:1;--r:<n+1>0px}"),
		"b.css", ".a{border-radius:36px}")}
	a, b := link("a.css"), link("b.css")
	for name, pages := range map[string][2]string{
		"a sibling":            {a + mark, a + "<b></b>" + mark},
		"a class that is used": {a + mark, a + mark + "<div class=sea></div>"},
		"the themes' frame":    {a + mark, a + "<body class=theme-t1>" + mark},
		"the order of sheets":  {a + b + mark, b + a + mark},
		"a media attribute":    {a + b + mark, a + link("b.css media=(width<40em)") + mark},
	} {
		baker := newBaker(t, config)
		var additions [2]string
		for i, page := range pages {
			got := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page)}).HTML
			if want := bakeWith(t, config, page).HTML; !bytes.Equal(got, want) {
				t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
			}
			additions[i] = addedStyle.FindString(string(got))
		}
		if additions[0] == additions[1] {
			t.Errorf("%s makes no difference", name)
		}
	}
}

func TestNothingKeepsThePagesBytes(t *testing.T) {
	const page = `<style>.a{background:red}x-a:hover>.a{border:4px solid}</style><link rel=stylesheet href=none.css>` +
		`<x-a><x-b id=b class=a data-pixel=big style="border-radius:9px">x</x-b></x-a>`
	baker := newBaker(t, middleware.Config{})
	want := bakeWith(t, middleware.Config{}, page)
	for range 2 {
		buffer := []byte(page)
		explained, _ := baker.Explain(t.Context(), middleware.Page{HTML: buffer})
		got := baker.Bake(t.Context(), middleware.Page{HTML: buffer})
		if clear(buffer); !reflect.DeepEqual(got, want) || !got.Changed || explained[0].ID != "b" {
			t.Errorf("got %s, %v, %q", got.HTML, got.Warnings, explained[0].ID)
		}
	}
}

func FuzzBake(f *testing.F) {
	for _, tag := range tagForms {
		f.Add(hoverCSS, tag+"x")
	}
	f.Add(`@layer a{.a{--c:oklch(60% .2 30);border:2px dashed var(--c);border-radius:1em/50%;&:has(>b:hover){box-shadow:0 2px 4px #0008,inset 0 0 0 2px}}}`,
		`<div class=a data-squircle=".2 1"><b>x</b></div>`)
	f.Add(`@property --x{syntax:"<length>";inherits:false;initial-value:4px}@scope(div) to (b){.a{width:9em;height:2em;border-radius:var(--x);background:conic-gradient(red,#00f8)}}`,
		`<div><table><tr><td class=a data-pixel=3></table><svg><a class=a data-pixel /></svg>`)
	f.Add(`@media (20em<width){@container a (width>1px){.dark :is(.a,input:checked~*){outline:1px solid;corner-shape:scoop;border-radius:3vmin}}}`,
		`<meta http-equiv=Content-Security-Policy content="style-src 'self' 'nonce-a'"><input type=radio><img class=a data-pixel width=9>`)
	limits := middleware.Limits{SelectorSteps: 1e6, ImagePixels: 1 << 14, CacheBytes: -1}
	f.Fuzz(func(t *testing.T, css, body string) {
		baker := newBaker(t, middleware.Config{Assets: files("a.css", css), Limits: limits})
		page := []byte("<!doctype html><link rel=stylesheet href=a.css>" + body)
		first := baker.Bake(t.Context(), middleware.Page{HTML: page})
		for _, w := range first.Warnings {
			if strings.Contains(w.Cause, "shapebake failed") {
				t.Fatal(w)
			}
		}
		if strings.Contains(body, "-baked") {
			return // The input holds an earlier bake, in any state of repair.
		}
		if skeleton(t, first.HTML) != skeleton(t, page) {
			t.Fatalf("the tree changed:\n%s", first.HTML)
		}
		if second := baker.Bake(t.Context(), middleware.Page{HTML: first.HTML}); !bytes.Equal(second.HTML, first.HTML) {
			t.Fatalf("baking again changes\n%s\nto\n%s", first.HTML, second.HTML)
		}
		if !nonNumber.MatchString(css+body) &&
			nonNumber.MatchString(pngURL.ReplaceAllString(string(first.HTML), "")) {
			t.Fatalf("a number is not finite:\n%s", first.HTML)
		}
	})
}

var (
	pngURL    = regexp.MustCompile(`data:image/png[^)]*`)
	nonNumber = regexp.MustCompile(`NaN|[+-]Inf`)
)
