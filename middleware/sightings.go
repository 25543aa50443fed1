package middleware

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/style"
)

// A pixel skin draws a box by its surface: what is behind it, and whether it stands out. No guard tests that, so rules
// for a badge on a dark bar would also draw its twin on a white card. Twins that clash so are parted by their landmarks.

// sighting is a twin at one kind of place.
type sighting struct {
	// landmarks sums those up.
	landmarks digest.Sum
	appearance
}

// appearance is what came of a twin at one place.
type appearance struct {
	surface  style.Surface
	painting string
}

// sightings holds the landmarks of each place where some twins were seen. It may be nil, and is not changed once shared.
type sightings struct {
	seen map[sighting][]cascaded.Landmark

	part sync.Once
	root *fork
}

// maxSightings bounds what is kept of the twins of a site. Further ones are parted as the earlier ones are.
const maxSightings = 1024

func (s *sightings) len() int {
	if s == nil {
		return 0
	}
	return len(s.seen)
}

func (s *sightings) holds(others *sightings) bool {
	if s == others || others == nil {
		return true
	}
	if s.len() < others.len() {
		return false
	}
	for key := range others.seen {
		if _, ok := s.seen[key]; !ok {
			return false
		}
	}
	return true
}

// join returns one of the two if it can, so that all pages of a site share its forks.
func (s *sightings) join(others *sightings) *sightings {
	switch {
	case others.holds(s), others.len() >= maxSightings:
		return others
	case s.holds(others), s.len() >= maxSightings:
		return s
	}
	joined := &sightings{seen: maps.Clone(s.seen)}
	maps.Copy(joined.seen, others.seen)
	return joined
}

// fork parts twins by one landmark. Every element takes one way through the forks, so exactly one look applies to it.
type fork struct {
	at            cascaded.Landmark
	with, without *fork
}

func (s *sightings) forks() *fork {
	if s == nil {
		return nil
	}
	const deepest = 8
	s.part.Do(func() { s.root = s.fork(slices.Collect(maps.Keys(s.seen)), deepest) })
	return s.root
}

// fork picks the landmark that leaves the fewest clashes, and of equals the nearest. It returns nil if none helps.
func (s *sightings) fork(some []sighting, depth int) *fork {
	all, having := tally{}, map[cascaded.Landmark]tally{}
	for _, each := range some {
		all[each.appearance]++
	}
	fewest := all.clashes()
	if fewest == 0 || depth == 0 {
		return nil
	}
	for _, each := range some {
		for _, at := range s.seen[each] {
			if having[at] == nil {
				having[at] = tally{}
			}
			having[at][each.appearance]++
		}
	}
	var f *fork
	for _, at := range slices.SortedFunc(maps.Keys(having), func(a, b cascaded.Landmark) int {
		return cmp.Or(cmp.Compare(a.On, b.On), strings.Compare(a.CSS, b.CSS))
	}) {
		if left := having[at].clashes() + all.minus(having[at]).clashes(); left < fewest {
			f, fewest = &fork{at: at}, left
		}
	}
	if f != nil {
		has := func(each sighting) bool { return slices.Contains(s.seen[each], f.at) }
		f.with = s.fork(slices.DeleteFunc(slices.Clone(some), func(each sighting) bool { return !has(each) }), depth-1)
		f.without = s.fork(slices.DeleteFunc(some, has), depth-1)
	}
	return f
}

// way returns what an element with some landmarks has and lacks at each fork.
func (f *fork) way(landmarks []cascaded.Landmark) (has, lacks []cascaded.Selector) {
	for f != nil {
		if slices.Contains(landmarks, f.at) {
			has, f = append(has, f.at.Selector), f.with
		} else {
			lacks, f = append(lacks, f.at.Selector), f.without
		}
	}
	return has, lacks
}

// identity is equal for forks that part alike.
func (f *fork) identity() string {
	if f == nil {
		return ""
	}
	return f.at.CSS + "{" + f.with.identity() + "}{" + f.without.identity() + "}"
}

// tally counts sightings by their appearance.
type tally map[appearance]int

func (t tally) minus(some tally) tally {
	rest := tally{}
	for a, n := range t {
		if n > some[a] {
			rest[a] = n - some[a]
		}
	}
	return rest
}

// clashes counts the pairs that differ both in their surface and in their painting.
func (t tally) clashes() (pairs int) {
	all, bySurface, byPainting := 0, map[style.Surface]int{}, map[string]int{}
	for a, n := range t {
		all, bySurface[a.surface], byPainting[a.painting] = all+n, bySurface[a.surface]+n, byPainting[a.painting]+n
	}
	for a, n := range t {
		pairs += n * (all - bySurface[a.surface] - byPainting[a.painting] + n)
	}
	return pairs / 2
}
