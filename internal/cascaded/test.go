package cascaded

import (
	"cmp"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/selector"
)

// Selector is one complex selector, with what a writer needs to know of it. The zero Selector is none.
type Selector struct {
	// CSS is in ASCII.
	CSS string
	// Class is set if it is that class and nothing else.
	Class string
	// IsSimple is set if it can be appended to a compound selector, as one with a type or a combinator cannot.
	IsSimple bool
}

// SelectorOf returns the zero Selector for one that cannot be written.
func SelectorOf(c *selector.Complex) Selector {
	if parts := c.Subject().Parts; len(c.Compounds) == 1 && len(parts) == 1 {
		return SimpleSelector(&parts[0])
	}
	css, _ := c.CSS()
	return Selector{CSS: css}
}

// SimpleSelector is [SelectorOf] for a part of one.
func SimpleSelector(part *selector.Simple) Selector {
	css, ok := part.CSS()
	switch {
	case !ok:
		return Selector{}
	case part.Kind == selector.Class:
		return Selector{CSS: css, Class: part.Name, IsSimple: true}
	}
	return Selector{CSS: css, IsSimple: part.Kind != selector.Type}
}

// Operator is how an attribute selector compares.
type Operator string

// The operators that guards use.
const (
	Equals     Operator = "="
	HasWord    Operator = "~="
	StartsWith Operator = "^="
	Contains   Operator = "*="
)

// Attribute selects the elements that have it.
func Attribute(name string) Selector {
	return Selector{CSS: "[" + syntax.EscapeIdent(name) + "]", IsSimple: true}
}

// AttributeValue selects by an attribute's value.
func AttributeValue(name string, op Operator, value string) Selector {
	if syntax.EscapeIdent(value) != value || strings.Trim(value, "-") == "" {
		value = syntax.Quote(value)
	}
	return Selector{CSS: "[" + syntax.EscapeIdent(name) + string(op) + value + "]", IsSimple: true}
}

// Compare orders classes by their names, after all other selectors.
func (s Selector) Compare(other Selector) int {
	return cmp.Or(strings.Compare(s.Class, other.Class), strings.Compare(s.CSS, other.CSS))
}

// Test asks whether a selector matches an element, or its ancestors.
//
//	Test{.a}                            .a
//	Test{.a, Up: 1}                     .a > *
//	Test{.a, Ancestors: 2}              .a .a *
//	Test{.a, Up: 1, Ancestors: 1}       .a > * *
type Test struct {
	Selector
	// Up moves the test by so many generations: 1 asks it of the parent.
	Up int
	// Ancestors, unless it is zero, is how many of that element's ancestors must match at least.
	Ancestors int
}

// Above asks whether any ancestor matches a complex selector.
func Above(css string) Test { return Test{Selector: Selector{CSS: css}, Ancestors: 1} }

// IsOwn reports whether the test is about the element itself.
func (t Test) IsOwn() bool { return t.Up == 0 && t.Ancestors == 0 }

// Compare orders tests, those of the element itself first.
func (t Test) Compare(other Test) int {
	return cmp.Or(cmp.Compare(t.Ancestors, other.Ancestors), cmp.Compare(t.Up, other.Up), strings.Compare(t.CSS, other.CSS))
}
