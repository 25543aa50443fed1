package middleware_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("<n>", fmt.Sprint(i), "<n+1>", fmt.Sprint(i+1)).Replace(format))
	}
	return b.String()
}

func TestPastALimitThePageIsServedUnbaked(t *testing.T) {
	assets := files("big.css", strings.Repeat(" ", 2000))
	for i := range 20 {
		assets[fmt.Sprint(i, ".css")] = files("", fmt.Sprintf("@import '%d.css';", i+1))[""]
	}
	style := func(css string) string { return "<style>" + css + "</style>" + card }
	for _, c := range []struct {
		field  string
		limits middleware.Limits
		page   string
	}{
		{"BodyBytes", middleware.Limits{BodyBytes: 10}, card},
		{"MarkedElements", middleware.Limits{MarkedElements: 2}, card + card + card},
		{"StylesheetBytes", middleware.Limits{StylesheetBytes: 1000}, style("@import 'big.css';")},
		{"StylesheetBytes", middleware.Limits{StylesheetBytes: 1000}, style(strings.Repeat(" ", 2000))},
		{"Stylesheets", middleware.Limits{}, strings.Repeat("<link rel=stylesheet href=big.css>", 300) + card},
		{"ImportDepth", middleware.Limits{}, style("@import '0.css';")},
		{"NestingDepth", middleware.Limits{}, style(strings.Repeat("a{", 100))},
		{"VariableBytes", middleware.Limits{}, style("div{--v0:0 0 red;" + repeat(40, "--v<n+1>:var(--v<n>),var(--v<n>);") + "box-shadow:var(--v40)}")},
		{"AddedBytes", middleware.Limits{AddedBytes: 3000}, "<style>" + hoverCSS + "</style>" + strings.Repeat("<p class=a data-pixel>", 100)},
		{"SelectorSteps", middleware.Limits{SelectorSteps: 1e6}, style(":hover{" + strings.Repeat("&&{", 50) + "color:red")},
	} {
		result := bakeWith(t, middleware.Config{Assets: assets, Limits: c.limits}, c.page)
		wantWarning(t, result, "Limits."+c.field)
		if result.Changed || result.Baked != 0 || string(result.HTML) != c.page {
			t.Errorf("%s: the page changed", c.field)
		}
	}
}

func TestPastTheCapTheLikeliestStatesStay(t *testing.T) {
	page := "<style>" + hoverCSS + repeat(20, ".a[data-state=s<n>]{border-radius:<n+1>00px 0}") + "</style><p class=a data-pixel>x"
	x := explain(t, middleware.Config{Limits: middleware.Limits{States: 4}}, page)
	wantWarning(t, middleware.Result{Warnings: x.Warnings}, "Limits.States")
	var baked []string
	for _, state := range x.States {
		if len(state.Baked) > 0 && !strings.HasPrefix(state.When, withoutBorderShape) {
			baked = append(baked, state.When)
		}
	}
	if len(baked) != 4 || baked[0] != "rest" || baked[1] != ":hover" {
		t.Errorf("kept %q", baked)
	}
}

func TestOfManyThemesTheLikeliestAreFollowed(t *testing.T) {
	const palette = "{--a:1;--b:1;--c:1;--line:<n+1>0px}"
	x := explain(t, middleware.Config{}, "<html data-theme=t20><style>.a{border:var(--line) solid;border-radius:400px}"+
		repeat(30, "[data-theme=t<n>]"+palette)+"[data-theme=dark]"+strings.Replace(palette, "<n+1>", "35", 1)+"</style><p class=a data-pixel>x")
	var followed string
	for _, state := range x.States {
		followed += state.When
	}
	if x.Style["border-top-width"] != "210px" || !strings.Contains(followed, "html[data-theme=dark]") ||
		!strings.Contains(followed, "html[data-theme=t5]") || strings.Contains(followed, "html[data-theme=t6]") {
		t.Errorf("followed %s", followed)
	}
}

