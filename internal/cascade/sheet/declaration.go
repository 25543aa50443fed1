package sheet

import (
	"strings"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/cssom/property"
)

// LonghandSet is a set of longhands.
type LonghandSet [(property.Count + 63) / 64]uint64

// Has reports whether l is in the set.
func (s *LonghandSet) Has(l property.Longhand) bool { return s[l/64]>>(l%64)&1 != 0 }

// Add puts longhands in the set.
func (s *LonghandSet) Add(longhands ...property.Longhand) {
	for _, l := range longhands {
		s[l/64] |= 1 << (l % 64)
	}
}

// AddAll puts those of another set in it.
func (s *LonghandSet) AddAll(other *LonghandSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Declaration sets a property that baking reads, or a custom property.
type Declaration struct {
	Name, Text string
	// Property is nil for a custom property.
	Property  *property.Property
	Offset    int
	Important bool

	// A page uses few of a framework's declarations, so each is parsed on first use.
	value atomic.Pointer[Value]
}

// Value is a declaration's parsed value. If it is valid, one of Keyword, Template and Longhands is set.
type Value struct {
	Valid bool
	// Keyword is a CSS-wide keyword.
	Keyword string
	// Template is set for a custom property, and for any value with var().
	Template *Template
	// Longhands is parallel to the property's longhands.
	Longhands []string
	// Unknown says why the value cannot be resolved.
	Unknown string
}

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

// Value parses the declaration's value.
func (d *Declaration) Value() *Value {
	v := d.value.Load()
	if v == nil {
		v = ParseValue(d.Property, d.Text)
		d.value.Store(v)
	}
	return v
}

// ParseValue parses text as a value of p, or of a custom property if p is nil.
func ParseValue(p *property.Property, text string) *Value {
	if keyword := cssom.WideKeyword(text); keyword != "" {
		return &Value{Valid: true, Keyword: keyword}
	}
	t := templater{text: text, template: &Template{}}
	if strings.ContainsAny(text, `()[]{}!"'\`) && !t.scan(cssom.ParseValues(text), true) {
		return &Value{}
	}
	if p == nil || len(t.template.References) > 0 || t.unknown != "" {
		return &Value{Valid: true, Template: t.finish(len(text)), Unknown: t.unknown}
	}
	longhands, ok := p.Expand(text)
	return &Value{Valid: ok, Longhands: longhands}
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
func (t *templater) scan(values []cssom.Value, top bool) bool {
	for _, v := range values {
		switch {
		case v.Kind == cssom.BadString, v.Kind == cssom.BadURL, v.IsDelim(')'), v.IsDelim(']'), v.IsDelim('}'),
			top && v.IsDelim('!'):
			return false
		case v.Kind == cssom.Function && strings.EqualFold(v.Text, "var"):
			if !t.reference(v) {
				return false
			}
			continue
		case v.Kind == cssom.Function:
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

func (t *templater) reference(v cssom.Value) bool {
	args := cssom.Trim(v.Children)
	if len(args) == 0 || args[0].Kind != cssom.Ident || !strings.HasPrefix(args[0].Text, "--") {
		return false
	}
	reference := Reference{Name: args[0].Text}
	if args = cssom.Trim(args[1:]); len(args) > 0 {
		if args[0].Kind != cssom.Comma {
			return false
		}
		fallback, end := templater{text: t.text, template: &Template{}}, 0
		if args = cssom.Trim(args[1:]); len(args) > 0 {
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

// NewRule keeps the declarations that matter among nodes. It returns nil if none does.
func NewRule(nodes []cssom.Node) *Rule {
	var r *Rule
	for i := range nodes {
		n := &nodes[i]
		if n.Kind != cssom.Declaration {
			continue
		}
		var p *property.Property
		name := n.Name
		if isAnimation(name) {
			name = property.AnimationName
		} else if !strings.HasPrefix(name, "--") {
			// A hidden element is baked as it would show, so that hiding it is no state.
			if p = property.Lookup(n.Name); p == nil || n.Name == "display" && strings.EqualFold(n.Text, "none") {
				continue
			}
		}
		if r == nil {
			r = &Rule{Declarations: make([]Declaration, 0, len(nodes)-i)}
		}
		r.Declarations = append(r.Declarations, Declaration{Name: name, Text: n.Text, Property: p, Offset: n.Offset, Important: n.Important})
		r.Important = r.Important || n.Important
		if p == nil {
			r.HasCustom = true
		} else {
			r.Longhands.Add(p.Longhands(false)...)
			r.Longhands.Add(p.Longhands(true)...)
		}
	}
	return r
}

// Lift is how an element leaves the ordinary painting order.
type Lift uint8

// The lifts, as bits.
const (
	OutOfFlow Lift = 1 << iota
	ZIndexed
)

// LiftOf tells how declarations may lift an element.
func LiftOf(nodes []cssom.Node) Lift {
	var lift Lift
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.Kind != cssom.Declaration:
		case n.Name == "z-index" && !strings.EqualFold(n.Text, "auto"):
			lift |= ZIndexed
		case n.Name == "position":
			if value := strings.ToLower(n.Text); value == "absolute" || value == "fixed" || strings.Contains(value, "var(") {
				lift |= OutOfFlow
			}
		}
	}
	return lift
}
