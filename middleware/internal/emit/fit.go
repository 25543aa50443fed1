package emit

import (
	"math"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
)

// NewDrawing writes every state that a screen can show, unless they are past [States.MaxBytes].
func NewDrawing(space *cond.Space, e States) *Drawing {
	d, _ := fit(space, e)
	d.digest = d.record().digest()
	return d
}

// fit gives up toggles, the dearest first, until an element's states are within their bound. Where a framework lets many
// meet, their combinations can outweigh the whole page. It returns the drawing, and the tree of what that follows.
func fit(space *cond.Space, e States) (*Drawing, cond.Node) {
	if !e.Always {
		e.Tree = space.Resting(e.Tree, (*cond.Atom).IsOffScreen)
	}
	var plainIf []cascaded.Test
	d := newDrawing(space, e)
	for !e.Always && e.MaxBytes > 0 && d.stateBytes() > e.MaxBytes {
		toggle, rest := dearestToggle(space, e.Tree)
		if toggle == nil {
			break
		}
		flipped := cond.Preludes([]cond.Term{{{Atom: toggle, Holds: !toggle.Rest}}}, e.Depth)[0]
		plainIf, e.Tree = append(plainIf, own(cascaded.Selector{CSS: flipped.Selector})), rest
		d = newDrawing(space, e)
	}
	d.PlainIf = plainIf
	return d, e.Tree
}

// dearestToggle returns the one without which a tree has the fewest results, and that tree.
func dearestToggle(space *cond.Space, tree cond.Node) (dearest *cond.Atom, rest cond.Node) {
	fewest := math.MaxInt
	for _, atom := range space.Atoms(tree) {
		if atom.Class != cond.Toggle && atom.Class != cond.Unseen || atom.Family != "" {
			continue
		}
		without := space.Resting(tree, func(a *cond.Atom) bool { return a == atom })
		if _, leaves := space.Renumber(without); len(leaves) < fewest {
			dearest, rest, fewest = atom, without, len(leaves)
		}
	}
	return dearest, rest
}

// stateBytes is about what the states beyond the resting one add. A PNG has a limit of its own.
func (d *Drawing) stateBytes() (size int) {
	seen := map[string]bool{}
	for i, s := range d.states {
		size += len(s.when.Selector)
		for _, declared := range s.declarations {
			if !seen[declared.value] && i > 0 {
				size += len(declared.value)
			}
			seen[declared.value] = true
		}
	}
	return size
}
