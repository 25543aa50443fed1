package cascade

import (
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/resolved"
	"github.com/shapebake/shapebake/internal/style"
)

// requiredName is a class, id or attribute that a selector requires of its subject, or of an ancestor.
type requiredName struct {
	part    *selector.Simple
	isAbove bool
}

// namespaceShare is the part of all selectors from which a name, as Semantic UI's .ui, tells nothing about a place.
const namespaceShare = 8

// refute returns a short test that fails for e, and holds wherever a selector matches e or, with above, its ancestors.
// It takes the missing name that most selectors require, as one test then serves them all. If none is missing, the test is
// the whole selector.
func (c *catalog) refute(s *selector.Complex, e *dom.Element, above bool) (test resolved.Test, isWhole bool) {
	var best requiredName
	most := 0
	for part, isAbove := range s.Required() {
		required := requiredName{part, isAbove || above}
		if !isName(part) || !required.isMissing(e) {
			continue
		}
		name := c.find(required.part)
		uses := 1 + name.uses
		switch {
		case !required.isAbove && name.Aspects.Has(style.Geometry):
			uses += c.selectors // Every bake tests it anyway.
		case required.isAbove && uses > max(c.selectors/namespaceShare, 64):
			uses = 1
		}
		if uses > most {
			best, most = required, uses
		}
	}
	if most == 0 {
		text, written := s.CSS()
		return resolved.Test{Selector: text, Above: above}, written
	}
	text, _ := best.part.CSS()
	return resolved.Test{Selector: text, Above: best.isAbove}, false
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
