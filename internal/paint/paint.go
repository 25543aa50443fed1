// Package paint holds what the painters share: the result of a bake, the shades of 3D lines, and the writing of numbers,
// background layers and data URLs.
package paint

import (
	"github.com/shapebake/shapebake/internal/style"
)

// Property is a CSS property that a bake may set.
type Property string

// The properties that painters set. No two overlap, so any may be switched between states on its own.
const (
	BorderShape    Property = "border-shape"
	ClipPath       Property = "clip-path"
	BorderRadius   Property = "border-radius"
	CornerShape    Property = "corner-shape"
	BorderStyle    Property = "border-style"
	BorderImage    Property = "border-image"
	BoxShadow      Property = "box-shadow"
	OutlineColor   Property = "outline-color"
	OutlineWidth   Property = "outline-width"
	ImageRendering Property = "image-rendering"
)

// The longhands of background. None is its colour, which stays the author's, as that of the border does.
const (
	BackgroundImage    Property = "background-image"
	BackgroundPosition Property = "background-position"
	BackgroundSize     Property = "background-size"
	BackgroundRepeat   Property = "background-repeat"
	BackgroundOrigin   Property = "background-origin"
	BackgroundClip     Property = "background-clip"
)

// Browsers is where a declaration applies.
type Browsers uint8

// The choices. A result sets a property either everywhere or in the other two ways.
const (
	Everywhere Browsers = iota
	WithCornerShape
	WithoutCornerShape
)

// Declaration is one baked declaration. It is written as !important.
type Declaration struct {
	Property Property
	// Value is ASCII, and holds no text of the page that a parser has not rewritten.
	Value string
	In    Browsers
}

// Image is a url() with a variable of its own, so that the states and elements that differ in other layers share it.
type Image struct {
	Variable, URL string
	HoldsPNG      bool
}

// Reference is what a declaration has in the image's place.
func (i Image) Reference() string { return "var(" + i.Variable + ")" }

// Result is the bake of one style. A property that it does not set stays with the author's CSS, as all do in print and
// in forced-colours mode.
type Result struct {
	// Declarations do not overlap, in this result or with another state's: one property is never set through a
	// shorthand here and a longhand there.
	Declarations []Declaration
	// Needs is what the declarations use that some browsers lack. Those show the plain look.
	Needs Features
	// Rules are whole CSS rules for the page's added style element, where each distinct one is written once.
	Rules []string
	// LayeredRules are the same, but stand in a layer that ranks below all of the author's.
	LayeredRules []string
	// Images are those that Declarations name.
	Images []Image
	// PNGPixels counts those that were sampled for Images.
	PNGPixels int
	// RestsOn is what the result would be wrong without, beside [style.Geometry]: the colours whose values it holds, a
	// size that it was drawn for, the outline if it redraws that. If it names a colour that the style has not
	// resolved, the rest is of no use, and the painter is asked again with that colour.
	RestsOn style.Aspects
	// Problems name the parts that keep their plain look.
	Problems []style.Problem
	// Technique says in a few words how it is drawn, for explain.
	Technique string
}

// Options are the settings that hold for every bake.
type Options struct {
	// BorderShape asks for the bake of the browsers that have border-shape. Each style is baked with it and without.
	BorderShape bool
	// NoImages is set when the page's policy blocks data: images.
	NoImages bool
	// MaxImagePixels bounds the pixels of one generated image.
	MaxImagePixels int
	// Curves are the custom corner curves.
	Curves Curves
}

// OnlyWithoutCornerShape leaves the browsers that have corner-shape to their own drawing.
func (r Result) OnlyWithoutCornerShape() Result {
	all := r.Declarations
	r.Declarations = nil
	for _, d := range all {
		if d.In != WithCornerShape {
			d.In = WithoutCornerShape
			r.Declarations = append(r.Declarations, d)
		}
	}
	return r
}
