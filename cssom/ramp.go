package cssom

import (
	"errors"
	"fmt"
	"math"
	"sort"
)

// Ramp is a gradient laid out on a box, as in CSS Images 4. Points are in px from the box's top left.
type Ramp struct {
	// Offsets are the places of the colour stops, hints left out, in rising order. They are in px along the gradient
	// line or the horizontal radius, or in hundredths of a turn.
	Offsets []float64

	offsetAt    func(x, y float64) float64
	repeating   bool
	first, last Color
	// spans lie between the offsets.
	spans []rampSpan
}

type rampSpan struct {
	blend
	// exponent bends the blend so that it is halfway at the hint.
	exponent float64
}

// Sampler returns the gradient's colour at each point of a box.
func (g *Gradient) Sampler(width, height float64) func(x, y float64) Color {
	r := g.Ramp(width, height)
	return func(x, y float64) Color { return r.colorAtOffset(r.folded(x, y)) }
}

// Ramp lays the gradient out on a box. One that fails [Gradient.Validate] is transparent.
func (g *Gradient) Ramp(width, height float64) *Ramp {
	if g.Validate() != nil {
		g = &Gradient{Stops: []Stop{{}}}
	}
	r := &Ramp{repeating: g.Repeating, first: g.Stops[0].Color, last: g.Stops[len(g.Stops)-1].Color}
	length := 100.0
	switch g.Kind {
	case Linear:
		r.offsetAt, length = g.line(width, height)
	case Radial:
		if r.offsetAt, length = g.ray(width, height); length == 0 && g.Repeating {
			return g.averaged().Ramp(width, height)
		}
	case Conic:
		cx, cy := g.CenterX.Resolve(width), g.CenterY.Resolve(height)
		r.offsetAt = func(x, y float64) float64 { return normalHue(math.Atan2(x-cx, cy-y)/degree-g.Angle) / 3.6 }
	}
	offsets := g.offsets(length)
	r.Offsets = append(r.Offsets, offsets[0])
	for i, from := 1, 0; i < len(g.Stops); i++ {
		if g.Stops[i].Hint {
			continue
		}
		span := rampSpan{newBlend(g.Stops[from].forBlending(), g.Stops[i].forBlending(), g.Interpolation), 1}
		if size := offsets[i] - offsets[from]; g.Stops[i-1].Hint && size > 0 {
			span.exponent = math.Abs(math.Log(0.5) / math.Log((offsets[i-1]-offsets[from])/size))
		}
		r.Offsets, r.spans, from = append(r.Offsets, offsets[i]), append(r.spans, span), i
	}
	return r
}

// Validate checks a gradient that was built or changed by hand, and names the field at fault.
func (g *Gradient) Validate() error {
	switch {
	case g == nil || len(g.Stops) == 0 || g.Stops[0].Hint || g.Stops[len(g.Stops)-1].Hint:
		return errors.New("cssom: Gradient.Stops must begin and end with a colour")
	case g.Kind > Conic:
		return fmt.Errorf("cssom: Gradient.Kind is %d, which is no kind", g.Kind)
	case g.Interpolation.Space > HWB || g.Interpolation.Hue > Decreasing:
		return errors.New("cssom: Gradient.Interpolation has an unknown space or hue path")
	case math.IsNaN(g.Angle) || math.IsInf(g.Angle, 0):
		return fmt.Errorf("cssom: Gradient.Angle is %v, but must be finite", g.Angle)
	}
	return nil
}

// forBlending is the stop's colour in the space that it was written in, unless Color has been set since.
func (s *Stop) forBlending() ExactColor {
	if s.exact.Color() == s.Color {
		return s.exact
	}
	return ExactColor{channels: [4]float64{s.Color.R, s.Color.G, s.Color.B, s.Color.A}}
}

// averaged is the one colour that shows when the repeats are too small to see.
func (g *Gradient) averaged() *Gradient {
	const samples = 64
	line := Gradient{Interpolation: g.Interpolation, Stops: g.Stops}
	ramp := line.Ramp(100, 100)
	var mean Color
	for i := range samples {
		c := ramp.ColorAt((float64(i) + 0.5) / samples)
		mean = Color{mean.R + c.R/samples, mean.G + c.G/samples, mean.B + c.B/samples, mean.A + c.A/samples}
	}
	return &Gradient{Stops: []Stop{{Color: mean}}}
}

