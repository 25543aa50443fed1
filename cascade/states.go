package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

type identity struct {
	text     string
	animated cascaded.Animated
	untried  bool
}

// stepsPerStyle weighs building one against the matching of selectors.
const stepsPerStyle = 256

// States resolves a marked element.
func (r *resolver) States(e *dom.Element, colors style.Aspects, overlap style.Overlap) cascaded.States {
	content := r.content(e)
	content.Overlap = max(content.Overlap, overlap)
	var states cascaded.States
	var distinct table[identity]
	add := func(o cascaded.Outcome) cond.Node {
		id := identity{o.StyleKey, o.Animated, o.Untried}
		for _, p := range o.Problems {
			id.text += p.Cause
		}
		leaf := distinct.leaf(id)
		if int(leaf) == len(states.Outcomes) {
			states.Outcomes = append(states.Outcomes, o)
		}
		return leaf
	}
	if miscased := r.context(e).miscased; miscased != "" {
		states.Tree = add(cascaded.Outcome{Problems: []style.Problem{miscasedProblem(miscased)}})
		return states
	}
	states.Tree = r.space.Explore(r.options.MaxStates, func(w *cond.World) cond.Node {
		r.space.Spend(stepsPerStyle)
		var o cascaded.Outcome
		if o.Style, o.Problems = style.Build(&source{*r.context(e).env(w), content, r.Marker(e)}, r.defaults, colors); o.Style != nil {
			o.StyleKey, o.Animated = o.Style.Key(), r.context(e).animated(w)
		}
		return add(o)
	}, func() cond.Node {
		return add(cascaded.Outcome{Untried: true})
	})
	return states
}

// SetsInline reports whether the element's own style attribute sets any part of a property.
func (r *resolver) SetsInline(e *dom.Element, name string) bool {
	c, p := r.context(e), property.Lookup(name)
	c.prepare()
	return p != nil && len(c.normal) > 0 && c.normal[0].tier == inlineTier &&
		slices.ContainsFunc(p.Longhands(false), c.normal[0].rule.Longhands.Has)
}

// IsUnfilled implements [cascaded.Page].
func (r *resolver) IsUnfilled(e *dom.Element) bool {
	_, leaves := r.space.Renumber(r.context(e).longhand(property.BackgroundColor))
	return !slices.ContainsFunc(leaves, func(leaf cond.Node) bool {
		return r.computed[leaf].Text != property.BackgroundColor.InitialValue().Text
	})
}
