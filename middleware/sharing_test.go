package middleware_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/middleware"
)

const linksSheet = "<!doctype html><link rel=stylesheet href=/a.css>"

func daisySheet(t *testing.T) string {
	css, err := os.ReadFile(filepath.Join(sharedtest.ModuleRoot(t), ".ci/node_modules/daisyui/daisyui.css"))
	if err != nil {
		sharedtest.Missing(t, "the npm package daisyui, which .ci/install installs,")
	}
	return string(css)
}

// work is what one bake took and gave.
type work struct{ allocations, allocated, added float64 }

// workOf fails unless all of the page is baked.
func workOf(t *testing.T, baker *middleware.Baker, page string) work {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page)})
	runtime.ReadMemStats(&after)
	if result.Baked == 0 || result.Plain > 0 {
		t.Fatalf("%.200s: %d of %d are plain: %.300s", page, result.Plain, result.Marked, fmt.Sprint(result.Warnings))
	}
	return work{float64(after.Mallocs - before.Mallocs), float64(after.TotalAlloc - before.TotalAlloc), float64(len(result.HTML) - len(page))}
}

// compiled returns a Baker that has compiled a sheet and knows none of its components.
func compiled(t *testing.T, css string) *middleware.Baker {
	baker := newBaker(t, middleware.Config{Assets: files("a.css", css)})
	workOf(t, baker, linksSheet+card)
	return baker
}

func TestNumberedRowsCostWhatEqualRowsDo(t *testing.T) {
	css := daisySheet(t) + `[class*=wp-image-] a,[data-id^=draft] a,[id$=-top] a{color:red}`
	equal := workOf(t, compiled(t, css), linksSheet+pagetest.Rows(300, "class=post"))
	for _, attributes := range []string{
		"class=post-<n>", "class=wp-image-<n>", "id=post-<n>", "data-id=<n> title=<n>", `style="width:<n>px;background:url(/<n>.png)"`,
	} {
		if got := workOf(t, compiled(t, css), linksSheet+pagetest.Rows(300, attributes)); got.allocations > 2*equal.allocations || got.added > 1.1*equal.added {
			t.Errorf("rows with %s take %+v, and equal ones %+v", attributes, got, equal)
		}
	}
}

func TestANewPageOfOneTemplateComputesNothingAnew(t *testing.T) {
	baker := compiled(t, daisySheet(t)+".bar{height:16px;border-radius:8px;background:teal}li{border-radius:inherit;background:gold}")
	const template = `<body class="page postid-<n>"><div class=card id=post-<n> style="width:2<n>px">
		<a class=btn data-pixel href=/<n>>Post <n></a><div class=bar data-pixel style="width:<n>%"></div></div>
		<ul class=card><li class=post-<n> data-pixel>Post <n></ul>`
	response := func(n string) string { return linksSheet + strings.ReplaceAll(template, "<n>", n) }
	first := workOf(t, baker, response("11"))
	if next := workOf(t, baker, response("12")); next.allocations > first.allocations/10 {
		t.Errorf("the second response takes %+v, and the first %+v", next, first)
	}
}

