// Package property knows the CSS properties that baking reads: their shorthands, grammars and computed values.
// The cascade deals with var() and the CSS-wide keywords, so neither reaches this package.
//
// Each longhand has one function that both checks and computes a value. Run without an element, it only checks.
package property

import (
	"slices"
	"sync/atomic"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// Env answers for one element in one state. Every read makes the result depend on the conditions that change the
// answer, so a reader asks only for what it needs: no font size unless there is an em.
type Env interface {
	// Get, Parent and Root return computed values, never nil. The root's parent has initial values.
	Get(Longhand) *Computed
	Parent(Longhand) *Computed
	Root(Longhand) *Computed
	// IsRoot reports whether this is the root element, whose rem in font-size is the initial one.
	IsRoot() bool
	// PrefersDark is the user's prefers-color-scheme.
	PrefersDark() bool
}

// Computed is a longhand's computed value. It is never changed once made. Which fields count depends on the
// longhand, and none does if Unknown is set. As in CSS it may still hold currentcolor, which [Used] replaces.
type Computed struct {
	// Text is the value as CSS, with viewport units kept. Equal Text means equal value.
	Text string
	// Unknown, if not empty, says why the value could not be resolved.
	Unknown string

	Part
	Number  float64
	Color   cssom.Color
	Images  []cssom.Image
	Shadows []cssom.Shadow
	// Pairs has an entry per background layer, or the one of a radius. Values with one part use the first.
	Pairs [][2]Part

	exact cssom.ExactColor
	kept  cssom.Kept
	// used remembers the last result of Used, since an element is built again for each of its states.
	used atomic.Pointer[usedValue]
}

// Part is a keyword, or else a length.
type Part struct {
	Keyword string
	Length  cssom.Length
}

// Property is a longhand, a shorthand, a logical property or an alias.
type Property struct {
	ltr, rtl []Longhand
	// reach is what a logical property sets in any writing mode, and nil for a physical one.
	reach []Longhand
	split splitter
}

// splitter sorts a value, without its whitespace, into the text of each longhand. It returns nil if it is invalid.
type splitter func(values []syntax.Value, longhands []Longhand) []string

// AnimationName is the custom property, not inherited, that stands in for `animation` and `animation-name`. Only the
// names in them matter, so they need no grammar.
const AnimationName = "animation"

// TransitionProperty stands in for `transition` and `transition-property` in the same way.
const TransitionProperty = "transition"

// Lookup returns the property with a lower-case name, or nil if baking does not read it.
func Lookup(name string) *Property { return properties[name] }

// Longhands returns what the property sets on an element with that direction. The caller must not change it.
func (p *Property) Longhands(rtl bool) []Longhand {
	if rtl {
		return p.rtl
	}
	return p.ltr
}

// Expand returns the specified value of each of [Property.Longhands]. It is not ok for what a browser drops. What
// is valid but beyond us is ok, and computes to Unknown.
func (p *Property) Expand(value string) (specified []string, ok bool) {
	ok = syntax.Read(value, func(values []syntax.Value) (ok bool) {
		specified, ok = p.expand(value, syntax.Significant(values))
		return ok
	})
	return specified, ok
}

func (p *Property) expand(value string, words []syntax.Value) (specified []string, ok bool) {
	switch {
	case len(words) == 0:
		return nil, false
	case syntax.LateFunction(words) != "":
		return slices.Repeat([]string{value}, len(p.ltr)), true
	case p.split == nil:
		return []string{value}, p.ltr[0].accepts(words...)
	}
	specified = p.split(words, p.ltr)
	return specified, specified != nil
}
