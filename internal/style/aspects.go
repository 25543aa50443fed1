package style

// Aspects is a set of things in an element's CSS that a bake can rest on. When one of them changes in a way that was
// not baked, the bake switches itself off.
type Aspects uint16

// The aspects.
const (
	// Geometry is the radii, corner-shape, the widths and styles of borders, border-image and box-shadow. Every shape
	// rests on it.
	Geometry Aspects = 1 << iota
	// Contents is whatever gives the element a background image or content to cut. Every shape rests on it, but for a
	// border-shape, which the browser makes those follow.
	Contents
	// SideColors is the rules that give a border's sides colours of their own, which a border-shape cannot draw.
	SideColors
	// Layers is the background longhands of an element that has an image.
	Layers
	// OutlineLine is the outline longhands.
	OutlineLine
	// BoxSize is what decides a size that CSS fixes.
	BoxSize
	// Transitions is transition-property.
	Transitions

	// LiveColors is the mirror of the author's colour rules, which the [Inks] of the fill and the borders read.
	LiveColors
	// LiveBorders comes with LiveColors if the inks of the borders are used.
	LiveBorders

	// The colours. A bake rests on one only if it holds its value, as an image does.
	FillColor
	BorderColors
	ShadowColors
	OutlineColor
)

// Has reports whether all of some aspects are in the set.
func (a Aspects) Has(some Aspects) bool { return a&some == some }

// Ink is a flat colour as CSS that the browser resolves on the element, such as var(--brand) or currentcolor.
type Ink string

// FillVariable is what the page's added rules mirror background-color into.
const FillVariable = "--sb-f"

// BorderVariables are the same for the colour of each side.
var BorderVariables = [4]string{"--sb-t", "--sb-r", "--sb-b", "--sb-l"}

// Inks are an element's flat colours. A drawing made of them stays right when a colour changes.
type Inks struct {
	Fill    Ink
	Borders [4]Ink
	Outline Ink
	// Shadows is parallel to [Style.Shadows].
	Shadows []Ink
}

func (i *Inks) appendKey(k key) key {
	k = k.text(string(i.Fill)).text(string(i.Outline))
	for _, ink := range i.Borders {
		k = k.text(string(ink))
	}
	for _, ink := range i.Shadows {
		k = k.text(string(ink))
	}
	return k
}
