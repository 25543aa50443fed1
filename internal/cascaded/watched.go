package cascaded

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// watched is the one list of the properties that guards watch, in rules and in style attributes.
var watched = [...]struct {
	// first and last bound a run of longhands.
	first, last property.Longhand
	aspects     style.Aspects
	// words holds one that a style attribute has, once a script has set any of those.
	words string
}{
	{property.BackgroundColor, property.BackgroundColor, style.FillColor | style.LiveColors, "background: background-color"},
	{property.BackgroundImage, property.BackgroundImage, style.Layers | style.Contents, "background: background-image"},
	{
		property.BackgroundPositionX, property.BackgroundOrigin, style.Layers,
		"background: background-position background-size background-repeat background-attachment background-origin",
	},
	{property.BackgroundClip, property.BackgroundClip, style.Layers | style.Contents, "background: background-clip"},
	{property.BackgroundBlendMode, property.BackgroundBlendMode, style.Layers, "background: background-blend"},
	{property.BorderTopWidth, property.BorderLeftStyle, style.Geometry, sideWords + " border-width border-style"},
	{property.BorderTopColor, property.BorderLeftColor, style.BorderColors | style.LiveColors, sideWords + " border-color"},
	{property.BorderImageSource, property.CornerBottomLeftShape, style.Geometry, "border: border-image border-shape radius corner-"},
	{property.BorderCollapse, property.BorderCollapse, style.Geometry, "collapse"},
	{property.BoxShadow, property.BoxShadow, style.Geometry, "box-shadow"},
	{property.OutlineWidth, property.OutlineOffset, style.OutlineLine, "outline: outline-width outline-style outline-color outline-offset"},
	{property.Width, property.MaxHeight, style.BoxSize, "width height -size:"},
	{property.OverflowX, property.OverflowY, style.Contents, "overflow"},
	{property.ClipPath, property.BackdropFilter, style.Geometry, "clip-path mask backdrop-filter"},
}

const sideWords = "border: border-top border-right border-bottom border-left border-block border-inline"

var aspectsByLonghand = func() (table [property.Count]style.Aspects) {
	for _, row := range watched {
		for l := row.first; l <= row.last; l++ {
			table[l] = row.aspects
		}
	}
	return table
}()

// AspectsOf tells what a longhand can change.
func AspectsOf(l property.Longhand) style.Aspects { return aspectsByLonghand[l] }

// WordsFor returns the words of which a style attribute has one, once a script has changed any of some aspects.
func WordsFor(aspects style.Aspects) (words []string) {
	for _, row := range watched {
		for word := range strings.FieldsSeq(row.words) {
			if row.aspects&aspects != 0 && !slices.Contains(words, word) {
				words = append(words, word)
			}
		}
	}
	if aspects.Has(style.Contents) {
		words = append(words, "animation") // Its keyframes may set a colour.
	}
	if aspects.Has(style.Transitions) {
		words = append(words, "transition")
	}
	return words
}
