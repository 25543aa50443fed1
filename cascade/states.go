package cascade

import (
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

type identity struct {
	text     string
	animated cascaded.Properties
	untried  bool
}

// stepsPerStyle weighs building one against the matching of selectors.
const stepsPerStyle = 256

func (r *resolver) resolve(e *dom.Element, key cascaded.Key, request cascaded.Request) *cascaded.Resolved {
	c := r.context(e)
	c.prepare()
	resolved := &cascaded.Resolved{Transitions: r.transitions(e, request.Into)}
	for _, m := range c.normal {
		resolved.IsStyled = resolved.IsStyled || m.tier >= firstLayer && m.specificity > 0
		isInline := m.tier == inlineTier
		isStrong := m.rule.Important && (m.tier != r.unlayered.tier || m.specificity.Counts()[0] >= cascaded.StubbornIDs)
		for i := 0; (isInline || isStrong) && i < len(m.rule.Declarations); i++ {
			d := &m.rule.Declarations[i]
			if d.Property == nil {
				continue
			}
			if isInline {
				resolved.Inline.Add(d.Property.Reach()...)
			}
			if isInline && d.Important {
				resolved.InlineImportant.Add(d.Property.Reach()...)
			} else if d.Important {
				resolved.Stubborn.Add(d.Property.Reach()...)
			}
		}
	}
	var distinct table[identity]
	add := func(o cascaded.Outcome) cond.Node {
		id := identity{o.StyleKey, o.Animated, o.Untried}
		for _, p := range o.Problems {
			id.text += p.Cause
		}
		leaf := distinct.leaf(id)
		if int(leaf) == len(resolved.Outcomes) {
			resolved.Outcomes = append(resolved.Outcomes, o)
		}
		return leaf
	}
	if c.miscased != "" {
		resolved.Tree = add(cascaded.Outcome{Problems: []style.Problem{miscasedProblem(c.miscased)}})
		return resolved
	}
	tree := r.space.Explore(r.options.MaxStates, func(w *cond.World) cond.Node {
		r.space.Spend(stepsPerStyle)
		var o cascaded.Outcome
		if o.Style, o.Problems = style.Build(&source{*c.env(w), key.Content, key.Marker}, r.defaults, request.Colors); o.Style != nil {
			o.StyleKey, o.Animated = o.Style.Key(), c.animated(w)
		}
		return add(o)
	}, func() cond.Node {
		return add(cascaded.Outcome{Untried: true})
	})
	resolved.Tree = request.Into.Copy(r.space, tree)
	return resolved
}
