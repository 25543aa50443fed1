// Package property knows the CSS properties that baking reads: their shorthands, grammars and computed values.
// The cascade deals with var() and the CSS-wide keywords, so neither reaches this package.
package property

// Longhand is a physical longhand that baking reads. Values run from 0 to Count-1.
type Longhand uint8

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

// Computed is a longhand's computed value. It is never changed once made.
type Computed struct {
	// Text is the value as CSS, with viewport units kept. Equal Text means equal value.
	Text string
	// Unknown, if not empty, says why the value could not be resolved.
	Unknown string
}
