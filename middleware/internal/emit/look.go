package emit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Element is a marked element, baked in each of its states.
type Element struct {
	// Depth is the element's, by which atoms about itself are told from those about its ancestors.
	Depth int32
	// Tree leads to an index into Results.
	Tree    cond.Node
	Results []*paint.Result
	// Always is set for what has no plain look to go back to, in print or after a change.
	Always bool
	// Blank is set if its shape shows in no known state, as it has only a transparent fill.
	Blank bool
}

// Look is the states of an element as rules. It is never changed once made.
type Look struct {
	// Properties are those that any state sets. RestsOn is what any state rests on.
	Properties []paint.Property
	RestsOn    style.Aspects
	// NeedsAttribute is set when a state leaves a property to the author under a condition that CSS cannot negate.
	NeedsAttribute bool

	always, blank bool
	// rules set variables, the resting values first. The last that applies wins.
	rules []rule
	// appliers hand the variables to the properties where they have a value, for an element without an inline bake.
	appliers []rule
	// support holds the results' whole rules.
	support []string
	images  []paint.Image
	digest  string
	// unless holds the toggles that are not followed. trees is for [NewLook] to find those.
	unless []cascaded.Test
	trees  []cond.Node
	// lean follows fewer states, for a page that is past its budget. It is nil if there are none to spare.
	lean *Look
}

type rule struct {
	atRules []string
	// where is a selector list, or "*".
	where    string
	settings []setting
}

type setting struct{ name, value string }

// column is one property across the states.
type column struct {
	property paint.Property
	tree     cond.Node
	// values has the resting one first, and "" where the property is left to the author.
	values []string
}

// hasCornerShape is at rest as in Chromium.
var hasCornerShape = cond.Atom{Text: "(corner-shape:bevel)", Kind: cond.Supports, Class: cond.Preference, Rest: true}

// stepsPerRule weighs writing a state against the matching of selectors.
const stepsPerRule = 2000

func newLook(space *cond.Space, e Element) *Look {
	l := &Look{always: e.Always, blank: e.Blank, RestsOn: style.Geometry}
	space.Map(e.Tree, func(leaf cond.Node) cond.Node {
		result := e.Results[leaf]
		for _, d := range result.Declarations {
			l.Properties = addMissing(l.Properties, d.Property)
		}
		l.support, l.RestsOn = addMissing(l.support, result.Rules...), l.RestsOn|result.RestsOn
		l.images = addMissing(l.images, result.Images...)
		return leaf
	})
	slices.Sort(l.Properties) // Alike looks then compress better.
	resting := rule{where: "*"}
	columns := make([]column, len(l.Properties))
	for i, p := range l.Properties {
		if columns[i] = columnOf(space, e, p); columns[i].values[0] != "" {
			resting.settings = append(resting.settings, setting{variableFor(p), columns[i].values[0]})
		}
	}
	for _, c := range columns {
		l.trees = append(l.trees, c.tree)
	}
	l.rules = []rule{resting}
	l.addRules(space, e.Depth, columns)
	l.addAppliers(space, e.Depth, columns)
	space.Spend(stepsPerRule * (len(l.rules) - 1))

	w := newWriter()
	defer w.release()
	w.rules(l.rules, nil, "")
	l.digest = paint.Digest(w.String())
	return l
}

// Equals reports whether two looks are drawn alike in every state.
func (l *Look) Equals(other *Look) bool { return l.digest == other.digest }

// IsEmpty reports whether no state has a bake.
func (l *Look) IsEmpty() bool { return len(l.Properties) == 0 }

// Bytes estimates the memory that the look holds.
func (l *Look) Bytes() int {
	size := 256
	if l.lean != nil {
		size += l.lean.Bytes()
	}
	for _, r := range slices.Concat(l.rules, l.appliers) {
		size += 64 + len(r.where) + 48*len(r.atRules)
		for _, s := range r.settings {
			size += 48 + len(s.value)
		}
	}
	for _, text := range l.support {
		size += 16 + len(text)
	}
	for _, image := range l.images {
		size += 64 + len(image.URL)
	}
	return size
}

func addMissing[T comparable](to []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(to, item) {
			to = append(to, item)
		}
	}
	return to
}

