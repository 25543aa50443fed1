package property

import (
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// ComputeRegistered computes the value of a custom property that @property gave a syntax, such as
// `<length> | auto`. It is not ok if the value does not match. With a nil env, an em is 16px.
func ComputeRegistered(descriptor, value string, env Env) (computed string, ok bool) {
	if descriptor = strings.Trim(descriptor, "\"' \t\r\n"); descriptor == "*" {
		return value, true
	}
	values := syntax.Significant(syntax.ParseValues(value))
	if syntax.LateFunction(values) != "" {
		return value, true
	}
	for component := range strings.SplitSeq(descriptor, "|") {
		c := newComputer(Count, env)
		if !componentGrammar(strings.TrimSpace(component))(c, values) {
			continue
		}
		if c.resolver.Unknown() != "" {
			return value, true // the property that uses it reports why it cannot be computed
		}
		return c.Text, true
	}
	return "", false
}

func componentGrammar(component string) grammar {
	if item, ok := strings.CutSuffix(component, "#"); ok {
		return layers(componentGrammar(item))
	}
	if component == "<transform-list>" {
		component = "<transform-function>+"
	}
	item, repeats := strings.CutSuffix(component, "+")
	return func(c *computer, values []syntax.Value) bool {
		texts := make([]string, len(values))
		for i, v := range values {
			if !c.typed(item, v) {
				return false
			}
			texts[i] = c.Text
		}
		c.Text = strings.Join(texts, " ")
		return len(values) == 1 || repeats && len(values) > 1
	}
}

func (c *computer) typed(name string, v syntax.Value) (ok bool) {
	quantity := func(parse func(syntax.Value) (float64, bool), unit string) bool {
		n, ok := parse(v)
		c.Text = syntax.FormatNumber(n) + unit
		return ok
	}
	c.Text = v.Raw
	switch name {
	case "<length>":
		_, c.Text, ok = c.resolver.Length(v, cssom.AllowNegative)
	case "<length-percentage>":
		_, c.Text, ok = c.resolver.Length(v, cssom.AllowNegative|cssom.AllowPercent)
	case "<number>":
		ok = quantity(c.resolver.Number, "")
	case "<percentage>":
		ok = quantity(c.resolver.Percentage, "%")
	case "<angle>":
		ok = quantity(c.resolver.Angle, "deg")
	case "<time>":
		ok = quantity(c.resolver.Time, "s")
	case "<integer>":
		ok = integer(c, v)
	case "<color>":
		ok = color(c, v)
	case "<image>":
		ok = v.Kind != syntax.Ident && image(c, []syntax.Value{v})
	case "<url>":
		ok = v.Kind == syntax.URL || v.FunctionName() == "url"
	case "<resolution>":
		ok = v.Kind == syntax.Dimension && among(ascii.Lower(v.Text), "dppx x dpi dpcm")
	case "<transform-function>":
		ok = v.Kind == syntax.Function
	case "<string>":
		ok = v.Kind == syntax.String
	case "<custom-ident>":
		ok = isCustomIdent(v)
	default:
		ok = v.Kind == syntax.Ident && v.Text == name
	}
	return ok
}
