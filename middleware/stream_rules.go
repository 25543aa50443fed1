package middleware

import (
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// maxRemembered bounds each of the sets that a stream keeps.
const maxRemembered = 4096

// delivery tracks the added rules of a stream.
type delivery struct {
	// delivered holds a hash of the rules of each bake that has been sent, or is owed.
	delivered map[uint64]bool
	// owed holds the bakes of elements whose part had no place for a <style>.
	owed   []*emit.Bake
	isLast bool
}

func (s *Stream) owes() bool { return len(s.owed) > 0 || s.untold }

// newOutlet returns one whose shapes last until the stream ends them.
func (s *Stream) newOutlet(j *job, edits *splice.Edits) *outlet {
	out := j.newOutlet(edits)
	out.layout.Hydrated, out.layout.StandsAlone = s.hydrated, false
	out.layout.MayMount = j.emitsRules()
	out.unless = append(slices.Clip(out.unless), cascaded.Above(":root"+splice.Outdated(s.ended+1)))
	return out
}

// addStyles is [outlet.addStyles] for a part, whose main elements may use the rules that have been sent.
func (s *Stream) addStyles(out *outlet, baked bakedElements) {
	if !out.policy.allowsSheet {
		return
	}
	var main bakedElements
	for part, own := range out.divide(baked) {
		if part.Main {
			main = own
		} else {
			out.addPart(part.Place, own)
		}
	}
	s.addStyle(out, main)
}

// addStyle adds those rules of the main part's elements that no earlier part has brought.
func (s *Stream) addStyle(out *outlet, baked bakedElements) {
	if s.delivered == nil || len(s.delivered) > maxRemembered {
		s.delivered = map[uint64]bool{}
	}
	seen := map[*emit.Bake]bool{}
	for i, bake := range baked.bakes {
		if seen[bake] {
			continue
		}
		seen[bake] = true
		alone := bakedElements{baked.elements[i : i+1], baked.bakes[i : i+1]}
		if hash := xxhash.Sum64String(out.textOf(out.sheetOf(alone))); !s.delivered[hash] {
			s.delivered[hash], s.owed = true, append(s.owed, bake)
		}
	}
	if !s.owes() {
		return
	}
	place := out.layout.MainPlace(baked.elements)
	if !place.Found() && (s.untold || len(s.owed) > maxRemembered || s.isLast && !out.doc.Fragment) {
		place = out.layout.AtEnd()
	}
	switch {
	case place.Found():
		if s.untold {
			out.edits.AddStyle(splice.Style{Nonce: out.policy.nonce, Place: place, Outdates: s.ended})
		}
		out.addStyle(out.sheetOf(bakedElements{baked.elements, s.owed}), place)
		s.owed, s.untold = nil, false
	case s.isLast:
		out.warnings = append(out.warnings, Warning{File: out.file(), Cause: noRoomForRules.Cause, Cure: noRoomForRules.Cure})
	}
}
