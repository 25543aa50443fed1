package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// The browser cannot hand background-color or a border colour to another property. So the added rules repeat the
// author's, and set a variable where those set the colour:
//
//	.error { border: 1px solid var(--red) }    the author's
//	.error { --top: var(--red); … }            ours

// mirroredColor tells which colour a longhand is, if it is mirrored.
func mirroredColor(l property.Longhand) (color cascaded.Color, ok bool) {
	if l >= property.BorderTopColor && l <= property.BorderLeftColor {
		return cascaded.TopBorder + cascaded.Color(l-property.BorderTopColor), true
	}
	return cascaded.Fill, l == property.BackgroundColor
}

// settingsOf returns the colours that a rule sets, and whether all of them can be copied.
func settingsOf(rule *sheet.Rule) (settings []cascaded.Setting, ok bool) {
	for i := range rule.Declarations {
		d := &rule.Declarations[i]
		if aspectsOf(d)&style.LiveColors == 0 || !d.Value().Valid {
			continue
		}
		for index, l := range d.Property.Longhands(false) {
			color, isMirrored := mirroredColor(l)
			if !isMirrored {
				continue
			}
			text, ok := colorIn(d, index)
			if !ok || rule.Scope != nil {
				return nil, false
			}
			settings = slices.DeleteFunc(settings, func(s cascaded.Setting) bool { return s.Color == color && s.Important == d.Important })
			settings = append(settings, cascaded.Setting{Color: color, Value: syntax.Read(text, syntax.Serialize), Important: d.Important})
		}
	}
	return settings, true
}

// colorIn returns the part of a declaration that is the colour of one of its longhands. In a shorthand with var(), it
// is a guess, which [context.mirrors] checks.
func colorIn(d *sheet.Declaration, index int) (text string, ok bool) {
	value := d.Value()
	switch {
	case value.Unknown != "", d.Property.IsLogical():
		return "", false
	case value.Keyword != "":
		return "initial", value.Keyword == "initial" || value.Keyword == "unset"
	case value.Template == nil:
		return value.Longhands[index], true
	case len(d.Property.Longhands(false)) == 1:
		return d.Text, true
	}
	layers := syntax.SplitCommas(syntax.ParseValues(d.Text))
	words := syntax.Significant(layers[len(layers)-1])
	if d.Name == "border-color" && len(words) > 0 {
		for index >= len(words) {
			index = max(index-2, 0)
		}
		return words[index].Raw, true
	}
	text = "initial"
	for _, word := range words {
		if isVar(word) {
			text = word.Raw
		} else if isColorFunction(word) || isColor(word.Raw) {
			return word.Raw, true
		}
	}
	return text, true
}

func isVar(v syntax.Value) bool { return v.FunctionName() == "var" }

var colorFunctions = strings.Fields("rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color alpha")

func isColorFunction(v syntax.Value) bool { return slices.Contains(colorFunctions, v.FunctionName()) }

var backgroundColor = property.Lookup("background-color")

func isColor(text string) bool {
	_, ok := backgroundColor.Expand(text)
	return ok
}

// Mirrored implements [style.Source].
func (s *source) Mirrored(l property.Longhand) bool {
	if s.element.Pseudo() != "" {
		return false
	}
	if s.prepare(); !s.knowsMirrored.Has(l) {
		s.knowsMirrored.Add(l)
		if !slices.ContainsFunc(s.normal, func(m matched) bool { return m.rule.Longhands.Has(l) && !s.mirrors(m.rule, l) }) {
			s.mirrored.Add(l)
		}
	}
	return s.mirrored.Has(l)
}

// mirrors reports whether the copy of a rule gives this element the colour that the rule does.
func (c *context) mirrors(rule *sheet.Rule, l property.Longhand) bool {
	copied, known := c.copyable[rule]
	if !known {
		_, copied = settingsOf(rule)
		for _, s := range rule.Selectors {
			_, written := s.CSS()
			copied = copied && written
		}
		c.copyable[rule] = copied
	}
	for i := 0; copied && i < len(rule.Declarations); i++ {
		d := &rule.Declarations[i]
		if d.Property == nil || len(d.Property.Longhands(false)) == 1 {
			continue
		}
		if index := slices.Index(d.Property.Longhands(false), l); index >= 0 && d.Value().Template != nil {
			copied = c.guessesRight(d, index, l)
		}
	}
	return copied
}

func (c *context) guessesRight(d *sheet.Declaration, index int, l property.Longhand) bool {
	guess, _ := colorIn(d, index)
	template := sheet.ParseValue(nil, guess).Template
	return c.space.Explore(maxValueStates, func(w *cond.World) cond.Node {
		whole := c.substitute(w, d.Value().Template)
		if whole.state == complete {
			whole = c.expand(d.Property, whole.text, index)
		}
		part := expansion{}
		if template != nil {
			part = c.substitute(w, template)
		}
		if part.state != complete || !c.isColor(part.text) {
			return cond.Bool(whole.state != complete || whole.text == l.Initial())
		}
		return cond.Bool(whole.state == complete && whole.text == part.text)
	}, func() cond.Node { return cond.False }) == cond.True
}

// isColor remembers its answers.
func (r *resolver) isColor(text string) bool {
	return r.expand(backgroundColor, text, 0).state == complete
}