// Position tells where a point lies between the first stop, 0, and the last, 1. Repeats are folded in.
func (r *Ramp) Position(x, y float64) float64 {
	start, end := r.ends()
	switch offset := r.folded(x, y); {
	case offset < start:
		return 0
	case offset < end:
		return (offset - start) / (end - start)
	}
	return 1
}

// ColorAt returns the colour at a result of [Ramp.Position].
func (r *Ramp) ColorAt(position float64) Color {
	start, end := r.ends()
	switch {
	case position <= 0:
		return r.first
	case position >= 1:
		return r.last
	}
	return r.colorAtOffset(start + position*(end-start))
}

func (r *Ramp) ends() (start, end float64) { return r.Offsets[0], r.Offsets[len(r.Offsets)-1] }

func (r *Ramp) folded(x, y float64) float64 {
	offset := r.offsetAt(x, y)
	if !r.repeating {
		return offset
	}
	start, end := r.ends()
	if end == start || math.IsInf(offset, 0) {
		return end
	}
	return max(start, offset-(end-start)*math.Floor((offset-start)/(end-start)))
}

func (r *Ramp) colorAtOffset(offset float64) Color {
	next := sort.Search(len(r.Offsets), func(i int) bool { return r.Offsets[i] > offset })
	switch next {
	case 0:
		return r.first
	case len(r.Offsets):
		return r.last
	}
	span := &r.spans[next-1]
	t := (offset - r.Offsets[next-1]) / (r.Offsets[next] - r.Offsets[next-1])
	if span.exponent != 1 {
		t = math.Pow(t, span.exponent)
	}
	return span.at(t).Color()
}

// offsets places every stop and hint on a line of some length: never backwards, and evenly where none was given.
func (g *Gradient) offsets(length float64) []float64 {
	offsets := make([]float64, len(g.Stops))
	placed := 0
	for i, stop := range g.Stops {
		switch {
		case stop.Placed:
			offsets[i] = stop.Position.Resolve(length)
		case i == 0:
		case i == len(g.Stops)-1:
			offsets[i] = length
		default:
			continue
		}
		offsets[i] = max(offsets[i], offsets[placed])
		for j := placed + 1; j < i; j++ {
			offsets[j] = offsets[placed] + (offsets[i]-offsets[placed])*float64(j-placed)/float64(i-placed)
		}
		placed = i
	}
	return offsets
}

func (g *Gradient) line(width, height float64) (offsetAt func(x, y float64) float64, length float64) {
	dx, up := math.Sincos(g.Angle * degree)
	if math.Mod(g.Angle, 90) == 0 {
		dx, up = math.Round(dx), math.Round(up) // so that a hard stop is the same all along its row
	}
	dy := -up
	if diagonal := math.Hypot(width, height); g.ToX != 0 && diagonal > 0 {
		dx, dy = float64(g.ToX)*height/diagonal, float64(g.ToY)*width/diagonal
	}
	length = math.Abs(width*dx) + math.Abs(height*dy)
	return func(x, y float64) float64 { return (x-width/2)*dx + (y-height/2)*dy + length/2 }, length
}

func (g *Gradient) ray(width, height float64) (offsetAt func(x, y float64) float64, length float64) {
	cx, cy := g.CenterX.Resolve(width), g.CenterY.Resolve(height)
	pick := math.Max
	if g.Extent == ClosestSide || g.Extent == ClosestCorner {
		pick = math.Min
	}
	rx, ry := pick(math.Abs(cx), math.Abs(width-cx)), pick(math.Abs(cy), math.Abs(height-cy))
	switch corner := g.Extent == ClosestCorner || g.Extent == FarthestCorner; {
	case g.Extent == Explicit:
		rx, ry = max(g.RadiusX.Resolve(width), 0), max(g.RadiusY.Resolve(height), 0)
	case g.Circle && corner:
		rx = math.Hypot(rx, ry)
	case g.Circle:
		rx = pick(rx, ry)
	case corner:
		rx, ry = rx*math.Sqrt2, ry*math.Sqrt2
	}
	squash := 1.0
	switch {
	case g.Circle:
	case rx == 0 || ry == 0: // only the last colour shows
		return func(_, _ float64) float64 { return math.Inf(1) }, rx
	default:
		squash = rx / ry
	}
	return func(x, y float64) float64 {
		dx, dy := x-cx, (y-cy)*squash
		return math.Sqrt(dx*dx + dy*dy)
	}, rx
}
