package query_test

import (
	"encoding/json"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/query"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

var mediaQueries = []string{
	"", "all", "screen", "print", "not print", "only screen and (min-width: 48em)", "tv", "not tv", "print, (hover)",
	"(min-width: 1280px)", "(max-width: 1280px)", "(width > 1280px)", "(width < 80rem)", "(width: 1280px)", "(600px <= width < 900px)",
	"(900px < width)", "(1400px > width >= 600px)", "(max-width: 767.98px)", "(min-width: calc(40em + 1px))", "(min-width: 0)",
	"(min-height: 700px) and (max-width: 900px)", "(max-height: 500px) or (min-width: 1400px)", "not (min-width: 600px)",
	"not screen and (min-width: 600px)", "((min-width: 600px) and (not (min-width: 1300px)))", "(orientation: portrait)",
	"(min-aspect-ratio: 3/2)", "(min-resolution: 2dppx)", "(min-resolution: 96dpi)", "(-webkit-min-device-pixel-ratio: 1.5)",
	"(prefers-color-scheme: light)", "(prefers-color-scheme: dark)", "(prefers-reduced-motion)", "(hover: hover) and (pointer: fine)",
	"(forced-colors: none)", "(color)", "(monochrome)", "(nonsense)", "not (nonsense)", "screen and", "(min-width: 10px) and",
	"screen and (min-width: 10px) or (hover)", "(min-width: 10)", "(min-width:0\\0)", "(min-width: 10px) (hover)", "1, screen",
}

// inBrowser writes a query as the script that asks the browser each of its tests.
func inBrowser(q query.Query) string {
	switch q.Op {
	case query.Not:
		return "!" + inBrowser(q.Args[0])
	case query.And, query.Or:
		script, operator := "(true", "&&"
		if q.Op == query.Or {
			script, operator = "(false", "||"
		}
		for _, arg := range q.Args {
			script += operator + inBrowser(arg)
		}
		return script + ")"
	case query.SupportsTest:
		return "CSS.supports(" + quoted(q.Text) + ")"
	}
	return "matchMedia(" + quoted(q.Text) + ").matches"
}

func quoted(text string) string {
	script, _ := json.Marshal(text)
	return string(script)
}

func TestMediaQueriesAgreeWithChromium(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	for i, size := range [][2]int{{1280, 800}, {390, 800}, {768, 400}, {1500, 900}} {
		tab.Resize(size[0], size[1])
		tab.OpenHTML("<!doctype html>") // Resizing takes the mouse away until the next page.
		for _, text := range mediaQueries {
			q := query.Media(syntax.ParseValues(text))
			answers := browsertest.Eval[[2]bool](tab, "[matchMedia("+quoted(text)+").matches,"+inBrowser(q)+"]")
			if answers[0] != answers[1] || i == 0 && answers[0] != q.AtRest() {
				t.Errorf("%q at %v: Chromium says %v, our tests %v, and at rest we say %v", text, size, answers[0], answers[1], q.AtRest())
			}
		}
	}
}

func TestSupportsAgreesWithChromium(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	for _, text := range []string{
		"(color: color-mix(in lab, red, red))", "(display: grid)", "(display: nonsense)", "not (display: grid)", "(--x: 1)",
		"(corner-shape: squircle)", "not (corner-shape: squircle)", "(gap: 1px) and (color: red)", "(nonsense: 1) or (color: red)",
		"selector(:has(a))", "selector(:nonsense)", "selector(:is(a, :nonsense))", "(-moz-orient: inline)", "(color: red) and", "nonsense(1)",
		"((-webkit-hyphens: none) and (not (margin-trim: inline))) or ((-moz-orient: inline) and (not (color: rgb(from red r g b))))",
	} {
		q := query.Supports(syntax.ParseValues(text))
		answers := browsertest.Eval[[2]bool](tab, "[CSS.supports("+quoted(text)+"),"+inBrowser(q)+"]")
		if answers[0] != answers[1] || answers[0] != q.AtRest() {
			t.Errorf("%q: Chromium says %v, our tests %v, and at rest we say %v", text, answers[0], answers[1], q.AtRest())
		}
	}
}

func TestCornerShapeIsLeftToTheBrowser(t *testing.T) {
	if q := query.Supports(syntax.ParseValues("(corner-shape: squircle)")); q.Op != query.SupportsTest {
		t.Errorf("got %+v", q)
	}
}
