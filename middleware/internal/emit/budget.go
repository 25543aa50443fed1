package emit

import (
	"cmp"
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
)

// stateBudget is the bytes of selectors that one element's states may take. Where a framework lets many toggles meet,
// their combinations run to far more.
const stateBudget = 1200

// NewLook writes an element's states. Past the budget, it turns plain under its least likely toggles.
func NewLook(space *cond.Space, e Element) *Look {
	if !e.Always {
		e.Tree = space.Resting(e.Tree, (*cond.Atom).IsOffScreen)
	}
	var unless []cascaded.Test
	for {
		look := newLook(space, e)
		atoms := space.Atoms(look.trees...)
		look.trees, look.unless = nil, unless
		toggles := slices.DeleteFunc(slices.Clone(atoms), func(a *cond.Atom) bool { return a.Class != cond.Toggle && a.Class != cond.Unseen || a.Family != "" })
		if e.Always {
			return look
		}
		if len(toggles) == 0 || look.selectorBytes() <= stateBudget {
			lean, unless := holdAtRest(space, e, slices.DeleteFunc(atoms, func(a *cond.Atom) bool { return !isSwitched(a) }), unless)
			if lean = withoutNewImages(space, lean); lean.Tree != e.Tree {
				look.lean = newLook(space, lean)
				look.lean.trees, look.lean.unless = nil, unless
			}
			return look
		}
		// The longer a toggle's selector, the more has to come together for it.
		slices.SortStableFunc(toggles, func(a, b *cond.Atom) int {
			return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(len(b.Text), len(a.Text)), cmp.Compare(a.Depth, b.Depth))
		})
		e, unless = holdAtRest(space, e, toggles[:(len(toggles)+2)/3], unless)
	}
}

// isSwitched reports whether it takes a script to change an atom, and not just a visitor.
func isSwitched(a *cond.Atom) bool {
	return a.Kind == cond.Selector && a.Class >= cond.BodyTheme && a.Class <= cond.Toggle
}

// holdAtRest takes some atoms out of an element's states, and adds the tests that tell when one has changed.
func holdAtRest(space *cond.Space, e Element, atoms []*cond.Atom, unless []cascaded.Test) (Element, []cascaded.Test) {
	for _, atom := range atoms {
		flipped := rulesFor([]cond.Term{{{Atom: atom, Holds: !atom.Rest}}}, e.Depth)
		unless = append(slices.Clip(unless), cascaded.Test{Selector: flipped[0].where})
	}
	e.Tree = space.Resting(e.Tree, func(a *cond.Atom) bool { return slices.Contains(atoms, a) })
	return e, unless
}

// isPlainIf reports whether a test is among the toggles that the look does not follow.
func (l *Look) isPlainIf(test cascaded.Test) bool {
	if test.Above {
		test = cascaded.Test{Selector: ":is(" + test.String() + ")"}
	}
	return slices.Contains(l.unless, test)
}

// withoutNewImages leaves an element that rests without an image of its own, on any screen and with any content to
// come, plain in the states that need one, as a focus ring around a pill does.
func withoutNewImages(space *cond.Space, e Element) Element {
	hasImage := func(leaf cond.Node) bool { return e.Results[leaf].InlinesImage }
	untouched := space.Resting(e.Tree, func(a *cond.Atom) bool { return a.Kind == cond.Selector && a.Class != cond.Unseen })
	if _, leaves := space.Renumber(untouched); slices.ContainsFunc(leaves, hasImage) {
		return e
	}
	e.Tree = space.Map(e.Tree, func(leaf cond.Node) cond.Node {
		if hasImage(leaf) {
			return cond.Node(len(e.Results))
		}
		return leaf
	})
	e.Results = append(slices.Clip(e.Results), new(paint.Result))
	return e
}

func (l *Look) selectorBytes() (size int) {
	for _, r := range l.rules {
		size += len(r.where)
	}
	return size
}

// cost estimates what a look adds to a page. PNGs count thrice, as they alone do not compress.
func (l *Look) cost() int {
	size := l.selectorBytes()
	for _, r := range l.rules {
		for _, s := range r.settings {
			size += len(s.value)
		}
	}
	for _, text := range l.support {
		size += len(text)
	}
	for _, image := range l.images {
		if size += len(image.URL); image.HoldsPNG {
			size += 2 * len(image.URL)
		}
	}
	return size
}

// pageBudget is the cost up to which a page's looks are whole. leastSpare is what a page just past it may still spend on
// states that take a script or an image. That shrinks by one byte for each taper bytes past it.
const pageBudget, leastSpare, taper = 8_000, 750, 16

// mirrorShare is the part of a page's spare budget that goes to colour rules that match none of its elements yet.
const mirrorShare = 12

// afford returns the looks that must be lean on a page, the dearest first, and the budget for its mirror.
func afford(plans []*Plan) (lean map[string]bool, forMirror int) {
	var optional []*Look
	seen := map[string]bool{}
	left := pageBudget
	for _, p := range plans {
		if !seen[p.look.digest] {
			seen[p.look.digest] = true
			left -= cmp.Or(p.look.lean, p.look).cost()
			if p.look.lean != nil {
				optional = append(optional, p.look)
			}
		}
	}
	extra := func(l *Look) int { return l.cost() - l.lean.cost() }
	slices.SortStableFunc(optional, func(a, b *Look) int { return extra(a) - extra(b) })
	least := max(0, leastSpare+min(left, 0)/taper)
	lean, left = map[string]bool{}, max(left, least)
	for _, l := range optional {
		if lean[l.digest] = extra(l) > left; !lean[l.digest] {
			left -= extra(l)
		}
	}
	return lean, max(left/mirrorShare, least*2/3)
}
