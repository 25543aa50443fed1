package sheet

import (
	"strings"
	"sync/atomic"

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

// NewRule keeps the declarations that matter among nodes. It returns nil if none does.
func NewRule(nodes []syntax.Node) *Rule {
	type keptNode struct {
		*syntax.Node
		name     string
		property *property.Property
	}
	kept := make([]keptNode, 0, 32)
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.Kind != syntax.Declaration:
		case isAnimation(n.Name):
			kept = append(kept, keptNode{n, property.AnimationName, nil})
		case isTransition(n.Name):
			kept = append(kept, keptNode{n, property.TransitionProperty, nil})
		case strings.HasPrefix(n.Name, "--"):
			kept = append(kept, keptNode{n, n.Name, nil})
		case n.Name == "display" && strings.EqualFold(n.Text, "none"):
			// A hidden element is baked as it would show, so hiding it adds no state.
		default:
			if p := property.Lookup(n.Name); p != nil {
				kept = append(kept, keptNode{n, n.Name, p})
			}
		}
	}
	if len(kept) == 0 {
		return nil
	}
	r := &Rule{Declarations: make([]Declaration, len(kept))}
	for i, n := range kept {
		r.Declarations[i] = Declaration{Name: n.name, Text: n.Text, Property: n.property, Offset: int32(n.Offset), Important: n.Important}
		r.Important = r.Important || n.Important
		if n.property == nil {
			r.HasCustom = true
		} else {
			r.Longhands.Add(n.property.Reach()...)
		}
	}
	return r
}
