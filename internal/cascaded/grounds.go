package cascaded

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/style"
)

// A bake is right while the rules that it rests on match as they did on the server. The added stylesheet has the
// browser test that, and leaves the element plain once it fails.

// Grounds is what must hold in the browser for one element's bake to be right. Beside what it lists, the element must
// gain none of the catalog's triggers for its aspects.
type Grounds struct {
	Catalog *Catalog
	Aspects style.Aspects
	// Obstacle is set if the aspects can change in a way that no selector can tell. The bake must then not be used.
	Obstacle *style.Problem

	// Triggers are those that the element has.
	Triggers []TriggerID
	// Classes lists those of its classes that the catalog knows, with their states, as tab--active is of tab.
	// ClassesAbove is the same for its ancestors.
	Classes, ClassesAbove string
	// PinnedClasses tells how many levels up each element is whose whole class attribute a test holds. These grounds are
	// for no element that has another there.
	PinnedClasses []int
	// Has holds the tests that must go on passing, and Lacks those that must go on failing.
	Has, Lacks []Test

	// Colors are the catalog's colour rules that match it in some state, and NearColors those that fail for a reason
	// other than a trigger.
	Colors     []int32
	NearColors []NearColor
	// OwnColors are those of its style attribute.
	OwnColors []Setting
	// MayCutChildren is set when it has no child element, and an overflow that may cut one to its corners.
	MayCutChildren bool
	// OwnProperties is set when that attribute holds anything that the bake rests on.
	OwnProperties bool
	// Inputs are the custom and inherited properties that the bake rests on.
	Inputs []string
}

// NearColor is a colour rule that does not match, and the test that tells when it may.
type NearColor struct {
	Rule int32
	Test Test
	// LacksClass is set if it would take a class or id that the element, or an ancestor, does not have.
	LacksClass bool
}

// Catalog is what a list of stylesheets can do to any element. Pages with those sheets share it.
type Catalog struct {
	// Digest is equal for catalogs that hold the same, in any process.
	Digest uint64
	// Triggers are sorted by their selectors. The first is [NoTrigger].
	Triggers []Trigger
	// Toggles lists the classes that scripts are expected to switch on any element.
	Toggles string
	// Colors are the rules for the mirrored colours, one selector each, from the weakest to the strongest.
	Colors []ColorRule
	// ColorsSum is equal where Colors are, in any process.
	ColorsSum uint64
	// Knows reports whether [Grounds.Classes] would list a class.
	Knows func(class string) bool
}

// Trigger is a class or id that rules require of their subject, with what those rules can change.
type Trigger struct {
	Selector
	Aspects style.Aspects
}

// TriggerID indexes [Catalog.Triggers].
type TriggerID int32

// NoTrigger has no selector.
const NoTrigger TriggerID = 0

// Find returns the trigger with a selector, or [NoTrigger].
func (c *Catalog) Find(s Selector) TriggerID {
	at, found := slices.BinarySearchFunc(c.Triggers, s, Trigger.Compare)
	if !found {
		return NoTrigger
	}
	return TriggerID(at)
}

// ColorRule sets background-color or a border colour.
type ColorRule struct {
	Trigger TriggerID
	// Aspects is what else the rule can change. It has [style.BorderColors] if it colours a border.
	Aspects style.Aspects
	// Conditions holds the lists of at-rules under which it applies. One of them is enough.
	Conditions [][]cond.AtRule
	// Mirror copies the rule. It gives no settings for one that cannot be copied.
	Mirror func() (Selector, []Setting)
}

// Color is one of those that are mirrored: the fill, and then each side of the border.
type Color uint8

// The first two colours. The other sides follow clockwise.
const (
	Fill Color = iota
	TopBorder
)

// Variable is the custom property that a bake reads the colour from.
func (c Color) Variable() string {
	if c == Fill {
		return style.FillVariable
	}
	return style.BorderVariables[c-TopBorder]
}

// Setting gives a mirrored colour its value, as CSS that holds nothing but what a parser has rewritten.
type Setting struct {
	Color     Color
	Value     string
	Important bool
}