// Each pair differs in something that does change the bake, or its guard, though it looks like what is shared.
func TestWhatIsSharedChangesNoByte(t *testing.T) {
	const box = `.a{border:4px solid;border-radius:12px;background:gold}`
	const p = `<p class=a data-pixel>x</p>`
	for _, c := range []struct{ name, css, page, one, other string }{
		{"a class of an ancestor", `.v1 .a{border-radius:24px}`, `<div class=%s>` + p, "v1", "v2"},
		{"a class inside :not()", `div:not(.v1)>.a{border-radius:24px}`, `<div class=%s>` + p, "v1", "v2"},
		{"the stem of a state", `.v1--active .a{border-radius:24px}`, `<div class=%s>` + p, "v1", "v2"},
		{"a test of the class attribute", `[class$="1"] .a{border-radius:24px}`, `<div class=%s>` + p, "v1", "v2"},
		{"an exact value", `[data-v=v1] .a{border-radius:24px}`, `<div data-v=%s>` + p, "v1", "v2"},
		{"a value in any case", `[data-v=V1 i] .a{border-radius:24px}`, `<div data-v=%s>` + p, "v1", "v2"},
		{"a test of an id", `[id$="1"] .a{border-radius:24px}`, `<div id=%s>` + p, "v1", "v2"},
		{"the root of a scope", `@scope (.v1){.a{border-radius:24px}}`, `<div class=%s>` + p, "v1", "v2"},
		{"a class that a family of tests would catch", `.size-1,.size-2,.size-3{border-radius:0}`, `<p class="a %s" data-pixel>x`, "size-js", "js"},
		{"the same, above", pagetest.Numbered(9, `.size-<n> .a{border-radius:0}`), `<div class=%s>` + p, "size-js", "js"},
		{"the class of a parent that is inherited from", `div{border-radius:24px}.a{border-radius:inherit}`, `<div class=%s>` + p, "v1", "v2"},
		{"whether that parent has a class", `div{border-radius:24px}.a{border-radius:inherit}`, `<div %s>` + p, "class=v1", ""},
		{"the class of its parent", `div{border-radius:24px}.a,li{border-radius:inherit}`, `<div class=%s><li>` + p, "v1", "v2"},
		{"an inherited radius", `.a{border-radius:inherit}`, `<div style="border-radius:%s">` + p, "12px", "32px"},
		{"an inherited width", `.a{width:inherit;height:64px;background:linear-gradient(red,blue)}`, `<div style="width:%s">` + p, "64px", "128px"},
		{"the frame of a picture", `.a{width:100%;aspect-ratio:1;border-radius:50%}`, `<div style="width:%s"><img class=a data-pixel>`, "16px", "128px"},
		{"a width in px", `.a{height:64px;background:linear-gradient(red,blue)}`, `<p class=a data-pixel style="width:%s">`, "64px", "128px"},
	} {
		config := middleware.Config{Assets: files("a.css", box+c.css)}
		pages := [...]string{linksSheet + fmt.Sprintf(c.page, c.one), linksSheet + fmt.Sprintf(c.page, c.other)}
		var alone [len(pages)]string
		for i, page := range pages {
			alone[i] = string(bakeWith(t, config, page).HTML)
		}
		if addedStyle.FindString(alone[0]) == addedStyle.FindString(alone[1]) {
			t.Errorf("%s: %s and %s get the same rules", c.name, c.one, c.other)
		}
		for first := range pages {
			baker := newBaker(t, config)
			for _, i := range [...]int{first, 1 - first} {
				if got := string(baker.Bake(t.Context(), middleware.Page{HTML: []byte(pages[i])}).HTML); got != alone[i] {
					t.Errorf("%s: after the other page it is\n%s\nand alone\n%s", c.name, got, alone[i])
				}
			}
		}
	}
}

func TestHundredsOfDaisyComponentsAreBaked(t *testing.T) {
	workOf(t, compiled(t, daisySheet(t)), linksSheet+pagetest.DaisyComponents(500))
}

// stepsFor finds the lowest Limits.SelectorSteps under which a page is baked, to within a tenth.
func stepsFor(t *testing.T, css, body string) (steps int) {
	isEnough := func(steps int) bool {
		return bakeWith(t, middleware.Config{Assets: files("a.css", css), Limits: middleware.Limits{SelectorSteps: steps}}, linksSheet+body).Baked > 0
	}
	lacking := 1 << 17
	for steps = 1 << 24; 10*steps > 11*lacking; {
		if middle := int(math.Sqrt(float64(lacking) * float64(steps))); isEnough(middle) {
			steps = middle
		} else {
			lacking = middle
		}
	}
	return steps
}

func TestWorkGrowsLinearly(t *testing.T) {
	const factor, slack = 4, 1.3
	for name, page := range map[string]func(count int) (css, body string){"components": pagetest.Components, "descendant rules": pagetest.DescendantRules} {
		css, body := page(200)
		steps, small := stepsFor(t, css, body), workOf(t, newBaker(t, middleware.Config{Assets: files("a.css", css)}), linksSheet+body)
		css, body = page(200 * factor)
		limits := middleware.Limits{SelectorSteps: int(factor * slack * float64(steps))}
		large := workOf(t, newBaker(t, middleware.Config{Assets: files("a.css", css), Limits: limits}), linksSheet+body)
		// The guards of n components take n log n bytes.
		if max(large.allocations/small.allocations, large.allocated/small.allocated) > factor*slack || large.added > 2*factor*small.added {
			t.Errorf("%d times the %s take %+v, against %+v", factor, name, large, small)
		}
	}
}

func TestWhatHasTheSameTagIsToldApartBySelector(t *testing.T) {
	// Only a marked box counts as focusable, so the first must not stand for the second.
	config := middleware.Config{PixelSelector: "div+div"}
	e := explain(t, config, `<!doctype html><style>div{background:red;border-radius:12px}div:focus{border-radius:24px}</style><main><div>a</div><div>b</div></main>`)
	if len(e.States) < 2 {
		t.Errorf("it has no state for :focus: %v", e.States)
	}
}