// numbered makes a diagram over distinct texts out of one over anything that has a text.
func numbered(space *cond.Space, tree cond.Node, textOf func(leaf cond.Node) string) (cond.Node, []string) {
	var texts []string
	seen := map[string]cond.Node{}
	tree = space.Map(tree, func(leaf cond.Node) cond.Node {
		text := textOf(leaf)
		number, ok := seen[text]
		if !ok {
			number = cond.Node(len(texts))
			texts, seen[text] = append(texts, text), number
		}
		return number
	})
	return tree, texts
}

func columnOf(space *cond.Space, e Element, p paint.Property) column {
	// A leaf is twice the index of a result, plus one in a browser without corner-shape.
	tree := space.Map(e.Tree, func(leaf cond.Node) cond.Node { return 2 * leaf })
	if slices.ContainsFunc(e.Results, differsByBrowser) {
		tree = space.If(space.Atom(hasCornerShape), tree, space.Map(tree, func(leaf cond.Node) cond.Node { return leaf + 1 }))
	}
	c := column{property: p}
	c.tree, c.values = numbered(space, tree, func(leaf cond.Node) string {
		for _, d := range e.Results[leaf/2].Declarations {
			if d.Property == p && (d.In == paint.Everywhere || (d.In == paint.WithoutCornerShape) == (leaf%2 == 1)) {
				return d.Value
			}
		}
		return ""
	})
	return c
}

func differsByBrowser(r *paint.Result) bool {
	return slices.ContainsFunc(r.Declarations, func(d paint.Declaration) bool { return d.In != paint.Everywhere })
}

// addRules gives the properties that change together the same rules.
func (l *Look) addRules(space *cond.Space, depth int32, columns []column) {
	for i, first := range columns {
		sameTree := func(c column) bool { return c.tree == first.tree }
		if slices.ContainsFunc(columns[:i], sameTree) {
			continue
		}
		after := 1
		for _, override := range space.Overrides(first.tree) {
			var settings []setting
			for _, c := range columns[i:] {
				if sameTree(c) {
					settings = append(settings, setting{variableFor(c.property), cmp.Or(c.values[override.Leaf], "initial")})
				}
			}
			for _, r := range rulesFor(override.Terms, depth) {
				r.settings = settings
				l.rules, after = insertRule(l.rules, r, after)
			}
		}
	}
}

func (l *Look) addAppliers(space *cond.Space, depth int32, columns []column) {
	for _, c := range columns {
		if isCustom(c.property) {
			continue
		}
		present := cond.True
		if gap := slices.Index(c.values, ""); gap >= 0 {
			present = space.Not(space.Where(c.tree, cond.Node(gap)))
		}
		terms := space.Terms(present)
		for _, term := range terms {
			l.NeedsAttribute = l.NeedsAttribute || slices.ContainsFunc(term, func(l cond.Literal) bool { return l.Class == cond.OneSided && !l.Holds })
		}
		for _, r := range rulesFor(terms, depth) {
			r.settings = []setting{{string(c.property), "var(" + variableFor(c.property) + ")!important"}}
			l.appliers, _ = insertRule(l.appliers, r, 0)
		}
	}
}

// joinDistance keeps the search for a rule to join from taking quadratic time.
const joinDistance = 64

// insertRule puts a rule after the first ones, and returns how many end with it. Only the rules of one variable must
// keep their order, so it joins any later rule that has its condition.
func insertRule(rules []rule, r rule, after int) ([]rule, int) {
	ahead := rules[after:min(len(rules), after+joinDistance)]
	at := slices.IndexFunc(ahead, func(other rule) bool { return other.where == r.where && slices.Equal(other.atRules, r.atRules) })
	if at < 0 {
		return slices.Insert(rules, after, r), after + 1
	}
	ahead[at].settings = slices.Concat(ahead[at].settings, r.settings)
	return rules, after + at + 1
}

// declarations returns the inline bake.
func (l *Look) declarations() string {
	var list []string
	for _, p := range l.Properties {
		if !isCustom(p) {
			list = append(list, string(p)+":var("+variableFor(p)+",revert-layer)!important")
		}
	}
	for _, s := range l.rules[0].settings {
		if l.always {
			list = append(list, s.name+":"+s.value)
		}
	}
	return strings.Join(list, ";")
}
