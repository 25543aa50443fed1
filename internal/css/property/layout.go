package property

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

const singleDisplays = "none contents inline-block inline-table inline-flex inline-grid table-row-group " +
	"table-header-group table-footer-group table-row table-cell table-column-group table-column table-caption " +
	"ruby-text -webkit-box -webkit-inline-box"

// display computes to the shortest name, so that `inline flex` is inline-flex.
func display(c *computer, values []syntax.Value) bool {
	switch keyword := values[0].Keyword(); {
	case len(values) == 1 && among(keyword, singleDisplays):
		return c.setKeyword(keyword)
	case len(values) == 1 && among(keyword, "-webkit-flex -webkit-inline-flex"):
		return c.setKeyword(strings.TrimPrefix(keyword, "-webkit-"))
	}
	var outer, inner, item string
	for _, v := range values {
		switch keyword := v.Keyword(); {
		case outer == "" && among(keyword, "block inline"):
			outer = keyword
		case inner == "" && among(keyword, "flow flow-root table flex grid ruby math"):
			inner = keyword
		case item == "" && keyword == "list-item":
			item = keyword
		default:
			return false
		}
	}
	if inner == "flow" {
		inner = ""
	}
	switch {
	case item != "" && inner != "" && inner != "flow-root":
		return false
	case inner == "ruby" || inner == "math":
		if outer == "block" {
			return c.setKeyword("block " + inner)
		}
		return c.setKeyword(inner)
	case outer != "inline" && inner+item == "":
		return c.setKeyword("block")
	case outer != "inline":
		return c.setKeyword(strings.TrimSpace(inner + " " + item))
	case item != "" || inner == "":
		return c.setKeyword(strings.Join(strings.Fields("inline "+inner+" "+item), " "))
	case inner == "flow-root":
		return c.setKeyword("inline-block")
	}
	return c.setKeyword("inline-" + inner)
}

// size takes the prefixed keywords of every browser: where one of them uses it, the size is not fixed.
func size(list string) grammar {
	const intrinsic = " min-content max-content fit-content stretch -webkit-fill-available -webkit-min-content " +
		"-webkit-max-content -webkit-fit-content -moz-available -moz-min-content -moz-max-content -moz-fit-content"
	return either(lengthOr(list+intrinsic, cssom.AllowPercent), single(func(c *computer, v syntax.Value) bool {
		c.resolver.GiveUp("it depends on the layout")
		return needsLayout(v)
	}))
}

func needsLayout(v syntax.Value) bool {
	return among(v.FunctionName(), "calc-size anchor-size") || slices.ContainsFunc(v.Children, needsLayout)
}

// aspectRatio computes width over height into Number, zero for none. Keyword is set if an image's own ratio wins.
func aspectRatio(c *computer, values []syntax.Value) bool {
	if last := len(values) - 1; values[0].IsIdent("auto") {
		c.Keyword, values = "auto", values[1:]
	} else if values[last].IsIdent("auto") {
		c.Keyword, values = "auto", values[:last]
	}
	if len(values) == 0 {
		return c.setKeyword("auto")
	}
	if !factor(c, values[0]) {
		return false
	}
	width, height := c.Number, 1.0
	if len(values) > 1 {
		if len(values) != 3 || !values[1].IsDelim('/') || !factor(c, values[2]) {
			return false
		}
		height = c.Number
	}
	if c.Number = 0; height > 0 {
		c.Number = width / height
	}
	c.Text = strings.TrimSpace(c.Keyword + " " + syntax.FormatNumber(width) + " / " + syntax.FormatNumber(height))
	return true
}

func splitFlex(values []syntax.Value, _ []Longhand) []string {
	if len(values) == 1 && values[0].IsIdent("none") {
		return []string{"0", "0", "auto"}
	}
	texts := []string{"1", "1", "0%"}
	isBasis := func(v syntax.Value) bool { return !FlexGrow.accepts(v) && FlexBasis.accepts(v) }
	if last := len(values) - 1; isBasis(values[0]) {
		texts[2], values = values[0].Raw, values[1:]
	} else if isBasis(values[last]) || last == 2 && FlexBasis.accepts(values[last]) {
		texts[2], values = values[last].Raw, values[:last]
	}
	for i, v := range values {
		if i == 2 || !FlexGrow.accepts(v) {
			return nil
		}
		texts[i] = v.Raw
	}
	return texts
}

func splitFlexFlow(values []syntax.Value, longhands []Longhand) []string {
	texts, wraps := []string{""}, false
	for _, v := range values {
		switch {
		case texts[0] == "" && FlexDirection.accepts(v):
			texts[0] = v.Raw
		case !wraps && among(v.Keyword(), "nowrap wrap wrap-reverse"):
			wraps = true
		default:
			return nil
		}
	}
	return orInitial(texts, longhands)
}

var containerType = either(keywords("normal"), func(c *computer, values []syntax.Value) bool {
	var words [3]string
	for _, v := range values {
		slot := slices.IndexFunc([]string{"size inline-size", "scroll-state", "anchored"},
			func(list string) bool { return among(v.Keyword(), list) })
		if slot < 0 || words[slot] != "" {
			return false
		}
		words[slot] = v.Keyword()
	}
	return c.setKeyword(strings.Join(strings.Fields(strings.Join(words[:], " ")), " "))
})

func splitContainer(values []syntax.Value, _ []Longhand) []string {
	names, kind, hasType := cutSlash(values)
	switch {
	case len(names) == 0, slices.ContainsFunc(names, func(v syntax.Value) bool { return !isCustomIdent(v) }):
		return nil
	case !hasType:
		return []string{ContainerType.Initial()}
	case ContainerType.accepts(kind...):
		return []string{textOf(kind...)}
	}
	return nil
}
