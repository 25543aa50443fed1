// Package selector parses Selectors level 4 into a tree that the cascade can index, match and partly evaluate.
// cascadia cannot serve for that, as its selectors are opaque and it lacks :is, :where and the dynamic states.
package selector

// List matches when any of its members does.
type List []*Complex

// Complex is a chain of compounds, left to right.
type Complex struct {
	Compounds   []Compound
	Specificity Specificity
	// PseudoElement is set when the subject is a pseudo-element, which never styles its host.
	PseudoElement bool
	// Generated is [Before] or [After] if it is one of those.
	Generated string
}

// The pseudo-elements that can be baked.
const (
	Before = "::before"
	After  = "::after"
)

// Styles reports whether the selector is for that pseudo-element, or for an element if pseudo is empty.
func (c *Complex) Styles(pseudo string) bool {
	return c.PseudoElement == (pseudo != "") && c.Generated == pseudo
}

// Originating selects the elements whose pseudo-element c selects. It is c itself for any other selector.
func (c *Complex) Originating() *Complex {
	if !c.PseudoElement {
		return c
	}
	return &Complex{Compounds: c.Compounds, Specificity: c.Specificity}
}

// Subject is the rightmost compound.
func (c *Complex) Subject() *Compound { return &c.Compounds[len(c.Compounds)-1] }

// Combinator joins a compound to the one before it, or to the anchor of :has().
type Combinator byte

// The combinators.
const (
	NoCombinator Combinator = 0
	Descendant   Combinator = ' '
	Child        Combinator = '>'
	NextSibling  Combinator = '+'
	LaterSibling Combinator = '~'
)

// Compound is a run of simple selectors for one element. An empty one is "*".
type Compound struct {
	Combinator Combinator
	Parts      []Simple
}

// Kind is the type of a simple selector.
type Kind uint8

// The kinds of simple selector.
const (
	Type Kind = iota
	ID
	Class
	Attribute
	// Pseudo is a pseudo-class without arguments.
	Pseudo
	// Is also stands for :where() and &, which differ only in specificity.
	Is
	Not
	Has
	Nth
	Lang
	Dir
	Scope
	// Never is valid but matches nothing in a page's own tree, like :host.
	Never
)

// Simple is a simple selector.
type Simple struct {
	Kind Kind
	// Toggle is for the sheet's compiler to set on a Class or Attribute.
	Toggle Toggle
	// Name is the type, id, class, attribute, pseudo-class or direction. All but ids and classes are in lower case.
	Name string
	*Detail
}

// Toggle says whether scripts are expected to switch a class or attribute.
type Toggle uint8

// The toggles. ToggledOnStem is for a class like "tab--active", which only a "tab" gains.
const (
	Fixed Toggle = iota
	Toggled
	ToggledOnStem
)

// Detail holds the arguments of the simple selectors that have any.
type Detail struct {
	// Text is the CSS of an Attribute, Nth, Lang or Dir, in ASCII. For Nth it lacks the closing part.
	Text string
	// Args is the list of Is, Not and Has, or the `of S` of Nth.
	Args List
	// test checks the value of an Attribute or Lang. It is nil for [name].
	test *valueTest
	// Exact is set for [name=value] with case significant, or a name whose values ignore case anyway.
	Exact bool
	// An Nth matches position A*n+B.
	A, B            int
	FromEnd, OfType bool
}

// Specificity packs (ids, classes, types), so that values compare as numbers.
type Specificity uint32

const (
	typeWeight  Specificity = 1
	classWeight Specificity = 1 << 10
	idWeight    Specificity = 1 << 20
)

// PseudoWeight is the specificity of a bare ::before.
const PseudoWeight = typeWeight

// plus saturates each count, so that many classes never make an id.
func (s Specificity) plus(other Specificity) Specificity {
	var sum Specificity
	for shift := 0; shift <= 20; shift += 10 {
		sum |= min(s>>shift&1023+other>>shift&1023, 1023) << shift
	}
	return sum
}

// Counts unpacks the specificity.
func (s Specificity) Counts() [3]int { return [3]int{int(s >> 20), int(s >> 10 & 1023), int(s & 1023)} }

func (l List) highestSpecificity() Specificity {
	var highest Specificity
	for _, c := range l {
		highest = max(highest, c.Specificity)
	}
	return highest
}
