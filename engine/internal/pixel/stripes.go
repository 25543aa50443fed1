package pixel

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// A gradient along one axis needs no image: it becomes hard stops that round() puts on the grid.

const (
	// stripeContrast is the most that a channel changes from one stripe to the next, of 255. So a block is within
	// half of that of the value at its centre.
	stripeContrast = 8
	maxStripes     = 96
)

// scalesWithBox reports whether a layer is a linear gradient that looks alike at every size.
func scalesWithBox(l style.Layer) bool {
	g := l.Image.Gradient
	return g.Kind == cssom.Linear && !g.Repeating && (coversOrigin(l) || g.ToX == 0 && overflowsOrigin(l)) && len(g.Stops) <= maxStripes &&
		!slices.ContainsFunc(g.Stops, func(s cssom.Stop) bool { return s.Position.Px != 0 || s.Position.Calc != nil })
}

func (p *traits) isStriped(l style.Layer) bool {
	g := l.Image.Gradient
	return g != nil && scalesWithBox(l) && coversOrigin(l) && g.ToX == 0 && math.Mod(g.Angle, 90) == 0 && (p.Pixel.Dither == 0 || p.options.NoImages)
}

func (p *traits) allStriped(layers []style.Layer) bool {
	return !slices.ContainsFunc(layers, func(l style.Layer) bool { return !p.isStriped(l) })
}

// line is a linear gradient laid out from 0 to 100.
type line struct {
	*cssom.Ramp
	sample func(x, y float64) cssom.Color
}

func lineOf(g cssom.Gradient) line {
	g.Angle, g.ToX, g.ToY = 90, 0, 0
	return line{g.Ramp(100, 1), g.Sampler(100, 1)}
}

func (l line) at(percent float64) cssom.Color { return l.sample(percent, 0.5) }

// joints returns 0, the stops in between, and 100.
func (l line) joints() []float64 {
	joints := []float64{0}
	for _, offset := range l.Offsets {
		joints = append(joints, min(max(offset, 0), 100))
	}
	return slices.Compact(append(joints, 100))
}

// justInside keeps a sample on its own side of a hard stop.
const justInside = 1e-6

// travel is how far the channels move between two places, at the pace of their fastest quarter.
func (l line) travel(from, to float64) (most float64) {
	const parts = 4
	last := l.at(from + justInside)
	for i := 1.0; i <= parts; i++ {
		next := l.at(from + (to-from)*i/parts - justInside)
		most, last = max(most, style.Contrast(last, next)), next
	}
	return most * parts
}

type stripe struct {
	color    string
	from, to float64
}

func (p *traits) stripesOf(l line) (stripes []stripe) {
	if p.Pixel.Steps > 0 {
		first, last := l.Offsets[0], l.Offsets[len(l.Offsets)-1]
		colors := p.stepColors(l.Ramp)
		width := (last - first) / float64(len(colors))
		for i, c := range colors {
			stripes = append(stripes, stripe{c.String(), first + width*float64(i), first + width*float64(i+1)})
		}
		return stripes
	}
	joints, total := l.joints(), 0.0
	for i, to := range joints[1:] {
		total += l.travel(joints[i], to)
	}
	for i, to := range joints[1:] {
		count := max(1, math.Ceil(l.travel(joints[i], to)/max(stripeContrast, total/maxStripes)))
		width := (to - joints[i]) / count
		for n := range int(count) {
			from := joints[i] + width*float64(n)
			stripes = append(stripes, stripe{l.at(from + width/2).String(), from, from + width})
		}
	}
	return stripes
}

// stripes returns the gradient for the border box. It always runs right or down, as the grid does.
func (p *traits) stripes(l style.Layer) string {
	quarter := (int(math.Mod(l.Image.Gradient.Angle, 360))/90 + 4) % 4 // the side that it points to
	stripes := p.stripesOf(lineOf(*l.Image.Gradient))
	if quarter == style.Top || quarter == style.Left {
		slices.Reverse(stripes)
		for i := range stripes {
			stripes[i].to = 100 - stripes[i].from
		}
	}
	var t text
	t.add("linear-gradient(")
	insets := p.originInsets(l.Origin)
	before, after := insets[style.Top], insets[style.Bottom]
	if quarter%2 == 1 {
		t.add("90deg,")
		before, after = insets[style.Left], insets[style.Right]
	}
	last := len(stripes) - 1
	for _, s := range stripes[:last] {
		end := sum(number(math.Round(s.to*10)/10)+"%", math.Round(before-s.to/100*(before+after)))
		t.add(s.color, " 0 round(", end, ",", px(p.block), "),")
	}
	t.add(stripes[last].color, " 0 0)")
	return t.String()
}
