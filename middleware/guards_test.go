package middleware_test

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

// These tests bake a page, edit its markup as a script would, and run the cascade on the result, added rules and all.

const guardedBox = ".box{height:60px;border:4px solid navy;border-radius:12px;background:gold}"

var supportsRule = regexp.MustCompile(`@supports[^{]*\{`)

// valuesAfter returns the computed values of #p, in a browser with border-shape or without.
func valuesAfter(t *testing.T, baked string, hasBorderShape bool, probe string) map[string]string {
	t.Helper()
	baked = supportsRule.ReplaceAllStringFunc(baked, func(rule string) string {
		if strings.Contains(rule, "border-shape") && strings.HasPrefix(rule, "@supports not") == hasBorderShape {
			return "@media not all{"
		}
		return "@media all{"
	})
	c, err := cascade.New(cascade.Options{})
	sitetest.Must(t, err)
	doc, err := cascade.ParseDocument(strings.ReplaceAll(baked, `<style data-baked="1"`, "<style") + "<style>#p{" + probe + "}</style>")
	sitetest.Must(t, err)
	links, err := c.Load(doc, files(), "index.html")
	sitetest.Must(t, err)
	page, err := c.NewPage(doc, links...)
	sitetest.Must(t, err)
	found, err := page.Select("#p")
	sitetest.Must(t, err)
	style, err := page.Style(found[0], "min-width", "color")
	sitetest.Must(t, err)
	return style.Values
}

// isShaped reports whether the variable that holds the shape has a value. That is no length, and so min-width has none.
func isShaped(t *testing.T, baked string, hasBorderShape bool) bool {
	t.Helper()
	return valuesAfter(t, baked, hasBorderShape, "min-width:var(--sb-shape,var(--sb-baim,7px))")["min-width"] != "7px"
}

// edit is a change of the markup: the first from becomes to.
type edit struct{ from, to string }

func (e edit) apply(t *testing.T, page string) string {
	t.Helper()
	at := strings.LastIndex(page, "</style>")
	if !strings.Contains(page[at:], e.from) {
		t.Fatalf("%s is not in %s", e.from, page[at:])
	}
	return page[:at] + strings.Replace(page[at:], e.from, e.to, 1)
}

func gain(class string) edit        { return edit{`class="box`, `class="` + class + ` box`} }
func gainAbove(class string) edit   { return edit{`class="outer`, `class="` + class + ` outer`} }
func attribute(text string) edit    { return edit{`id=p`, `id=p ` + text} }
func setStyle(text string) edit     { return edit{`--baked:1`, `--baked:1;` + text} }
func attributeAbove(at string) edit { return edit{`<div`, `<div ` + at} }

const guardedBody = `<html><body><div class="outer"><p id=p class="box wide" data-pixel>x</p></div><p class="other" data-pixel>y</p>`

