package cssom

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Interpolation is how two colours blend, as in `in oklch longer hue`.
type Interpolation struct {
	Space ColorSpace
	Hue   HuePath
}

// HuePath is the way round the hue circle.
type HuePath uint8

// The ways round.
const (
	Shorter HuePath = iota
	Longer
	Increasing
	Decreasing
)

var huePaths = []string{Shorter: "shorter", Longer: "longer", Increasing: "increasing", Decreasing: "decreasing"}

func (m Interpolation) String() string {
	if m.Hue == Shorter {
		return "in " + m.Space.String()
	}
	return "in " + m.Space.String() + " " + huePaths[m.Hue] + " hue"
}

// parseInterpolation reads a method from the start of values, and returns how many it took: none if there is none.
func parseInterpolation(values []syntax.Value) (m Interpolation, taken int) {
	if len(values) < 2 || !values[0].IsIdent("in") {
		return m, 0
	}
	space, ok := spaceNamed(values[1].Keyword())
	if !ok {
		return m, 0
	}
	if len(values) >= 4 && space.hue() >= 0 && values[3].IsIdent("hue") {
		if path := slices.Index(huePaths, values[2].Keyword()); path >= 0 {
			return Interpolation{space, HuePath(path)}, 4
		}
	}
	return Interpolation{Space: space}, 2
}

// in converts for blending: missing channels carry over to their analogues, and a gray has no hue.
func (c ExactColor) in(space ColorSpace) ExactColor {
	if c.space == space {
		return c
	}
	v := convert(vector(c.channels[:]), c.space, space)
	out := ExactColor{
		space: space, modern: c.modern,
		channels: [4]float64{finite(v[0]), finite(v[1]), finite(v[2]), c.channels[alpha]},
		missing:  [4]bool{alpha: c.missing[alpha]},
	}
	for i, letter := range spaces[space].analogues {
		from := strings.IndexRune(spaces[c.space].analogues, letter)
		if from >= 0 && letter != '-' && c.missing[from] || i == space.hue() && isGray(v, space) {
			out.channels[i], out.missing[i] = 0, true
		}
	}
	return out
}

func isGray(v vector, space ColorSpace) bool {
	switch space {
	case LCH:
		return v[1] <= 0.0015
	case OKLCH:
		return v[1] <= 0.000004
	case HSL:
		return v[1] <= 0.001
	}
	return v[1]+v[2] >= 99.999
}

// blend holds two colours ready for interpolation: in one space, premultiplied, with their hues on the right path.
type blend struct{ from, to ExactColor }

func newBlend(from, to ExactColor, m Interpolation) blend {
	a, b := from.in(m.Space), to.in(m.Space)
	for i := range a.channels {
		if a.missing[i] && !b.missing[i] {
			a.channels[i], a.missing[i] = b.channels[i], false
		} else if b.missing[i] {
			b.channels[i] = a.channels[i]
		}
	}
	hue := m.Space.hue()
	for i := range alpha {
		if i != hue && !a.missing[alpha] {
			a.channels[i] *= a.channels[alpha]
			b.channels[i] *= b.channels[alpha]
		}
	}
	if hue >= 0 {
		b.channels[hue] = a.channels[hue] + m.Hue.turn(b.channels[hue]-a.channels[hue])
	}
	return blend{a, b}
}

// turn returns the signed angle to travel between hues that differ by delta.
func (p HuePath) turn(delta float64) float64 {
	switch {
	case p == Longer && delta == 0, p == Increasing && delta < 0:
		return delta + 360
	case p == Decreasing && delta > 0:
		return delta - 360
	case p == Shorter && math.Abs(delta) > 180, p == Longer && math.Abs(delta) < 180:
		return delta - math.Copysign(360, delta)
	}
	return delta
}

func (b *blend) at(t float64) ExactColor {
	c := b.from
	for i := range c.channels {
		c.channels[i] += (b.to.channels[i] - c.channels[i]) * t
	}
	for i := range alpha {
		if i == c.space.hue() {
			c.channels[i] = normalHue(c.channels[i])
		} else if c.channels[alpha] != 0 {
			c.channels[i] /= c.channels[alpha]
		}
	}
	c.modern = true
	return c
}

// colorMix computes the arguments of color-mix().
func (r *Resolver) colorMix(arguments []syntax.Value) (ExactColor, bool) {
	parts, method := syntax.SplitCommas(arguments), Interpolation{Space: OKLab}
	if len(parts) == 3 {
		words, taken := syntax.Significant(parts[0]), 0
		if method, taken = parseInterpolation(words); taken == 0 || taken != len(words) {
			return ExactColor{}, false
		}
		parts = parts[1:]
	}
	if len(parts) != 2 {
		return ExactColor{}, false
	}
	first, p1, ok1 := r.mixPart(syntax.Significant(parts[0]))
	second, p2, ok2 := r.mixPart(syntax.Significant(parts[1]))
	switch {
	case !ok1 || !ok2:
		return ExactColor{}, false
	case p1 < 0 && p2 < 0:
		p1, p2 = 50, 50
	case p1 < 0:
		p1 = 100 - p2
	case p2 < 0:
		p2 = 100 - p1
	}
	t := 0.5
	if p1+p2 > 0 {
		t = p2 / (p1 + p2)
	}
	b := newBlend(first, second, method)
	mixed := b.at(t)
	mixed.channels[alpha] *= min(p1+p2, 100) / 100
	if mixed.space == HSL || mixed.space == HWB {
		mixed = mixed.in(SRGB)
	}
	return mixed, true
}

// mixPart reads a colour and its percentage, which is negative if absent.
func (r *Resolver) mixPart(values []syntax.Value) (c ExactColor, percentage float64, ok bool) {
	if len(values) == 1 {
		c, ok = r.color(values[0])
		return c, -1, ok
	}
	for i := 0; i < 2 && len(values) == 2; i++ {
		if percentage, ok = r.Percentage(values[i]); ok && values[i].Number >= 0 && values[i].Number <= 100 {
			c, ok = r.color(values[1-i])
			return c, clamp(percentage, 0, 100), ok
		}
	}
	return c, 0, false
}
