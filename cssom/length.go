package cssom

import (
	"math"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Viewport is a window size in CSS px.
type Viewport struct{ Width, Height float64 }

// ReferenceViewport is the window that vw and vh refer to where none is given. Do not change it.
var ReferenceViewport = Viewport{Width: 1280, Height: 800}

// MaxLength is the greatest length in px, as in Chromium. `calc(infinity * 1px)` computes to it.
const MaxLength = 33554400

// Length is a computed <length-percentage>: Px plus Percent of some basis, unless Calc is set.
type Length struct {
	Px, Percent float64
	// Calc holds what a sum cannot: min(1rem, 10%), or anything on viewport units.
	Calc *Calc
}

// finite does to a result what the end of a calc() does: NaN is zero, and infinity is merely large.
func finite(v float64) float64 {
	if math.IsNaN(v) || v == 0 {
		return 0
	}
	return clamp(v, -MaxLength, MaxLength)
}

// Resolve returns px, with percentages taken of basis and viewport units of [ReferenceViewport]. It may be negative
// even where CSS then clamps it, as for a radius of calc(10% - 20px).
func (l Length) Resolve(basis float64) float64 {
	if l.Calc != nil {
		return finite(l.Calc.evaluate(basis, ReferenceViewport))
	}
	return l.Px + l.Percent*basis/100
}

// Fixed reports whether Px is the whole length.
func (l Length) Fixed() bool { return l.Calc == nil && l.Percent == 0 }

// HasPercent reports whether the length depends on its basis.
func (l Length) HasPercent() bool {
	return l.Percent != 0 || l.Calc != nil && l.Calc.reads&readsBasis != 0
}

// Fluid reports whether the length has viewport or container units.
func (l Length) Fluid() bool { return l.Calc != nil && l.Calc.reads&readsSize != 0 }

// Axes tells which sides of the viewport the length reads.
func (l Length) Axes() (width, height bool) {
	if l.Calc == nil {
		return false, false
	}
	return l.Calc.reads&readsWidth != 0, l.Calc.reads&readsHeight != 0
}

// ContainerAxes tells which sides of its query container the length reads.
func (l Length) ContainerAxes() (width, height bool) {
	if l.Calc == nil {
		return false, false
	}
	return l.Calc.reads&readsContainerWidth != 0, l.Calc.reads&readsContainerHeight != 0
}

// At replaces viewport units by px. Container units become px too, as for an element that has no container.
func (l Length) At(v Viewport) Length { return l.inPx(readsSize, v) }

// InContainer replaces container units by px, for a container whose content box has that size.
func (l Length) InContainer(size Viewport) Length { return l.inPx(readsContainer, size) }

func (l Length) inPx(reads dependence, size Viewport) Length {
	if l.Calc == nil || l.Calc.reads&reads == 0 {
		return l
	}
	return lengthOf(l.Calc.replace(reads, func(leaf *Calc) *Calc { return newLeaf(leaf.evaluate(0, size), px) }))
}

// Of replaces percentages by that share of basis, which must have none itself.
func (l Length) Of(basis Length) Length {
	if l.Calc == nil && basis.Calc == nil {
		return Length{Px: finite(l.Resolve(basis.Px))}
	}
	return lengthOf(l.calc().replace(readsBasis, func(leaf *Calc) *Calc { return scale(basis.calc(), leaf.value/100) }))
}

// Times returns the length multiplied by a factor.
func (l Length) Times(factor float64) Length {
	if l.Calc == nil {
		return Length{Px: finite(l.Px * factor), Percent: finite(l.Percent * factor)}
	}
	return lengthOf(scale(l.Calc, factor))
}

// fromEnd returns 100% less the length, which is what `right 10px` means in a position.
func (l Length) fromEnd() Length {
	return lengthOf(sum(newLeaf(100, percent), scale(l.calc(), -1)))
}

// Least returns px that the length is never below, whatever its percentages and viewport units refer to.
// It is -Inf if none is known.
func (l Length) Least() float64 {
	if l.Fixed() {
		return l.Px
	}
	return l.calc().least()
}

// String returns the length as CSS. Equal text means an equal length.
func (l Length) String() string {
	switch {
	case l.Fixed():
		return syntax.FormatNumber(l.Px) + "px"
	case l.Calc != nil && l.Calc.text != "":
		return l.Calc.text
	}
	return l.calc().css()
}

func (l Length) calc() *Calc {
	switch {
	case l.Calc != nil:
		return l.Calc
	case l.Percent == 0:
		return newLeaf(l.Px, px)
	case l.Px == 0:
		return newLeaf(l.Percent, percent)
	}
	return sum(newLeaf(l.Percent, percent), newLeaf(l.Px, px))
}

func lengthOf(c *Calc) Length {
	var l Length
	for _, term := range c.terms() {
		switch {
		case term.op == leaf && term.unit == px:
			l.Px = finite(term.value)
		case term.op == leaf && term.unit == percent:
			l.Percent = finite(term.value)
		case c.size > maxCalcSize:
			return Length{Calc: c}
		default:
			root := *c
			root.text = c.css()
			return Length{Calc: &root}
		}
	}
	return l
}
