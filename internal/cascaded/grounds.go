package cascaded

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// A bake is right while the rules that it rests on match as they did on the server. The added stylesheet has the
// browser test that, and leaves the element plain once it fails.

// Test is a selector that the element must not match, or with Above that no ancestor may.
type Test struct {
	Selector string
	Above    bool
}

// Grounds is what must hold in the browser for one element's bake to be right. Beside what it lists, the element must
// gain none of the catalog's keys for its aspects.
type Grounds struct {
	Catalog *Catalog
	Aspects style.Aspects
	// Classes is its class attribute with the states of those classes, as tab--active is of tab. Triggers are those of the catalog that it has.
	Classes  string
	Triggers []TriggerID
	// ClassesAbove is the same for its ancestors.
	ClassesAbove string
	// Has holds selectors that it must go on matching, and Lacks the tests that must go on failing.
	Has   []string
	Lacks []Test

	// Colors are the catalog's colour rules that match it in some state, and NearColors those that fail for a reason
	// other than a key.
	Colors     []int32
	NearColors []NearColor
	// Awaits gives, for some of Colors, a class that must be switched on first.
	Awaits map[int32]Test
	// OwnColors are those of its style attribute.
	OwnColors []Setting
	// OwnProperties is set when that attribute holds anything that the bake rests on.
	OwnProperties bool
	// Inputs are the custom properties that the bake rests on, and color and font-size if it does.
	Inputs []string
}

// NearColor is a colour rule that does not match, and the test that tells when it may.
type NearColor struct {
	Rule int32
	Test Test
}

// Catalog is what a list of stylesheets can do to any element. Pages with those sheets share it.
type Catalog struct {
	// Digest is equal for catalogs of the same sheets.
	Digest string
	// Triggers are sorted by their selectors. The first is [NoTrigger].
	Triggers []Trigger
	// Toggles lists the classes that scripts are expected to switch on any element.
	Toggles string
	// Colors are the rules for the mirrored colours, one selector each, from the weakest to the strongest.
	Colors []ColorRule
	// ColorsSum is equal where Colors are, in any process.
	ColorsSum uint64
}

// Trigger is a class or id that rules require of their subject, with what those rules can change.
type Trigger struct {
	Selector string
	Aspects  style.Aspects
}

// TriggerID indexes [Catalog.Triggers].
type TriggerID int32

// NoTrigger has no selector and no aspects.
const NoTrigger TriggerID = 0

// Find returns the key with a selector, or [NoTrigger].
func (c *Catalog) Find(selector string) TriggerID {
	at, found := slices.BinarySearchFunc(c.Triggers, selector, func(k Trigger, selector string) int { return strings.Compare(k.Selector, selector) })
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
	Conditions [][]string
	// Mirror writes the rule. It gives no settings for one that cannot be copied.
	Mirror func() (selector string, settings []Setting)
}

// Setting gives a mirrored colour its value, as CSS that holds nothing but what a parser has rewritten.
type Setting struct {
	// Variable is [style.FillVariable] or one of [style.BorderVariables].
	Variable, Value string
	Important       bool
}

func (t Test) String() string {
	if t.Above {
		return t.Selector + " *"
	}
	return t.Selector
}

// Compare orders tests, those of the element itself first.
func (t Test) Compare(other Test) int {
	switch {
	case t.Above == other.Above:
		return strings.Compare(t.Selector, other.Selector)
	case t.Above:
		return 1
	}
	return -1
}