func TestEachFamilyOfThemesHasItsOwnFrame(t *testing.T) {
	const palette = "{--a:1;--b:1;--c:1;--line:<n+1>0px}"
	x := explain(t, middleware.Config{}, "<style>.a{border:var(--line) solid;border-radius:80px;box-shadow:var(--shade,4px) 4px red}"+
		repeat(5, ".theme-t<n>"+palette)+".dark{--a:2;--b:2;--c:2;--shade:12px}</style><body class=theme-t0><p class=a data-pixel>x")
	if states := fmt.Sprint(x.States); !strings.Contains(states, "html.dark") || !strings.Contains(states, ".theme-t4") {
		t.Errorf("got %.2000s", states)
	}
}

// The steps allowed here are a few hundred for each element, so a search that is repeated for each would pass them.
func TestLongPagesTakeLinearWork(t *testing.T) {
	const items = 2000
	for css, page := range map[string]string{
		"body:has(#dark:checked) .a": "<input id=dark type=checkbox>" + strings.Repeat("<p class=a data-pixel><b>x</b></p>", items),
		"form:invalid .a":            "<form>" + strings.Repeat("<input class=a data-pixel>", items),
		"ul:has(.a:hover) .a":        "<ul>" + strings.Repeat("<li class=a data-pixel>x", items),
		".a:has(~ .a:hover)":         "<ul>" + strings.Repeat("<li class=a data-pixel>x", items),
		"nav div div div div div .a": strings.Repeat("<div>", 100) + "<p class=a data-pixel>",
		".b":                         strings.Repeat("<svg><style>.st0{fill:red}</style></svg>", items) + "<p class=a data-pixel>",
	} {
		result := bakeWith(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 300 * items}},
			"<!doctype html><style>"+hoverCSS+css+"{border-radius:36px}</style>"+page)
		if result.Baked != result.Marked {
			t.Errorf("%s: %v", css, result.Warnings)
		}
	}
}

func TestALargeImageIsNotRepeatedOnEveryElement(t *testing.T) {
	page := func(boxes int) string {
		var body strings.Builder
		for i := range boxes {
			fmt.Fprintf(&body, "<p class=a data-pixel style=order:%d>", i/2) // so that their styles differ too
		}
		return bake(t, "<!doctype html><style>.a{width:800px;height:400px;background:conic-gradient(red,blue,lime,red)}</style>"+body.String())
	}
	if one, many := len(page(1)), len(page(200)); many > 3*one+200*500 {
		t.Errorf("one box takes %d bytes, and 200 take %d", one, many)
	}
}

// Each level doubles the ways to read the selector, and no element is there to be charged for that.
func TestNestingThatMatchesNothingCostsNothing(t *testing.T) {
	result := bakeWith(t, middleware.Config{}, "<!doctype html><style>.absent{"+strings.Repeat("&&{", 50)+"background:red</style>"+card)
	if result.Baked != 1 {
		t.Errorf("it is not baked: %v", result.Warnings)
	}
}

// One bake takes some thousand steps, so a hundred would pass the limit.
func TestColorsThatNoImageHoldsShareOneBake(t *testing.T) {
	page := "<!doctype html><style>p{background:var(--c);background-image:url(//example.com/a.png);border-radius:12px}</style>" +
		repeat(100, `<p data-pixel style="--c:hsl(<n> 90% 30%)">x`)
	if result := bakeWith(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 100_000}}, page); result.Baked != 100 {
		t.Errorf("%d are baked: %v", result.Baked, result.Warnings)
	}
}

// No guard tests a marker. So many would be sure to have two with one short id.
func TestElementsWithOtherMarkersNeverShareAnID(t *testing.T) {
	const count = 4000
	page := "<!doctype html><style>p{background:red;border-radius:24px}</style>" + repeat(count, `<p data-pixel=4.<n>1>x`)
	result := bakeWith(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 1e9, Growth: 1000}}, page)
	ids := map[string]bool{}
	for _, id := range regexp.MustCompile(` data-baked="[\w ]{2,}"`).FindAllString(string(result.HTML), -1) {
		ids[id] = true
	}
	if len(ids) != count {
		t.Errorf("%d elements have %d ids: %v", result.Baked, len(ids), result.Warnings[:min(1, len(result.Warnings))])
	}
}
