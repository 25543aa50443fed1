package cssom

import (
	"fmt"
	"iter"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// maxRuleDepth bounds the blocks around a rule.
const maxRuleDepth = 64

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
// The error gives the line and column of the first fault.
func ParseStylesheet(css string) (*Stylesheet, error) {
	css = strings.TrimPrefix(css, "\uFEFF")
	nodes, fault := syntax.ParseSheet(css, maxRuleDepth)
	sheet := new(Stylesheet)
	for i := range nodes {
		sheet.Rules = append(sheet.Rules, newRule(&nodes[i], nil))
	}
	if err := fault.In(css); err != nil {
		return sheet, fmt.Errorf("cssom: stylesheet, %w", err)
	}
	return sheet, nil
}

func newRule(node *syntax.Node, parent *Rule) *Rule {
	rule := &Rule{AtKeyword: node.Name, Prelude: node.Text, Parent: parent}
	open := rule // takes the next declaration
	for i := range node.Children {
		child := &node.Children[i]
		if child.Kind != syntax.Declaration {
			rule.Rules, open = append(rule.Rules, newRule(child, rule)), nil
			continue
		}
		if open == nil {
			open = &Rule{Parent: rule}
			rule.Rules = append(rule.Rules, open)
		}
		open.Declarations = append(open.Declarations, Declaration{child.Name, child.Text, child.Important})
	}
	return rule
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
