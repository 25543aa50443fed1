package cascaded

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// States is an element's style under each condition.
type States struct {
	// Tree leads from each state of the browser to an index into Outcomes. Those are in order of likelihood,
	// the resting one first.
	Tree     cond.Node
	Outcomes []Outcome
}

// Outcome is one distinct result of the cascade.
type Outcome struct {
	// Style is nil where the element keeps its plain look. StyleKey is its key.
	Style    *style.Style
	StyleKey string
	Problems []style.Problem
	Animated Animated
	// Untried stands for all the combinations past the most that are tried.
	Untried bool
}

// Animated is what an element's CSS animations change. An important declaration would stop them.
type Animated struct{ Longhands property.LonghandSet }

// Add takes in what another state animates.
func (a *Animated) Add(other Animated) { a.Longhands.AddAll(&other.Longhands) }

// Changes reports whether an animation changes any part of a property.
func (a Animated) Changes(name string) bool {
	if a == (Animated{}) {
		return false
	}
	p := property.Lookup(name)
	return p != nil && slices.ContainsFunc(p.Longhands(false), a.Longhands.Has)
}
