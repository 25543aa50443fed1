package pixel

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/pixel/tinypng"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

func (p *traits) isFixed() bool { return p.Box.Width > 0 && p.Box.Height > 0 }

func (p *traits) fixedGrid() grid {
	cols, rows := int(math.Ceil(p.Box.Width/p.block)), int(math.Ceil(p.Box.Height/p.block))
	return grid{cols: cols, rows: rows, middle: image.Pt((cols-1)/2, (rows-1)/2)}
}

func (p *traits) mayUsePNG() bool {
	g := p.fixedGrid()
	return p.isFixed() && !p.options.NoImages && p.Element.Kind != style.Replaced && !slices.ContainsFunc(p.Layers, func(l style.Layer) bool { return !isGradient(l) }) &&
		float64(g.cols)*float64(g.rows)*float64(max(1, len(p.Layers))) <= float64(p.options.MaxImagePixels)
}

// isOnGrid reports whether a fixed box is a whole number of blocks. In any other, the far corners are off the grid of
// the near ones.
func (p *traits) isOnGrid() bool {
	g := p.fixedGrid()
	return p.edge.lift == 0 && p.px(g.cols) == p.Box.Width && p.px(g.rows) == p.Box.Height
}

func (p *traits) hasOneImageArea() bool {
	bands := p.layerBands(false)
	return len(bands) == 1 && !bands[0].hollow
}

// pngLayer draws the gradients with a pixel per block.
func (d *drawing) pngLayer() layer {
	g := d.fixedGrid()
	figures := []figure{{band: &band{layers: d.Layers}}}
	shaped := d.shapesImages(d.body)
	if shaped && d.isOnGrid() {
		figures = d.figuresOf(d.layerBands(false))
	}
	pixels := make([]color.NRGBA, g.cols*g.rows)
	d.pngPixels += len(pixels)
	for i := range figures {
		for _, l := range slices.Backward(figures[i].layers) {
			g.paint(pixels, &figures[i], d.sampler(l, g))
		}
	}
	slack := 1 // of 255, which is what browsers dither a gradient by
	if d.Pixel.Steps > 0 {
		slack = 0
	}
	file, width, height := tinypng.Encode(pixels, g.cols, slack), px(d.px(g.cols)), px(d.px(g.rows))
	if shaped && !d.isOnGrid() {
		return tiled(d.named(paint.SVGURL(svgStart+"><image width='"+width+"' height='"+height+"' style='image-rendering:pixelated;clip-path:"+
			d.outlineOf(&d.layerBands(false)[0].outer, 0)+"view-box' href='"+paint.PNGData(file)+"'/></svg>"), true), "auto")
	}
	if d.ImageRendering != "pixelated" {
		d.declare(paint.ImageRendering, "pixelated")
	}
	return tiled(d.named(paint.PNGURL(file), true), width+" "+height)
}

func (g grid) paint(pixels []color.NRGBA, f *figure, source rowSource) {
	for row := range g.rows {
		line, colors := pixels[row*g.cols:][:g.cols], source(row)
		for _, run := range g.runs(f, row) {
			for col := max(run[0], 0); col < min(run[1], g.cols); col++ {
				if c := colors[col]; c.A == 255 || line[col].A == 0 {
					line[col] = c
				} else {
					line[col] = over(c, line[col])
				}
			}
		}
	}
}

func over(top, bottom color.NRGBA) color.NRGBA {
	above, below := 255*int(top.A), int(bottom.A)*(255-int(top.A))
	total := above + below
	mix := func(a, b uint8) uint8 { return uint8((int(a)*above + int(b)*below + total/2) / total) }
	return color.NRGBA{R: mix(top.R, bottom.R), G: mix(top.G, bottom.G), B: mix(top.B, bottom.B), A: uint8((total + 127) / 255)}
}
