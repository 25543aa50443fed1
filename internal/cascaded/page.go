// Package cascaded is the data that the cascade hands to the middleware, inside cascade's opaque types. It may change
// freely, as no user can reach it.
package cascaded

import (
	"iter"

	"github.com/shapebake/shapebake/internal/cache/digest"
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
	// Pace, if set, is called often. It may make heavy work wait, and an error from it ends the page's work.
	Pace func(isHeavy bool) error
}

// Page is inside a cascade.Page. Each call takes an element and returns data. They are apart only because their costs
// are: a page of known components needs nothing but Match. Once a limit is passed, every call fails.
type Page interface {
	// Mark marks the candidates that a rule finds.
	Mark(rules []MarkingRule, candidates iter.Seq[*dom.Element]) (Marks, error)
	// Select returns the elements that match on the page as served.
	Select(selector.List) ([]*dom.Element, error)
	// Match costs only selector matching.
	Match(*dom.Element, InlineColors) (Match, error)
	// Neighbours takes a walk over much of the page.
	Neighbours(*dom.Element) (Neighbours, error)
	// Landmarks lists the names of an element and its ancestors that selectors use, and scripts are not expected to switch.
	Landmarks(*dom.Element) []Landmark
	// Resolve computes an element's styles. The key is from Match, but may be given other content.
	Resolve(*dom.Element, Key, Request) (*Resolved, error)
	// Grounds finds the rules behind some aspects of those styles. Elements with one key and one lineage have the same.
	Grounds(*dom.Element, Key, style.Aspects) (*Grounds, error)
	// Mistakes reads all sheets for what browsers drop. It is slow.
	Mistakes([]*dom.Element) (Mistakes, error)

	Sheets() Sheets
	// Release gives the page's memory to the next page.
	Release()
}

// MarkingRule marks the elements that have no marker of their own. Of several, the first that matches counts.
type MarkingRule struct {
	// Selector matches the element, or the one whose pseudo-element is meant.
	Selector *selector.Complex
	Pseudo   string
	Marker   style.Marker
}

// Marks is what some marking rules found.
type Marks struct {
	Found []Mark
	// Matched tells of each rule whether it matched anything, marked already or not.
	Matched []bool
}

// Mark is an element or pseudo-element, with the index of the rule that marked it.
type Mark struct {
	*dom.Element
	Rule int
	// IsPending is set if content that a stream or a fragment does not show decides whether the rule matches.
	IsPending bool
}

// InlineColors is how to read a colour that a style attribute gives to a variable.
type InlineColors uint8

const (
	// StandIns reads one colour for all, so that rows which differ only in --color share a bake that does not hold it.
	StandIns InlineColors = iota
	// ExactColors reads them as they are.
	ExactColors
)

// Key sums up all that an element's styles depend on, on any page.
type Key struct {
	Rules   digest.Sum
	Content style.Content
	Marker  style.Marker
	// HasStandIns is set if [ExactColors] would give another key.
	HasStandIns bool
}

// Match is what selectors alone tell of an element.
type Match struct {
	Key
	// Lineage sums up the stylesheets, and the names of the element and its ancestors.
	Lineage digest.Sum
	// StyleTests are what the author's selectors may ask of its style attribute, as [style*=border] does.
	StyleTests []*selector.Detail
}

// Neighbours is what lies around and inside an element.
type Neighbours struct {
	style.Neighbours
	// Twin is equal for the elements of one tag that take their geometry from the same rules.
	Twin digest.Sum
	// MayHavePixelSkin is set if its look may depend on its [style.Surface].
	MayHavePixelSkin bool
}

// Landmark is a selector for one name on an element or above it, such as `.navbar *`.
type Landmark struct {
	Selector
	On Relative
}

// Relative is the element that a landmark names. The nearest is first.
type Relative uint8

// The relatives.
const (
	Itself Relative = iota
	Parent
	Ancestor
)

// Sheets tells what a page's stylesheets hold, without matching.
type Sheets interface {
	// Fingerprint sums up their text, and is the same in every process.
	Fingerprint() uint64
	// Digest also sums up their order and their media.
	Digest() uint64
	// FirstLayer is the name of the weakest @layer, or "" if there is none or it has none.
	FirstLayer() string
	// KnowClasses reports whether they name each of e's classes.
	KnowClasses(e *dom.Element) bool
	// TestAttribute reports whether a selector looks at an attribute.
	TestAttribute(name string) bool
	// TestEnd reports whether a selector may notice a new last child of e.
	TestEnd(e *dom.Element) bool
	// MayStyle reports whether a rule may apply to an element that has no names but those, or to any if they are nil.
	MayStyle(names map[Name]bool) bool
}

// Name is a type, id, class or attribute that a selector can ask for. The zero Name is that of every element.
type Name struct {
	Kind selector.Kind
	Name string
}
