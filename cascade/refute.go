package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// requiredName is a class, id or attribute that a selector requires of its subject, or of an ancestor.
type requiredName struct {
	part    *selector.Simple
	isAbove bool
	// uses and isGeometry are the catalog's.
	uses       int
	isGeometry bool
}

// needs is what a selector asks of any element. A page works it out once, as each of its elements watches much the same.
type needs struct {
	// tag is "" if any will do. never is set if none will, and onlyRoot if only the root will.
	tag             string
	never, onlyRoot bool
	names           []requiredName
	// written is zero until it is asked for, and if it cannot be written.
	written cascaded.Selector
}

type needsKey struct {
	*catalog
	*selector.Complex
}

func (f *groundsFinder) needsOf(s *selector.Complex) *needs {
	o := f.needs[needsKey{f.rules, s}]
	if o != nil {
		return o
	}
	o = new(needs)
	for part, isAbove := range s.Required() {
		switch {
		case isName(part):
			name := f.rules.find(part)
			o.names = append(o.names, requiredName{part, isAbove, name.uses, name.Aspects.Has(style.Geometry)})
		case isAbove:
		case part.Kind == selector.Type:
			o.tag, o.never = part.Name, o.never || o.tag != "" && o.tag != part.Name
		case part.Kind == selector.Never:
			o.never = true
		case part.Kind == selector.Pseudo && part.Name == "root":
			o.onlyRoot = true
		}
	}
	f.needs[needsKey{f.rules, s}] = o
	return o
}

// suits is false if the selector is for another kind of element, which no script can change.
func (o *needs) suits(e *dom.Element) bool {
	return !o.never && (o.tag == "" || o.tag == e.Tag) && (!o.onlyRoot || e.Parent == nil)
}

// namespaceShare is the part of all selectors from which a name, as Semantic UI's .ui, tells nothing about a place.
const namespaceShare = 8

// refute returns a short test that fails for the subject, and holds wherever a selector matches it or, with above, its
// ancestors. It takes the missing name that most selectors require, as one test then serves them all. If none is missing,
// the test is the whole selector.
func (f *groundsFinder) refute(s *selector.Complex, above bool) (test cascaded.Test, missing *selector.Simple) {
	var best requiredName
	o, most := f.needsOf(s), 0
	for _, name := range o.names {
		uses := 1 + name.uses
		switch name.isAbove = name.isAbove || above; {
		case !name.isAbove && name.isGeometry:
			uses += f.rules.selectors // Every bake tests it anyway.
		case name.isAbove && uses > max(f.rules.selectors/namespaceShare, 64):
			uses = 1
		}
		if uses > most && name.isMissing(f.subject) {
			best, most = name, uses
		}
	}
	if most > 0 {
		test.Selector, above = cascaded.SimpleSelector(best.part), best.isAbove
	} else {
		if o.written.CSS == "" {
			o.written = cascaded.SelectorOf(s)
		}
		test.Selector = o.written
	}
	if above {
		test.Ancestors = 1
	}
	return test, best.part
}

// lacksClass reports whether a selector requires a class or id that the subject, or its ancestors, do not have.
func (f *groundsFinder) lacksClass(s *selector.Complex) bool {
	return slices.ContainsFunc(f.needsOf(s).names, func(n requiredName) bool {
		return n.part.Kind != selector.Attribute && n.isMissing(f.subject)
	})
}

func (n requiredName) isMissing(e *dom.Element) bool {
	if !n.isAbove {
		return lacks(e, n.part)
	}
	for at := e.Parent; at != nil; at = at.Parent {
		if !lacks(at, n.part) {
			return false
		}
	}
	return true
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
