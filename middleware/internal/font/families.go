package font

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// purpose is what a list of families is for. Only text gets the pixel font.
type purpose uint8

const (
	forText purpose = iota
	forCode
	// forOther is an icon font, a formula's, a keyword such as inherit, or the pixel font itself.
	forOther
	// unclear is a family that nothing tells about. It is left alone, as an icon set in letters is no icon.
	unclear
	// mixed is a variable that holds a text font on some elements only.
	mixed
)

var (
	codeName   = regexp.MustCompile(`mono($|[^t])|\bcode\b|courier|consol|menlo|monaco`)
	symbolName = regexp.MustCompile(`icon|symbol|awesome|glyph|dings|dingbat|math|katex|mjx|barcode`)
	// textFamilies are CSS's generic families, and those that systems have long had.
	textFamilies = []string{
		"serif", "sans-serif", "system-ui", "ui-serif", "ui-sans-serif", "ui-rounded", "cursive", "fantasy", "-apple-system",
		"arial", "helvetica", "helvetica neue", "verdana", "tahoma", "trebuchet ms", "segoe ui", "georgia", "times", "times new roman",
	}
)

// namesIn returns the families of a list, in lower case.
func namesIn(list string) (names []string) {
	for family := range syntax.Commas(syntax.ParseValues(list)) {
		var words []string
		for _, word := range syntax.Significant(family) {
			words = append(words, word.Text)
		}
		names = append(names, ascii.Lower(strings.Join(words, " ")))
	}
	return names
}

// families is one list that a setting may give, with its variables filled in.
type families struct {
	css   string
	names []string
	// purpose is what the names alone tell.
	purpose purpose
	// isNamedText is set if one of the names is in textFamilies.
	isNamedText bool
}

// readFamilies returns false for a value that a browser drops.
func readFamilies(value string, isShorthand bool, ours string) (families, bool) {
	if keyword := syntax.WideKeyword(value); keyword != "" {
		return families{css: keyword, purpose: forOther}, true
	}
	p := property.Lookup(fontFamily)
	if isShorthand {
		p = property.Lookup("font")
	}
	specified, ok := p.Expand(value)
	if !ok {
		return families{}, false
	}
	list := specified[slices.Index(p.Longhands(false), property.FontFamily)]
	var members []string
	for family := range syntax.Commas(syntax.ParseValues(list)) {
		members = append(members, respell(family))
	}
	f := families{css: strings.Join(members, ","), names: namesIn(list), purpose: unclear}
	f.isNamedText = slices.ContainsFunc(f.names, func(name string) bool { return slices.Contains(textFamilies, name) })
	switch first := f.names[0]; {
	case first == ascii.Lower(ours), symbolName.MatchString(first):
		f.purpose = forOther
	case codeName.MatchString(first), !f.isNamedText && slices.Contains(f.names, "monospace"):
		f.purpose = forCode
	case strings.HasPrefix(first, "--") && len(f.names) == 1: // A variable that is not set mostly means inherit.
		f.purpose = forOther
	}
	return f, true
}

// showsText reports whether a setting proves that its first family is for text, wherever else that is used.
func (s *setting) showsText(f families) bool {
	return f.purpose == unclear && (s.isFor("html", "body", "root") || !s.suggestsIcon && (f.isNamedText || s.isFor("p", "h1", "h2", "h3", "h4", "h5", "h6")))
}

// isFor reports whether a selector's subject names one of the types, or pseudo-classes.
func (s *setting) isFor(names ...string) bool { return hasSubject(s.selectors, names, 2) }

// hasSubject looks into :is() and :where(), to some depth.
func hasSubject(list selector.List, names []string, depth int) bool {
	return slices.ContainsFunc(list, func(c *selector.Complex) bool {
		return !c.PseudoElement && slices.ContainsFunc(c.Subject().Parts, func(part selector.Simple) bool {
			if part.Kind == selector.Is {
				return depth > 0 && hasSubject(part.Args, names, depth-1)
			}
			return (part.Kind == selector.Type || part.Kind == selector.Pseudo) && slices.Contains(names, part.Name)
		})
	})
}

// purposeOf judges one list. isText holds the families that some setting shows to be for text.
func (s *setting) purposeOf(f families, isText map[string]bool) purpose {
	switch {
	case f.purpose != unclear:
		return f.purpose
	case isText[f.names[0]]:
		return forText
	case s.isFor("code", "pre", "kbd", "samp"):
		return forCode
	case s.suggestsIcon || slices.ContainsFunc(s.selectors, func(c *selector.Complex) bool { return c.Generated != "" }):
		return forOther
	}
	return unclear
}
