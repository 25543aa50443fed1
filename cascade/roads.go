package cascade

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// A colour can reach a box by other roads than the page's rules: the browser, an extension, a shadow tree. A bake that
// repaints the box from those rules would show the wrong colour, so the box is plain wherever such a road is open.

const boxColors = style.LiveColors | style.FillColor | style.BorderColors

var (
	autofilled = cascaded.Test{Selector: cascaded.Selector{CSS: ":autofill", IsSimple: true}}
	// Dark Reader rewrites every colour, and says so on the root.
	darkened = cascaded.Test{Selector: cascaded.Attribute("data-darkreader-mode"), Ancestors: 1}

	visitedProblem = style.Problem{
		Cause: "a :visited or :link rule sets its fill or border, and browsers let no other property follow those",
		Cure:  "set only the text's color in that rule",
	}
	ownShapeProblem = style.Problem{Cause: "it has a border-shape of its own", Cure: "remove that, or the marker"}
	hostProblem     = style.Problem{
		Cause: "it is a custom element, and its own :host rules may set its fill",
		Cure:  "give it a background-color in a stylesheet of the page",
	}
)

func (f *groundsFinder) watchRoads() {
	if slices.ContainsFunc(f.normal, func(m matched) bool { return m.rule.Longhands.Has(property.BorderShape) }) {
		f.Obstacle = &ownShapeProblem
	}
	f.MayCutChildren = f.Aspects.Has(style.Contents) && f.element.FirstChild == nil && f.element.Unseen == 0 && f.element.Pseudo() == "" &&
		slices.ContainsFunc(f.normal, func(m matched) bool { return m.tier != browserTier && m.rule.Longhands.Has(property.OverflowX) })
	if f.Aspects&(boxColors|style.Layers) != 0 {
		f.lack(darkened)
	}
	if f.Aspects&boxColors == 0 || !f.Aspects.Has(style.Contents) || f.forHeir {
		return
	}
	e := f.element
	if e.Is(atom.Input) || e.Is(atom.Select) || e.Is(atom.Textarea) {
		f.lack(autofilled)
	}
	switch {
	case isInLink(e) && slices.ContainsFunc(f.rules.forLinks, f.dependsOnVisits):
		f.Obstacle = &visitedProblem
	case e.Pseudo() == "" && !e.Foreign && strings.Contains(e.Tag, "-") && !slices.ContainsFunc(f.normal, alwaysFills):
		f.Obstacle = &hostProblem
	}
}

// alwaysFills reports whether a rule would beat that of a shadow tree in every state.
func alwaysFills(m matched) bool {
	return m.when == cond.True && m.tier != browserTier && m.rule.Longhands.Has(property.BackgroundColor)
}

func isInLink(e *dom.Element) bool {
	for ; e != nil; e = e.Parent {
		if e.Is(atom.A) && e.Has("href") {
			return true
		}
	}
	return false
}

func isVisited(part *selector.Simple) bool {
	return part.Kind == selector.Never && part.Name == "visited"
}

func isUnvisited(part *selector.Simple) bool {
	return part.Kind == selector.Pseudo && part.Name == "link"
}

// maxParts bounds the search of a selector, which nesting can make exponentially long. One so long is not mirrored anyway.
const maxParts = 4096

func hasPart(s *selector.Complex, is func(*selector.Simple) bool) bool {
	left := maxParts
	for part := range s.Parts() {
		if left--; left < 0 || is(part) {
			return left >= 0
		}
	}
	return false
}

func isLinkState(part *selector.Simple) bool { return isVisited(part) || isUnvisited(part) }

// dependsOnVisits reports whether a rule may apply to the element in one state of its link, and not in the other.
func (f *groundsFinder) dependsOnVisits(rule *sheet.Rule) bool {
	var ifVisited, ifUnvisited bool
	for _, s := range rule.Selectors {
		if !s.Styles(f.element.Pseudo()) {
			continue
		}
		visited, unvisited := hasPart(s, isVisited), hasPart(s, isUnvisited)
		answer, varies := f.matcher.Probe(s.Originating().Without(isLinkState), f.subject)
		switch {
		case answer == cond.False && !varies:
		case visited || unvisited:
			ifVisited, ifUnvisited = ifVisited || visited, ifUnvisited || unvisited
		case !varies:
			return false
		}
	}
	return ifVisited != ifUnvisited
}
