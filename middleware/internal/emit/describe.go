package emit

import (
	"cmp"
	"strings"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
)

// State is one distinct bake of an element, and when it shows unless a later one does.
type State struct {
	When   string
	Result *paint.Result
}

// Describe lists an element's distinct bakes, the resting one first. Those for the browsers without border-shape say so.
func Describe(space *cond.Space, e States, in Browsers) []State {
	drawing, followed := fit(space, e)
	results := map[string]*paint.Result{}
	tree, texts := numbered(space, followed, func(leaf cond.Node) string {
		var r record
		for _, d := range e.Results[leaf].Declarations {
			r = r.text(string(d.Property), d.Value).number(uint64(d.In))
		}
		results[string(r)] = cmp.Or(results[string(r)], e.Results[leaf])
		return string(r)
	})
	var browsers []cond.AtRule
	if in == WithoutBorderShape {
		browsers = []cond.AtRule{lacksBorderShape}
	}
	states := []State{{cmp.Or(cond.Prelude{AtRules: browsers}.String(), "rest"), results[texts[0]]}}
	for _, override := range space.Overrides(tree) {
		var alternatives []string
		for _, when := range cond.Preludes(override.Terms, e.Depth) {
			when.AtRules = append(browsers[:len(browsers):len(browsers)], when.AtRules...)
			alternatives = append(alternatives, when.String())
		}
		states = append(states, State{strings.Join(alternatives, "; or "), results[texts[override.Leaf]]})
	}
	for _, toggle := range drawing.PlainIf {
		states = append(states, State{cond.Prelude{AtRules: browsers, Selector: toggle.CSS}.String(), &paint.Result{Technique: "plain CSS"}})
	}
	return states
}
