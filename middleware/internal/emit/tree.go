package emit

import (
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
)

// rule is a style rule or an at-rule, with what is nested in it.
type rule struct {
	prelude      prelude
	declarations []declaration
	rules        []rule
}

type declaration struct {
	// value is CSS in ASCII, which is never looked into.
	name, value string
	important   bool
}

// prelude is a [selector], a [group], a [layer], a [registration] or a [verbatim] rule.
type prelude interface{ print(*printer) }

type (
	// group is @media, @container or @supports.
	group cond.AtRule
	// layer is @layer with the parts of its name, or none.
	layer []string
	// registration is @property.
	registration string
	// verbatim is whole rules from a painter.
	verbatim string
)

// selector is any part of one.
type selector interface {
	prelude
	isSelector()
}

type (
	// compound is selectors with nothing between them, and list those with commas.
	compound []selector
	list     []selector
	// test stands alone, and required is the same within a compound.
	test     cascaded.Test
	required cascaded.Test
	// state is the selector list of a [cond.Prelude].
	state string
	// nesting is &.
	nesting struct{}
	// pseudoElement is ::before or ::after, or empty.
	pseudoElement string
	// children selects those of what another selector does, and descendants all that are within that.
	children    struct{ of selector }
	descendants struct{ of selector }
	// is, where and not are those pseudo-classes.
	is    list
	where list
	not   list
)

func (compound) isSelector()      {}
func (list) isSelector()          {}
func (test) isSelector()          {}
func (required) isSelector()      {}
func (state) isSelector()         {}
func (nesting) isSelector()       {}
func (pseudoElement) isSelector() {}
func (children) isSelector()      {}
func (descendants) isSelector()   {}
func (is) isSelector()            {}
func (where) isSelector()         {}
func (not) isSelector()           {}

func own(s cascaded.Selector) cascaded.Test { return cascaded.Test{Selector: s} }

func listOf(selectors []cascaded.Selector) list {
	members := make(list, len(selectors))
	for i, s := range selectors {
		members[i] = test(own(s))
	}
	return members
}

// none fails where any of some selectors matches. Within :is(), one that a browser does not know does not spoil the rest.
func none(members list) selector {
	if len(members) == 0 {
		return compound(nil)
	}
	return not{is(members)}
}

// appendUnder appends rules inside some at-rules. It goes on with those that the last rule has open.
func appendUnder(rules []rule, atRules []cond.AtRule, inner ...rule) []rule {
	if len(atRules) == 0 {
		return append(rules, inner...)
	}
	if last, ok := lastGroup(rules); !ok || last != group(atRules[0]) {
		rules = append(rules, rule{prelude: group(atRules[0])})
	}
	last := &rules[len(rules)-1]
	last.rules = appendUnder(last.rules, atRules[1:], inner...)
	return rules
}

func lastGroup(rules []rule) (last group, ok bool) {
	if len(rules) > 0 {
		last, ok = rules[len(rules)-1].prelude.(group)
	}
	return last, ok
}
