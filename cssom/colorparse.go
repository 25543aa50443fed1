package cssom

import (
	"encoding/hex"
	"math"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Color computes a <color>.
func (r *Resolver) Color(v syntax.Value) (c ExactColor, css string, ok bool) {
	keptBefore := r.kept.CurrentColor
	r.kept.CurrentColor = false
	c, ok = r.color(v)
	switch {
	case !ok:
	case !r.kept.CurrentColor:
		c = c.computed()
		css = c.String()
	case v.Kind == syntax.Ident:
		css = "currentcolor"
	default:
		css = syntax.Serialize([]syntax.Value{v})
	}
	r.kept.CurrentColor = keptBefore || ok && r.kept.CurrentColor
	return c, css, ok
}

func (r *Resolver) color(v syntax.Value) (ExactColor, bool) {
	switch v.Kind {
	case syntax.Hash:
		return hexColor(v.Text)
	case syntax.Ident:
		return r.namedColor(v.Keyword())
	}
	switch name := v.FunctionName(); name {
	case "rgb", "rgba", "hsl", "hsla":
		return r.colorFunction(name[:3], syntax.Significant(v.Children))
	case "hwb", "lab", "lch", "oklab", "oklch", "color":
		return r.colorFunction(name, syntax.Significant(v.Children))
	case "color-mix":
		return r.colorMix(v.Children)
	case "light-dark":
		if chosen, other, ok := r.lightDark(v); ok {
			if _, ok := new(Resolver).color(other); ok {
				return r.color(chosen)
			}
		}
	case "contrast-color":
		return r.contrastColor(syntax.Significant(v.Children))
	case "alpha":
		return r.alphaFunction(syntax.Significant(v.Children))
	}
	return ExactColor{}, false
}

// lightDark picks the argument of light-dark() for the element's scheme.
func (r *Resolver) lightDark(v syntax.Value) (chosen, other syntax.Value, ok bool) {
	args := syntax.Significant(v.Children)
	switch {
	case len(args) != 3 || args[1].Kind != syntax.Comma:
		return chosen, other, false
	case r.dark():
		return args[2], args[0], true
	}
	return args[0], args[2], true
}

func hexColor(digits string) (ExactColor, bool) {
	long := []byte(digits)
	if len(digits) == 3 || len(digits) == 4 {
		long = nil
		for i := range len(digits) {
			long = append(long, digits[i], digits[i])
		}
	}
	channels := [4]byte{alpha: 255}
	if len(long) != 6 && len(long) != 8 {
		return ExactColor{}, false
	}
	_, err := hex.Decode(channels[:], long)
	return rgba(channels[0], channels[1], channels[2], float64(channels[alpha])/255), err == nil
}

// notation describes the channels of a colour function.
type notation struct {
	space ColorSpace
	// names are the keywords of the relative form, and whole is what 100% stands for.
	names string
	whole vector
	// scale is the number that is written for a stored 1.
	scale float64
}

var notations = map[string]notation{
	"rgb":   {SRGB, "rgb", vector{255, 255, 255}, 255},
	"hsl":   {HSL, "hsl", vector{0, 100, 100}, 1},
	"hwb":   {HWB, "hwb", vector{0, 100, 100}, 1},
	"lab":   {Lab, "lab", vector{100, 125, 125}, 1},
	"lch":   {LCH, "lch", vector{100, 150, 0}, 1},
	"oklab": {OKLab, "lab", vector{1, 0.4, 0.4}, 1},
	"oklch": {OKLCH, "lch", vector{1, 0.4, 0}, 1},
	"color": {SRGB, "rgb", vector{1, 1, 1}, 1},
}

func (r *Resolver) colorFunction(name string, args []syntax.Value) (ExactColor, bool) {
	n := notations[name]
	origin, args, relative, ok := r.origin(args)
	if !ok || len(args) < 3 {
		return ExactColor{}, false
	}
	if name == "color" {
		if n.space, ok = spaceNamed(args[0].Keyword()); !ok || !n.space.predefined() {
			return ExactColor{}, false
		}
		if args = args[1:]; n.space >= XYZD50 {
			n.names = "xyz"
		}
	}
	commas := args[1].Kind == syntax.Comma && !relative && (name == "rgb" || name == "hsl")
	if args, ok = channelValues(args, commas); !ok {
		return ExactColor{}, false
	}

	c := ExactColor{space: n.space, channels: [4]float64{alpha: 1}}
	c.modern = relative || name != "rgb" && name != "hsl" && name != "hwb"
	e := expression{Resolver: r, percent: onePercent}
	if relative {
		origin = origin.in(n.space)
		c.channels[alpha], c.missing[alpha] = origin.channels[alpha], origin.missing[alpha]
		e.channels = map[string]float64{"alpha": origin.channels[alpha]}
		for i := range alpha {
			e.channels[n.names[i:i+1]] = origin.channels[i] * n.scale
		}
	}
	var percentages [4]bool
	for i, arg := range args {
		if percentages[i], ok = e.channel(&c, i, arg, n); !ok || commas && c.missing[i] {
			return c, false
		}
	}
	if commas && (percentages[1] != percentages[2] || percentages[1] != (percentages[0] || name == "hsl")) {
		return c, false
	}
	return c.clamped(commas), true
}

// origin takes `from <color>` off the front of a colour function's arguments.
func (r *Resolver) origin(args []syntax.Value) (c ExactColor, rest []syntax.Value, relative, ok bool) {
	if len(args) < 2 || !args[0].IsIdent("from") {
		return c, args, false, true
	}
	c, ok = r.color(args[1])
	return c, args[2:], true, ok
}

// channelValues drops the separators from three channels and an optional alpha.
func channelValues(args []syntax.Value, commas bool) ([]syntax.Value, bool) {
	switch {
	case !commas && len(args) == 5 && args[3].IsDelim('/'):
		return []syntax.Value{args[0], args[1], args[2], args[4]}, true
	case !commas:
		return args, len(args) == 3
	case len(args) == 5 && args[3].Kind == syntax.Comma:
		return []syntax.Value{args[0], args[2], args[4]}, true
	case len(args) == 7 && args[3].Kind == syntax.Comma && args[5].Kind == syntax.Comma:
		return []syntax.Value{args[0], args[2], args[4], args[6]}, true
	}
	return nil, false
}

// channel sets one channel of c.
func (e expression) channel(c *ExactColor, i int, v syntax.Value, n notation) (isPercentage, ok bool) {
	if c.channels[i], c.missing[i] = 0, v.IsIdent("none"); c.missing[i] {
		return false, true
	}
	whole, scale, other := 1.0, 1.0, share
	if i == n.space.hue() {
		other = deg
	} else if i != alpha {
		whole, scale = n.whole[i], n.scale
	}
	parsed := e.value(v)
	value, ok := e.constant(parsed, number)
	if !ok {
		if value, ok = e.constant(parsed, other); other == share {
			value, isPercentage = value*whole/100, true
		}
	}
	c.channels[i] = value / scale
	return isPercentage, ok
}

// clamped applies the limits that CSS sets when a colour is parsed. Relative sRGB colours may leave the gamut.
func (c ExactColor) clamped(commas bool) ExactColor {
	limit := func(i int, high float64) { c.channels[i] = clamp(c.channels[i], 0, high) }
	limit(alpha, 1)
	if hue := c.space.hue(); hue >= 0 {
		c.channels[hue] = normalHue(c.channels[hue])
	}
	switch {
	case c.space == Lab || c.space == LCH:
		limit(0, 100)
	case c.space == OKLab || c.space == OKLCH:
		limit(0, 1)
	case c.space == SRGB && !c.modern:
		limit(0, 1)
		limit(1, 1)
		limit(2, 1)
	case commas:
		limit(1, 100)
		limit(2, 100)
	case !c.modern:
		limit(1, math.Inf(1))
		limit(2, math.Inf(1))
	}
	if c.space == LCH || c.space == OKLCH {
		limit(1, math.Inf(1))
	}
	return c
}

// alphaFunction computes alpha(from red / 50%).
func (r *Resolver) alphaFunction(args []syntax.Value) (ExactColor, bool) {
	c, args, relative, ok := r.origin(args)
	if !relative || !ok || len(args) != 2 || !args[0].IsDelim('/') {
		return c, false
	}
	e := expression{Resolver: r, percent: onePercent, channels: map[string]float64{"alpha": c.channels[alpha]}}
	_, ok = e.channel(&c, alpha, args[1], notation{})
	c.channels[alpha] = clamp(c.channels[alpha], 0, 1)
	return c, ok
}

// contrastColor picks black or white by WCAG 2's contrast ratio.
func (r *Resolver) contrastColor(args []syntax.Value) (ExactColor, bool) {
	if len(args) != 1 {
		return ExactColor{}, false
	}
	c, ok := r.color(args[0])
	if luminance := c.in(XYZD65).channels[1] + 0.05; luminance/0.05 > 1.05/luminance {
		return gray(0), ok
	}
	return gray(255), ok
}
