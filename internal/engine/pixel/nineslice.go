package pixel

import (
	"image"
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/cssom/property"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// maxSliceBlocks bounds the work on a nine-slice image, in blocks times bands.
const maxSliceBlocks = 1 << 16

// pxPerBlock is the scale of an image with so many blocks on its longer side. Under page zoom WebKit rounds the image's
// size, which would move the slices of a tiny one. Firefox draws all of it in memory, so a large one gets less.
func pxPerBlock(side int) int {
	if side <= 24 {
		return 20
	}
	return 4
}

// plainColors reports whether a block's colour depends only on its band and side.
func plainColors(bands []band) bool {
	return !slices.ContainsFunc(bands, func(b band) bool { return b.dashed() || b.layers != nil })
}

// seamContrast is how much of its colour a translucent band may gain where it is painted twice.
const seamContrast = 0.2

// showsSeams reports whether slices would show in a band. WebKit widens each to whole CSS px, so on a dense screen
// they overlap.
func showsSeams(b band) bool {
	return slices.ContainsFunc(b.colors[:], func(c cssom.Color) bool {
		return c.A*(1-c.A) > seamContrast || !b.hollow && !isOpaque(c.A)
	})
}

// nineSlice returns the border-image that draws bands with one SVG unit per block. It is the shortest and the
// cheapest to paint, and fails where stretching would show or the box may be too small for its corners.
// SVG is used because a PNG needs image-rendering, which would pass on to the photos inside.
func (p *painter) nineSlice(bands []band) (value string, ok bool) {
	if p.corners.elastic || !plainColors(bands) || slices.ContainsFunc(bands, showsSeams) {
		return "", false
	}
	figures := p.figuresOf(bands)
	g, depth := smallestGrid(figures)
	outset := outsetOf(bands)
	area := image.Rect(-outset[style.Left], -outset[style.Top], g.cols+outset[style.Right], g.rows+outset[style.Bottom])
	if p.px(g.cols-1) > p.least.X || p.px(g.rows-1) > p.least.Y || area.Dx()*area.Dy()*len(bands) > maxSliceBlocks {
		return "", false
	}

	scale := pxPerBlock(max(area.Dx(), area.Dy()))
	inImage := func(blocks int) string { return strconv.Itoa(scale * blocks) }
	var svg text
	svg.Grow(256)
	svg.add(svgStart, " shape-rendering='crispEdges' width='", inImage(area.Dx()), "' height='", inImage(area.Dy()),
		"' viewBox='0 0 ", strconv.Itoa(area.Dx()), " ", strconv.Itoa(area.Dy()), "'>")
	fill := ""
	for i := range figures {
		f := &figures[i]
		if g.inFigure(f, g.middle.X, g.middle.Y) {
			fill = " fill"
		}
		oneColor := f.oneColor()
		for side, c := range f.colors {
			if !shows(c) || slices.Index(f.colors[:], c) < side {
				continue
			}
			loops := trace(area, func(col, row int) bool {
				return g.inFigure(f, col, row) && (oneColor || f.colors[g.sideOf(f, col, row)] == c)
			})
			if len(loops) > 0 {
				svg.add("<path d='")
				svg.loops(loops, area.Min, g.middle, f.outer.lift/p.block)
				svg.add("' fill='", c.String(), "'/>")
			}
		}
	}
	svg.add("</svg>")

	slice := depth.plus(outset)
	value = paint.SVGURL(svg.String()) + " " +
		property.JoinSides([4]string{inImage(slice[0]), inImage(slice[1]), inImage(slice[2]), inImage(slice[3])}) +
		fill + "/" + p.sidesInPx(slice)
	if outset != (sides{}) {
		value += "/" + p.sidesInPx(outset)
	}
	return value, true
}

// loops writes path data. Points move away from the middle block by lift.
func (t *text) loops(loops [][]image.Point, origin, middle image.Point, lift float64) {
	place := func(at, origin, middle int) string {
		if at <= middle {
			return number(float64(at-origin) - lift)
		}
		return number(float64(at-origin) + lift)
	}
	for _, loop := range loops {
		for i, at := range loop {
			switch x, y := place(at.X, origin.X, middle.X), place(at.Y, origin.Y, middle.Y); {
			case i == 0:
				t.add("M", x, " ", y)
			case i%2 == 1:
				t.add("H", x)
			default:
				t.add("V", y)
			}
		}
	}
}
