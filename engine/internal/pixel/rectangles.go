package pixel

import (
	"image"
	"slices"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// hiddenFill is the background-clip that hides the browser's own fill, and leaves background-color as it is. The fill is
// then only under the letters. Unlike content-box, that suits a translucent fill and a box without padding.
const hiddenFill = style.TextArea

// paintBackground draws all that lies within the border box as background layers. Their rectangles do not overlap
// within a band, so they are right for any colour that the browser finds, translucent ones too.
func (d *drawing) paintBackground(outside []band) {
	if !d.paintsBackground(d.traits) {
		return
	}
	var layers []layer
	add := func(bands ...band) {
		for _, b := range slices.Backward(bands) {
			layers = append(layers, d.bandLayers(&b)...)
		}
	}
	if !d.framesBorder {
		add(d.border...)
	}
	add(d.inset...)
	layers = append(layers, d.imageLayers()...)
	fill := d.areaBand(d.FillClip, false)
	fill.inks = fourOf(d.Inks.Fill)
	if (d.isSquare() || d.body == clippedCorners && !d.Backdrop) && fill.outer == d.edge && !fill.hollow && d.edge.inset == (sides{}) {
		d.declareBackground(layers, style.BorderBox)
		return
	}
	if d.body == clippedCorners && fill.outer == d.edge && !fill.hollow {
		d.declareBackground(append(layers, d.solid(d.Inks.Fill, "0 0", "auto")), hiddenFill)
		return
	}
	add(fill)
	layers = append(layers, d.seamCover(&fill)...)
	if d.mayBeTiny() {
		// The rectangles shrink to nothing in a box that is too small for its stairs. These then fill it.
		whole := "clamp(0px,(" + px(d.px(2*d.deepestCut+1)) + " - 100%)*999,100%)"
		layers = append(layers, d.solid(d.Inks.Fill, "0 0", whole+" 100%"), d.solid(d.Inks.Fill, "0 0", "100% "+whole))
	}
	add(outside...)
	d.declareBackground(layers, hiddenFill)
}

// tile is a rectangle of blocks in one colour.
type tile struct {
	image.Rectangle
	ink style.Ink
	// side is set for the stretch of a dashed side between its corners.
	side     int
	isDashed bool
}

func (d *drawing) bandLayers(b *band) (layers []layer) {
	if d.corners.elastic {
		return d.columnLayers(b)
	}
	figures := d.figuresOf([]band{*b})
	g := smallestGrid(figures)
	for _, each := range g.tiles(&figures[0]) {
		if each.isDashed {
			layers = append(layers, d.dashLayers(g, b, each)...)
			continue
		}
		position, size := d.place(g, each.Rectangle)
		layers = append(layers, d.solid(each.ink, position, size))
	}
	return layers
}

// tiles cuts the part of a figure that is inside the box into runs, and joins the equal runs of neighbouring rows.
func (g grid) tiles(f *figure) (tiles []tile) {
	// paintAt returns a tile that lacks only its rectangle.
	paintAt := func(col, row int) tile {
		if col >= g.cols || !g.inFigure(f, col, row) {
			return tile{}
		}
		side := g.sideOf(f, col, row)
		switch along := g.fromCorner(f, side, col, row); {
		case f.dashes[side].off == 0:
		case [2]bool{col == g.middle.X, row == g.middle.Y}[side%2]:
			return tile{ink: f.inks[side], side: side, isDashed: true}
		case along%(f.dashes[side].on+f.dashes[side].off) >= f.dashes[side].on:
			return tile{}
		}
		return tile{ink: f.inks[side]}
	}
	for row := range g.rows {
		for col := 0; col < g.cols; {
			run, start := paintAt(col, row), col
			for col++; col < g.cols && paintAt(col, row) == run; {
				col++
			}
			run.Rectangle = image.Rect(start, row, col, row+1)
			above := slices.IndexFunc(tiles, func(t tile) bool {
				return t.Max.Y == row && t.Min.X == run.Min.X && t.Max.X == run.Max.X && t.ink == run.ink && t.isDashed == run.isDashed
			})
			if above >= 0 {
				tiles[above].Max.Y++
			} else if run.ink != "" {
				tiles = append(tiles, run)
			}
		}
	}
	return tiles
}

// seamCover returns a strip down the joints of the fill's rows, which would show as hairlines under a transform. It has
// the fill's colour only while that is opaque.
func (d *drawing) seamCover(fill *band) []layer {
	if _, live := paint.MirroredImage(d.Inks.Fill); !live || fill.hollow || d.corners.elastic || d.isSquare() {
		return nil
	}
	s := d.corners.shapeOf(&fill.outer)
	g := smallestGrid([]figure{{outside: s}})
	position, size := d.place(g, image.Rect(g.middle.X, s.inset[style.Top], g.middle.X+1, g.rows-s.inset[style.Bottom]))
	return []layer{placed(paint.OpaqueFillImage, position, size)}
}

// stretch is where a layer lies along one axis, as CSS.
type stretch struct{ position, size string }

// place returns the position and size of some blocks.
func (d *drawing) place(g grid, r image.Rectangle) (position, size string) {
	x, y := d.placeAlong(g, r, 0), d.placeAlong(g, r, 1)
	return x.position + " " + y.position, x.size + " " + y.size
}

// placeAlong lets the grid's middle row or column take up the slack.
func (d *drawing) placeAlong(g grid, r image.Rectangle, axis int) stretch {
	start, end, middle, count := r.Min.X, r.Max.X, g.middle.X, g.cols
	if axis == 1 {
		start, end, middle, count = r.Min.Y, r.Max.Y, g.middle.Y, g.rows
	}
	var none distance
	at := func(blocks int) distance { return d.distanceOf(d.px(blocks) - d.edge.lift) }
	switch {
	case end <= middle:
		return stretch{d.length("", at(start)), d.length("", at(end).minus(at(start)))}
	case start > middle:
		return stretch{d.length("100%", none.minus(at(count-end))), d.length("", at(count-start).minus(at(count-end)))}
	}
	return stretch{d.length("", at(start)), d.length("100%", none.minus(at(start)).minus(at(count-end)))}
}
