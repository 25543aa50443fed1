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
	layers = append(layers, d.seamCovers(&fill)...)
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
}

func (d *drawing) bandLayers(b *band) (layers []layer) {
	if d.corners.elastic {
		return d.columnLayers(b)
	}
	figures := d.figuresOf([]band{*b})
	g := smallestGrid(figures)
	for _, each := range g.tiles(&figures[0]) {
		position, size := d.place(g, each.Rectangle)
		layers = append(layers, d.solid(each.ink, position, size))
	}
	return layers
}

// tiles cuts the part of a figure that is inside the box into runs, and joins the equal runs of neighbouring rows.
func (g grid) tiles(f *figure) (tiles []tile) {
	inkAt := func(col, row int) style.Ink {
		if col < g.cols && g.inFigure(f, col, row) {
			return f.inks[g.sideOf(f, col, row)]
		}
		return ""
	}
	for row := range g.rows {
		for col := 0; col < g.cols; {
			run := tile{image.Rect(col, row, col+1, row+1), inkAt(col, row)}
			for col++; col < g.cols && inkAt(col, row) == run.ink; col++ {
				run.Max.X++
			}
			above := slices.IndexFunc(tiles, func(t tile) bool {
				return t.Max.Y == row && t.Min.X == run.Min.X && t.Max.X == run.Max.X && t.ink == run.ink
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

// seamCovers returns two strips over the joints of the fill's rows, which would show as hairlines under a transform.
// They have the fill's colour only while that is opaque.
func (d *drawing) seamCovers(fill *band) []layer {
	if _, live := paint.MirroredImage(d.Inks.Fill); !live || fill.hollow || d.corners.elastic {
		return nil
	}
	s := d.corners.shapeOf(&fill.outer)
	left := s.inset[style.Left] + max(s.corners[style.TopLeft].Cut(0), s.corners[style.BottomLeft].Cut(0))
	right := s.inset[style.Right] + max(s.corners[style.TopRight].Cut(0), s.corners[style.BottomRight].Cut(0))
	g := smallestGrid([]figure{{outside: s}})
	g.rows, g.middle.Y = g.rows+2, g.middle.Y+1 // A strip reaches one row past the stairs.
	var layers []layer
	for i, side := range [2]int{style.Top, style.Bottom} {
		if rows := max(len(s.corners[2*i]), len(s.corners[2*i+1])); rows > 0 {
			strip := image.Rect(left, s.inset[side], g.cols-right, s.inset[side]+rows+1)
			if side == style.Bottom {
				strip.Min.Y, strip.Max.Y = g.rows-strip.Max.Y, g.rows-strip.Min.Y
			}
			position, size := d.place(g, strip)
			layers = append(layers, placed(paint.OpaqueFillImage, position, size))
		}
	}
	return layers
}

// place returns the position and size of some blocks. The grid's middle row and column take up the slack.
func (d *drawing) place(g grid, r image.Rectangle) (position, size string) {
	at := func(blocks int) distance { return distanceOf(d.px(blocks) - d.edge.lift) }
	axis := func(start, end, middle, count int) (position, size string) {
		var none distance
		switch {
		case end <= middle:
			return d.length("", at(start)), d.length("", at(end).minus(at(start)))
		case start > middle:
			return d.length("100%", none.minus(at(count-end))), d.length("", at(count-start).minus(at(count-end)))
		}
		return d.length("", at(start)), d.length("100%", none.minus(at(start)).minus(at(count-end)))
	}
	x, width := axis(r.Min.X, r.Max.X, g.middle.X, g.cols)
	y, height := axis(r.Min.Y, r.Max.Y, g.middle.Y, g.rows)
	return x + " " + y, width + " " + height
}
