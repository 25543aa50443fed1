package sheet

import (
	"strings"
	"sync/atomic"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
)

// Declaration sets a property that baking reads, or a custom property.
type Declaration struct {
	Name, Text string
	// Property is nil for a custom property.
	Property  *property.Property
	Offset    int32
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
	if keyword := syntax.WideKeyword(text); keyword != "" {
		return &Value{Valid: true, Keyword: keyword}
	}
	t := templater{text: text, template: &Template{}}
	if strings.ContainsAny(text, `()[]{}!"'\`) && !syntax.Read(text, func(values []syntax.Value) bool { return t.scan(values, true) }) {
		return &Value{}
	}
	if p == nil || len(t.template.References) > 0 || t.unknown != "" {
		return &Value{Valid: true, Template: t.finish(len(text)), Unknown: t.unknown}
	}
	longhands, ok := p.Expand(text)
	return &Value{Valid: ok, Longhands: longhands}
}

// NewRule keeps those of an element's own declarations that matter. It returns nil if none does.
func NewRule(declarations []cssom.Declaration) *Rule {
	return newRule(declarations, func(int) int { return 0 })
}

func newRule(declarations []cssom.Declaration, offsetOf func(index int) int) *Rule {
	type keptDeclaration struct {
		index    int
		name     string
		property *property.Property
	}
	kept := make([]keptDeclaration, 0, 32)
	for i := range declarations {
		switch d := &declarations[i]; {
		case isAnimation(d.Property):
			kept = append(kept, keptDeclaration{i, property.AnimationName, nil})
		case isTransition(d.Property):
			kept = append(kept, keptDeclaration{i, property.TransitionProperty, nil})
		case strings.HasPrefix(d.Property, "--"):
			kept = append(kept, keptDeclaration{i, d.Property, nil})
		case d.Property == "display" && strings.EqualFold(d.Value, "none"):
			// A hidden element is baked as it would show, so hiding it adds no state.
		default:
			if p := property.Lookup(d.Property); p != nil {
				kept = append(kept, keptDeclaration{i, d.Property, p})
			}
		}
	}
	if len(kept) == 0 {
		return nil
	}
	r := &Rule{Declarations: make([]Declaration, len(kept))}
	for i, k := range kept {
		d := &declarations[k.index]
		r.Declarations[i] = Declaration{Name: k.name, Text: d.Value, Property: k.property, Offset: int32(offsetOf(k.index)), Important: d.Important}
		r.Important = r.Important || d.Important
		if k.property == nil {
			r.HasCustom = true
		} else {
			r.Longhands.Add(k.property.Reach()...)
		}
	}
	return r
}
