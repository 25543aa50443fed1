package skin

import (
	"math"

	"github.com/shapebake/shapebake/internal/style"
)

// soft gives corners full smoothing, and larger radii where the box has room. Smoothing alone shows only from a radius
// of about 32px.
func soft(r restyled) restyled {
	if r.Element.Native {
		return r
	}
	plain := r.Radii
	for corner, radius := range plain {
		if r.Shapes[corner].Set || r.Corner.Curves[corner] != "" {
			continue
		}
		if !r.Skin.KeepsSmoothing {
			r.Corner.Smoothing[corner] = 1
		}
		if !isPlainArc(radius) {
			continue
		}
		// Small radii grow little, so that a card and its header, which differ by a border, still fit each other.
		grown := radius.X.Px + min(max(radius.X.Px-style.LargestUnsoftened, 0), radius.X.Px/2, maxGrowth)
		if grown = math.Floor(min(grown, r.room(plain, corner))); grown > radius.X.Px {
			r.Radii[corner], r.Corner.OwnRadius = style.Radius{X: px(grown), Y: px(grown)}, true
		}
	}
	return r
}

// maxGrowth, in px, keeps a large corner from cutting into content. There the smoothing shows by itself.
const maxGrowth = 12

// curvedShare is how much of a side the radii of its two corners may take. With more, the box looks oval.
const curvedShare = 0.75

// room is the largest radius that leaves both sides of a corner a straight part.
func (r *restyled) room(radii [4]style.Radius, corner int) float64 {
	height := r.Box.LikelyHeight
	if !r.Box.Steady && r.Element.HasElements && r.Box.Padding[style.Top] == 0 {
		height = 0 // It is a wrapper, whose one line of text tells nothing.
	}
	room, own := math.Inf(1), radii[corner].X.Px
	for _, side := range [...]struct{ length, other float64 }{
		{r.Box.LikelyWidth, radii[corner^1].X.Px}, {height, radii[3-corner].Y.Px},
	} {
		if side.length > 0 {
			room = min(room, curvedShare*side.length*own/(own+side.other))
		}
	}
	return room
}
