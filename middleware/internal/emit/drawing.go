package emit

import (
	"cmp"
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// States is an element painted in each of its states.
type States struct {
	// Depth is the element's, by which atoms about itself are told from those about its ancestors.
	Depth int32
	// Tree leads to an index into Results.
	Tree    cond.Node
	Results []*paint.Result
	// Always is set for what has no plain look to go back to, in print or after a change.
	Always bool
	// Stubborn is what an important rule outside all layers would not override.
	Stubborn cascaded.Properties
	// MaxBytes, unless it is zero, bounds what the states beyond the resting one may take.
	MaxBytes int
}

// Drawing is an element's states as rules. It is never changed once made.
type Drawing struct {
	// Properties are those that any state sets. RestsOn is what any state rests on.
	Properties []paint.Property
	RestsOn    style.Aspects
	// NeedsAttribute is set when a state leaves a property to the author under a condition that CSS cannot negate.
	NeedsAttribute bool

	// PlainIf holds the toggles that it does not follow, as its states would be past [States.MaxBytes].
	PlainIf []cascaded.Test

	always bool
	needs  paint.Features
	// states set variables, the resting values first. The last that applies wins.
	states []stateRule
	// direct holds the properties that those rules could set themselves, with no variable, as no later state gives
	// them back to the author.
	direct []paint.Property
	// appliers hand the variables to the properties where they have a value, for an element without an inline bake.
	appliers []stateRule
	// support and layered hold the results' whole rules.
	support, layered []string
	images           []paint.Image
	digest           string
}

type stateRule struct {
	when         cond.Prelude
	declarations []declaration
}

// column is one property across the states.
type column struct {
	property paint.Property
	tree     cond.Node
	// values has the resting one first, and "" where the property is left to the author.
	values []string
}

// hasCornerShape is at rest as in Chromium.
var hasCornerShape = cond.Atom{Text: paint.HasCornerShape.Test(), Kind: cond.Supports, Class: cond.Preference, Rest: true}

// stepsPerRule weighs writing a state against the matching of selectors.
const stepsPerRule = 2000

func newDrawing(space *cond.Space, e States) *Drawing {
	d := &Drawing{always: e.Always}
	space.Map(e.Tree, func(leaf cond.Node) cond.Node {
		d.take(e.Results[leaf])
		return leaf
	})
	slices.Sort(d.Properties) // Alike drawings then compress better.
	var resting stateRule
	columns := make([]column, len(d.Properties))
	for i, p := range d.Properties {
		if columns[i] = columnOf(space, e, p); columns[i].values[0] != "" {
			resting.declarations = append(resting.declarations, declaration{name: variableFor(p), value: columns[i].values[0]})
		}
	}
	d.states = []stateRule{resting}
	d.addStates(space, e.Depth, columns)
	d.addAppliers(space, e.Depth, columns)
	for _, p := range d.Properties {
		givenBack := declaration{name: variableFor(p), value: "initial"}
		isGivenBack := slices.ContainsFunc(d.states, func(s stateRule) bool { return slices.Contains(s.declarations, givenBack) })
		if !isGivenBack && !e.Always && !isCustom(p) && !holdsShape(p, d.Properties) && !e.Stubborn.HasPartOf(string(p)) {
			d.direct = append(d.direct, p)
		}
	}
	space.Spend(stepsPerRule * (len(d.states) - 1))
	return d
}

func (d *Drawing) take(result *paint.Result) {
	if len(result.Declarations) == 0 {
		return
	}
	for _, declared := range result.Declarations {
		d.Properties = addMissing(d.Properties, declared.Property)
	}
	d.support, d.images = addMissing(d.support, result.Rules...), addMissing(d.images, result.Images...)
	d.layered = addMissing(d.layered, result.LayeredRules...)
	d.RestsOn, d.needs = d.RestsOn|result.RestsOn, d.needs|result.Needs
}

func (d *Drawing) record() record {
	r := record(nil).number(uint64(d.RestsOn)).text(d.needs.Test()).count(len(d.states)).count(len(d.direct))
	for _, p := range d.direct {
		r = r.text(string(p))
	}
	r = r.tests(d.PlainIf)
	for _, s := range d.states {
		r = r.text(s.when.String()).count(len(s.declarations))
		for _, declared := range s.declarations {
			r = r.text(declared.name, declared.value)
		}
	}
	return r
}

// Equals reports whether two drawings are alike in every state.
func (d *Drawing) Equals(other *Drawing) bool { return d.digest == other.digest }

// Identity is equal for equal drawings.
func (d *Drawing) Identity() string { return d.digest }

// IsEmpty reports whether no state has a bake.
func (d *Drawing) IsEmpty() bool { return len(d.Properties) == 0 }

// Bytes estimates the memory that the drawing holds.
func (d *Drawing) Bytes() int {
	size := 256
	for _, s := range slices.Concat(d.states, d.appliers) {
		size += 64 + len(s.when.Selector) + 48*len(s.when.AtRules)
		for _, declared := range s.declarations {
			size += 48 + len(declared.value)
		}
	}
	for _, text := range d.support {
		size += 16 + len(text)
	}
	for _, image := range d.images {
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

func columnOf(space *cond.Space, e States, p paint.Property) column {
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

// addStates gives the properties that change together the same rules.
func (d *Drawing) addStates(space *cond.Space, depth int32, columns []column) {
	for i, first := range columns {
		sameTree := func(c column) bool { return c.tree == first.tree }
		if slices.ContainsFunc(columns[:i], sameTree) {
			continue
		}
		after := 1
		for _, override := range space.Overrides(first.tree) {
			var declarations []declaration
			for _, c := range columns[i:] {
				if sameTree(c) {
					declarations = append(declarations, declaration{name: variableFor(c.property), value: cmp.Or(c.values[override.Leaf], "initial")})
				}
			}
			for _, when := range cond.Preludes(override.Terms, depth) {
				d.states, after = insertRule(d.states, stateRule{when, declarations}, after)
			}
		}
	}
}

func (d *Drawing) addAppliers(space *cond.Space, depth int32, columns []column) {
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
			d.NeedsAttribute = d.NeedsAttribute || slices.ContainsFunc(term, func(l cond.Literal) bool { return l.Class == cond.OneSided && !l.Holds })
		}
		applier := []declaration{{string(c.property), "var(" + variableFor(c.property) + ")", true}}
		for _, when := range cond.Preludes(terms, depth) {
			d.appliers, _ = insertRule(d.appliers, stateRule{when, applier}, 0)
		}
	}
}

// joinDistance keeps the search for a rule to join from taking quadratic time.
const joinDistance = 64

// insertRule puts a rule after the first ones, and returns how many end with it. Only the rules of one variable must
// keep their order, so it joins any later rule that has its condition.
func insertRule(rules []stateRule, r stateRule, after int) ([]stateRule, int) {
	ahead := rules[after:min(len(rules), after+joinDistance)]
	at := slices.IndexFunc(ahead, func(other stateRule) bool { return other.when.Equal(r.when) })
	if at < 0 {
		return slices.Insert(rules, after, r), after + 1
	}
	ahead[at].declarations = slices.Concat(ahead[at].declarations, r.declarations)
	return rules, after + at + 1
}

// nested returns state rules as they stand inside an element's own rule. & comes last in each selector, as browsers
// test from the left and & is the long part. change may leave a declaration out, by taking its name.
func nested(states []stateRule, pseudo string, change func(declaration) declaration) (rules []rule) {
	for _, s := range states {
		r, subject := rule{}, compound{nesting{}, pseudoElement(pseudo)}
		if r.prelude = subject; s.when.Selector != "" {
			r.prelude = compound{where{state(s.when.Selector)}, subject}
		}
		for _, d := range s.declarations {
			if d = change(d); d.name != "" {
				r.declarations = append(r.declarations, d)
			}
		}
		rules = appendUnder(rules, s.when.AtRules, r)
	}
	return rules
}
