// Package sheet compiles a stylesheet into what the cascade needs of it: the rules that can reach a baked property,
// indexed by their rightmost key. A [Sheet] depends on no page, so pages share it.
package sheet

import (
	"sync"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/query"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Sheet is a compiled stylesheet. It is safe for concurrent use.
type Sheet struct {
	// Serial differs between any two sheets of a process.
	Serial uint64
	Text   string

	// Rules holds those that set a property that baking reads, or a custom one.
	Rules Index
	// before and after hold those for the pseudo-elements, by the selectors of their elements.
	before, after Index
	// All holds the same rules in source order.
	All []*Rule
	// Placements holds those that may move a box out of its own room, and Placed all their ways to do so.
	Placements Index
	Placed     Placement
	// Imports are in source order. Layers are in the order of their first mention; Layers[0] stands for no layer.
	Imports []Import
	Layers  []Layer
	// Registered holds the @property rules by name.
	Registered map[string]Registration
	// Keyframes holds what each @keyframes rule changes of a box's paint, if anything.
	Keyframes map[string]property.LonghandSet
	// Themes holds what the sheet tells about classes and attributes that may switch a theme.
	Themes Themes
	Names

	// StyleTests holds the tests of the style attribute.
	StyleTests []StyleTest
	// EndTests holds the tests that a new last child would upset.
	EndTests []EndTest

	rules int32
	// unread holds the selectors of the rules that cannot matter. Their classes are found when they are first asked for.
	unread            []string
	unreadClasses     map[string]bool
	findUnreadClasses sync.Once
	// spellings holds the classes and ids of Rules by their lower case. Only a page in quirks mode asks for it.
	spellings     map[Key][]string
	findSpellings sync.Once
	// references is made when a style attribute first sets a custom property.
	references     map[string]bool
	findReferences sync.Once
}

var serials atomic.Uint64

// Import is an @import rule.
type Import struct {
	URL  string
	Line int
	When query.Query
	// Layer is the one that it imports into, and LayersBefore counts those that are mentioned up to here.
	Layer, LayersBefore int
}

// Layer is a cascade layer within the layer Parent. An anonymous one has no name.
type Layer struct {
	Parent int
	Name   string
	// Dormant is set when it is mentioned under a condition that fails at rest, where a browser does not count it.
	Dormant bool
}

// Registration is an @property rule.
type Registration struct {
	Syntax, Initial      string
	Inherits, HasInitial bool
}

// Condition is a conditional group rule inside the one before it.
type Condition struct {
	Query query.Query
	Outer *Condition
}

// Scope is an @scope rule inside the one before it. Without a Start, its root is the parent of the sheet's element.
type Scope struct {
	Start, End selector.List
	Outer      *Scope
}

// Rule is a run of declarations under one selector list.
type Rule struct {
	Selector     string
	Selectors    selector.List
	Declarations []Declaration
	When         *Condition
	Scope        *Scope
	// Order is the rule's place in its sheet, and Layer indexes [Sheet.Layers].
	Order, Layer int32
	// Longhands is what the rule may set, in either direction.
	Longhands            property.LonghandSet
	HasCustom, Important bool

	indexCustom sync.Once
	custom      map[string][]*Declaration
}

// Custom returns the declarations of a custom property, in source order.
func (r *Rule) Custom(name string) []*Declaration {
	if !r.HasCustom {
		return nil
	}
	r.indexCustom.Do(func() {
		r.custom = make(map[string][]*Declaration, len(r.Declarations))
		singles := make([]*Declaration, len(r.Declarations)) // Few names are declared twice.
		for i := range r.Declarations {
			if d := &r.Declarations[i]; d.Property == nil {
				earlier := r.custom[d.Name]
				if earlier == nil {
					earlier = singles[i : i : i+1]
				}
				r.custom[d.Name] = append(earlier, d)
			}
		}
	})
	return r.custom[name]
}

// Line returns the line of an offset in the sheet, from 1.
func (s *Sheet) Line(offset int) int { return 1 + ascii.LineBreaks(s.Text, 0, offset) }

// IsEmpty reports whether nothing in the sheet can matter, as with those inside SVG icons.
func (s *Sheet) IsEmpty() bool {
	return s.rules == 0 && len(s.Layers) == 1 && len(s.Imports)+len(s.Registered)+len(s.Keyframes)+len(s.StyleTests)+len(s.Attributes) == 0 && s.Placed == 0
}

// Bytes estimates the memory that the sheet holds, from measurements of framework sheets.
func (s *Sheet) Bytes() int { return 1024 + 2*len(s.Text) + 640*int(s.rules) }
