package property

import (
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// fontSizes are Chromium's: the usual size, and that for a font-family of `monospace` alone.
var fontSizes = map[string]struct{ usual, monospace float64 }{
	"xx-small": {9, 9}, "x-small": {10, 10}, "small": {13, 12}, "medium": {defaultFontSize, defaultMonospaceSize},
	"large": {18, 16}, "x-large": {24, 20}, "xx-large": {32, 26}, "xxx-large": {48, 39}, "-webkit-xxx-large": {48, 39},
}

const defaultFontSize, defaultMonospaceSize = 16, 13

// fontSize computes a length, unless the size goes back to a keyword through em and % alone. Such a size depends
// on the font-family of whichever element inherits it, so it stays a percentage of `medium`.
func fontSize(c *computer, v syntax.Value) bool {
	const step = 1.2
	var ofParent float64
	switch keyword := v.Keyword(); {
	case fontSizes[keyword].usual > 0:
		c.Length.Percent = fontSizes[keyword].usual * 100 / defaultFontSize
		return c.setKeyword(keyword)
	case keyword == "larger":
		ofParent = step
	case keyword == "smaller":
		ofParent = 1 / step
	case keyword == "math":
		ofParent = 1
	case v.Kind == syntax.Percentage:
		ofParent = v.Number / 100
	case v.Kind == syntax.Dimension && ascii.Lower(v.Text) == "em":
		ofParent = v.Number
	default:
		return c.lengthOfFont(v)
	}
	parent := cssom.Length{Percent: 100}
	if c.env != nil {
		size := c.known(c.env.Parent(FontSize))
		parent = size.Length
		if size.Keyword != "" && size.Keyword != "medium" && c.env.Parent(FontFamily).Keyword == "monospace" {
			parent.Percent = fontSizes[size.Keyword].monospace * 100 / defaultMonospaceSize
		}
	}
	c.setLength(parent.Times(ofParent))
	return ofParent >= 0
}

// lengthOfFont reads a length whose percentages are of an em.
func (c *computer) lengthOfFont(v syntax.Value) bool {
	length, _, ok := c.resolver.Length(v, cssom.AllowPercent)
	if length.HasPercent() {
		length = length.Of(c.FontUnit("em"))
	}
	length.Px = max(length.Px, 0)
	c.setLength(length)
	return ok
}

func (c *computer) setLength(length cssom.Length) {
	if !c.resolver.Bounded(length) {
		return
	}
	c.Length, c.Text = length, length.String()
}

// FontSizeOf returns the font size of the element whose values get gives, and why it is unknown if it is.
func FontSizeOf(get func(Longhand) *Computed) (size cssom.Length, unknown string) {
	value := get(FontSize)
	if value.Length.Percent == 0 {
		return value.Length, value.Unknown
	}
	switch {
	case get(FontFamily).Keyword != "monospace":
		return value.Length.Of(cssom.Length{Px: defaultFontSize}), ""
	case value.Keyword != "":
		return cssom.Length{Px: fontSizes[value.Keyword].monospace}, ""
	}
	return value.Length.Of(cssom.Length{Px: defaultMonospaceSize}), ""
}

// FontUnit returns an em, rem, lh or rlh. A property that defines one of these measures its parent's.
func (c *computer) FontUnit(unit string) cssom.Length {
	if c.env == nil {
		return cssom.Length{Px: defaultFontSize}
	}
	c.readEnv = true
	isLine, ofRoot := unit == "lh" || unit == "rlh", unit[0] == 'r'
	defines := c.longhand == FontSize || c.longhand == LineHeight && isLine
	get := c.env.Get
	switch {
	case defines && (!ofRoot || c.env.IsRoot()):
		get = c.env.Parent
	case ofRoot:
		get = c.env.Root
	}
	lines := 1.0
	if isLine {
		height := c.known(get(LineHeight))
		if height.Keyword == "normal" {
			c.resolver.GiveUp("the unit " + unit + " depends on the font while line-height is normal")
		}
		if lines = height.Number; lines == 0 {
			return height.Length
		}
	}
	size, unknown := FontSizeOf(get)
	if unknown != "" {
		c.resolver.GiveUp(unknown)
	}
	if lines != 1 {
		size = size.Times(lines)
	}
	return size
}

// lineHeight computes to `normal`, a Number or a Length.
func lineHeight(c *computer, v syntax.Value) bool {
	if v.IsIdent("normal") {
		return c.setKeyword("normal")
	}
	if _, isNumber := new(cssom.Resolver).Number(v); isNumber {
		return factor(c, v)
	}
	return c.lengthOfFont(v)
}

// fontFamily keeps only what changes the font size: whether the family is `monospace` alone.
func fontFamily(c *computer, values []syntax.Value) bool {
	for _, family := range syntax.SplitCommas(values) {
		quoted := len(family) == 1 && family[0].Kind == syntax.String
		bare := len(family) == 1 && isCustomIdent(family[0]) ||
			len(family) > 1 && !among(family[0].Keyword(), genericFamilies) &&
				!slices.ContainsFunc(family, func(v syntax.Value) bool { return v.Kind != syntax.Ident })
		if !quoted && !bare {
			return false
		}
	}
	if len(values) == 1 && values[0].IsIdent("monospace") {
		return c.setKeyword("monospace")
	}
	return c.setKeyword("serif")
}

const genericFamilies = "serif sans-serif monospace cursive fantasy system-ui math"

// fontModifier tells which longhand takes a value that stands before the size in `font`, if any does.
func fontModifier(v syntax.Value) string {
	check := new(cssom.Resolver)
	weight, isNumber := check.Number(v)
	_, isAngle := check.Angle(v)
	switch keyword := v.Keyword(); {
	case keyword == "normal", keyword == "small-caps":
		return keyword
	case among(keyword, "italic oblique"):
		return "style"
	case isAngle:
		return "slant"
	case among(keyword, "bold bolder lighter"), isNumber && (v.Kind == syntax.Function || weight >= 1 && weight <= 1000):
		return "weight"
	case among(keyword, "ultra-condensed extra-condensed condensed semi-condensed semi-expanded expanded extra-expanded ultra-expanded"):
		return "width"
	}
	return ""
}

// splitFont gives the size, family and line height.
func splitFont(values []syntax.Value, _ []Longhand) []string {
	if len(values) == 1 && among(values[0].Keyword(), "caption icon menu message-box small-caption status-bar") {
		return []string{"env(system-font-size)", "system-ui", "normal"}
	}
	seen := map[string]bool{"": true}
	for ; len(values) > 0 && !FontSize.accepts(values[0]); values = values[1:] {
		modifier := fontModifier(values[0])
		if seen[modifier] {
			return nil
		}
		seen[modifier] = modifier != "normal"
	}
	if len(values) < 2 {
		return nil
	}
	family, height := values[1:], LineHeight.Initial()
	if len(family) > 1 && family[0].IsDelim('/') && LineHeight.accepts(family[1]) {
		family, height = family[2:], family[1].Raw
	}
	if !FontFamily.accepts(family...) {
		return nil
	}
	return []string{values[0].Raw, textOf(family...), height}
}
