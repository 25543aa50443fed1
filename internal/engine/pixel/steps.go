package pixel

import (
	"math"
	"strings"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// stepColors returns the colours that a gradient is reduced to: its ends, and evenly spaced ones between.
func (p *painter) stepColors(ramp *cssom.Ramp) []cssom.Color {
	colors := make([]cssom.Color, max(2, p.Pixel.Steps))
	for i := range colors {
		colors[i] = ramp.ColorAt(float64(i) / float64(len(colors)-1))
	}
	return colors
}

// bayer is the 2x2 matrix by row and column. Larger ones nest it.
var bayer = [2][2]float64{{0, 2}, {3, 1}}

// stepAt returns the step for a position in the gradient: of equal bands, or dithered between the two nearest.
func (p *painter) stepAt(position float64, col, row int) int {
	steps := float64(p.Pixel.Steps)
	level := position * steps
	if size := int(p.Pixel.Dither); size > 0 {
		level = position*(steps-1) + 0.5/float64(size*size)
		for cell := 1; cell < size; cell *= 2 {
			level += bayer[row/cell%2][col/cell%2] / float64(4*cell*cell)
		}
	}
	return min(max(int(level), 0), int(steps)-1)
}

// steppedGradient draws the position in the gradient as a grey, mixes the dither matrix into it, and has the filter
// look up each grey's colour. It is the formula of stepAt.
func (p *painter) steppedGradient(t *text, l style.Layer, outset sides, id string) {
	g := l.Image.Gradient
	geometry, _, _ := strings.Cut(" "+g.Prelude, " in ")
	if geometry = strings.TrimSpace(geometry); geometry != "" {
		geometry += ","
	}
	end := func(color string, s cssom.Stop) string {
		if s.Placed {
			return color + " " + s.Position.String()
		}
		return color
	}
	grey := cssLayerOf(l)
	grey.image = g.Function() + "(" + geometry + end("#000", g.Stops[0]) + "," + end("#fff", g.Stops[len(g.Stops)-1]) + ")"

	var tables [4]text
	for _, c := range p.stepColors(g.Ramp(p.least.X, p.least.Y)) {
		n := c.NRGBA()
		for i, channel := range [4]uint8{n.R, n.G, n.B, n.A} {
			tables[i].add(" ", number(math.Ceil(float64(channel)/0.255)/1000))
		}
	}
	var lookUp text
	if !isSolid(g) {
		lookUp.add("<feColorMatrix values='1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0'/>")
	}
	lookUp.add("<feComponentTransfer>")
	for i, channel := range [4]string{"R", "G", "B", "A"} {
		if channel != "A" || !isSolid(g) {
			lookUp.add("<feFunc", channel, " type='discrete' tableValues='", tables[i].String()[1:], "'/>")
		}
	}
	lookUp.add("</feComponentTransfer>")
	if !isSolid(g) {
		lookUp.add("<feComposite in2='b' operator='in'/>")
	}
	p.blockFilter(t, id, coversBox(l), lookUp.String())
	t.add("<g filter='url(#", id, ")'>")
	p.backgroundBox(t, []cssLayer{grey}, outset, true)
	if p.Pixel.Dither > 0 && coversBox(l) {
		p.ditherChecks(t, id)
	}
	t.add("</g>")
}

// ditherChecks lays a translucent checker over the grey for each level of the Bayer matrix. Together they make up one
// step's share of it. They are SVG patterns because WebKit mixes tiled translucent gradients wrongly under a filter.
func (p *painter) ditherChecks(t *text, id string) {
	size, steps := float64(p.Pixel.Dither), float64(p.Pixel.Steps)
	margin := 0.5 / (size * size)
	mixed := 1 - 1/steps
	for cell := size / 2; cell >= 1; cell /= 2 {
		weight := 3 / (4 * cell * cell) / (1 - 2*margin) / steps
		mixed += weight
		name, side := id+"d"+number(cell), cell*p.block
		t.add("<pattern id='", name, "' patternUnits='userSpaceOnUse' width='", number(2*side), "' height='", number(2*side), "'>")
		for i := range 4 {
			grey := margin + bayer[i/2][i%2]/3*(1-2*margin)
			t.add("<path d='M", number(float64(i%2)*side), " ", number(float64(i/2)*side), "h", number(side), "v", number(side), "h-", number(side),
				"' fill='", cssom.Color{R: grey, G: grey, B: grey, A: 1}.String(), "'/>")
		}
		t.add("</pattern><rect width='150%' height='150%' fill='url(#", name, ")' fill-opacity='", number(weight/mixed), "'/>")
	}
}
