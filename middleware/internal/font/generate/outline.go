package main

import "image"

// edge is a pixel's side, directed so that the ink is on its right, as TrueType wants.
type edge struct{ from, step image.Point }

// contours traces the corners around a glyph's ink. A square for each pixel would show seams where it is smoothed.
func (g glyph) contours() (all [][]image.Point) {
	open := map[edge]bool{}
	var edges []edge
	box := g.bounds()
	for x := box.Min.X; x < box.Max.X; x++ {
		for y := box.Min.Y + 1; y <= box.Max.Y; y++ {
			pixel, side := image.Pt(x, y), edge{image.Pt(x, y-1), image.Pt(0, 1)}
			for range 4 {
				if g.ink[pixel] && !g.ink[pixel.Sub(right(side.step))] {
					open[side], edges = true, append(edges, side)
				}
				side = edge{side.from.Add(side.step), right(side.step)}
			}
		}
	}
	for _, first := range edges {
		if open[first] {
			all = append(all, follow(first, open))
		}
	}
	return all
}

func right(step image.Point) image.Point { return image.Pt(step.Y, -step.X) }

// follow walks once around a contour and takes its edges. It turns left where pixels meet at a corner, so that a
// diagonal is one contour.
func follow(e edge, open map[edge]bool) (corners []image.Point) {
	for first := e; ; {
		delete(open, e)
		at := e.from.Add(e.step)
		for _, step := range []image.Point{right(e.step).Mul(-1), e.step, right(e.step)} {
			next := edge{at, step}
			if !open[next] && next != first {
				continue
			}
			if step != e.step {
				corners = append(corners, at)
			}
			e = next
			break
		}
		if e == first {
			return corners
		}
	}
}
