package match

import (
	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

type earlierQuestion struct {
	compound *selector.Compound
	e, scope *dom.Element
}

// nearSiblings is how many siblings are walked again rather than remembered.
const nearSiblings = 8

// someSibling probes for the sibling that compound i must follow. Answers are kept, or a long list would take
// quadratic time.
func (m *Matcher) someSibling(c *selector.Complex, i int, e *dom.Element) probeResult {
	if e.Prev == nil {
		return probeResult{}
	}
	if c.Compounds[i].Combinator == selector.NextSibling {
		return m.probe(func() cond.Node { return m.upTo(c, i-1, e.Prev) })
	}
	found := m.probe(func() cond.Node {
		result := cond.False
		for sibling := e.Prev; sibling != nil && result != cond.True; sibling = sibling.Prev {
			result = m.or(result, m.upTo(c, i-1, sibling))
			if sibling.Index <= nearSiblings {
				continue
			}
			if before, ok := m.earlier[earlierQuestion{&c.Compounds[i], sibling, m.scope}]; ok {
				m.probed = max(m.probed, before.class)
				return m.or(result, before.answer)
			}
		}
		return result
	})
	if e.Index > nearSiblings {
		m.earlier[earlierQuestion{&c.Compounds[i], e, m.scope}] = found
	}
	return found
}

func (m *Matcher) has(list selector.List, anchor *dom.Element) cond.Node {
	result := cond.False
	for _, c := range list {
		if result = m.or(result, m.onwards(c.Compounds, anchor)); result == cond.True {
			break
		}
	}
	return result
}

// onwards matches a relative selector from left to right.
func (m *Matcher) onwards(compounds []selector.Compound, from *dom.Element) cond.Node {
	if len(compounds) == 0 {
		return cond.True
	}
	result := cond.False
	settledBy := func(e *dom.Element) bool {
		if own := m.compound(&compounds[0], e); own != cond.False {
			result = m.or(result, m.and(own, m.onwards(compounds[1:], e)))
		}
		return result == cond.True
	}
	next := from.Next
	switch compounds[0].Combinator {
	case selector.Descendant:
		for e := range from.Descendants() {
			if settledBy(e) {
				break
			}
		}
		return result
	case selector.Child:
		next = from.FirstChild
	}
	for next != nil && !settledBy(next) && compounds[0].Combinator != selector.NextSibling {
		next = next.Next
	}
	return result
}

type positionQuestion struct {
	among    *selector.Detail
	e, scope *dom.Element
}

// position is an element's place among some of its siblings, from 1. It is 0 if it is not one of them.
type position struct {
	fromStart, fromEnd int
	// varies is set when a state decides who the siblings are.
	varies bool
}

func (m *Matcher) nth(s *selector.Simple, e *dom.Element) cond.Node {
	at := position{fromStart: int(e.Index)}
	switch {
	case s.OfType || s.Args != nil:
		at = m.positionAmong(s.Detail, e)
	case !s.FromEnd:
	case e.Parent != nil && !e.Inert:
		at.fromEnd = int(e.Parent.LastChild.Index-e.Index) + 1
	default:
		at = m.positionAmong(s.Detail, e)
	}
	n := at.fromStart
	if s.FromEnd {
		n = at.fromEnd
	}
	answer := cond.Bool(n > 0 && (n == s.B || s.A != 0 && (n-s.B)%s.A == 0 && (n-s.B)/s.A >= 0))
	if at.varies {
		return m.quote(s, e, probeResult{answer | unsure, cond.Toggle})
	}
	return answer
}

// positionAmong numbers all of e's siblings at once.
func (m *Matcher) positionAmong(nth *selector.Detail, e *dom.Element) position {
	if at, ok := m.positions[positionQuestion{nth, e, m.scope}]; ok {
		return at
	}
	first := e
	for first.Prev != nil {
		first = first.Prev
	}
	group := func(sibling *dom.Element) string {
		if nth.OfType {
			return sibling.Tag
		}
		return ""
	}
	var numbers []int
	counts, varies := map[string]int{}, false
	for sibling := first; sibling != nil; sibling = sibling.Next {
		m.space.Spend(4)
		answer := cond.True
		if nth.Args != nil {
			answer = m.probe(func() cond.Node { return m.anyOf(nth.Args, sibling) }).answer
		}
		varies = varies || answer >= unsure
		counted := int(answer & 1)
		counts[group(sibling)] += counted
		numbers = append(numbers, counted*counts[group(sibling)])
	}
	for sibling := first; sibling != nil; sibling = sibling.Next {
		at := position{fromStart: numbers[sibling.Index-1], varies: varies}
		if at.fromStart > 0 {
			at.fromEnd = counts[group(sibling)] - at.fromStart + 1
		}
		m.positions[positionQuestion{nth, sibling, m.scope}] = at
	}
	return m.positions[positionQuestion{nth, e, m.scope}]
}
