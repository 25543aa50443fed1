package query

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
)

// Supports reads the condition of @supports. Unless every current browser gives the same answer, the browser is left
// to make the test, so a wrong guess at Chromium's answer costs bytes but never a wrong look.
func Supports(values []syntax.Value) Query {
	if parts := syntax.Significant(values); len(parts) == 2 && parts[0].IsIdent("not") {
		if _, ok := operand(parts[1], func(syntax.Value) Query { return never }); ok {
			return not(Supports(parts[1:]))
		}
	}
	varies := false
	q, ok := logic(values, func(v syntax.Value) Query {
		supported, everywhere := supportsFeature(v)
		varies = varies || !everywhere
		return Query{Op: SupportsTest, Rest: supported}
	})
	text, written := asPrelude(values)
	switch {
	case ok && varies && written:
		return Query{Op: SupportsTest, Text: strings.ReplaceAll(text, ": ", ":"), Rest: q.AtRest()}
	case ok && q.AtRest():
		return Query{}
	}
	return never
}

// recent is what some current browser lacks, among the properties that baking reads and their values.
var recent = []string{
	"corner-", "shape(", "contrast-color(", "border-area", "-webkit-", "-moz-", "-apple-", "base-select", "stretch",
	"calc-size(", "anchor", "sibling-", "masonry", "grid-lanes", "scroll-state", "progress(", "random(", "if(", "attr(",
	"paint(", "element(", "cross-fade(",
}

// commonSelector matches the tests of selectors that every current browser has.
var commonSelector = regexp.MustCompile(`^selector\(:(focus-visible|(has|is|where)\([\w*+> ]+\))\)$`)

// inChromium lists other properties that sheets commonly test.
var inChromium = strings.Fields(`accent-color align-content anchor-name animation animation-range animation-timeline
	backface-visibility border-shape caret-color color-scheme column-gap columns contain contain-intrinsic-size content
	content-visibility field-sizing filter font-feature-settings font-variation-settings gap grid-area grid-template-columns
	grid-template-rows hyphens initial-letter inset interpolate-size margin margin-block margin-inline
	margin-inline-start mix-blend-mode object-fit offset-path overscroll-behavior position-area rotate row-gap scale
	scroll-behavior scroll-snap-align scroll-snap-type scroll-timeline scrollbar-color scrollbar-gutter scrollbar-width
	shape-outside text-box text-decoration text-underline-offset text-wrap top touch-action transform transform-style
	transition transition-behavior translate user-select view-transition-name -webkit-line-clamp -webkit-text-stroke
	-webkit-text-fill-color`)

func supportsFeature(v syntax.Value) (supported, everywhere bool) {
	if v.Kind == syntax.Function {
		if strings.EqualFold(v.Text, "selector") {
			list, ok := selector.ParseValues(v.Children, selector.Context{Strict: true})
			supported = ok && len(list) == 1
			return supported, supported && commonSelector.MatchString(v.Raw)
		}
		return strings.HasPrefix(strings.ToLower(v.Text), "font-"), false
	}
	nodes := syntax.ParseBlock(strings.TrimSuffix(v.Raw[1:], ")"))
	if len(nodes) != 1 || nodes[0].Kind != syntax.Declaration {
		return false, true
	}
	name, value := nodes[0].Name, strings.ToLower(nodes[0].Text)
	if strings.HasPrefix(name, "--") {
		return true, true
	}
	known := property.Lookup(name)
	if known == nil {
		return slices.Contains(inChromium, name), false
	}
	_, supported = known.Expand(value)
	supported = supported || strings.Contains(value, "var(") || syntax.IsWideKeyword(value)
	isRecent := func(feature string) bool { return strings.Contains(name+":"+value, feature) }
	return supported, supported && !slices.ContainsFunc(recent, isRecent)
}
