package property

import (
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// Longhand is a physical longhand that baking reads. Values run from 0 to Count-1.
type Longhand uint8

// The longhands. Sides run top, right, bottom, left, and corners clockwise from the top left, so that
// BorderTopWidth+1 is the right side's.
const (
	Color Longhand = iota
	ColorScheme
	FontSize
	FontFamily
	LineHeight
	Direction
	WritingMode

	BackgroundColor
	BackgroundImage
	BackgroundPositionX
	BackgroundPositionY
	BackgroundSize
	BackgroundRepeat
	BackgroundAttachment
	BackgroundOrigin
	BackgroundClip

	BorderTopWidth
	BorderRightWidth
	BorderBottomWidth
	BorderLeftWidth
	BorderTopStyle
	BorderRightStyle
	BorderBottomStyle
	BorderLeftStyle
	BorderTopColor
	BorderRightColor
	BorderBottomColor
	BorderLeftColor
	BorderImageSource
	BorderImageSlice
	BorderImageWidth
	BorderImageOutset
	BorderImageRepeat
	BorderTopLeftRadius
	BorderTopRightRadius
	BorderBottomRightRadius
	BorderBottomLeftRadius

	CornerTopLeftShape
	CornerTopRightShape
	CornerBottomRightShape
	CornerBottomLeftShape
	BackgroundBlendMode
	BorderCollapse
	BoxShadow
	OutlineWidth
	OutlineStyle
	OutlineColor
	OutlineOffset

	Display
	Position
	Float
	BoxSizing
	Width
	Height
	MinWidth
	MinHeight
	MaxWidth
	MaxHeight
	PaddingTop
	PaddingRight
	PaddingBottom
	PaddingLeft
	AspectRatio
	FlexGrow
	FlexShrink
	FlexBasis
	FlexDirection
	OverflowX
	OverflowY
	Resize
	ContainerType

	Appearance
	ClipPath
	BorderShape
	MaskImage
	BackdropFilter
	Filter
	ImageRendering
	Isolation
	ZIndex

	// Count is the number of longhands.
	Count = iota
)

// grammar checks a value without its whitespace, and computes it into c.
type grammar func(c *computer, values []syntax.Value) bool

type definition struct {
	name, initial string
	grammar       grammar
}

var (
	lineStyle = keywords("none hidden solid dashed dotted double groove ridge inset outset")
	overflow  = keywords("visible hidden clip scroll auto overlay")
	padding   = lengthOr("", cssom.AllowPercent)
)

const boxes = "border-box padding-box content-box"

var definitions = [Count]definition{
	Color:       {"color", "canvastext", single(color)},
	ColorScheme: {"color-scheme", "normal", colorScheme},
	FontSize:    {"font-size", "medium", single(fontSize)},
	FontFamily:  {"font-family", "serif", fontFamily},
	LineHeight:  {"line-height", "normal", single(lineHeight)},
	Direction:   {"direction", "ltr", keywords("ltr rtl")},
	WritingMode: {"writing-mode", "horizontal-tb",
		keywords("horizontal-tb vertical-rl vertical-lr sideways-rl sideways-lr lr lr-tb rl rl-tb tb tb-rl")},

	BackgroundColor:      {"background-color", "transparent", single(color)},
	BackgroundImage:      {"background-image", "none", layers(image)},
	BackgroundPositionX:  {"background-position-x", "0%", layers(offset("left", "right"))},
	BackgroundPositionY:  {"background-position-y", "0%", layers(offset("top", "bottom"))},
	BackgroundSize:       {"background-size", "auto", layers(backgroundSize)},
	BackgroundRepeat:     {"background-repeat", "repeat", layers(backgroundRepeat)},
	BackgroundAttachment: {"background-attachment", "scroll", layers(keywordLayer("scroll fixed local"))},
	BackgroundOrigin:     {"background-origin", "padding-box", layers(keywordLayer(boxes))},
	BackgroundClip:       {"background-clip", "border-box", layers(backgroundClip)},
	BackgroundBlendMode: {"background-blend-mode", "normal", layers(keywordLayer("normal multiply screen overlay darken " +
		"lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity"))},

	BorderTopWidth:    {"border-top-width", "medium", lineWidth},
	BorderRightWidth:  {"border-right-width", "medium", lineWidth},
	BorderBottomWidth: {"border-bottom-width", "medium", lineWidth},
	BorderLeftWidth:   {"border-left-width", "medium", lineWidth},
	BorderTopStyle:    {"border-top-style", "none", lineStyle},
	BorderRightStyle:  {"border-right-style", "none", lineStyle},
	BorderBottomStyle: {"border-bottom-style", "none", lineStyle},
	BorderLeftStyle:   {"border-left-style", "none", lineStyle},
	BorderTopColor:    {"border-top-color", "currentcolor", single(color)},
	BorderRightColor:  {"border-right-color", "currentcolor", single(color)},
	BorderBottomColor: {"border-bottom-color", "currentcolor", single(color)},
	BorderLeftColor:   {"border-left-color", "currentcolor", single(color)},
	BorderImageSource: {"border-image-source", "none", image},
	BorderImageSlice:  {"border-image-slice", "100%", borderImageSlice},
	BorderImageWidth:  {"border-image-width", "1", borderImageSides("auto", cssom.AllowPercent)},
	BorderImageOutset: {"border-image-outset", "0", borderImageSides("", 0)},
	BorderImageRepeat: {"border-image-repeat", "stretch", borderImageRepeat},
	BorderCollapse:    {"border-collapse", "separate", keywords("separate collapse")},

	BorderTopLeftRadius:     {"border-top-left-radius", "0", radius},
	BorderTopRightRadius:    {"border-top-right-radius", "0", radius},
	BorderBottomRightRadius: {"border-bottom-right-radius", "0", radius},
	BorderBottomLeftRadius:  {"border-bottom-left-radius", "0", radius},
	CornerTopLeftShape:      {"corner-top-left-shape", noCornerShape, single(cornerShape)},
	CornerTopRightShape:     {"corner-top-right-shape", noCornerShape, single(cornerShape)},
	CornerBottomRightShape:  {"corner-bottom-right-shape", noCornerShape, single(cornerShape)},
	CornerBottomLeftShape:   {"corner-bottom-left-shape", noCornerShape, single(cornerShape)},

	BoxShadow:     {"box-shadow", "none", either(keywords("none"), layers(shadow))},
	OutlineWidth:  {"outline-width", "medium", lineWidth},
	OutlineStyle:  {"outline-style", "none", keywords("none auto solid dashed dotted double groove ridge inset outset")},
	OutlineColor:  {"outline-color", "currentcolor", single(outlineColor)},
	OutlineOffset: {"outline-offset", "0", lengthOr("", cssom.AllowNegative)},

	Display:       {"display", "inline", display},
	Position:      {"position", "static", keywords("static relative absolute fixed sticky")},
	Float:         {"float", "none", keywords("none left right inline-start inline-end")},
	BoxSizing:     {"box-sizing", "content-box", keywords("content-box border-box")},
	Width:         {"width", "auto", size("auto")},
	Height:        {"height", "auto", size("auto")},
	MinWidth:      {"min-width", "auto", size("auto")},
	MinHeight:     {"min-height", "auto", size("auto")},
	MaxWidth:      {"max-width", "none", size("none")},
	MaxHeight:     {"max-height", "none", size("none")},
	PaddingTop:    {"padding-top", "0", padding},
	PaddingRight:  {"padding-right", "0", padding},
	PaddingBottom: {"padding-bottom", "0", padding},
	PaddingLeft:   {"padding-left", "0", padding},
	AspectRatio:   {"aspect-ratio", "auto", aspectRatio},
	FlexGrow:      {"flex-grow", "0", single(factor)},
	FlexShrink:    {"flex-shrink", "1", single(factor)},
	FlexBasis:     {"flex-basis", "auto", size("auto content")},
	FlexDirection: {"flex-direction", "row", keywords("row row-reverse column column-reverse")},
	OverflowX:     {"overflow-x", "visible", overflow},
	OverflowY:     {"overflow-y", "visible", overflow},
	Resize:        {"resize", "none", keywords("none auto both horizontal vertical block inline")},
	ContainerType: {"container-type", "normal", containerType},

	Appearance: {"appearance", "none", keywords("none auto base-select button checkbox listbox menulist menulist-button " +
		"meter progress-bar radio searchfield textarea textfield")},
	ClipPath:       {"clip-path", "none", effect("url inset circle ellipse polygon path rect xywh shape", geometryBoxes)},
	BorderShape:    {"border-shape", "none", effect("inset circle ellipse polygon path rect xywh shape", geometryBoxes+" half-border-box")},
	MaskImage:      {"mask-image", "none", layers(image)},
	BackdropFilter: {"backdrop-filter", "none", effect(filterFunctions, "")},
	Filter:         {"filter", "none", effect(filterFunctions, "")},
	ImageRendering: {"image-rendering", "auto", keywords("auto pixelated crisp-edges -webkit-optimize-contrast")},
	Isolation:      {"isolation", "auto", keywords("auto isolate")},
	ZIndex:         {"z-index", "auto", either(keywords("auto"), single(integer))},
}

func (l Longhand) String() string { return definitions[l].name }

// Initial is the initial value as specified text.
func (l Longhand) Initial() string { return definitions[l].initial }

// InitialValue is the initial value, computed.
func (l Longhand) InitialValue() *Computed { return Compute(l, l.Initial(), nil) }

// Inherited reports whether an element without a value takes its parent's.
func (l Longhand) Inherited() bool {
	return l <= WritingMode || l == BorderCollapse || l == ImageRendering
}

func (l Longhand) accepts(values ...syntax.Value) bool {
	c := newComputer(l, nil)
	c.checking = true
	return len(values) > 0 && definitions[l].grammar(c, values)
}

// run returns the longhands from first to last.
func run(first, last Longhand) []Longhand {
	var longhands []Longhand
	for l := first; l <= last; l++ {
		longhands = append(longhands, l)
	}
	return longhands
}

const filterFunctions = "url blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia"

// FirstSide returns the longhand of the top side or the top left corner, if l is one of four that take the same values.
// Otherwise it returns l.
func (l Longhand) FirstSide() Longhand {
	for _, first := range [...]Longhand{BorderTopWidth, BorderTopStyle, BorderTopColor, BorderTopLeftRadius, CornerTopLeftShape, PaddingTop} {
		if l >= first && l < first+4 {
			return first
		}
	}
	return l
}
