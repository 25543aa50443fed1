package selector

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Context is where a selector stands.
type Context struct {
	// Parent is the selector of the enclosing style rule.
	Parent List
	// Scoped is set directly inside @scope.
	Scoped bool
	// Strict refuses the lists that :is() would forgive, as @supports does.
	Strict bool
	// Arena may be nil.
	Arena *Arena
}

// maxCompounds bounds the recursion of whoever matches a selector.
const maxCompounds = 256

// Parse reads a selector list. It returns false where a browser drops the rule.
func Parse(text string, in Context) (list List, ok bool) {
	if in.Arena != nil {
		if list = parsePlain(text, in); list != nil {
			return list, true
		}
	}
	ok = syntax.Read(text, func(values []syntax.Value) (ok bool) {
		list, ok = ParseValues(values, in)
		return ok
	})
	return list, ok
}

// ParseValues is [Parse] for component values.
func ParseValues(values []syntax.Value, in Context) (List, bool) {
	if in.Arena == nil {
		in.Arena = new(Arena)
	}
	list := in.Arena.members.Take(1 + count(values, func(v *syntax.Value) bool { return v.Kind == syntax.Comma }))
	for member := range syntax.Commas(values) {
		p := parser{Context: in}
		c := p.complex(member, in.Parent != nil || in.Scoped)
		if c == nil {
			return nil, false
		}
		p.anchor(c)
		list = append(list, c)
	}
	return list, len(list) > 0
}

func count(values []syntax.Value, counts func(*syntax.Value) bool) (n int) {
	for i := range values {
		if counts(&values[i]) {
			n++
		}
	}
	return n
}

type parser struct {
	Context
	sawNesting, sawScope, inHas bool
}

// anchor makes a nested selector absolute: `> a` is `& > a`, and `a` is `& a`.
func (p *parser) anchor(c *Complex) {
	if p.Parent == nil && !p.Scoped {
		return
	}
	first := &c.Compounds[0]
	if first.Combinator != NoCombinator || !p.sawNesting && (p.Parent != nil || !p.sawScope) {
		if first.Combinator == NoCombinator {
			first.Combinator = Descendant
		}
		nesting, weight := p.nesting()
		c.Compounds = slices.Insert(c.Compounds, 0, Compound{Parts: []Simple{nesting}})
		c.Specificity = c.Specificity.plus(weight)
	}
}

// nesting is what & stands for.
func (p *parser) nesting() (Simple, Specificity) {
	if p.Parent == nil {
		return Simple{Kind: Scope}, 0
	}
	hosts := slices.DeleteFunc(slices.Clone(p.Parent), func(c *Complex) bool { return c.PseudoElement })
	return Simple{Kind: Is, Detail: &Detail{Args: hosts}}, hosts.highestSpecificity()
}

func combinatorOf(v *syntax.Value) Combinator {
	if v.Kind == syntax.Delim && (v.Text == ">" || v.Text == "+" || v.Text == "~") {
		return Combinator(v.Text[0])
	}
	return NoCombinator
}

func endsCompound(v *syntax.Value) bool {
	return v.Kind == syntax.Whitespace || combinatorOf(v) != NoCombinator
}

// complex returns nil if the values are not one complex selector.
func (p *parser) complex(values []syntax.Value, relative bool) *Complex {
	c := p.Arena.complexes.New(Complex{})
	c.Compounds = p.Arena.compounds.Take(1 + count(values, endsCompound))
	for values = syntax.Trim(values); len(values) > 0; {
		combinator := combinatorOf(&values[0])
		switch {
		case c.PseudoElement, len(c.Compounds) == maxCompounds:
			return nil
		case combinator != NoCombinator:
			if len(c.Compounds) == 0 && !relative {
				return nil
			}
			values = syntax.Trim(values[1:])
		case len(c.Compounds) > 0:
			combinator = Descendant
		}
		end := 0
		for end < len(values) && !endsCompound(&values[end]) {
			end++
		}
		parts := count(values[:end], func(v *syntax.Value) bool { return v.Kind != syntax.Delim && v.Kind != syntax.Colon })
		c.Compounds = append(c.Compounds, Compound{combinator, p.Arena.parts.Take(parts)})
		if end == 0 || !p.compound(c, values[:end]) {
			return nil
		}
		values = syntax.Trim(values[end:])
	}
	if len(c.Compounds) == 0 {
		return nil
	}
	return c
}

func (c *Complex) add(s Simple, weight Specificity) {
	c.Subject().Parts = append(c.Subject().Parts, s)
	c.Specificity = c.Specificity.plus(weight)
}

func (p *parser) compound(c *Complex, values []syntax.Value) bool {
	for values = c.addType(values); len(values) > 0; {
		v, used := &values[0], 1
		switch {
		case v.Kind == syntax.Colon:
			if used = p.pseudo(c, values); used == 0 {
				return false
			}
		case c.PseudoElement:
			return false
		case v.Kind == syntax.Hash && v.ID:
			c.add(Simple{Kind: ID, Name: v.Text}, idWeight)
		case v.IsDelim('.') && len(values) > 1 && values[1].Kind == syntax.Ident:
			c.add(Simple{Kind: Class, Name: values[1].Text}, classWeight)
			used = 2
		case v.IsDelim('&'):
			p.sawNesting = true
			c.add(p.nesting())
		case v.Kind == syntax.Brackets:
			attribute, ok := parseAttribute(syntax.Trim(v.Children))
			if !ok {
				return false
			}
			c.add(attribute, classWeight)
		default:
			return false
		}
		values = values[used:]
	}
	return true
}

// addType reads a leading type selector, if there is one, and returns the rest.
func (c *Complex) addType(values []syntax.Value) []syntax.Value {
	isName := func(i int) bool { return i < len(values) && (values[i].Kind == syntax.Ident || values[i].IsDelim('*')) }
	switch {
	case values[0].IsDelim('*') && isName(2) && values[1].IsDelim('|'):
		values = values[2:]
	case values[0].IsDelim('|') && isName(1):
		c.add(Simple{Kind: Never}, 0) // Every element of a page has a namespace.
		values = values[1:]
	case !isName(0):
		return values
	}
	if values[0].Kind == syntax.Ident {
		c.add(Simple{Kind: Type, Name: strings.ToLower(values[0].Text)}, typeWeight)
	}
	return values[1:]
}

// list reads the argument of a logical pseudo-class.
func (p *parser) list(values []syntax.Value, forgiving, relative bool) (List, bool) {
	var list List
	for member := range syntax.Commas(values) {
		if c := p.complex(member, relative); c != nil && !c.PseudoElement {
			list = append(list, c)
		} else if !forgiving {
			return nil, false
		}
	}
	return list, forgiving || len(list) > 0
}
