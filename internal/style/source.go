package style

import (
	"iter"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
)

// Source answers for one element in one state. Every read makes the style depend on the conditions that change the
// answer, so a reader asks only for what it needs: no colour for a border that has no width.
type Source interface {
	property.Env
	// Authored reports whether an author rule, not the browser's defaults, gave the longhand its value.
	Authored(property.Longhand) bool
	// Custom returns a custom property, inherited as usual and with var() substituted.
	Custom(name string) (string, bool)
	// Settle replaces viewport and container units by their value for this state's range of sizes, to the nearest px.
	Settle(cssom.Length) cssom.Length
	// Mirrored reports whether the added rules can copy background-color or a border colour into its variable.
	Mirrored(property.Longhand) bool
	// Inks returns the colours in box-shadow or outline-color as they are written, with variables that hold a colour
	// kept. It returns nil where they cannot be told.
	Inks(property.Longhand) []Ink
	// Tag is the element's name in lower case.
	Tag() string
	// Attr returns type, width, height, size, multiple, or an attribute that starts with data-pixel or data-squircle.
	Attr(name string) (string, bool)
	// Ancestors yields the parent first.
	Ancestors() iter.Seq[property.Env]
	// Marker tells what the element is marked as, by an attribute or by the config.
	Marker() Marker
	// Content tells what the element holds.
	Content() Content
}

// Content is what the page tells of an element's descendants and neighbours. It errs on the side of yes.
type Content struct {
	// Text is set when it has text of its own or in a descendant.
	Text bool
	// Elements is set when it has child elements, and Pictures when it holds an img, video, canvas or picture.
	Elements, Pictures bool
	// Between is set, where a pixel skin may apply, for a box inside a row whose ends have rounded corners. Squared is
	// set when a rule gives it a radius, which another may have taken away.
	Between, Squared bool
	Neighbours
}

// Neighbours is what other boxes do that a new shape must not disturb. ::before and ::after count as descendants.
type Neighbours struct {
	// HoldsAbsolute and HoldsFixed: a descendant has that position, and may lie in a corner or outside the box, as in
	//	.tip::after { position: absolute; top: 100% }
	HoldsAbsolute, HoldsFixed bool
	// HoldsPulled: a descendant has a negative margin, and may reach a corner across the padding, as in
	//	.card { padding: 20px } .card img { margin: -20px -20px 0 }
	HoldsPulled bool
	// HoldsZIndex: a descendant has a z-index, which a stacking context would confine.
	HoldsZIndex bool
	// NeedsBackdrop: a descendant has mix-blend-mode or backdrop-filter, or the element has transform-style: preserve-3d.
	NeedsBackdrop bool
	// RadiusInherited: a child that is not marked has border-radius: inherit, and would get a baked radius.
	// RadiusInheritedInside: it has a margin or an inset, so its corners are not the element's.
	RadiusInherited, RadiusInheritedInside bool
	// The same for a child's background, border-color and box-shadow, as in
	//	.tip::after { background: inherit }
	FillInherited, BorderInherited, ShadowInherited bool
	// InColumns: an ancestor has columns, across which the box may break. ClonedInColumns adds box-decoration-break: clone.
	InColumns, ClonedInColumns bool
	Overlap                    Overlap
}

// Join returns the neighbours of a box that has both.
func (n Neighbours) Join(other Neighbours) Neighbours {
	return Neighbours{
		n.HoldsAbsolute || other.HoldsAbsolute, n.HoldsFixed || other.HoldsFixed, n.HoldsPulled || other.HoldsPulled,
		n.HoldsZIndex || other.HoldsZIndex, n.NeedsBackdrop || other.NeedsBackdrop, n.RadiusInherited || other.RadiusInherited,
		n.RadiusInheritedInside || other.RadiusInheritedInside, n.FillInherited || other.FillInherited,
		n.BorderInherited || other.BorderInherited, n.ShadowInherited || other.ShadowInherited,
		n.InColumns || other.InColumns, n.ClonedInColumns || other.ClonedInColumns, max(n.Overlap, other.Overlap),
	}
}

// Marker is what an element is marked as. The zero Marker leaves it alone.
type Marker struct {
	Look Look
	// IfRounded leaves it alone while it has no rounded corner, unless a pixel skin takes it.
	IfRounded bool
	// Polyfill asks for its corner-shape and no more, in the browsers that lack that property.
	Polyfill bool
}

// Defaults are the config's settings, used where the markup is silent. A zero number takes the built-in default.
type Defaults struct {
	PixelSize         float64
	Smoothing         float64
	PreserveSmoothing bool
	// Skin is for the look that it belongs to.
	Skin Skin
}

// Problem is something that could not be done as asked, in words for the page's author.
type Problem struct{ Cause, Cure string }
