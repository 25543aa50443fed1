package middleware

import (
	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// maxRemembered bounds each of the sets that a stream keeps.
const maxRemembered = 4096

// delivery tracks the added rules of a stream.
type delivery struct {
	// delivered holds a hash of the rules of each plan that has been sent, or is owed.
	delivered map[uint64]bool
	// owed holds the plans of elements whose part had no place for a <style>.
	owed   []*emit.Plan
	isLast bool
	// sheets is the digest by which the page picks the rules of a shared stylesheet.
	sheets string
}

func (s *Stream) tellSheets(digest string) {
	s.untold, s.sheets = s.untold || digest != s.sheets, digest
}

func (s *Stream) owes() bool { return len(s.owed) > 0 || s.untold }

// addStyle adds those rules of the main part's elements that no earlier part has brought.
func (s *Stream) addStyle(j *job, edits *splice.Edits, baked bakedElements) {
	if s.delivered == nil || len(s.delivered) > maxRemembered {
		s.delivered = map[uint64]bool{}
	}
	seen := map[*emit.Plan]bool{}
	for _, plan := range baked.plans {
		if seen[plan] {
			continue
		}
		seen[plan] = true
		if hash := xxhash.Sum64String(j.textOf(j.sheetOf([]*emit.Plan{plan}))); !s.delivered[hash] {
			s.delivered[hash], s.owed = true, append(s.owed, plan)
		}
	}
	if !s.owes() {
		return
	}
	layout := j.layout()
	place := layout.MainPlace(baked.elements)
	if !place.Found() && (s.untold || len(s.owed) > maxRemembered || s.isLast && !j.doc.Fragment) {
		place = layout.AtEnd()
	}
	switch {
	case place.Found():
		if s.untold {
			edits.AddStyle(splice.Style{Nonce: j.policy.nonce, Place: place, Outdates: s.ended, Sheets: s.sheets})
		}
		j.addStyle(edits, j.sheetOf(s.owed), place)
		s.owed, s.untold = nil, false
	case s.isLast:
		j.warnings = append(j.warnings, Warning{File: j.file(), Cause: noRoomForRules.Cause, Cure: noRoomForRules.Cure})
	}
}
