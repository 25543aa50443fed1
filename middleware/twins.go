package middleware

import "github.com/shapebake/shapebake/internal/style"

// twins holds what is around and inside the elements that rules cannot tell apart. Each is baked as if it had the
// neighbours of them all, so they get one look, which harms none.
type twins map[twinKey]style.Neighbours

type twinKey struct {
	rules  [16]byte
	marker style.Marker
}

// twinsOf joins the neighbours of the twins among some boxes, and tells each box its key. It returns nil unless bakes
// are written as rules.
func (b *batch) twinsOf(marked []markedBox) (twins, error) {
	if !b.asRules {
		return nil, nil
	}
	joined := twins{}
	for i := range marked {
		box := &marked[i]
		around, err := b.resolver.Neighbours(box.Element)
		if err != nil {
			return nil, err
		}
		if box.twin = (twinKey{around.Twin, style.Marker{Look: style.LookOf(box.Attr)}}); box.rule != nil {
			box.twin.marker = box.rule.Marker
		}
		joined[box.twin] = joined[box.twin].Join(around.Neighbours)
	}
	return joined, nil
}
