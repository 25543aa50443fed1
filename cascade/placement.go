package cascade

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
)

// kinPlacement is what the rules that can make boxes overlap say of alike elements, as other pages can use it.
type kinPlacement struct {
	// sure holds for the whole kin, and positional must be tried for each element.
	sure       sheet.Placement
	positional []entryID
}

// placement errs on the side of yes: it asks whether any rule may place e so, not whether that rule wins. Only
// [sheet.Positioned] is for sure, unless [sheet.Static] is set too.
func (r *resolver) placement(e *dom.Element) sheet.Placement {
	if p := &r.places[e.Serial]; p.isPlaced {
		return p.placement
	}
	if e.Pseudo() != "" {
		return r.placement(e.Parent).OfPseudo()
	}
	p := r.place(e)
	k := p.kin
	if k.placement == nil {
		var known bool
		if k.placement, known = r.placementCache.Get(r.lineage(e)); !known {
			k.placement = r.searchPlacements(e)
			r.placementCache.Add(k.lineage, k.placement, 96+8*cap(k.placement.positional))
		}
	}
	p.placement |= k.placement.sure
	for _, id := range k.placement.positional {
		if entry := r.instances[id.instance].Sheet.Placements.Entry(id.entry); entry.Placement&^p.placement != 0 {
			p.placement |= r.placementBy(entry, e)
		}
	}
	p.isPlaced = true
	return p.placement
}

func (r *resolver) searchPlacements(e *dom.Element) *kinPlacement {
	found := new(kinPlacement)
	keys := keysOf(e, make([]sheet.Key, 0, usualKeys))
	for _, in := range r.instances[1:] { // The first is the browser's.
		r.lookUp(&in.Sheet.Placements, e, keys, func(entry *sheet.Entry) {
			r.matcher.Positional = false
			switch {
			case !r.matcher.MayMatchKin(entry.Selector, e):
			case r.matcher.Positional:
				found.positional = append(found.positional, entryID{in.order, entry.ID})
			default:
				found.sure |= r.placementBy(entry, e)
			}
		})
	}
	return found
}

func (r *resolver) placementBy(entry *sheet.Entry, e *dom.Element) sheet.Placement {
	switch answer, varies := r.matcher.Probe(entry.Selector, e); {
	case varies:
		return entry.Placement &^ (sheet.Positioned | sheet.ShiftedAtRest | sheet.Unbroken)
	case answer == cond.True:
		return entry.Placement
	}
	return 0
}
