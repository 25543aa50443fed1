package cascade

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

type candidate struct {
	*sheet.Entry
	in *instance
}

// candidates visits the entries that may apply to e, in an order that is the same for all of its kin.
func (r *resolver) candidates(e *dom.Element, visit func(candidate)) {
	pseudo, e := e.Pseudo(), e.Originating()
	keys := append(keysOf(e, make([]sheet.Key, 0, usualKeys)), r.matcher.ThemeKeys(e)...)
	if r.places[e.Serial].mayToggle {
		keys = append(keys, sheet.Toggled)
	}
	for _, in := range r.instances {
		r.lookUp(in.Sheet.RulesFor(pseudo), e, keys, func(entry *sheet.Entry) { visit(candidate{entry, in}) })
	}
}

// entryID names an entry of an index, and holds on to no sheet.
type entryID struct{ instance, entry int32 }

func (r *resolver) candidate(id entryID, e *dom.Element) candidate {
	in := r.instances[id.instance]
	return candidate{in.Sheet.RulesFor(e.Pseudo()).Entry(id.entry), in}
}

// usualKeys is room for those of nearly any element.
const usualKeys = 32

// keysOf appends those under which an index may have entries for e.
func keysOf(e *dom.Element, keys []sheet.Key) []sheet.Key {
	keys = append(keys, sheet.Key{}, sheet.Key{Kind: selector.Type, Name: e.Tag})
	for _, a := range e.Attrs() {
		switch keys = append(keys, sheet.Key{Kind: selector.Attribute, Name: a.Name}); a.Name {
		case "id":
			keys = append(keys, sheet.Key{Kind: selector.ID, Name: a.Value})
		case "class":
			for class := range dom.Words(a.Value) {
				keys = append(keys, sheet.Key{Kind: selector.Class, Name: class})
			}
		}
	}
	return keys
}

// lookUp visits the entries under some keys of e, except most of those that its ancestors rule out.
func (r *resolver) lookUp(index *sheet.Index, e *dom.Element, keys []sheet.Key, visit func(*sheet.Entry)) {
	above, mayHaveMore := r.ancestry(e.Parent), r.matcher.Guesses(e).Contexts != nil
	r.space.Spend(1 + len(keys)/2)
	for _, key := range keys {
		index.Visit(key, func(entry *sheet.Entry) {
			if r.space.Spend(1); mayHaveMore || above.Allows(entry) {
				visit(entry)
			}
		})
	}
}

// try appends the ways in which a selector matches e.
func (r *resolver) try(found []matched, c candidate, e *dom.Element) []matched {
	e = e.Originating()
	add := func(when cond.Node, distance int32) {
		if when = r.space.And(when, r.space.And(c.in.when, r.condition(c.Rule.When))); when != cond.False {
			found = append(found, matched{c.Rule, c.in, c.in.tier(c.Rule), c.Selector.Specificity, distance, when})
		}
	}
	if c.Rule.Scope != nil {
		for _, root := range r.matcher.MatchInScope(c.Selector, c.Rule.Scope, e, c.in.scopeRoot) {
			add(root.When, e.Depth-root.Element.Depth)
		}
	} else if when := r.matcher.Match(c.Selector, e); when != cond.False {
		add(when, unscoped)
	}
	return found
}

// MatchesAtRest reports whether a selector matches e on the page as served.
func (r *resolver) MatchesAtRest(c *selector.Complex, e *dom.Element) bool {
	return r.space.AtRest(r.matcher.Match(c, e)) == cond.True
}
