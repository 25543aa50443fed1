package sheet

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/query"
	"github.com/shapebake/shapebake/internal/css/selector"
)

// Compile takes a parsed stylesheet with its text. What a browser would drop is dropped.
func Compile(parsed *cssom.Stylesheet, text string, toggles *Toggles) *Sheet {
	classes := min(strings.Count(text, "{"), len(text)/16) / 2 // A guess, so that the tables seldom grow.
	c := compiler{toggles: toggles, layerIDs: map[Layer]int{}, queries: map[[2]string]query.Query{}, surveyed: map[*selector.Complex]bool{}, Sheet: &Sheet{
		Serial: serials.Add(1), Text: text, Layers: []Layer{{}},
		Keyframes:  map[string]property.LonghandSet{},
		Registered: map[string]Registration{},
		Names:      Names{Classes: make(map[string]bool, classes), IDs: map[string]bool{}, Attributes: map[string]*ValueTests{}},
		All:        make([]*Rule, 0, classes),
		Themes:     Themes{Evidence: map[Key]Evidence{}, components: make([]uint64, 0, 3*classes), Variables: map[Key][]string{}},
	}}
	c.Rules.byKind[selector.Class], c.Rules.links = make(map[string]int32, classes*2/3), make([]link, 0, 2*classes)
	for _, rule := range parsed.Rules {
		c.topLevel(rule)
	}
	return c.Sheet
}

type compiler struct {
	*Sheet
	toggles  *Toggles
	layerIDs map[Layer]int
	arena    selector.Arena
	// queries holds those met so far, by at-keyword and prelude. A sheet repeats a few.
	queries map[[2]string]query.Query
	// lastImport is the offset of the latest import.
	lastImport int
	// pastImports is set by the first rule that no @import may follow.
	pastImports bool
	// surveyed holds the parents of nested rules, which every child's & would visit again.
	surveyed map[*selector.Complex]bool
}

// place is what the enclosing rules give to a nested one.
type place struct {
	in       selector.Context
	selector string
	when     *Condition
	scope    *Scope
	layer    int
	dormant  bool
}

func (c *compiler) topLevel(n *cssom.Rule) {
	c.pastImports = c.pastImports || n.HasBlock
	switch {
	case n.AtKeyword == "":
		c.styleRule(n, place{})
	case n.AtKeyword != "import":
		c.atRule(n, place{})
	case !c.pastImports:
		c.importRule(n)
	}
}

// block compiles the contents of a rule.
func (c *compiler) block(n *cssom.Rule, at place) {
	if len(n.Declarations) > 0 {
		c.declarations(n, at)
	}
	for _, nested := range n.Rules {
		switch {
		case nested.AtKeyword != "":
			c.atRule(nested, at)
		case nested.HasBlock:
			c.styleRule(nested, at)
		default:
			c.declarations(nested, at)
		}
	}
}

func (c *compiler) styleRule(n *cssom.Rule, at place) {
	testsStyle := strings.Contains(n.Prelude, "[style")
	relevant, testsEnd := testsStyle || matters(n), mayTestEnd(n.Prelude)
	if !relevant {
		c.unread = append(c.unread, n.Prelude)
	}
	if !relevant && !testsEnd {
		return
	}
	at.in.Arena = &c.arena
	list, ok := selector.Parse(n.Prelude, at.in)
	if testsEnd && ok {
		c.noteEndTests(list, nil)
	}
	if !ok || !relevant {
		return
	}
	c.survey(list, 0)
	if testsStyle {
		c.noteStyleTests(list, nil)
	}
	if len(n.Rules) > 0 {
		for _, parent := range list {
			c.surveyed[parent] = true
		}
	}
	if at.in.Parent != nil {
		at.selector += " { " + n.Prelude
	} else {
		at.selector = n.Prelude
	}
	at.in = selector.Context{Parent: list}
	c.block(n, at)
}

// scopeRoot is what declarations directly in @scope apply to.
var scopeRoot, _ = selector.Parse(":where(:scope)", selector.Context{})

