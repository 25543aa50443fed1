package pixel

import (
	"cmp"
	"image"
	"slices"
)

// Outside the box, only box-shadow paints in a live colour. With square corners and no blur, each shadow is a copy of
// the box that is moved and grown or shrunk by one amount both ways. A few of them make a staircase.

// boxCopy is how many px inside each side of the box a copy lies. Both pairs of sides have the same sum.
type boxCopy [4]float64

func (c boxCopy) css() string {
	top, right, bottom, left := c[0], c[1], c[2], c[3]
	css := px((left-right)/2) + " " + px((top-bottom)/2)
	if left+right != 0 {
		css += " 0 " + px(-(left+right)/2)
	}
	return css
}

// copyAt returns the copy that lies some blocks inside the edge.
func (p *traits) copyAt(inset sides) (c boxCopy) {
	for side, blocks := range inset {
		c[side] = p.px(blocks) - p.edge.lift
	}
	return c
}

// borderStrips returns the shadows that paint the part of the border that is outside the box: a strip along each side.
func (p *traits) borderStrips() (list []string) {
	steps := p.corners.shapeOf(&p.edge).corners
	for side, blocks := range p.borderWidths() {
		if blocks == 0 {
			continue
		}
		var c boxCopy
		for end, corner := range [2]int{side, (side + 1) % 4} {
			cut := [2]int{steps[corner].Cut(0), len(steps[corner])}[side%2]
			c[(side+3+2*end)%4] = max(0, p.px(cut)-p.edge.lift)
		}
		c[side], c[(side+2)%4] = -p.edge.lift, c[(side+1)%4]+c[(side+3)%4]+p.edge.lift
		list = append(list, c.css()+" "+string(p.border[0].inks[side]))
	}
	return list
}

const (
	// maxLostBlocks is how many blocks a translucent shadow may lose at its corners, so that its copies do not overlap.
	maxLostBlocks = 4
	// maxCopiedReach bounds the work on copies, in blocks.
	maxCopiedReach = 24
)

func (p *traits) copiesFit(bands []band) bool {
	return !slices.ContainsFunc(bands, func(b band) bool {
		_, fit := p.copiesOf(&b)
		return !fit
	})
}

// copiesOf returns the copies that paint a band outside the box, and whether they come close enough to it.
func (p *traits) copiesOf(b *band) (copies []boxCopy, fit bool) {
	outset := outsetOf([]band{*b})
	if p.corners.elastic || slices.Max(outset[:]) > maxCopiedReach || p.deepestCut > maxPaintedCut {
		return []boxCopy{p.copyAt(b.outer.inset)}, false
	}
	outline := p.corners.shapeOf(&b.outer)
	g := smallestGrid([]figure{{outside: outline}})
	const slack = 16 // blocks in the middle, which are enough to show that a whole side is lost
	g.cols, g.rows = min(int(p.least.X/p.block), g.cols+slack), min(int(p.least.Y/p.block), g.rows+slack)
	box := image.Rect(0, 0, g.cols, g.rows)
	area := image.Rect(-outset[3], -outset[0], g.cols+outset[1], g.rows+outset[2])
	inShape := func(col, row int) bool { return g.inShape(&outline, col, row) }

	// Where whole copies would overlap beyond the corners, those that keep to the box's width or height do not.
	besideBox := func(col, row int) bool {
		return inShape(col, row) && (col >= 0 && col < g.cols || row >= 0 && row < g.rows)
	}
	wanted := slices.DeleteFunc(blocksOf(area, box), func(at image.Point) bool { return !inShape(at.X, at.Y) })
	mayOverlap := isOpaque(b.colors[0].A)
	best, lost := paintWith(copiesWithin(cover(area, inShape), box), box, wanted, mayOverlap)
	if len(lost) > 0 {
		if others, fewer := paintWith(copiesWithin(cover(area, besideBox), box), box, wanted, mayOverlap); len(fewer) < len(lost) {
			best, lost = others, fewer
		}
	}
	for _, r := range best {
		copies = append(copies, p.copyAt(sides{r.Min.Y, g.cols - r.Max.X, g.rows - r.Max.Y, r.Min.X}))
	}
	inMiddle := func(at image.Point) bool { return at.X == g.cols/2 || at.Y == g.rows/2 }
	return copies, len(lost) == 0 || !mayOverlap && len(lost) <= maxLostBlocks && !slices.ContainsFunc(lost, inMiddle)
}

// paintWith takes the candidates that show most first, and returns the wanted blocks that stay bare.
func paintWith(candidates []image.Rectangle, box image.Rectangle, wanted []image.Point, mayOverlap bool) (taken []image.Rectangle, lost []image.Point) {
	showing := func(r image.Rectangle) int { return size(r) - size(r.Intersect(box)) }
	slices.SortStableFunc(candidates, func(a, b image.Rectangle) int { return cmp.Compare(showing(b), showing(a)) })
	lost = slices.Clone(wanted)
	for _, r := range candidates {
		overlaps := func(other image.Rectangle) bool { return showing(r.Intersect(other)) > 0 }
		isIn := func(at image.Point) bool { return at.In(r) }
		if slices.ContainsFunc(lost, isIn) && (mayOverlap || !slices.ContainsFunc(taken, overlaps)) {
			taken, lost = append(taken, r), slices.DeleteFunc(lost, isIn)
		}
	}
	return taken, lost
}

// copiesWithin returns, for each rectangle, the largest copies of the box at both of its ends.
func copiesWithin(rectangles []image.Rectangle, box image.Rectangle) (copies []image.Rectangle) {
	for _, r := range rectangles {
		less := max(box.Dx()-r.Dx(), box.Dy()-r.Dy())
		if extent := box.Size().Sub(image.Pt(less, less)); extent.X > 0 && extent.Y > 0 {
			copies = append(copies, image.Rectangle{Min: r.Min, Max: r.Min.Add(extent)}, image.Rectangle{Min: r.Max.Sub(extent), Max: r.Max})
		}
	}
	return copies
}

func size(r image.Rectangle) int { return r.Dx() * r.Dy() }

// blocksOf lists the blocks of a rectangle that are not in the box.
func blocksOf(r, box image.Rectangle) (blocks []image.Point) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if at := image.Pt(x, y); !at.In(box) {
				blocks = append(blocks, at)
			}
		}
	}
	return blocks
}
