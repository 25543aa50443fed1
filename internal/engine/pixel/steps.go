package pixel

import (
	"math"
	"strings"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/engine/paint"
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

// steppedGradient is stepAt as a filter. The red channel holds the position in the gradient, and green and blue the
// dither matrix; the filter adds them up and looks up the step's colour. Separate channels are needed because WebKit
// mixes translucent layers under a filter in linear light.
func (p *painter) steppedGradient(t *text, l style.Layer, outset sides, id string) {
	g := l.Image.Gradient
	position := paint.LayerOf(l)
	position.Image = positionGradient(g)
	layers, level := []paint.Layer{position}, "1 0 0 0 0 "
	if p.Pixel.Dither > 0 && coversBox(l) {
		share := 1 / float64(p.Pixel.Steps)
		layers = append(p.ditherLayers(), position)
		level = number(1-share) + " " + number(share) + " " + number(share/4) + " 0 " +
			number(share/2/float64(p.Pixel.Dither*p.Pixel.Dither)) + " "
	}

	var tables [4]text
	for _, c := range p.stepColors(g.Ramp(p.least.X, p.least.Y)) {
		n := c.NRGBA()
		for i, channel := range [4]uint8{n.R, n.G, n.B, n.A} {
			tables[i].add(" ", number(math.Ceil(float64(channel)/0.255)/1000))
		}
	}
	var lookUp text
	channels, alpha, mask := "RGB", "0 0 0 1 0", ""
	if !isSolid(g) {
		channels, alpha, mask = "RGBA", level, "<feComposite in2='b' operator='in'/>"
	}
	lookUp.add("<feColorMatrix values='", level, level, level, strings.TrimSpace(alpha), "'/><feComponentTransfer>")
	for i := range len(channels) {
		lookUp.add("<feFunc", channels[i:i+1], " type='discrete' tableValues='", tables[i].String()[1:], "'/>")
	}
	lookUp.add("</feComponentTransfer>", mask)
	j := overlapped
	if coversBox(l) {
		j = butted
	}
	p.blockFilter(t, id, j, lookUp.String())
	p.backgroundBox(t, layers, outset, id, ";background-blend-mode:screen")
}

// positionGradient has the geometry of g, and runs from black at its first stop to red at its last.
func positionGradient(g *cssom.Gradient) string {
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
	return g.Function() + "(" + geometry + end("#000", g.Stops[0]) + "," + end("red", g.Stops[len(g.Stops)-1]) + ")"
}

// ditherLayers returns a checker for each level of the Bayer matrix: the finest in green, the others in blue.
func (p *painter) ditherLayers() (layers []paint.Layer) {
	for level, unit := range []cssom.Color{{G: 0.25}, {B: 0.25}, {B: 0.0625}} {
		side := 2 << level
		if side > int(p.Pixel.Dither) {
			break
		}
		color := func(row, col int) string {
			return cssom.Color{G: unit.G * bayer[row][col], B: unit.B * bayer[row][col], A: 1}.String()
		}
		layers = append(layers, paint.Layer{
			Image:    "conic-gradient(" + color(0, 1) + " 25%," + color(1, 1) + " 0 50%," + color(1, 0) + " 0 75%," + color(0, 0) + " 0)",
			Position: "0 0", Size: px(p.px(side)) + " " + px(p.px(side)), Repeat: "repeat", Origin: "border-box",
		})
	}
	return layers
}
