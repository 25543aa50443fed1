package pixelart

import (
	"math"

	"github.com/shapebake/shapebake/engine/internal/curve"
)

// Box is what decides whether a box is too small for its block. Lengths are in px.
type Box struct {
	Size curve.Point
	// Radius is the largest.
	Radius              float64
	IsRinged, IsPicture bool
}

// How many blocks the short side of a rounded box needs, to be more than a cross or a few dots.
const blocksOfBar, blocksOfDotOrRing, blocksOfPicture = 4, 5, 8

// Block halves a block until the box holds enough of them. Halves keep to the grid of the boxes around.
func (b Box) Block(block float64) float64 {
	side, enough := min(b.Size.X, b.Size.Y), float64(blocksOfBar)
	switch {
	case b.Radius <= 0:
		return block
	case b.IsPicture:
		enough = blocksOfPicture
	case b.IsRinged, isDot(b.Size) && 2*b.Radius >= side:
		enough = blocksOfDotOrRing
	}
	for block >= 2 && side < enough*block {
		block = math.Floor(block / 2)
	}
	return block
}

func isDot(size curve.Point) bool { return max(size.X, size.Y) < 1.25*min(size.X, size.Y) }

// Radii rounds radii that fit their box to whole blocks. Where two round corners would leave a mere spike between them,
// they are made smaller. asked is the block before [Box.Block].
func Radii(fitted [4]curve.Point, curves [4]curve.Curve, box curve.Point, block, asked float64) (radii [4]curve.Point) {
	for i, r := range fitted {
		// Half a block rounds up, also where arithmetic left it just short.
		if radii[i] = (curve.Point{X: math.Round(r.X/block + 1e-9), Y: math.Round(r.Y/block + 1e-9)}); radii[i].X == 0 || radii[i].Y == 0 {
			radii[i] = curve.Point{}
		}
	}
	side := min(box.X, box.Y)
	leastTip := min(2*asked, 0.4*side)
	if isDot(box) && side < 7*block { // With a tip on all four sides it would be a diamond.
		leastTip = 0.4 * side
	}
	rounded := radii
	for i, r := range rounded {
		other := rounded[curve.Along(i)]
		if box.X < box.Y {
			other = rounded[curve.Across(i)]
		}
		if curves[i] != curve.Round || r.X != r.Y || r.X > RetouchedUpTo || other != r {
			continue
		}
		for r.X > 1 && side-2*block*float64(len(StairsOf(curve.Round, r, r))) < leastTip {
			r = curve.Point{X: r.X - 1, Y: r.Y - 1}
		}
		radii[i] = r
	}
	return radii
}