func TestAChangeEndsABakeOnlyWhereItWouldMakeItWrong(t *testing.T) {
	const (
		stays          = "it stays"
		ends           = "it ends"
		endsIfRepaints = "it ends without border-shape"
	)
	for _, c := range []struct {
		name, css, body string
		edit            edit
		want            string
	}{
		{name: "a class that no rule is for", edit: gain("seen"), want: stays},
		{name: "a class that changes nothing drawn", css: ".far{margin:9px}", edit: gain("far"), want: stays},
		{name: "a class that no element has", css: ".sharp{border-radius:0}", edit: gain("sharp"), want: ends},
		{name: "one of a family", css: ".btn-a,.btn-b,.btn-c{border-width:8px}", edit: gain("btn-b"), want: ends},
		{name: "a class of another element", css: ".other{border-radius:20px;background:red}", edit: gain("other"), want: ends},
		{name: "an id", css: "#q{box-shadow:0 4px}", edit: edit{"<div", "<div id=q"}, want: stays},
		{name: "a class is lost", css: ".wide{border-width:8px}", edit: edit{" wide", ""}, want: ends},
		{name: "an attribute", css: ".box[data-size=big]{border-radius:24px}", edit: attribute("data-size=big"), want: ends},
		{name: "an ancestor gains a class", css: ".bar .box{border-radius:24px}", edit: gainAbove("bar"), want: ends},
		{name: "an ancestor loses one", css: ".outer .box{border-radius:24px}", edit: edit{`"outer"`, `""`}, want: ends},
		{name: "a sibling comes", css: "b+.box{border-radius:24px}", edit: edit{"<p id", "<b></b><p id"}, want: ends},
		{name: "a variable", css: ".box{border-radius:var(--r,12px)}.sharp{--r:0}", edit: gainAbove("sharp"), want: ends},
		{name: "a variable in an attribute", css: ".box{border-radius:var(--r,12px)}", edit: attributeAbove(`style="--r:0"`), want: ends},
		{name: "the font size", css: ".box{font-size:LARGER;border-radius:1EM}.big{font-size:48px}", edit: gainAbove("big"), want: ends},
		{name: "the line height", css: ".box{border-radius:1lh}div{line-height:1}.tall{line-height:2}", edit: gainAbove("tall"), want: ends},
		{name: "the direction", css: ".box{border-start-start-radius:24px}", edit: attributeAbove("dir=rtl"), want: ends},
		{name: "the block size", css: ".coarse{--pixel-size:8}", edit: gainAbove("coarse"), want: ends},
		{name: "an inherited radius", css: ".box{border-radius:inherit}.outer{border-radius:12px}", edit: gainAbove("x"), want: ends},
		{name: "a script sets a width", edit: setStyle("border-width: 9px"), want: ends},
		{name: "a script sets a radius", edit: setStyle("border-radius: 9px"), want: ends},
		{name: "a script moves it", edit: setStyle("transform: scale(2)"), want: stays},
		{name: "a script sets a colour", edit: setStyle("background-color: red"), want: endsIfRepaints},
		{name: "a script sets overflow", edit: setStyle("overflow: hidden"), want: endsIfRepaints},
		{name: "an empty box that cuts is filled", css: ".box{overflow:hidden}", body: strings.Replace(guardedBody, ">x<", "><", 1), edit: edit{"></p>", "><b></b></p>"}, want: endsIfRepaints},
		{name: "a picture", css: ".photo{background:URL(a.png)}", edit: gain("photo"), want: endsIfRepaints},
		{name: "keyframes", css: "@keyframes lit{to{background-color:red}}.saved{animation:lit 1s}", edit: gain("saved"), want: endsIfRepaints},
		{name: "keyframes that only fade", css: "@keyframes go{to{opacity:0}}.saved{animation:go 1s}", edit: gain("saved"), want: stays},
		{name: "a colour that cannot be mirrored", css: ".same{background-color:inherit}", edit: gain("same"), want: endsIfRepaints},
		{name: "Dark Reader", edit: edit{"<html", "<html data-darkreader-mode=dynamic"}, want: endsIfRepaints},
		{
			name: "a family spares a class that no rule is for", css: ".post-a,.post-b,.post-c{border-width:8px}",
			body: strings.Replace(guardedBody, "wide", "post-12", 1), edit: gain("seen"), want: stays,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			baked := bake(t, "<!doctype html><head><style>"+guardedBox+c.css+"</style></head>"+cmp.Or(c.body, guardedBody))
			for hasBorderShape, want := range map[bool]bool{true: c.want != ends, false: c.want == stays} {
				if !isShaped(t, baked, hasBorderShape) {
					t.Fatalf("border-shape %t: it is plain from the start", hasBorderShape)
				}
				if isShaped(t, c.edit.apply(t, baked), hasBorderShape) != want {
					t.Errorf("border-shape %t: want that %s:\n%s", hasBorderShape, c.want, baked)
				}
			}
		})
	}
}

func TestTheMirrorHasTheColourThatTheCascadeGives(t *testing.T) {
	const fill, top, left = "--sb-f", "--sb-t", "--sb-l"
	const red, blue, navy, gold = "rgb(255, 0, 0)", "rgb(0, 0, 255)", "rgb(0, 0, 128)", "rgb(255, 215, 0)"
	for _, c := range []struct {
		css            string
		edit           edit
		variable, want string
	}{
		{"", gain("x"), fill, gold},
		{"", gain("x"), left, navy},
		{".x{background-color:red}", gain("x"), fill, red},
		{".x{border-color:red}", gain("x"), top, red},
		{".x{border-left-color:red}", gain("x"), left, red},
		{".x{border-left-color:red}", gain("x"), top, navy},
		{".x .box{background:red}", gainAbove("x"), fill, red},
		{"[data-status=bad]{border-color:red}", attribute("data-status=bad"), top, red},
		{"p.x{background-color:red}.x{background-color:blue}", gain("x"), fill, red},
		{"p.x{background-color:red}.x{background-color:blue!important}", gain("x"), fill, blue},
		{"@layer a{#p.x{background-color:red}}", gain("x"), fill, gold},
		{"@media (max-width:9px){.x{background-color:red}}", gain("x"), fill, gold},
		{".box{background-color:var(--c,blue)}.x{--c:red}", gainAbove("x"), fill, red},
	} {
		baked := c.edit.apply(t, bake(t, "<!doctype html><head><style>"+guardedBox+c.css+"</style></head>"+guardedBody))
		if got := valuesAfter(t, baked, false, "color:var("+c.variable+")")["color"]; got != c.want || !isShaped(t, baked, false) {
			t.Errorf("%s: %s is %s, want %s and a shape", c.css, c.variable, got, c.want)
		}
	}
}

