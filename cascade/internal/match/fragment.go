package match

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// Guesses are the places in which an element of a fragment is baked too, and that the browser tells apart.
type Guesses struct {
	// Contexts are from [Matcher.UnseenContext].
	Contexts []string
	// Class ranks them among the element's other states.
	Class cond.Class
}

// Guesses returns what [Matcher.Guess] picks for e. It may be called in the middle of a match.
func (m *Matcher) Guesses(e *dom.Element) Guesses {
	if m.Guess == nil || !e.Marked {
		return Guesses{}
	}
	defer func(positional, forKin bool) { m.Positional, m.forKin = positional, forKin }(m.Positional, m.forKin)
	return m.Guess(e)
}

// guessed returns the condition for the compounds before i, which fail within the fragment.
func (m *Matcher) guessed(c *selector.Complex, i int, e *dom.Element) cond.Node {
	guesses := m.Guesses(e)
	if guesses.Contexts == nil || !m.leavesFragment(c, i, e) || !slices.Contains(guesses.Contexts, m.text(m.context(c, i))) {
		return cond.False
	}
	return m.quote(m.context(c, i), e, probeResult{unsure, guesses.Class})
}

// UnseenContext returns ":is(#list *)" for `#list li`, if e is such an li, and ancestors that its fragment does not
// show could be the rest. Otherwise it returns "". The answer holds for e's kin.
func (m *Matcher) UnseenContext(c *selector.Complex, e *dom.Element) string {
	last := len(c.Compounds) - 1
	m.forKin = true
	defer func() { m.forKin = false }()
	if m.probe(func() cond.Node { return m.compound(&c.Compounds[last], e) }).answer == cond.False || !m.leavesFragment(c, last, e) {
		return ""
	}
	return m.text(m.context(c, last))
}

// leavesFragment reports whether the compounds before i may match ancestors of e that the fragment does not show.
func (m *Matcher) leavesFragment(c *selector.Complex, i int, e *dom.Element) bool {
	for ; i > 0 && e.Parent != nil; i, e = i-1, e.Parent {
		switch c.Compounds[i].Combinator {
		case selector.Descendant:
			return true
		case selector.Child:
		default:
			return false
		}
		if e.Parent.Depth <= 1 || e.Parent.End == 0 && e.Parent.Unseen&dom.AnyChildren != 0 {
			return true // The parent stands in for the real one.
		}
		if m.probe(func() cond.Node { return m.compound(&c.Compounds[i-1], e.Parent) }).answer == cond.False {
			return false
		}
	}
	return false
}