func (c *compiler) declarations(n *cssom.Rule, at place) {
	list := at.in.Parent
	if at.in.Scoped {
		list = scopeRoot
	}
	if placement := PlacementOf(n.Declarations); placement != 0 {
		c.Placed |= placement
		c.Placements.add(list, Entry{Placement: placement}, c.toggles)
		c.Placements.add(hostsOf(list), Entry{Placement: placement << pseudoShift}, c.toggles)
	}
	if !slices.ContainsFunc(list, func(c *selector.Complex) bool { return !c.PseudoElement || c.Generated != "" }) {
		return
	}
	r := newRule(n.Declarations, n.OffsetOf)
	if r == nil {
		return
	}
	r.Selector, r.When, r.Scope, r.Order, r.Layer = at.selector, at.when, at.scope, c.rules, int32(at.layer)
	r.Selectors, c.All = list, append(c.All, r)
	c.rules++
	c.Rules.add(list, Entry{Rule: r}, c.toggles)
	for _, member := range list {
		if c.Themes.note(member, r); member.Generated != "" {
			c.RulesFor(member.Generated).add(selector.List{member.Originating()}, Entry{Rule: r}, c.toggles)
		}
	}
}

func (c *compiler) atRule(n *cssom.Rule, at place) {
	switch {
	case n.AtKeyword == "layer":
		c.layerRule(n, at)
	case !n.HasBlock:
	case n.AtKeyword == "media":
		c.conditional(n, c.query(n, query.Media), at)
	case n.AtKeyword == "supports":
		c.conditional(n, c.query(n, query.Supports), at)
	case n.AtKeyword == "container":
		c.conditional(n, query.Container(n.Prelude), at)
	case n.AtKeyword == "starting-style":
		c.conditional(n, query.Query{Op: query.Or}, at) // It never applies, but its layers count.
	case n.AtKeyword == "keyframes":
		c.keyframesRule(n)
	case n.AtKeyword == "scope":
		c.scopeRule(n, at)
	case n.AtKeyword == "property" && at.in.Parent == nil && !at.dormant:
		c.propertyRule(n)
	}
}

func (c *compiler) query(n *cssom.Rule, parse func([]syntax.Value) query.Query) query.Query {
	text := [2]string{n.AtKeyword, n.Prelude}
	q, known := c.queries[text]
	if !known {
		q = parse(syntax.ParseValues(n.Prelude))
		c.queries[text] = q
	}
	return q
}

func (c *compiler) conditional(n *cssom.Rule, q query.Query, at place) {
	at.when = &Condition{q, at.when}
	at.dormant = at.dormant || n.AtKeyword != "container" && n.AtKeyword != "starting-style" && !q.AtRest()
	c.block(n, at)
}

// survey records the names that selectors test, and marks those that scripts switch.
// on is set inside a compound for <html> or <body>.
func (c *compiler) survey(list selector.List, on Evidence) {
	for _, member := range list {
		if c.surveyed[member] {
			continue
		}
		for i := range member.Compounds {
			compound := &member.Compounds[i]
			here := rootOrBody(compound)
			if i == len(member.Compounds)-1 {
				here |= on
			}
			for j := range compound.Parts {
				c.surveySimple(&compound.Parts[j], here)
			}
		}
	}
}

func (c *compiler) surveySimple(s *selector.Simple, on Evidence) {
	if c.toggles.has(Key{s.Kind, s.Name}) {
		s.Toggle = selector.Toggled
	} else if s.Kind == selector.Class && c.toggles.Stem(s.Name) != "" {
		s.Toggle = selector.ToggledOnStem
	}
	switch s.Kind {
	case selector.Class:
		if c.Classes[s.Name] = true; s.Toggle != selector.Fixed {
			c.Classes[c.toggles.Stem(s.Name)] = true
		}
	case selector.ID:
		c.IDs[s.Name] = true
	case selector.Attribute:
		c.noteAttribute(s)
	case selector.Is, selector.Not:
		c.survey(s.Args, on)
	case selector.Has, selector.Nth:
		c.survey(s.Args, 0)
	}
	if key, ok := switchKey(s); ok {
		if isThemeName(s.Name) {
			on |= Named
		}
		if on != 0 {
			c.Themes.Evidence[key] |= on
		}
	}
}

// matters reports whether a rule's contents could reach a bake, before its selector is parsed.
func matters(n *cssom.Rule) bool {
	return len(n.Rules) > 0 || slices.ContainsFunc(n.Declarations, func(d cssom.Declaration) bool {
		return strings.HasPrefix(d.Property, "--") || IsRead(d.Property)
	}) || PlacementOf(n.Declarations) != 0
}
