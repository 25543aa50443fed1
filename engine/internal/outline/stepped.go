package outline

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

// blockFlatness is how far, in blocks, a polygon may stray from its curve.
const blockFlatness = 0.002

// Stepped returns the outline in square blocks that runs inset blocks inside the edge of a box, or outside it if inset
// is negative. The radii are in blocks too; size and block are in px.
func Stepped(curves [4]curve.Curve, radii [4]point, size point, inset, block float64) Outline {
	left, top := inset*block, inset*block
	right, bottom := size.X-left, size.Y-top
	if left >= right || top >= bottom {
		return Outline{}
	}
	// Each corner counts rows from its own edge, so those from the top and from the bottom need not line up.
	var cuts [4]pixelart.Stairs
	levels := []float64{top, bottom}
	for i := range cuts {
		cuts[i] = stairs(curves[i], radii[i], size.Mul(0.5/block), inset)
		for row := range cuts[i] {
			depth := min(float64(row+1)*block, bottom-top)
			levels = append(levels, [2]float64{top + depth, bottom - depth}[i/2])
		}
	}
	slices.Sort(levels)
	levels = slices.CompactFunc(levels, func(a, b float64) bool { return math.Abs(a-b) < block*1e-6 })
	cut := func(corner int, depth float64) float64 { return float64(cuts[corner].Cut(int(depth/block))) * block }
	var lefts, rights curve.Line
	for i, end := range levels[1:] {
		above, below := (levels[i]+end)/2-top, bottom-(levels[i]+end)/2
		from, to := left+max(cut(0, above), cut(3, below)), right-max(cut(1, above), cut(2, below))
		if from < to {
			lefts, rights = descend(lefts, from, levels[i], end), descend(rights, to, levels[i], end)
		}
	}
	if lefts == nil {
		return Outline{}
	}
	slices.Reverse(lefts)
	last := len(lefts) - 1
	return Outline{slices.Concat(lefts[last:], rights, lefts[:last]).Path()}
}

// descend adds a vertical stretch to one side of an outline.
func descend(side curve.Line, x, top, bottom float64) curve.Line {
	if last := len(side) - 1; last >= 0 && side[last].X == x {
		side[last].Y = bottom
		return side
	}
	return append(side, point{X: x, Y: top}, point{X: x, Y: bottom})
}

// stairs returns how many blocks each row of a corner loses: those whose centre is outside the curve.
func stairs(c curve.Curve, radius, room point, inset float64) pixelart.Stairs {
	switch {
	case radius.X <= 0:
		return nil
	case inset >= -pixelart.MaxWrapped && inset <= 1:
		return pixelart.EdgeStairsOf(c, radius, room).Peeled(int(inset))
	}
	by := point{X: inset, Y: inset}
	path := curve.Outline(c, radius, room)
	if c == curve.Round || len(path.Segments) == 0 {
		return pixelart.StairsOf(c, radius.Sub(by), room)
	}
	line, _ := path.Flatten(blockFlatness).Offset(by)
	return pixelart.Trim(line.Extent().Sub(by), func(col, row int) bool {
		return line.Inside(point{X: float64(col) + 0.5, Y: float64(row) + 0.5}.Add(by))
	})
}
