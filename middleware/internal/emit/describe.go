package emit

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
)

// State is one distinct bake of an element, and when it shows unless a later one does.
type State struct {
	When   string
	Result *paint.Result
}

// Describe lists an element's distinct bakes, the resting one first.
func Describe(space *cond.Space, e Element) []State {
	results := map[string]*paint.Result{}
	tree, texts := numbered(space, e.Tree, func(leaf cond.Node) string {
		text := fmt.Sprint(e.Results[leaf].Declarations)
		results[text] = cmp.Or(results[text], e.Results[leaf])
		return text
	})
	states := []State{{"rest", results[texts[0]]}}
	for _, override := range space.Overrides(tree) {
		var alternatives []string
		for _, c := range cond.Preludes(override.Terms, e.Depth) {
			alternatives = append(alternatives, c.String())
		}
		states = append(states, State{strings.Join(alternatives, "; or "), results[texts[override.Leaf]]})
	}
	return states
}
