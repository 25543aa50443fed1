// Package match evaluates selectors against a page as far as a server can. The answer is a condition: true, false,
// or logic over what only the browser knows, such as whether the element's parent is hovered.
//
// Every atom is about the element or one of its ancestors, which a selector can reach from the element. A state of a
// sibling or descendant is folded into one atom that quotes the author's selector, such as :has(:checked).
package match

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Matcher matches selectors in one page.
type Matcher struct {
	// Positional is set by each match that looks past the tags and attributes of the element and its ancestors.
	// Any other answer holds for all elements that are alike in those.
	Positional bool
	// Guess is set for a fragment. It says where an element may land.
	Guess func(*dom.Element) Guesses

	doc     *dom.Document
	space   *cond.Space
	toggles *sheet.Toggles
	themes  *sheet.Switches
	// scope is what :scope matches.
	scope *dom.Element

	// A probe asks whether a selector matches, without making conditions. If that depends on a state such as :hover,
	// the answer is [unsure], and probed is the sort of state.
	probing bool
	probed  cond.Class
	// forKin makes every test of siblings or descendants unsure, so that the answer holds wherever the element stands.
	forKin bool

	// paletteHosts gives the themes that may be switched only on <html> or only on <body>, and nil for those past
	// maxPalettes.
	paletteHosts map[string]*dom.Element
	// inBody tells whether an ordinary element has a class or attribute that looked like a theme switch.
	inBody map[sheet.Key]bool
	// The answers that took a search are kept, or a long page would take quadratic time.
	searches  map[search]probeResult
	ancestors map[ancestorQuestion]ancestorAnswer
	invalid   map[*dom.Element]bool
	// contexts and texts hold the author's selectors that have become conditions, as trees and as CSS.
	contexts  map[*selector.Compound]*selector.Simple
	texts     map[*selector.Simple]string
	positions map[positionQuestion]position
}

// New returns a Matcher for a page.
func New(doc *dom.Document, space *cond.Space, toggles *sheet.Toggles, themes *sheet.Switches) *Matcher {
	m := &Matcher{
		doc: doc, space: space, toggles: toggles, themes: themes, scope: doc.Root,
		inBody:   map[sheet.Key]bool{},
		searches: map[search]probeResult{}, ancestors: map[ancestorQuestion]ancestorAnswer{},
		invalid: map[*dom.Element]bool{}, contexts: map[*selector.Compound]*selector.Simple{}, texts: map[*selector.Simple]string{},
		positions: map[positionQuestion]position{},
	}
	m.choosePalettes()
	return m
}

// Match returns the condition under which c matches e.
func (m *Matcher) Match(c *selector.Complex, e *dom.Element) cond.Node {
	return m.upTo(c, len(c.Compounds)-1, e)
}

// MayMatch reports whether c matches e in any state.
func (m *Matcher) MayMatch(c *selector.Complex, e *dom.Element) bool {
	return m.probe(func() cond.Node { return m.Match(c, e) }).answer != cond.False
}

// MayMatchKin reports whether c could match an element like e, whatever its siblings and descendants are.
func (m *Matcher) MayMatchKin(c *selector.Complex, e *dom.Element) bool {
	m.forKin = true
	may := m.MayMatch(c, e)
	m.forKin = false
	return may
}

func (m *Matcher) anyOf(list selector.List, e *dom.Element) cond.Node {
	result := cond.False
	for _, c := range list {
		if result = m.or(result, m.Match(c, e)); result == cond.True {
			break
		}
	}
	return result
}

// upTo matches the compounds up to i, with e as the last.
func (m *Matcher) upTo(c *selector.Complex, i int, e *dom.Element) cond.Node {
	own := m.compound(&c.Compounds[i], e)
	if own == cond.False || i == 0 {
		return own
	}
	var context cond.Node
	switch c.Compounds[i].Combinator {
	case selector.Child:
		if e.Parent != nil {
			context = m.upTo(c, i-1, e.Parent)
		}
	case selector.Descendant:
		if len(c.Compounds) > shortChain {
			context = m.someAncestorOnce(c, i, e)
		} else {
			context = m.someAncestor(c, i, e)
		}
	default:
		m.Positional = true
		if m.forKin {
			context = unsure
		} else if found := m.someSibling(c, i, e); found.answer < unsure {
			context = found.answer
		} else {
			context = m.quote(m.context(c, i), e, found)
		}
	}
	if context == cond.False && m.Guess != nil {
		context = m.guessed(c, i, e)
	}
	return m.and(own, context)
}

