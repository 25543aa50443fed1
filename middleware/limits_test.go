package middleware_test

import (
	"fmt"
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
		{"Stylesheets", middleware.Limits{}, strings.Repeat("<style></style>", 300) + card},
		{"ImportDepth", middleware.Limits{}, style("@import '0.css';")},
		{"NestingDepth", middleware.Limits{}, style(strings.Repeat("a{", 100))},
		{"VariableBytes", middleware.Limits{}, style("div{--v0:0 0 red;" + repeat(40, "--v<n+1>:var(--v<n>),var(--v<n>);") + "box-shadow:var(--v40)}")},
		{"SelectorSteps", middleware.Limits{SelectorSteps: 1e6}, strings.Repeat("<div>", 200) + style(".none "+strings.Repeat("div ", 30)+"{color:red}")},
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
	page := "<style>" + hoverCSS + repeat(20, ".a[data-state=s<n>]{border-color:rgb(0 <n>0 0)}") + "</style><p class=a data-pixel>x"
	x := explain(t, middleware.Config{Limits: middleware.Limits{States: 4}}, page)
	wantWarning(t, middleware.Result{Warnings: x.Warnings}, "Limits.States")
	var baked []string
	for _, state := range x.States {
		if len(state.Baked) > 0 {
			baked = append(baked, state.When)
		}
	}
	if len(baked) != 4 || baked[0] != "rest" || baked[1] != ":hover" {
		t.Errorf("kept %q", baked)
	}
}

func TestOfManyThemesTheLikeliestAreFollowed(t *testing.T) {
	const palette = "{--a:1;--b:1;--c:1;--line:rgb(0 <n> 0)}"
	x := explain(t, middleware.Config{}, "<html data-theme=t20><style>.a{border:4px solid var(--line)}"+
		repeat(30, "[data-theme=t<n>]"+palette)+"[data-theme=dark]"+strings.Replace(palette, "<n>", "99", 1)+"</style><p class=a data-pixel>x")
	var followed, plain string
	for _, state := range x.States {
		if len(state.Baked) > 0 {
			followed += state.When
		} else {
			plain += state.When
		}
	}
	if x.Style["border-top-color"] != "rgb(0, 20, 0)" || !strings.Contains(followed, "html[data-theme=dark]") ||
		!strings.Contains(followed, "html[data-theme=t5]") || !strings.Contains(plain, "[data-theme=t6]") {
		t.Errorf("followed %s\nplain %s", followed, plain)
	}
}
