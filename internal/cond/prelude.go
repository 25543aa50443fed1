package cond

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/query"
)

// AtRule is a conditional group rule, such as @media (min-width:40em).
type AtRule struct {
	// Kind is Media, Container or Supports.
	Kind  Kind
	Query string
}

func (a AtRule) String() string {
	return [...]string{Media: "@media ", Container: "@container ", Supports: "@supports "}[a.Kind] + a.Query
}

// Prelude is a condition in the form that CSS can test: the at-rules around a rule, and its selector list.
type Prelude struct {
	AtRules []AtRule
	// Selector is empty if any state of the element will do.
	Selector string
}

// Equal reports whether two preludes are written alike.
func (p Prelude) Equal(other Prelude) bool {
	return p.Selector == other.Selector && slices.Equal(p.AtRules, other.AtRules)
}

func (p Prelude) String() string {
	var words []string
	for _, a := range p.AtRules {
		words = append(words, a.String())
	}
	return strings.TrimSpace(strings.Join(words, " ") + " " + p.Selector)
}

// Preludes writes terms for the element at a depth: one prelude for each set of queries, with its selectors in one list.
func Preludes(terms []Term, depth int32) []Prelude {
	var preludes []Prelude
	var selectors [][]stateSelector
	for _, term := range terms {
		atRules := term.AtRules()
		at := slices.IndexFunc(preludes, func(p Prelude) bool { return slices.Equal(p.AtRules, atRules) })
		if at < 0 {
			at = len(preludes)
			preludes, selectors = append(preludes, Prelude{AtRules: atRules}), append(selectors, nil)
		}
		selectors[at] = append(selectors[at], term.selector(depth))
	}
	for i := range preludes {
		if list := selectorList(selectors[i]); list != "*" {
			preludes[i].Selector = list
		}
	}
	return preludes
}

// AtRules returns the queries of a term, to be nested in this order.
func (t Term) AtRules() []AtRule {
	var atRules []AtRule
	var features []string
	for _, l := range t {
		switch l.Kind {
		case Container:
			atRules = append(atRules, AtRule{Container, l.Text})
		case Supports:
			if l.Holds {
				atRules = append(atRules, AtRule{Supports, l.Text})
			} else {
				atRules = append(atRules, AtRule{Supports, "not (" + l.Text + ")"})
			}
		case Media:
			test, negated := strings.CutPrefix(l.Text, query.NotMedia)
			switch {
			case l.Class == OneSided:
				atRules = append(atRules, AtRule{Media, l.Text})
			case test == query.Print.Text && l.Holds:
				atRules = append(atRules, AtRule{Media, "print"})
			case test == query.Print.Text:
				atRules = append(atRules, AtRule{Media, "screen"})
			case negated == l.Holds:
				atRules = append(atRules, AtRule{Media, query.NotMedia + test})
			default:
				features = append(features, test)
			}
		}
	}
	if len(features) > 0 {
		atRules = append(atRules, AtRule{Media, strings.Join(features, " and ")})
	}
	return atRules
}

// IsOffScreen reports whether an atom is about print or forced colours.
func (a *Atom) IsOffScreen() bool {
	return a.Class == Environment && (a.Text == query.Print.Text || a.Text == "(forced-colors:active)")
}

// stateSelector is a selector in two parts, with a descendant combinator between them.
type stateSelector struct {
	// frame is about <html> and <body>, or is empty. They are found at any distance, since a fragment does not know how
	// deep it will be.
	frame string
	// near is about the element and its other ancestors, which are found by counting.
	near string
}

func (t Term) selector(depth int32) stateSelector {
	literals := slices.DeleteFunc(slices.Clone(t), func(l Literal) bool { return l.Kind != Selector })
	slices.SortStableFunc(literals, func(a, b Literal) int { return cmp.Compare(a.Depth, b.Depth) })
	var frame, ancestors []string
	own := "*"
	for len(literals) > 0 {
		first, compound := literals[0], ""
		if first.Depth < depth {
			compound = syntax.EscapeIdent(first.Tag)
		}
		for ; len(literals) > 0 && literals[0].Depth == first.Depth; literals = literals[1:] {
			if literals[0].Holds {
				compound += literals[0].Text
			} else {
				compound += ":not(" + literals[0].Text + ")"
			}
		}
		switch {
		case first.Depth == depth:
			own = compound
		case first.Depth == 0 || first.Tag == "body":
			frame = append(frame, compound)
		default:
			if ancestors == nil {
				ancestors = slices.Repeat([]string{"*>"}, int(depth-first.Depth))
			}
			ancestors[len(ancestors)-int(depth-first.Depth)] = compound + ">"
		}
	}
	return stateSelector{strings.Join(frame, " "), strings.Join(ancestors, "") + own}
}

// selectorList writes themes times states as `:is(a,b) :is(x,y)` rather than as four selectors.
func selectorList(selectors []stateSelector) string {
	var list, nears, frames []string
	framesOf, nearsOf := map[string][]string{}, map[string][]string{}
	for _, s := range selectors {
		if s.frame == "" {
			list = append(list, s.near)
			continue
		}
		if framesOf[s.near] == nil {
			nears = append(nears, s.near)
		}
		framesOf[s.near] = append(framesOf[s.near], s.frame)
	}
	for _, near := range nears {
		frame := anyOf(framesOf[near])
		if nearsOf[frame] == nil {
			frames = append(frames, frame)
		}
		nearsOf[frame] = append(nearsOf[frame], near)
	}
	for _, frame := range frames {
		list = append(list, frame+" "+anyOf(nearsOf[frame]))
	}
	return strings.Join(list, ",")
}

func anyOf(list []string) string {
	if len(list) == 1 {
		return list[0]
	}
	return ":is(" + strings.Join(list, ",") + ")"
}