// shortChain is the most compounds for which trying ancestors again is cheaper than remembering them.
const shortChain = 4

type ancestorQuestion struct {
	search
	probing, forKin bool
}

type ancestorAnswer struct {
	probeResult
	positional bool
}

// someAncestorOnce keeps `a b b b b c` from trying every way to pick its ancestors.
func (m *Matcher) someAncestorOnce(c *selector.Complex, i int, e *dom.Element) cond.Node {
	question := ancestorQuestion{search{&c.Compounds[i], e, m.scope}, m.probing, m.forKin}
	known, ok := m.ancestors[question]
	wasPositional, outerClass := m.Positional, m.probed
	if !ok {
		m.space.Spend(stepsPerAnswer)
		m.Positional, m.probed = false, cond.Toggle
		known.answer = m.someAncestor(c, i, e)
		known.class, known.positional = m.probed, m.Positional
		m.ancestors[question] = known
	}
	m.Positional, m.probed = wasPositional || known.positional, max(outerClass, known.class)
	return known.answer
}

// maxStatefulAncestors is how many ancestors may each have an atom for `.open *` before one atom stands for all.
const maxStatefulAncestors = 2

func (m *Matcher) someAncestor(c *selector.Complex, i int, e *dom.Element) cond.Node {
	result, stateful := cond.False, 0
	for ancestor := e.Parent; ancestor != nil && result != cond.True; ancestor = ancestor.Parent {
		wider := m.or(result, m.upTo(c, i-1, ancestor))
		if wider != result && !isRootOrBody(ancestor) {
			stateful++
		}
		result = wider
	}
	if stateful > maxStatefulAncestors && !result.IsLeaf() {
		if context := m.context(c, i); m.text(context) != "" {
			return m.quote(context, e, probeResult{unsure | m.space.AtRest(result), cond.Toggle})
		}
	}
	return result
}

func (m *Matcher) compound(compound *selector.Compound, e *dom.Element) cond.Node {
	m.space.Spend(1 + (e.End-e.Start)/256)
	// The plain names go first, since most selectors fail on one.
	for i := range compound.Parts {
		if s := &compound.Parts[i]; s.Kind == selector.Type && s.Name != e.Tag || s.Kind == selector.ID && s.Name != e.Value("id") ||
			s.Kind == selector.Class && s.Toggle == selector.Fixed && !isRootOrBody(e) && !e.HasClass(s.Name) {
			return cond.False
		}
	}
	result := cond.True
	for i := range compound.Parts {
		if result = m.and(result, m.simple(&compound.Parts[i], e)); result == cond.False {
			break
		}
	}
	return result
}

func (m *Matcher) simple(s *selector.Simple, e *dom.Element) cond.Node {
	switch s.Kind {
	case selector.Type, selector.ID:
		return cond.True
	case selector.Class:
		return m.class(s, e)
	case selector.Attribute:
		return m.attribute(s, e)
	case selector.Pseudo:
		return m.pseudoClass(s.Name, e)
	case selector.Is:
		return m.anyOf(s.Args, e)
	case selector.Not:
		return m.not(m.anyOf(s.Args, e))
	case selector.Has, selector.Nth:
		m.Positional = true
		if m.forKin {
			return unsure
		}
		if s.Kind == selector.Nth {
			return m.nth(s, e)
		}
		return m.quote(s, e, m.has(s.Args, e))
	case selector.Lang:
		language, ok := inherited(e, "lang")
		return cond.Bool(ok && s.Accepts(language))
	case selector.Dir:
		return cond.Bool(s.Name == direction(e))
	case selector.Scope:
		return cond.Bool(e == m.scope)
	}
	return cond.False
}

func inherited(e *dom.Element, name string) (string, bool) {
	for ; e != nil; e = e.Parent {
		if value, ok := e.Attr(name); ok {
			return value, true
		}
	}
	return "", false
}

func direction(e *dom.Element) string {
	if value, _ := inherited(e, "dir"); ascii.Lower(value) == "rtl" {
		return "rtl"
	}
	return "ltr"
}
