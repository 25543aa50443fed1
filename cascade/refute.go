package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// A framework has a thousand selectors that each bake must watch, and nearly all fail for lack of one of a few names. So a
// page looks for each name once for an element, and matches only the selectors that have all of theirs.

// subjects is the kind of element that a selector is for, which no script can change.
type subjects struct {
	// tag is "" if any will do. never is set if none will, and onlyRoot if only the root will.
	tag             string
	never, onlyRoot bool
}

func subjectsOf(s *selector.Complex) (kind subjects) {
	for part := range s.Subject().Required() {
		switch {
		case part.Kind == selector.Type:
			kind.tag, kind.never = part.Name, kind.never || kind.tag != "" && kind.tag != part.Name
		case part.Kind == selector.Never:
			kind.never = true
		case part.Kind == selector.Pseudo && part.Name == "root":
			kind.onlyRoot = true
		}
	}
	return kind
}

func (kind *subjects) include(e *dom.Element) bool {
	return !kind.never && (kind.tag == "" || kind.tag == e.Tag) && (!kind.onlyRoot || e.Parent == nil)
}

// soughtName is a class, id or attribute that a page looks for on its elements.
type soughtName struct {
	part    *selector.Simple
	written cascaded.Selector
	// uses and isGeometry are the catalog's.
	uses       int
	isGeometry bool
	// maySwitch is set if <html> or <body> may gain it as a theme.
	maySwitch bool
	// soughtOn is the latest element that it was looked for on, and the rest is the answer.
	soughtOn                     *dom.Element
	isMissingOwn, isMissingAbove bool
}

func (n *soughtName) isMissing(e *dom.Element, above bool) bool {
	if n.soughtOn != e {
		n.soughtOn, n.isMissingOwn, n.isMissingAbove = e, lacks(e, n.part), true
		for at := e.Parent; at != nil && n.isMissingAbove; at = at.Parent {
			n.isMissingAbove = lacks(at, n.part)
		}
	}
	return above && n.isMissingAbove || !above && n.isMissingOwn
}

// requiredName is one that a selector requires of its subject, or of an ancestor.
type requiredName struct {
	*soughtName
	isAbove bool
}

// needs is what a selector asks of any element.
type needs struct {
	names []requiredName
	// written is zero until it is asked for, and if it cannot be written.
	written cascaded.Selector
	// probedOn is the latest element that it was probed on, and the rest is the answer.
	probedOn *dom.Element
	answer   cond.Node
	varies   bool
}

// pageNeeds holds what a page has worked out of a catalog's selectors, as each of its elements watches much the same.
type pageNeeds struct {
	bySelector map[*selector.Complex]*needs
	names      map[sheet.Key]*soughtName
}

func (f *groundsFinder) needsOf(s *selector.Complex) *needs {
	known := f.needs[f.rules]
	if known == nil {
		known = &pageNeeds{map[*selector.Complex]*needs{}, map[sheet.Key]*soughtName{}}
		f.needs[f.rules] = known
	}
	found := known.bySelector[s]
	if found != nil {
		return found
	}
	names := make([]requiredName, 0, 8)
	for part, isAbove := range s.Required() {
		if !isName(part) {
			continue
		}
		key := sheet.Key{Kind: part.Kind, Name: part.Name}
		if part.Kind == selector.Attribute {
			key.Name = part.Text
		}
		if known.names[key] == nil {
			name := f.rules.find(part)
			known.names[key] = &soughtName{part: part, uses: name.uses, isGeometry: name.Aspects.Has(style.Geometry), maySwitch: f.matcher.MaySwitchTheme(part)}
		}
		names = append(names, requiredName{known.names[key], isAbove})
	}
	f.space.Spend(stepsPerWatch)
	found = &needs{names: slices.Clone(names)}
	known.bySelector[s] = found
	return found
}

// failsByName reports whether a selector is sure to fail in every state: on the subject or, with above, on all its ancestors.
func (f *groundsFinder) failsByName(s *selector.Complex, above bool) bool {
	names := f.needsOf(s).names
	f.space.Spend(2 + len(names))
	mayLandWithin := !above && f.matcher.Guesses(f.subject).Contexts != nil // A fragment does not show all its ancestors.
	return slices.ContainsFunc(names, func(n requiredName) bool {
		return !n.maySwitch && (!n.isAbove || !mayLandWithin) && n.isMissing(f.subject, n.isAbove || above)
	})
}

// namespaceShare is the part of all selectors from which a name, as Semantic UI's .ui, tells nothing about a place.
const namespaceShare = 8

// refute returns a short test that fails for the subject, and holds wherever a selector matches it or, with above, its
// ancestors. It takes the missing name that most selectors require, as one test then serves them all. If none is missing,
// the test is the whole selector.
func (f *groundsFinder) refute(s *selector.Complex, above bool) (test cascaded.Test, isWhole bool) {
	var best requiredName
	needs, most := f.needsOf(s), 0
	for _, name := range needs.names {
		uses := 1 + name.uses
		switch name.isAbove = name.isAbove || above; {
		case !name.isAbove && name.isGeometry:
			uses += f.rules.selectors // Every bake tests it anyway.
		case name.isAbove && uses > max(f.rules.selectors/namespaceShare, 64):
			uses = 1
		}
		if uses > most && name.isMissing(f.subject, name.isAbove) {
			best, most = name, uses
		}
	}
	if isWhole = most == 0; isWhole {
		if needs.written.CSS == "" {
			needs.written = cascaded.SelectorOf(s)
			f.space.Spend(len(needs.written.CSS) / 2)
		}
		test.Selector = needs.written
		f.space.Spend(len(test.CSS) / 16)
	} else {
		if best.written.CSS == "" {
			best.written = cascaded.SimpleSelector(best.part)
		}
		test.Selector, above = best.written, best.isAbove
	}
	if above {
		test.Ancestors = 1
	}
	return test, isWhole
}

// lacksClass reports whether a selector requires a class or id that the subject, or its ancestors, do not have.
func (f *groundsFinder) lacksClass(s *selector.Complex) bool {
	return slices.ContainsFunc(f.needsOf(s).names, func(n requiredName) bool {
		return n.part.Kind != selector.Attribute && n.isMissing(f.subject, n.isAbove)
	})
}

// probe is [match.Matcher.Probe] for the subject. An element's grounds are found for each kind of browser, and those
// share the answer.
func (f *groundsFinder) probe(s *selector.Complex) (answer cond.Node, varies bool) {
	needs := f.needsOf(s)
	if f.space.Spend(1); needs.probedOn != f.subject {
		if needs.answer, needs.varies = cond.False, false; !f.failsByName(s, false) {
			f.space.Spend(stepsPerWatch)
			needs.answer, needs.varies = f.matcher.Probe(s, f.subject)
		}
		needs.probedOn = f.subject
	}
	return needs.answer, needs.varies
}

func lacks(e *dom.Element, name *selector.Simple) bool {
	switch name.Kind {
	case selector.Class:
		return !e.HasClass(name.Name)
	case selector.ID:
		return e.Value("id") != name.Name
	}
	value, present := e.Attr(name.Name)
	return !present || !name.Accepts(value)
}
