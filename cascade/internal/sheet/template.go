package sheet

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Template is text with references between its pieces. It has one more piece than references.
type Template struct {
	Pieces     []string
	References []Reference
}

// Reference is one var(). Fallback is nil if it has none.
type Reference struct {
	Name     string
	Fallback *Template
}

type templater struct {
	text     string
	from     int
	template *Template
	unknown  string
}

func (t *templater) finish(end int) *Template {
	t.template.Pieces = append(t.template.Pieces, t.text[t.from:end])
	return t.template
}

// scan cuts the text at each var(), and reports whether it is a valid <declaration-value>.
func (t *templater) scan(values []syntax.Value, top bool) bool {
	for _, v := range values {
		switch {
		case v.Kind == syntax.BadString, v.Kind == syntax.BadURL, v.IsDelim(')'), v.IsDelim(']'), v.IsDelim('}'),
			top && v.IsDelim('!'):
			return false
		case v.Kind == syntax.Function && strings.EqualFold(v.Text, "var"):
			if !t.reference(v) {
				return false
			}
			continue
		case v.Kind == syntax.Function:
			if name := strings.ToLower(v.Text); name == "env" || name == "attr" || name == "if" || strings.HasPrefix(name, "--") {
				t.unknown = name + "() is known only to the browser"
			}
		}
		if !t.scan(v.Children, false) {
			return false
		}
	}
	return true
}

func (t *templater) reference(v syntax.Value) bool {
	args := syntax.Trim(v.Children)
	if len(args) == 0 || args[0].Kind != syntax.Ident || !strings.HasPrefix(args[0].Text, "--") {
		return false
	}
	reference := Reference{Name: args[0].Text}
	if args = syntax.Trim(args[1:]); len(args) > 0 {
		if args[0].Kind != syntax.Comma {
			return false
		}
		fallback, end := templater{text: t.text, template: &Template{}}, 0
		if args = syntax.Trim(args[1:]); len(args) > 0 {
			last := args[len(args)-1]
			fallback.from, end = args[0].Offset, last.Offset+len(last.Raw)
		}
		if !fallback.scan(args, true) {
			return false
		}
		if fallback.unknown != "" {
			t.unknown = fallback.unknown
		}
		reference.Fallback = fallback.finish(end)
	}
	t.template.Pieces = append(t.template.Pieces, t.text[t.from:v.Offset])
	t.template.References = append(t.template.References, reference)
	t.from = v.Offset + len(v.Raw)
	return true
}
