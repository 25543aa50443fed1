package property

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// Small grammars, and ways to combine them.

// among reports whether word is one of the words of a list with spaces between them.
func among(word, list string) bool {
	for candidate := range strings.SplitSeq(list, " ") {
		if candidate == word {
			return word != ""
		}
	}
	return false
}

func (c *computer) setKeyword(keyword string) bool {
	c.Text, c.Keyword = keyword, keyword
	return true
}

func single(parse func(c *computer, v syntax.Value) bool) grammar {
	return func(c *computer, values []syntax.Value) bool { return len(values) == 1 && parse(c, values[0]) }
}

func either(first, second grammar) grammar {
	return func(c *computer, values []syntax.Value) bool { return first(c, values) || second(c, values) }
}

func keywords(list string) grammar {
	return single(func(c *computer, v syntax.Value) bool { return among(v.Keyword(), list) && c.setKeyword(v.Keyword()) })
}

// layers repeats a grammar with commas. Each run adds to a list in c, and sets the text of its own layer.
func layers(layer grammar) grammar {
	return func(c *computer, values []syntax.Value) bool {
		var texts []string
		for _, part := range syntax.SplitCommas(values) {
			if len(part) == 0 || !layer(c, part) {
				return false
			}
			texts = append(texts, c.Text)
		}
		c.Text = strings.Join(texts, ", ")
		return true
	}
}

// part reads one of the keywords, or a length.
func (c *computer) part(v syntax.Value, list string, allow cssom.Allow) (p Part, css string, ok bool) {
	if keyword := v.Keyword(); keyword != "" {
		return Part{Keyword: keyword}, keyword, among(keyword, list)
	}
	p.Length, css, ok = c.resolver.Length(v, allow)
	return p, css, ok
}

func lengthOr(list string, allow cssom.Allow) grammar {
	return single(func(c *computer, v syntax.Value) (ok bool) {
		c.Part, c.Text, ok = c.part(v, list, allow)
		return ok
	})
}

// factor reads a number that is not negative.
func factor(c *computer, v syntax.Value) bool {
	n, ok := c.resolver.Number(v)
	c.Number = max(n, 0)
	c.Text = syntax.FormatNumber(c.Number)
	return ok && v.Number >= 0
}

func integer(c *computer, v syntax.Value) bool {
	n, ok := c.resolver.Number(v)
	c.Number = math.Floor(n + 0.5)
	c.Text = syntax.FormatNumber(c.Number)
	return ok && (v.Kind != syntax.Number || v.Integer)
}

func color(c *computer, v syntax.Value) (ok bool) {
	c.exact, c.Text, ok = c.resolver.Color(v)
	c.Color = c.exact.Color()
	return ok
}

func colorScheme(c *computer, values []syntax.Value) bool {
	has := func(keyword string) bool {
		return slices.ContainsFunc(values, func(v syntax.Value) bool { return v.IsIdent(keyword) })
	}
	for i, v := range values {
		misplacedOnly := v.IsIdent("only") && (len(values) == 1 || i > 0 && i < len(values)-1)
		if !isCustomIdent(v) || misplacedOnly || v.IsIdent("normal") && len(values) > 1 {
			return false
		}
	}
	switch {
	case has("light") && has("dark"):
		return c.setKeyword("light dark")
	case has("dark"):
		return c.setKeyword("dark")
	case has("light"):
		return c.setKeyword("light")
	}
	return c.setKeyword("normal")
}

func isCustomIdent(v syntax.Value) bool {
	return v.Kind == syntax.Ident && !syntax.IsWideKeyword(v.Keyword()) && !v.IsIdent("default")
}

const geometryBoxes = boxes + " margin-box fill-box stroke-box view-box"

// effect is for a property of which we need only whether it is `none`. It checks the names of the functions and
// keywords, not their arguments.
func effect(functions, list string) grammar {
	return either(keywords("none"), func(c *computer, values []syntax.Value) bool {
		c.Text = syntax.Serialize(c.source)
		return !slices.ContainsFunc(values, func(v syntax.Value) bool {
			return v.Kind != syntax.URL && !among(v.FunctionName(), functions) && !among(v.Keyword(), list)
		})
	})
}

// textOf joins the source of values with spaces.
func textOf(values ...syntax.Value) string {
	texts := make([]string, len(values))
	for i := range values {
		texts[i] = values[i].Raw
	}
	return strings.Join(texts, " ")
}

// cutSlash splits values at the first `/`.
func cutSlash(values []syntax.Value) (before, after []syntax.Value, found bool) {
	if i := slices.IndexFunc(values, func(v syntax.Value) bool { return v.IsDelim('/') }); i >= 0 {
		return values[:i], values[i+1:], true
	}
	return values, nil, false
}
