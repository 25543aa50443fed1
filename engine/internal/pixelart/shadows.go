package pixelart

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
)

// Shadow is a hard shadow in whole blocks.
type Shadow struct {
	X, Y, Spread int
	Inset        bool
	// From is the index of the author's layer that gives the colour.
	From int
	// Share is what that layer's opacity is multiplied by. It is 1 for a hard layer, and may be more for a soft one.
	Share float64
}

// Reach is how many blocks of it show beside the box.
func (s Shadow) Reach() int { return max(s.X, -s.X, s.Y, -s.Y) + s.Spread }

// IsRing reports whether it shows alike on all sides.
func (s Shadow) IsRing() bool { return s.X == 0 && s.Y == 0 && s.Spread > 0 }

// layer is one of the author's shadows, in px.
type layer struct {
	x, y, blur, spread float64
	color              cssom.Color
	inset              bool
	index              int
}

func (l layer) reach() float64 { return max(math.Abs(l.x), math.Abs(l.y)) + l.spread }

// isSoft is false for a blur that only takes the edge off a hard shadow.
func (l layer) isSoft() bool { return l.blur > max(0, l.reach()/2) }

// Shadows puts a box-shadow on the grid, topmost first. Hard layers stay as they are written, in whole blocks, and soft
// ones merge into tones below them. bordered tells that the box's edges show without a shadow.
func Shadows(given []cssom.Shadow, block float64, bordered bool) (shadows []Shadow) {
	layers := make([]layer, len(given))
	var outer, inset []layer
	for i, s := range given {
		l := layer{s.X.Resolve(0), s.Y.Resolve(0), s.Blur.Resolve(0), s.Spread.Resolve(0), s.Color, s.Inset, i}
		switch layers[i] = l; {
		case l.reach()+l.blur <= 0:
		case !l.isSoft():
			shadows = append(shadows, peekOut(l.rounded(block), shadows, layers))
		case l.inset:
			inset = append(inset, l)
		default:
			outer = append(outer, l)
		}
	}
	ring := 0
	for _, s := range shadows {
		if s.IsRing() && !s.Inset && layers[s.From].color.A > 0 {
			ring = max(ring, s.Spread)
		}
	}
	for _, tone := range tonesOf(outer, block, bordered || ring > 0) {
		tone.Spread += ring // or the ring would hide it
		shadows = append(shadows, tone)
	}
	return append(shadows, tonesOf(inset, block, true)...)
}

// rounded gives a shadow that rounding would hide behind the box one block, in its own direction.
func (l layer) rounded(block float64) Shadow {
	blocks := func(px float64) int {
		return int(math.Round(min(max(px, -cssom.MaxLength), cssom.MaxLength) / block * (1 + 1e-9)))
	}
	s := Shadow{X: blocks(l.x), Y: blocks(l.y), Spread: blocks(l.spread), Inset: l.inset, From: l.index, Share: 1}
	switch distance := l.reach() - l.spread; {
	case s.Reach() > 0:
	case distance <= max(l.spread, 0):
		s.X, s.Y, s.Spread = 0, 0, 1
	default:
		s.X, s.Y, s.Spread = int(math.Round(l.x/distance)), int(math.Round(l.y/distance)), 0
	}
	return s
}

// peekOut grows a shadow that rounding has put wholly under an opaque one, as in stacked rings.
func peekOut(s Shadow, above []Shadow, layers []layer) Shadow {
	further := func(mine, theirs float64) int {
		if math.Abs(mine) > math.Abs(theirs) {
			return int(math.Copysign(1, mine))
		}
		return 0
	}
	for _, other := range above {
		mine, theirs := layers[s.From], layers[other.From]
		switch {
		case mine.inset != theirs.inset || theirs.color.A < 0.998 || mine.color == theirs.color || s.X != other.X || s.Y != other.Y:
		case s.Spread <= other.Spread && mine.spread > theirs.spread:
			s.Spread = other.Spread + 1
		case s.Spread == other.Spread:
			s.X, s.Y = s.X+further(mine.x, theirs.x), s.Y+further(mine.y, theirs.y)
		}
	}
	return s
}

// tonesOf returns at most two shadows for some soft layers. Where those have two colours, as a light and a shade, each
// gets one.
func tonesOf(layers []layer, block float64, edged bool) []Shadow {
	if len(layers) == 0 {
		return nil
	}
	lead := blurOf(layers).lead.color
	isAlike := func(l layer) bool {
		return max(math.Abs(l.color.R-lead.R), math.Abs(l.color.G-lead.G), math.Abs(l.color.B-lead.B)) < 0.5 || l.color.A == 0
	}
	others := slices.DeleteFunc(slices.Clone(layers), isAlike)
	if len(others) == 0 {
		return blurOf(layers).tones(block, edged)
	}
	alike := slices.DeleteFunc(slices.Clone(layers), func(l layer) bool { return !isAlike(l) })
	return []Shadow{blurOf(alike).tones(block, edged)[0], blurOf(others).tones(block, edged)[0]}
}
