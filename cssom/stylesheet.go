package cssom

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/slab"
)

// Stylesheet is a parsed sheet.
type Stylesheet struct {
	// Rules are those at the top level, in source order.
	Rules []*Rule
}

// Rule is a style rule or an at-rule.
//
// Declarations that follow a nested rule keep their place, as a rule with neither AtKeyword nor Prelude. This has two
// rules in its Rules:
//
//	a { color: red; &:hover { color: blue } color: green }
type Rule struct {
	// AtKeyword is "media" for @media, in lower case. It is empty for a style rule.
	AtKeyword string
	// Prelude is the selector list, or what follows the at-keyword, as it was written.
	Prelude      string
	Declarations []Declaration
	Rules        []*Rule
	// Parent is the rule that this one is nested in, or nil.
	Parent *Rule
	// HasBlock tells `@layer a {}` from `@layer a;`. It is not set on the declarations that follow a nested rule.
	HasBlock bool
	// Offset is where the rule starts in the parsed text, in bytes.
	Offset int

	// offsets is parallel to Declarations.
	offsets []int32
}

// OffsetOf returns where the declaration of that index starts in the parsed text. For one that a program has added, it
// returns the rule's offset.
func (r *Rule) OffsetOf(declaration int) int {
	if declaration >= len(r.offsets) {
		return r.Offset
	}
	return int(r.offsets[declaration])
}

// Declaration gives a property a value.
type Declaration struct {
	// Property is in lower case, unless it is a custom property.
	Property string
	// Value is as it was written, without !important.
	Value     string
	Important bool
}

// ParseStylesheet parses a sheet by CSS Syntax 3, with nesting. Selectors and values are not checked, and @import is
// not followed.
//
// It recovers from broken syntax as a browser does, so the sheet is never nil and holds all that a browser would keep.
// The error gives the line and column of the first fault, and wraps a [*syntax.Fault]. A byte order mark is skipped,
// and offsets count from after it.
func ParseStylesheet(css string) (*Stylesheet, error) {
	return Parser{}.Parse(strings.TrimPrefix(css, "\uFEFF"))
}

// Parser holds the options for reading stylesheets. The zero Parser works.
type Parser struct {
	// MaxNesting bounds the blocks around a rule. Deeper rules are dropped. The default is 64.
	MaxNesting int
}

// Parse is [ParseStylesheet] for decoded text, such as that of a <style>, where a byte order mark is an ordinary character.
func (p Parser) Parse(css string) (*Stylesheet, error) {
	var sheet Stylesheet
	var rules ruleMaker
	err := syntax.WalkSheet(css, cmp.Or(p.MaxNesting, 64), func(node *syntax.Node) {
		sheet.Rules = append(sheet.Rules, rules.make(node, nil))
	})
	if err != nil {
		err = fmt.Errorf("cssom: stylesheet, %w", err)
	}
	return &sheet, err
}

// ruleMaker keeps the thousands of rules of a framework in a few allocations.
type ruleMaker struct {
	rules        slab.Slab[Rule]
	declarations slab.Slab[Declaration]
	offsets      slab.Slab[int32]
}

func (m *ruleMaker) make(node *syntax.Node, parent *Rule) *Rule {
	rule := m.rules.New(Rule{AtKeyword: node.Name, Prelude: node.Text, Parent: parent, HasBlock: node.HasBlock, Offset: node.Offset})
	for rest := m.fill(rule, node.Children); len(rest) > 0; {
		if rest[0].Kind == syntax.Declaration {
			run := m.rules.New(Rule{Parent: rule, Offset: rest[0].Offset})
			rule.Rules, rest = append(rule.Rules, run), m.fill(run, rest)
		} else {
			rule.Rules, rest = append(rule.Rules, m.make(&rest[0], rule)), rest[1:]
		}
	}
	return rule
}

// fill gives a rule the declarations that nodes start with, and returns the rest.
func (m *ruleMaker) fill(rule *Rule, nodes []syntax.Node) []syntax.Node {
	count := 0
	for count < len(nodes) && nodes[count].Kind == syntax.Declaration {
		count++
	}
	if count > 0 {
		rule.Declarations, rule.offsets = m.declarations.Take(count), m.offsets.Take(count)
	}
	for i := range count {
		n := &nodes[i]
		rule.Declarations, rule.offsets = append(rule.Declarations, Declaration{n.Name, n.Text, n.Important}), append(rule.offsets, int32(n.Offset))
	}
	return nodes[count:]
}

// All yields every rule in source order, each before those nested in it.
func (s *Stylesheet) All() iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) { walk(s.Rules, yield) }
}

func walk(rules []*Rule, yield func(*Rule) bool) bool {
	for _, rule := range rules {
		if !yield(rule) || !walk(rule.Rules, yield) {
			return false
		}
	}
	return true
}
