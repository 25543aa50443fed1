package cascade

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// overlap implements [cascaded.Page].
//
// A stacking context is painted with the positioned boxes, in tree order. So it changes places only with boxes inside
// its nearest positioned ancestor: earlier positioned ones, and those of the flow.
func (r *resolver) overlap(e *dom.Element) style.Overlap {
	degree := style.NoOverlap
	// The element lies at the edge of its parent, and of each ancestor in which nothing comes before it, or after it.
	atStart, atEnd := true, true
	for at := e; at.Parent != nil; at = at.Parent {
		around := r.inside(at.Parent)
		if around.cover != nil && around.cover.Serial < at.Serial || atStart && r.touchesEarlier(at, at == e) || atEnd && r.touchesLater(at) {
			return style.NearOverlap
		}
		if around.strays {
			degree = style.DistantOverlap
		}
		if isPositioned(r.placement(at.Parent)) {
			break
		}
		if at != e {
			atStart, atEnd = atStart && at.Prev == nil, atEnd && at.Next == nil
		}
	}
	return degree
}

// nearSiblings is how many siblings on either side count as neighbours.
const nearSiblings = 4

// touchesEarlier reports whether the box before e may well reach over it. isSubject tells the box from its ancestors.
func (r *resolver) touchesEarlier(e *dom.Element, isSubject bool) bool {
	before := e.Prev
	if before == nil {
		return false
	}
	// What a positioned box holds is taken to lie within it, as a card's badge does, unless it is right beside the element.
	if own := r.placement(before); own&sheet.Raised == 0 && r.inside(before).hangs && (isSubject || r.place(before).kin != r.place(e).kin) {
		return true
	}
	pulled := r.placement(e)&sheet.Pulled != 0
	for ; before != nil; before = before.LastChild {
		own := r.placement(before)
		if own&sheet.Raised != 0 && isPositioned(own) {
			break
		}
		pulled = pulled || own&sheet.Pulled != 0
		if own&sheet.ShiftedAtRest != 0 && own&(sheet.Absolute|sheet.Fixed) == 0 || pulled && own&(sheet.Positioned|sheet.Floated) != 0 {
			return true
		}
	}
	return false
}

// touchesLater reports whether a box of the flow after e may well be pulled over it.
func (r *resolver) touchesLater(e *dom.Element) bool {
	for after, n := e.Next, 0; after != nil && n < nearSiblings; after, n = after.Next, n+1 {
		// One like it gets the same clip, which keeps their order.
		own := r.placement(after)
		if isPositioned(own) || r.place(after).kin == r.place(e).kin {
			continue
		}
		if n == 0 {
			own |= r.placement(e) & sheet.Pulled
			for first := after.FirstChild; first != nil && !isPositioned(r.placement(first)); first = first.FirstChild {
				own |= r.placement(first) & sheet.Pulled
			}
		}
		if own&(sheet.Pulled|sheet.GridPlaced) != 0 {
			return true
		}
	}
	return false
}
