package middleware

import (
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/style"
)

// twins holds what is around and inside the elements that rules cannot tell apart. Each is baked as if it had the
// neighbours of them all, so they get one look, which harms none.
type twins map[twinKey]surroundings

type twinKey struct {
	rules  [16]byte
	marker style.Marker
}

// surroundings are those of some twins together. Only those under a pixel skin have sightings.
type surroundings struct {
	style.Neighbours
	*sightings
}

func (s surroundings) join(other surroundings) surroundings {
	return surroundings{s.Join(other.Neighbours), s.sightings.join(other.sightings)}
}

// bakesAs reports whether the two give their twins the same bakes.
func (s surroundings) bakesAs(other surroundings) bool {
	return s.Neighbours == other.Neighbours && s.forks().identity() == other.forks().identity()
}

// join adds the surroundings that others have. It does nothing to a nil t.
func (t twins) join(others twins) {
	if t != nil {
		for key, around := range others {
			t[key] = t[key].join(around)
		}
	}
}

// twinsOf joins the surroundings of the twins among some boxes, and tells each box its key. It returns nil unless bakes
// are written as rules.
func (b *batch) twinsOf(marked []markedBox) (twins, error) {
	if !b.asRules {
		return nil, nil
	}
	// What is painted only to compare must not count towards the page's PNGs or its growth.
	joined, aside, byLineage := twins{}, b.newRulesBatch(), map[digest.Sum]whereabouts{}
	defer aside.edits.Release()
	for i := range marked {
		box := &marked[i]
		around, err := b.resolver.Neighbours(box.Element)
		if err != nil {
			return nil, err
		}
		if box.twin = (twinKey{around.Twin, style.Marker{Look: style.LookOf(box.Attr)}}); box.rule != nil {
			box.twin.marker = box.rule.Marker
		}
		all := joined[box.twin]
		if all.Neighbours = all.Join(around.Neighbours); around.MayHavePixelSkin {
			if err := aside.sight(box, &all, byLineage); err != nil {
				return nil, err
			}
		}
		joined[box.twin] = all
	}
	return joined, nil
}

// whereabouts holds the landmarks of one lineage. Their sum stays the same if a stylesheet is compiled again, as a lineage does not.
type whereabouts struct {
	landmarks []cascaded.Landmark
	sum       digest.Sum
}

// sight adds a box to the sightings of its twins, and tells it its landmarks.
func (b *batch) sight(box *markedBox, all *surroundings, byLineage map[digest.Sum]whereabouts) error {
	match, err := b.resolver.Match(box.Element, cascaded.StandIns)
	if err != nil {
		return err
	}
	p, err := b.paintingOf(box.Element, match.Key)
	if err != nil {
		return err
	}
	if all.sightings == nil {
		all.sightings = &sightings{seen: map[sighting][]cascaded.Landmark{}}
	}
	at, known := byLineage[match.Lineage]
	if !known {
		at.landmarks = b.resolver.Landmarks(box.Originating())
		var text []byte
		for _, landmark := range at.landmarks {
			text = append(append(text, landmark.CSS...), ',')
		}
		at.sum = digest.Of(text)
		byLineage[match.Lineage] = at
	}
	box.landmarks, all.seen[sighting{at.sum, appearance{p.surface, p.identity()}}] = at.landmarks, at.landmarks
	return nil
}
