package cascaded

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// Request says how to resolve an element.
type Request struct {
	// Into is where the diagrams of the answer are made.
	Into *cond.Space
	// Colors asks for [style.Style.Colors].
	Colors style.Aspects
	// IsAside gives the work a budget of its own, as it is no part of a bake.
	IsAside bool
}

// Resolved is an element's style under each condition.
type Resolved struct {
	// Tree leads from each state of the browser to an index into Outcomes. Those are in order of likelihood,
	// the resting one first.
	Tree        cond.Node
	Outcomes    []Outcome
	Transitions Transitions
	// Inline is what its style attribute sets, and InlineImportant what that sets as !important.
	Inline, InlineImportant Properties
	// Stubborn is what a rule sets so strongly that only a style attribute or an earlier layer beats it: as !important,
	// and in a layer or with [StubbornIDs] ids.
	Stubborn Properties
	// IsStyled is set if a rule of the author's names it, as * does not.
	IsStyled bool
}

// StubbornIDs is more ids than a selector has, as a rule.
const StubbornIDs = 3

// Outcome is one distinct result of the cascade.
type Outcome struct {
	// Style is nil where the element keeps its plain look. StyleKey is its key.
	Style    *style.Style
	StyleKey string
	Problems []style.Problem
	// Animated is what its CSS animations change.
	Animated Properties
	// Untried stands for all the combinations past the most that are tried.
	Untried bool
}

// Transitions is transition-property, as a diagram whose leaves index Names.
type Transitions struct {
	Tree  cond.Node
	Names [][]string
}

// Properties is a set of longhands that can be asked by name.
type Properties struct{ property.LonghandSet }

// HasPartOf reports whether the set has any longhand of a property.
func (s Properties) HasPartOf(name string) bool {
	if s == (Properties{}) {
		return false
	}
	p := property.Lookup(name)
	return p != nil && slices.ContainsFunc(p.Longhands(false), s.Has)
}