func TestRulesForAnAttributeAreMirroredHoweverManyThereAre(t *testing.T) {
	css := repeat(200, ".tint-<n>{background-color:hsl(<n> 50% 50%)}.box[data-level=l<n>]{border-color:rgb(<n> 0 0)}")
	baked := attribute("data-level=l150").apply(t, bake(t, "<!doctype html><head><style>"+guardedBox+css+"</style></head>"+guardedBody))
	if got := valuesAfter(t, baked, false, "color:var(--sb-t)")["color"]; got != "rgb(150, 0, 0)" || !isShaped(t, baked, false) {
		t.Errorf("the border is %s, want rgb(150, 0, 0) and a shape", got)
	}
	// A class past the mirror's limit gives the plain look, and not the old colour.
	if baked = gain("tint-199").apply(t, baked); isShaped(t, baked, false) || !isShaped(t, baked, true) {
		t.Error("want a shape only with border-shape")
	}
}

func TestAColourThatNoMirrorCanFollowLeavesOnlyTheBorderShape(t *testing.T) {
	for _, c := range []struct{ css, element, warning string }{
		{".box:visited{background:red}", "<a href=x id=p class=box data-pixel>x</a>", ":visited"},
		{"a:link>.box{border-color:red}", "<a href=x><p id=p class=box data-pixel>x</p></a>", ":visited"},
		{"a:link,a:visited{border-color:red}.other:visited{background:red}", "<a href=x id=p class=box data-pixel>x</a>", ""},
		{"x-card{display:block;border:4px solid;border-radius:12px}", "<x-card id=p data-pixel>x</x-card>", ":host"},
		{"", "<x-card id=p class=box data-pixel>x</x-card>", ""},
		{"@keyframes k{to{background-color:red}}.box{animation:k 1s}", "<p id=p class=box data-pixel>x", "animation"},
	} {
		result := bakeWith(t, middleware.Config{}, "<!doctype html><style>"+guardedBox+"a{display:block}"+c.css+"</style>"+c.element)
		if c.warning != "" {
			wantWarning(t, result, c.warning)
			wantWarning(t, result, "without border-shape")
		}
		if !isShaped(t, string(result.HTML), true) || isShaped(t, string(result.HTML), false) != (c.warning == "") {
			t.Errorf("%s: %v in %s", c.css, result.Warnings, result.HTML)
		}
	}
}

func TestAKnownStateIsBakedBesideAnyNumberOfOtherBoxes(t *testing.T) {
	others := repeat(40, `<p data-pixel style="height:200px;border:4px solid;border-radius:<n>px">x</p>`)
	baked := bake(t, "<!doctype html><head><style>"+guardedBox+".box.active{border-radius:32px}</style></head>"+guardedBody+others)
	if baked = gain("active").apply(t, baked); !isShaped(t, baked, true) || !isShaped(t, baked, false) {
		t.Error("the active box is plain")
	}
}

func TestTogglesPastTheLimitArePlainWithAWarning(t *testing.T) {
	config := middleware.Config{StateClasses: strings.Fields(repeat(7, "t<n> "))}
	css := guardedBox + ".box{border-radius:calc(8px" + repeat(7, " + var(--r<n>,0px)") + ");height:600px}"
	for n := range 7 {
		css += fmt.Sprintf(".box.t%d{--r%[1]d:%dpx}", n, 2<<n)
	}
	page := "<!doctype html><head><style>" + css + "</style></head>" + guardedBody
	result := bakeWith(t, config, page)
	wantWarning(t, result, "Limits.States")
	plain := 0
	for _, state := range explain(t, config, page).States {
		if class, isToggle := strings.CutPrefix(state.When, "."); isToggle && len(state.Baked) == 0 {
			if plain++; isShaped(t, gain(class).apply(t, string(result.HTML)), true) {
				t.Errorf("explain says that .%s is plain, but it is shaped", class)
			}
		}
	}
	if plain == 0 || !isShaped(t, string(result.HTML), true) {
		t.Errorf("%d toggles are plain; want some, and a shape at rest", plain)
	}
}

func TestTheGuardsOfManyComponentsGrowAboutLinearly(t *testing.T) {
	pageOf := func(n int) string {
		return string(bakeWith(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 1e9}}, "<!doctype html><style>p{background:red}"+repeat(n, ".c<n>{border-radius:<n+1>.5px 12px}")+"</style>"+
			"<p id=p class=c3 data-pixel>x"+repeat(n, "<p class=c<n> data-pixel>x")).HTML)
	}
	small, large := pageOf(200), pageOf(800)
	if len(large) > 6*len(small) {
		t.Errorf("200 components take %d bytes, and 800 take %d", len(small), len(large))
	}
	for class, want := range map[string]bool{"x": true, "c2": false, "c4": false, "c199": false} {
		if isShaped(t, edit{"class=c3", `class="c3 ` + class + `"`}.apply(t, small), true) != want {
			t.Errorf("with the class %s, want shaped to be %t", class, want)
		}
	}
}
