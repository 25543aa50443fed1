package pixel

import (
	"image"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

// shape is a contour with its stairs worked out.
type shape struct {
	inset   sides
	corners [4]pixelart.Stairs
}

// grid is a border box in blocks. Blocks outside it have coordinates below zero or beyond its size.
type grid struct {
	cols, rows int
	// middle is a block that belongs to no corner.
	middle image.Point
}

// span returns the blocks of a row that are in a shape: from left up to right, which is not included.
func (g grid) span(s *shape, row int) (left, right int) {
	above, below := row-s.inset[style.Top], g.rows-1-s.inset[style.Bottom]-row
	if above < 0 || below < 0 {
		return 0, 0
	}
	left = s.inset[style.Left] + max(s.corners[style.TopLeft].Cut(above), s.corners[style.BottomLeft].Cut(below))
	right = s.inset[style.Right] + max(s.corners[style.TopRight].Cut(above), s.corners[style.BottomRight].Cut(below))
	return left, g.cols - right
}

func (g grid) inShape(s *shape, col, row int) bool {
	left, right := g.span(s, row)
	return col >= left && col < right
}

// figure is a band with its stairs worked out.
type figure struct {
	*band
	outside, inside shape
}

func (p *traits) figuresOf(bands []band) []figure {
	figures := make([]figure, len(bands))
	for i := range bands {
		figures[i] = figure{band: &bands[i], outside: p.corners.shapeOf(&bands[i].outer)}
		if bands[i].hollow {
			figures[i].inside = p.corners.shapeOf(&bands[i].hole)
		}
	}
	return figures
}

func (g grid) inFigure(f *figure, col, row int) bool {
	return g.inShape(&f.outside, col, row) && (!f.hollow || !g.inShape(&f.inside, col, row))
}

// runs returns the stretches of a row that a figure paints. Either may be empty.
func (g grid) runs(f *figure, row int) [2][2]int {
	left, right := g.span(&f.outside, row)
	if f.hollow {
		if from, to := g.span(&f.inside, row); from < to {
			return [2][2]int{{left, min(from, right)}, {max(to, left), right}}
		}
	}
	return [2][2]int{{left, right}}
}

// sideOf returns the side whose colour a block takes: the nearer one, measured in line widths, which makes a mitre.
func (g grid) sideOf(f *figure, col, row int) int {
	vertical, horizontal := style.Left, style.Top
	if col > g.middle.X {
		vertical, col = style.Right, g.cols-1-col
	}
	if row > g.middle.Y {
		horizontal, row = style.Bottom, g.rows-1-row
	}
	across, down := 2*(col-f.lineStart[vertical])+1, 2*(row-f.lineStart[horizontal])+1
	if across*f.widths[horizontal] < down*f.widths[vertical] {
		return vertical
	}
	return horizontal
}

// fromCorner returns how many blocks along a side of a line a block is, from the nearer end.
func (g grid) fromCorner(f *figure, side, col, row int) int {
	switch {
	case side%2 == 0 && col <= g.middle.X:
		return col - f.lineStart[style.Left]
	case side%2 == 0:
		return g.cols - 1 - col - f.lineStart[style.Right]
	case row <= g.middle.Y:
		return row - f.lineStart[style.Top]
	}
	return g.rows - 1 - row - f.lineStart[style.Bottom]
}

// smallestGrid returns the grid with one middle row and column.
func smallestGrid(figures []figure) grid {
	var depth sides
	for i := range figures {
		for _, s := range [2]*shape{&figures[i].outside, &figures[i].inside} {
			for corner, steps := range s.corners {
				vertical, horizontal := sidesAt(corner)
				depth[vertical] = max(depth[vertical], s.inset[vertical]+steps.Cut(0))
				depth[horizontal] = max(depth[horizontal], s.inset[horizontal]+len(steps))
			}
		}
	}
	return grid{
		cols:   depth[style.Left] + 1 + depth[style.Right],
		rows:   depth[style.Top] + 1 + depth[style.Bottom],
		middle: image.Pt(depth[style.Left], depth[style.Top]),
	}
}

// cover returns rectangles that make up the blocks in an area that are set. Each is as high as it can be, so that they
// overlap and leave no seam.
func cover(area image.Rectangle, isSet func(col, row int) bool) (rectangles []image.Rectangle) {
	isFull := func(r image.Rectangle, row int) bool {
		for col := r.Min.X; col < r.Max.X; col++ {
			if !image.Pt(col, row).In(area) || !isSet(col, row) {
				return false
			}
		}
		return true
	}
	for row := area.Min.Y; row < area.Max.Y; row++ {
		for col := area.Min.X; col < area.Max.X; col++ {
			r := image.Rect(col, row, col, row+1)
			for ; col < area.Max.X && isSet(col, row); col++ {
				r.Max.X++
			}
			if r.Empty() || slices.ContainsFunc(rectangles, r.In) {
				continue
			}
			for isFull(r, r.Min.Y-1) {
				r.Min.Y--
			}
			for isFull(r, r.Max.Y) {
				r.Max.Y++
			}
			rectangles = append(rectangles, r)
		}
	}
	return rectangles
}
