package cssom

import (
	"math"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Environment answers for the element that a value belongs to. It is asked only for what the value needs.
type Environment interface {
	// FontUnit returns the size of one em, rem, lh or rlh.
	FontUnit(unit string) Length
	// Dark reports whether the element's colour scheme is dark.
	Dark() bool
}

// Resolver computes component values for one element. It is what [ParseColor] and its like call, and serves to write the
// grammar of a property. The zero Resolver works. Take a new one for each declaration, as it remembers what it met.
//
// Each method reports whether the value is valid. Most also return its computed CSS, which is ASCII and parses again.
// A valid value may still be beyond computing; see [Resolver.Unknown].
type Resolver struct {
	// Environment may be nil, for a font of 16px and a light scheme.
	Environment Environment
	// CurrentColor gives currentcolor. If it is nil the keyword stays in the CSS, as it does when inherited.
	CurrentColor func() ExactColor
	// Settle turns the vw and vh of a length into px. If it is nil they stay.
	Settle func(Length) Length
	// KeepContainerUnits lets cqw and its like stay in a length. Otherwise they make it unknown.
	KeepContainerUnits bool

	unknown string
	kept    Kept
	// inGradient is set while reading a gradient, where Chromium converts no unit but those of fonts.
	inGradient bool
}

// Kept tells what the computed CSS still depends on.
type Kept struct{ CurrentColor, ViewportUnits, ContainerUnits bool }

// Kept returns what stayed in the values so far.
func (r *Resolver) Kept() Kept { return r.kept }

// Unknown says why a valid value could not be computed, as "the unit ch depends on the font", or returns "". What the
// other methods returned then means nothing.
func (r *Resolver) Unknown() string { return r.unknown }

// Allow lists what a length may be besides a positive length.
type Allow uint8

// What a length may be.
const (
	AllowNegative Allow = 1 << iota
	AllowPercent
)

// GiveUp marks the value as unknown. The first reason stays.
func (r *Resolver) GiveUp(why string) {
	if r.unknown == "" {
		r.unknown = why
	}
}

// Bounded reports whether a length's expression is short enough to evaluate, and gives up if not. Fluid font sizes
// can double it at each element.
func (r *Resolver) Bounded(l Length) bool {
	if l.Calc != nil && l.Calc.size > maxCalcSize {
		r.GiveUp("its calculation is too long")
		return false
	}
	return true
}

func (r *Resolver) dark() bool { return r.Environment != nil && r.Environment.Dark() }

var onePercentOfLength, onePercent = newLeaf(1, percent), newLeaf(1, share)

// Length computes a <length> or <length-percentage>. Unlike Length.String, the CSS tells 0% from 0px.
func (r *Resolver) Length(v syntax.Value, allow Allow) (l Length, css string, ok bool) {
	if v.Kind == syntax.Number {
		return Length{}, "0px", v.Number == 0
	}
	if v.Number < 0 && allow&AllowNegative == 0 {
		return Length{}, "", false
	}
	c := expression{Resolver: r, percent: onePercentOfLength}.value(v)
	if c == nil || !c.is(px) || c.reads&readsBasis != 0 && allow&AllowPercent == 0 {
		return Length{}, "", false
	}
	if l = lengthOf(c); !r.Bounded(l) {
		return Length{}, "0px", true
	}
	if l.Fluid() && r.Settle != nil {
		l = r.Settle(l)
	}
	r.kept.ViewportUnits = r.kept.ViewportUnits || l.Fluid()
	css = l.String()
	zeroPercent := l.Fixed() && c.reads&readsBasis != 0
	if allow&AllowNegative == 0 && l.Calc == nil && l.Px <= 0 && l.Percent <= 0 {
		if l.Px == 0 || c.reads&readsBasis == 0 {
			css = "0px"
		}
		l = Length{}
	}
	switch {
	case r.inGradient && r.Settle == nil && v.Kind == syntax.Dimension && !fontUnits[ascii.Lower(v.Text)]:
		css = syntax.FormatNumber(finite(v.Number)) + ascii.Lower(v.Text)
	case css == "0px" && c.reads&readsBasis != 0:
		css = "0%"
	case zeroPercent:
		css = "calc(0% + " + css + ")"
	}
	return l, css, true
}

// Number computes a <number>.
func (r *Resolver) Number(v syntax.Value) (float64, bool) {
	if v.Kind == syntax.Number {
		return finite(v.Number), true
	}
	return r.constant(expression{Resolver: r, percent: onePercent}.value(v), number)
}

// Percentage computes a <percentage> that is not part of a length.
func (r *Resolver) Percentage(v syntax.Value) (float64, bool) {
	return r.constant(expression{Resolver: r, percent: onePercent}.value(v), share)
}

// Angle computes an <angle> in degrees.
func (r *Resolver) Angle(v syntax.Value) (float64, bool) {
	return r.constant(expression{Resolver: r, percent: onePercent}.value(v), deg)
}

// Time computes a <time> in seconds.
func (r *Resolver) Time(v syntax.Value) (float64, bool) {
	return r.constant(expression{Resolver: r, percent: onePercent}.value(v), seconds)
}

func (r *Resolver) constant(c *Calc, u unit) (float64, bool) {
	if c == nil || !c.is(u) {
		return 0, false
	}
	if c.op != leaf {
		r.GiveUp("a number in it depends on the viewport")
	}
	return finite(c.value), true
}

var absoluteUnits = map[string]struct {
	factor float64
	unit   unit
}{
	"px": {1, px}, "in": {96, px}, "cm": {96 / 2.54, px}, "mm": {96 / 25.4, px}, "q": {96 / 101.6, px},
	"pt": {96.0 / 72, px}, "pc": {16, px},
	"deg": {1, deg}, "grad": {0.9, deg}, "rad": {180 / math.Pi, deg}, "turn": {360, deg},
	"s": {1, seconds}, "ms": {0.001, seconds},
}

// viewportUnits also stand for their small, large and dynamic forms, which differ only by a phone's toolbar.
var viewportUnits = map[string]unit{"vw": vw, "vi": vw, "vh": vh, "vb": vh, "vmin": vmin, "vmax": vmax}

var fontUnits = map[string]bool{"em": true, "rem": true, "lh": true, "rlh": true}

func (r *Resolver) dimension(v syntax.Value) *Calc {
	name := ascii.Lower(v.Text)
	if absolute, ok := absoluteUnits[name]; ok {
		return newLeaf(v.Number*absolute.factor, absolute.unit)
	}
	if fontUnits[name] {
		switch {
		case v.Number == 0:
			return newLeaf(0, px)
		case r.Environment != nil:
			return scale(r.Environment.FontUnit(name).calc(), v.Number)
		case strings.HasSuffix(name, "lh"):
			r.GiveUp("the unit " + name + " depends on the font")
		}
		return newLeaf(v.Number*16, px)
	}
	switch name {
	case "ex", "rex", "ch", "rch", "cap", "rcap", "ic", "ric":
		return r.unknownLength(v, "the unit "+name+" depends on the font")
	case "cqw", "cqh", "cqi", "cqb", "cqmin", "cqmax":
		if !r.KeepContainerUnits {
			return r.unknownLength(v, "the unit "+name+" depends on a container's size")
		}
		r.kept.ContainerUnits = true
		return scale(containerUnit(name), v.Number)
	}
	if strings.IndexByte("sld", name[0]) >= 0 {
		name = name[1:]
	}
	if u, ok := viewportUnits[name]; ok {
		return newLeaf(v.Number, u)
	}
	return nil
}

// containerUnit takes the inline axis to be the width, as vi does.
func containerUnit(name string) *Calc {
	width, height := newLeaf(1, cqw), newLeaf(1, cqh)
	switch name {
	case "cqw", "cqi":
		return width
	case "cqh", "cqb":
		return height
	}
	return newNode(operation(name[len("cq"):]+"("), width.kind, width, height)
}

func (r *Resolver) unknownLength(v syntax.Value, why string) *Calc {
	if v.Number != 0 {
		r.GiveUp(why)
	}
	return newLeaf(0, px)
}
