package engine

import (
	"fmt"
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/outline"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

// maxBlocks bounds a side of pixel art and a shadow's spread, and so the steps of an outline.
const maxBlocks = 1 << 14

// Pixel returns the shape of a box as pixel art, in square blocks whose side is blockSize px.
//
//   - A rounded box that would hold too few blocks is drawn in blocks of half the size, or half again.
//   - Radii are fitted to the box as in CSS, then rounded to whole blocks. A block stays if its centre is inside the
//     curve, but a radius of half a block or more always costs the corner a block, and those of 3, 5 and 7 blocks are
//     retouched. Each corner counts blocks from its own two edges, so the size need not be a whole number of them.
//   - A border is rounded to whole blocks, and is at least one thick. A line of one block has no doubled block.
//   - A block has the colour of the gradient at its centre.
//   - Hard shadows are offset and spread by whole blocks, and one that showed still shows. Soft ones merge into at most
//     two tones.
func (e Engine) Pixel(box Box, blockSize float64) (*Shape, error) {
	s, curves, radii, err := e.newShape(&box)
	if err != nil {
		return nil, err
	}
	if err := inRange("blockSize", blockSize, leastLength, cssom.MaxLength); err != nil {
		return nil, err
	}
	longest := max(box.Width, box.Height)
	if longest > maxBlocks*blockSize {
		return nil, fmt.Errorf("engine: box is %vx%v, which is more than %d blocks of blockSize %v", box.Width, box.Height, maxBlocks, blockSize)
	}
	for i := range s.shadows {
		if longest = max(longest, math.Abs(s.shadows[i].spread)); longest > maxBlocks*blockSize {
			return nil, fmt.Errorf("engine: box.Shadows[%d].Spread is more than %d blocks of blockSize %v", i, maxBlocks, blockSize)
		}
	}
	radii = curve.Fit(radii, s.size)
	small := pixelart.Box{Size: s.size, Radius: max(radii[0].X, radii[1].X, radii[2].X, radii[3].X), IsRinged: box.BorderWidth > 0}
	block := small.Block(blockSize)
	if longest > maxBlocks*block {
		block = blockSize
	}
	radii = pixelart.Radii(radii, curves, s.size, block, blockSize)
	border := 0.0
	if box.BorderWidth > 0 {
		border = max(1, wholeBlocks(box.BorderWidth, block)) * block
	}
	s.block, s.shadows = block, hardShadows(box.Shadows, block, border > 0)
	s.trace(border, func(inset float64) outline.Outline {
		return outline.Stepped(curves, radii, s.size, wholeBlocks(inset, block), block)
	})
	return s, nil
}

// wholeBlocks rounds a half away from zero, also one that arithmetic left just short.
func wholeBlocks(px, block float64) float64 { return math.Round(px / block * (1 + 1e-9)) }

func hardShadows(given []cssom.Shadow, block float64, bordered bool) (shadows []shadow) {
	for _, hard := range pixelart.Shadows(given, block, bordered) {
		color := given[hard.From].Color
		color.A = min(color.A*hard.Share, 1)
		offset := curve.Point{X: float64(hard.X), Y: float64(hard.Y)}.Mul(block)
		shadows = append(shadows, shadow{offset: offset, spread: float64(hard.Spread) * block, color: color, inset: hard.Inset})
	}
	return shadows
}
