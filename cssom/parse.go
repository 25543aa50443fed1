package cssom

import (
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// ParseColor parses a <color> of CSS Color 5: a name, hex digits, rgb(), oklch(), color-mix() and the rest.
func ParseColor(color string) (Color, error) {
	return parse("color", color, single(func(r *Resolver, v syntax.Value) (Color, bool) {
		c, _, ok := r.Color(v)
		return c.Color(), ok
	}))
}

// ParseLength parses a <length-percentage>, which may be negative, or a maths function such as calc() or clamp().
func ParseLength(length string) (Length, error) {
	return parse("length", length, single(func(r *Resolver, v syntax.Value) (Length, bool) {
		l, _, ok := r.Length(v, AllowNegative|AllowPercent)
		return l, ok
	}))
}

// ParseGradient parses one linear, radial or conic gradient, repeating or not.
func ParseGradient(gradient string) (*Gradient, error) {
	return parse("gradient", gradient, single(func(r *Resolver, v syntax.Value) (*Gradient, bool) {
		image, ok := r.Image(v)
		return image.Gradient, ok && image.Gradient != nil
	}))
}

// ParseShadows parses a value of box-shadow, topmost shadow first. `none` gives no shadows. Each needs a colour, as
// one without has currentcolor.
func ParseShadows(shadow string) ([]Shadow, error) {
	return parse("shadow", shadow, func(r *Resolver, values []syntax.Value) (shadows []Shadow, ok bool) {
		if len(values) == 1 && values[0].IsIdent("none") {
			return nil, true
		}
		for _, layer := range syntax.SplitCommas(values) {
			s, _, ok := r.Shadow(layer)
			if !ok {
				return nil, false
			}
			shadows = append(shadows, s)
		}
		return shadows, true
	})
}

// grammar reads component values without whitespace, and reports whether they are valid.
type grammar[T any] func(*Resolver, []syntax.Value) (T, bool)

func single[T any](read func(*Resolver, syntax.Value) (T, bool)) grammar[T] {
	return func(r *Resolver, values []syntax.Value) (result T, ok bool) {
		if len(values) != 1 {
			return result, false
		}
		return read(r, values[0])
	}
}

func parse[T any](argument, text string, read grammar[T]) (T, error) {
	var r Resolver
	values := syntax.Significant(syntax.ParseValues(text))
	result, ok := read(&r, values)
	var why string
	switch late := syntax.LateFunction(values); {
	case slices.ContainsFunc(values, hasVar):
		why = "cannot be computed: var() depends on an element"
	case late != "":
		why = "cannot be computed: only a browser knows the value of " + late + "()"
	case !ok:
		why = "is not valid"
	case r.unknown != "":
		why = "cannot be computed: " + r.unknown
	case r.kept.CurrentColor:
		why = "cannot be computed: currentcolor depends on an element"
	default:
		return result, nil
	}
	var none T
	return none, fmt.Errorf("cssom: %s %.80q %s", argument, text, why)
}

func hasVar(v syntax.Value) bool {
	return v.FunctionName() == "var" || slices.ContainsFunc(v.Children, hasVar)
}
