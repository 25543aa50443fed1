package emit

import (
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
)

// Selection finds an element and its twins by what the author wrote, in place of an id in data-baked.
type Selection struct {
	Tag string
	// Has must all match, and Lacks must all fail.
	Has, Lacks []cascaded.Selector
	// Marker is the attribute that marks the element, or "" if the config does.
	Marker string
	// Context tells an icon from those with the same subject and another look.
	Context cascaded.Selector
}

// Identity is equal for equal selections.
func (s *Selection) Identity() string {
	return string(record(nil).text(s.Tag, s.Marker, s.Context.CSS).selectors(s.Has).selectors(s.Lacks))
}

func (s *Selection) subject() cascaded.Selector {
	subject := compound{test{Selector: cascaded.Selector{CSS: syntax.EscapeIdent(s.Tag)}}}
	for _, has := range s.Has {
		if has.IsSimple {
			subject = append(subject, required(own(has)))
		} else {
			subject = append(subject, where{test(own(has))})
		}
	}
	return cascaded.Selector{CSS: printSelector(subject)}
}

// anchor is a short selector for at least the elements that a shape can apply to.
func (s *shape) anchor() cascaded.Selector {
	if s.selection == nil || s.selection.Marker != "" {
		return s.subject
	}
	for _, has := range s.has {
		if has.IsOwn() && has.Class != "" {
			return has.Selector
		}
	}
	return s.subject
}

// scopeOf selects at least the elements of some shapes.
func scopeOf(shapes []*shape) list {
	var scope distinct
	for _, s := range shapes {
		switch {
		case s.selection == nil:
			scope.add(cascaded.Attribute("data-baked"))
		case s.selection.Marker != "":
			scope.add(cascaded.Attribute(s.selection.Marker))
		default:
			scope.add(s.anchor())
		}
	}
	return listOf(scope.selectors)
}

// distinct holds selectors once each, in the order in which they came.
type distinct struct {
	selectors []cascaded.Selector
	seen      map[cascaded.Selector]bool
}

func (d *distinct) add(selectors ...cascaded.Selector) {
	if d.seen == nil {
		d.seen = map[cascaded.Selector]bool{}
	}
	for _, s := range selectors {
		if !d.seen[s] {
			d.seen[s], d.selectors = true, append(d.selectors, s)
		}
	}
}
