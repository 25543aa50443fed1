// Package style is what the cascade hands to the engine: everything that decides how one marked element is drawn
// in one state. No var(), em, currentcolor or viewport unit is left in it, except in Radius.Fluid.
package style

import "github.com/shapebake/shapebake/cssom"

// Indexes into the arrays of sides.
const (
	Top = iota
	Right
	Bottom
	Left
)

// Indexes into the arrays of corners.
const (
	TopLeft = iota
	TopRight
	BottomRight
	BottomLeft
)

// Look is what an element's marker asks for.
type Look uint8

// The looks.
const (
	Pixel Look = iota + 1
	Squircle
	Icon
)

// Style is one marked element in one state.
type Style struct {
	Look Look
	// Polyfill is that of its [Marker].
	Polyfill bool
	Element  Element
	Box      Box

	Radii [4]Radius
	// Shapes is corner-shape.
	Shapes [4]CornerShape

	Fill cssom.Color
	// Layers are the background images, topmost first, with `none` layers left out.
	Layers []Layer
	// FillClip is the background-clip of the bottom layer, which also clips Fill.
	FillClip Area

	Borders     [4]Border
	BorderImage BorderImage
	// Shadows are topmost first. Those that cannot show are left out.
	Shadows []cssom.Shadow
	// OwnShadows is set when they are not those of the page's CSS, so that a bake must always declare box-shadow.
	OwnShadows bool
	Outline    Outline

	// ClipsContent is set when overflow is not visible.
	ClipsContent bool
	// OwnClip, OwnMask and Backdrop are set when the author gave a clip-path, a mask or a backdrop-filter.
	OwnClip, OwnMask, Backdrop bool
	// DropShadow is set when the author's filter may cast a shadow, which a clip or a mask would cut off.
	DropShadow bool
	// Stacked is set when the element is a stacking context already, so that a clip-path reorders nothing.
	Stacked bool
	// Positioned is set when position is not static, so that it is painted over the flow already.
	Positioned bool
	// ImageRendering is the computed keyword.
	ImageRendering string

	// Inks are the flat colours for the browser to resolve.
	Inks Inks
	// Colors tells whether Fill and the colours of Borders are resolved. They are opaque black otherwise, so that states
	// that differ only in them are one style. The colours of shadows and the outline always are.
	Colors Aspects
	// Frozen holds the colours whose Inks are their values, for lack of a way to leave them to the browser.
	Frozen Aspects

	Corner CornerOptions
	Stroke StrokeOptions
	Pixel  PixelOptions
	Icon   IconOptions
	Skin   SkinOptions
}

// Element is what the engine must know of the element itself.
type Element struct {
	Kind ElementKind
	// Native is set when the browser draws the control itself (appearance: auto, no author border or background).
	// Borders, Radii and Fill then describe that drawing, not the computed values.
	Native bool
	// HasElements is set when it has child elements, which might reach a corner or hang out of it.
	HasElements bool
	// HasPictures is set when it holds an img, video, canvas or picture, which inherit image-rendering.
	HasPictures bool
	// Cell is set for a table cell, whose radius also shapes the background of its row.
	Cell bool
	// Snug is set when its content is not likely to overflow: it is empty, a control, or as large as its text.
	Snug bool
	// Table and ListItem are set for those values of display, whose caption or marker lies outside the box.
	Table, ListItem bool
	Neighbours
}

// ElementKind groups elements by how they paint.
type ElementKind uint8

// The kinds of element.
const (
	Ordinary ElementKind = iota
	Replaced             // img, video, canvas, iframe, svg, embed, object
	Button               // button, and input of a button type
	Field                // text inputs and textarea
	Select
	Widget // checkbox, radio, range, color, file, progress, meter
	Fieldset
	CollapsedTable // a table or table part under border-collapse: collapse, where radii do not apply
)

// Box is what a server can know of the border box, in CSS px.
type Box struct {
	// Width and Height are zero unless CSS fixes them so that nothing can override them.
	Width, Height float64
	// MinWidth and MinHeight are floors that hold whatever the content is.
	MinWidth, MinHeight float64
	// LikelyWidth and LikelyHeight are the declared size, or the height with one line of text; zero if neither is
	// known. They may choose between drawings that are all safe, and must never reach layout.
	LikelyWidth, LikelyHeight float64
	// Steady is set when the likely height will hardly change: it is declared, or the box is a control or a badge.
	Steady bool
	// Padding counts percentages and fluid values at their least.
	Padding [4]float64
	// Inline is set for display: inline, which may break over lines.
	Inline bool
}

// Radius is one corner's border-radius, not yet fitted to the box. Percentages refer to the box.
type Radius struct {
	X, Y cssom.Length
	// Fluid is the CSS of a circular radius that follows the viewport, such as clamp(12px, 3vw, 40px). X and Y
	// then hold its value for this state's range of viewports, to the nearest px.
	Fluid string
}

// CornerShape is one corner's corner-shape.
type CornerShape struct {
	// Set is false when the author gave none.
	Set bool
	// K is the argument of superellipse(): notch -Inf, scoop -1, bevel 0, round 1, squircle 2, square +Inf.
	K float64
}

// Area is a value of background-origin or background-clip.
type Area uint8

// The areas.
const (
	BorderBox Area = iota
	PaddingBox
	ContentBox
	TextArea
	BorderArea
)

func (a Area) String() string {
	return [...]string{"border-box", "padding-box", "content-box", "text", "border-area"}[a]
}

// Repeat is how an image tiles along one axis.
type Repeat uint8

// The ways to tile.
const (
	Tile Repeat = iota
	NoRepeat
	Space
	Round
)

func (r Repeat) String() string { return [...]string{"repeat", "no-repeat", "space", "round"}[r] }

// Fit is the keyword form of background-size.
type Fit uint8

// The fits. With Sized, Layer.Width and Height apply.
const (
	Sized Fit = iota
	Cover
	Contain
)

// Size is a length or auto.
type Size struct {
	Length cssom.Length
	Auto   bool
}

// Layer is one background image and its placement.
type Layer struct {
	Image cssom.Image
	// X and Y are measured from the top left; percentages refer to the area less the image.
	X, Y             cssom.Length
	Fit              Fit
	Width, Height    Size
	RepeatX, RepeatY Repeat
	Origin, Clip     Area
	// Fixed is background-attachment: fixed, and Blended is any background-blend-mode but normal.
	Fixed, Blended bool
}

// LineStyle is a border-style or outline-style.
type LineStyle uint8

// The line styles. `hidden` counts as None.
const (
	None LineStyle = iota
	Solid
	Dashed
	Dotted
	Double
	Groove
	Ridge
	Inset
	Outset
	Auto // the browser's own focus ring
)

// Border is one side. It is the zero Border when it takes no room.
type Border struct {
	Width float64
	Style LineStyle
	Color cssom.Color
	// Hidden is set for a side that takes its room but must not be drawn, by a painter or by the browser. The fill
	// shows in its place.
	Hidden bool
}

// BorderImage is the author's border-image. Its Source is zero when there is none.
type BorderImage struct {
	Source cssom.Image
	// Simple is set for the usual gradient border, `<gradient> 1`: stretched, unfilled, with no width or outset.
	Simple bool
}

// Outline is the zero Outline when none is drawn.
type Outline struct {
	Width, Offset float64
	Style         LineStyle
	Color         cssom.Color
}
