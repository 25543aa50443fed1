// Package cascaded is what the middleware sees inside cascade's opaque types: the parts of a resolved page that only
// baking needs. They may change freely, as no user can reach them.
package cascaded

import (
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// Document is inside a cascade.Document.
type Document struct {
	*dom.Document
	// AllowsInline tells which style attributes apply.
	AllowsInline func(text string) bool
	// Defaults must be the same for all documents whose keys are compared.
	Defaults style.Defaults
	// Pace, if set, is called often during a Run, which ends with the error that it returns. It may make heavy work wait.
	Pace func(isHeavy bool) error
}

// Receipt tells how much work went into something that is cached, at most.
type Receipt struct {
	Attempt uint64
	Steps   int
}

// Page is inside a cascade.Page. Its other methods panic at a limit, so they may be called only inside Run.
type Page interface {
	// Run calls work, and stops it when a limit is passed. Then it gives the page's memory to the next page. Near the
	// limit of steps it stops work and calls it once more, to get an answer that does not depend on any cache.
	Run(work func()) error
	// Compute calls work that resolves one element. Conditions made before the call are no longer valid in it.
	Compute(work func()) Receipt
	// Reuse charges the page for what another has computed. If it returns false, the page must compute that itself.
	Reuse(Receipt) bool
	// Pace calls that of the Document, and stops the Run if that fails.
	Pace(isHeavy bool)
	// Aside is Compute on a budget of its own, for work that is no part of a bake.
	Aside(work func())
	// Conditions holds the conditions that the page returns.
	Conditions() *cond.Space

	// Selects reports whether a selector matches e on the page as served, and is quick about it. pending is set
	// if content that a stream or a fragment does not show can change the answer.
	Selects(c *selector.Complex, e *dom.Element) (selects, pending bool)
	// Corners tells what rules may do to an element, or to one of its pseudo-elements.
	Corners(e *dom.Element, pseudo string) Corners
	// Imply marks an element that has no marker attribute. It is for the time between two calls of Run.
	Imply(e *dom.Element, marker style.Marker)
	Marker(e *dom.Element) style.Marker
	// Content tells what an element holds and has around it, and Assume replaces that.
	Content(e *dom.Element) style.Content
	Assume(e *dom.Element, content style.Content)
	// Twin is equal for the elements of one tag that take their geometry from the same rules.
	Twin(e *dom.Element) [16]byte
	// Fingerprint sums up the text of the stylesheets.
	Fingerprint() uint64

	// States resolves a marked element. colors asks for [style.Style.Colors], and overlap is what the styles say of it.
	States(e *dom.Element, colors style.Aspects, overlap style.Overlap) States
	// ReadColors ends the use of stand-ins for the colours that style attributes give to variables, for one element. It
	// reports whether there were any, in which case its key has changed.
	ReadColors(e *dom.Element) bool
	// Overlap looks at an element's neighbours, which takes a walk over much of the page.
	Overlap(e *dom.Element) style.Overlap
	// Grounds tells what must go on holding for a bake of e that rests on some aspects. It is the same for elements
	// with one key and one Lineage.
	Grounds(e *dom.Element, aspects style.Aspects) *Grounds
	// Lineage sums up the names of an element and its ancestors, and the stylesheets.
	Lineage(e *dom.Element) [16]byte
	// Transitions returns transition-property as a diagram whose leaves index its names.
	Transitions(e *dom.Element) (tree cond.Node, names [][]string)
	// IsUnfilled reports whether background-color is transparent in every state.
	IsUnfilled(e *dom.Element) bool
	// SetsInline reports whether the element's own style attribute sets any part of a property.
	SetsInline(e *dom.Element, property string) bool
	// KnowsClasses reports whether the readable CSS names each of e's classes.
	KnowsClasses(e *dom.Element) bool
	// IsStyled reports whether the readable CSS seems to be all that styles e.
	IsStyled(e *dom.Element) bool
	// Disturbs reports whether adding declarations to e's style attribute would change what a selector says of it.
	Disturbs(e *dom.Element, declarations string) bool
	// MatchesAtRest reports whether a selector matches e on the page as served.
	MatchesAtRest(c *selector.Complex, e *dom.Element) bool

	// TestsAttribute reports whether a selector of the author's looks at an attribute.
	TestsAttribute(name string) bool
	// TestsEnd reports whether a selector of the author's may notice a new last child of e. It needs no Run.
	TestsEnd(e *dom.Element) bool
	// MayStyle reports whether a rule may apply to an element that has no names but those, or to any element if they
	// are nil. It needs no Run.
	MayStyle(names map[Name]bool) bool
	// FirstLayer is the name of the author's weakest @layer, or "" if there is none or it has none. It needs no Run.
	FirstLayer() string
}

// Name is a type, id, class or attribute that a selector can ask for. The zero Name is that of every element.
type Name struct {
	Kind selector.Kind
	Name string
}

// Corners errs on the side of yes.
type Corners struct {
	// Styled is false for a pseudo-element that no rule is for. Shaped is about corner-shape.
	Styled, Rounded, Shaped bool
}
