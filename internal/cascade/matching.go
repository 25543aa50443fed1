package cascade

import (
	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

type candidate struct {
	sheet.Entry
	in *instance
}

// matchKin sorts the rules that may apply to e into those that hold for all of its kin and those that depend on its place.
func (r *Resolver) matchKin(k *kin, e *dom.Element) {
	if k.knowsRules {
		return
	}
	k.knowsRules = true
	r.Space.Spend(len(r.instances) * (1 + len(e.Value("class"))/16))
	for _, in := range r.instances {
		add := func(entries []sheet.Entry) {
			for _, entry := range entries {
				r.matcher.Positional = false
				if found := r.try(k.matched, candidate{entry, in}, e); !r.matcher.Positional {
					k.matched = found
				} else if entry.Rule.Scope != nil || r.matcher.MayMatchKin(entry.Selector, e) {
					k.positional = append(k.positional, candidate{entry, in})
				}
			}
		}
		lookUp(&in.Sheet.Rules, e, add)
		for _, key := range r.matcher.ThemeKeys(e) {
			add(in.Sheet.Rules.Lookup(key.Kind, key.Name))
		}
		if r.places[e.Serial].mayToggle {
			add(in.Sheet.Rules.Toggled)
		}
	}
}

// lookUp visits the entries under each key that e has.
func lookUp(index *sheet.Index, e *dom.Element, visit func([]sheet.Entry)) {
	visit(index.Lookup(selector.Type, ""))
	visit(index.Lookup(selector.Type, e.Tag))
	for _, a := range e.Attrs() {
		visit(index.Lookup(selector.Attribute, a.Name))
		switch a.Name {
		case "id":
			visit(index.Lookup(selector.ID, a.Value))
		case "class":
			for class := range dom.Words(a.Value) {
				visit(index.Lookup(selector.Class, class))
			}
		}
	}
}

// try appends the ways in which a selector matches e.
func (r *Resolver) try(found []matched, c candidate, e *dom.Element) []matched {
	add := func(when cond.Node, distance int32) {
		if when = r.Space.And(when, r.Space.And(c.in.when, r.condition(c.Rule.When))); when != cond.False {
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
