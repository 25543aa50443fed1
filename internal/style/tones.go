package style

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
)

// Luminance is WCAG's relative luminance.
func Luminance(c cssom.Color) float64 {
	linear := func(v float64) float64 {
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
}

// IsVivid tells a colour that means something, such as that of an error, from greys and pale tints.
func IsVivid(c cssom.Color) bool { return max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > 0.25 }

// MeanColor is the mean of a gradient over a square.
func MeanColor(g *cssom.Gradient) cssom.Color {
	const side, samples = 300.0, 3
	colorAt := g.Sampler(side, side)
	var sum cssom.Color
	for i := range samples * samples {
		c := colorAt((float64(i%samples)+0.5)*side/samples, (float64(i/samples)+0.5)*side/samples)
		sum = cssom.Color{R: sum.R + c.R*c.A, G: sum.G + c.G*c.A, B: sum.B + c.B*c.A, A: sum.A + c.A}
	}
	if sum.A == 0 {
		return sum
	}
	return cssom.Color{R: sum.R / sum.A, G: sum.G / sum.A, B: sum.B / sum.A, A: sum.A / (samples * samples)}
}

// over lays one colour on another.
func over(top, under cssom.Color) cssom.Color {
	rest := under.A * (1 - top.A)
	alpha := top.A + rest
	if alpha == 0 {
		return cssom.Color{}
	}
	mix := func(a, b float64) float64 { return (a*top.A + b*rest) / alpha }
	return cssom.Color{R: mix(top.R, under.R), G: mix(top.G, under.G), B: mix(top.B, under.B), A: alpha}
}

// distance is the largest difference in a channel of two opaque colours.
func distance(a, b cssom.Color) float64 {
	return max(math.Abs(a.R-b.R), math.Abs(a.G-b.G), math.Abs(a.B-b.B))
}

// Contrast is the greatest difference of a premultiplied channel, of 255.
func Contrast(a, b cssom.Color) float64 {
	channel := func(x, y float64) float64 { return math.Abs(min(max(x, 0), 1)*a.A - min(max(y, 0), 1)*b.A) }
	return 255 * max(channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), math.Abs(a.A-b.A))
}

// Unnoticed is the [Contrast] up to which a border reads as part of the fill.
const Unnoticed = 16
