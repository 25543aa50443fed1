package emit

import (
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// demand is one part of a guard. Equal ones are made once, so that shapes can be grouped by them.
type demand struct {
	// supports must hold, unless it is zero. All of has must pass, and all of lacks must fail.
	supports   cond.AtRule
	has, lacks []cascaded.Test
	bytes      int
	// count is scratch space.
	count int
}

// guards works out what the shapes of one catalog demand.
type guards struct {
	*families
	catalog *cascaded.Catalog
	mirror  *mirror
	// used holds the triggers that some element has, in order. They are tested element by element, and the others in lists.
	used   []cascaded.TriggerID
	isUsed map[cascaded.TriggerID]bool
	shapes int

	tests    map[signedTest]*demand
	supports map[cond.AtRule]*demand
	lists    map[listKey]*demand
	spans    map[span]*demand

	// known holds the names of all classes, and coloring those that only set a colour. Both are sorted.
	known, coloring []string
	// caught holds the words of the families that every shape tests.
	caught []string
	// A test must spare the classes that an element has, and those that it may gain and stay baked. classes holds the
	// former by the shape's identity, and classesFor for all that demand a list. above holds them for the ancestors.
	classes         map[string][]string
	classesFor      map[listKey]*strings.Builder
	gainable, above string
}

type signedTest struct {
	cascaded.Test
	mustPass bool
}

// listKey stands for the unused triggers that have an aspect, but for those with one that another list covers.
type listKey struct{ aspect, covered style.Aspects }

var lacksBorderShape = cond.AtRule{Kind: cond.Supports, Query: "not " + paint.HasBorderShape.Test()}

func newGuards(catalog *cascaded.Catalog, shapes []*shape, m *mirror, f *families) *guards {
	g := &guards{
		families: f, catalog: catalog, mirror: m, shapes: len(shapes), isUsed: map[cascaded.TriggerID]bool{},
		tests: map[signedTest]*demand{}, supports: map[cond.AtRule]*demand{}, lists: map[listKey]*demand{}, spans: map[span]*demand{},
		classes: map[string][]string{}, classesFor: map[listKey]*strings.Builder{},
	}
	var above, gainable strings.Builder
	for id, trigger := range catalog.Triggers {
		if trigger.Class == "" {
			continue
		}
		g.known = append(g.known, trigger.Class)
		if trigger.Aspects.Has(style.LiveColors) && !trigger.Aspects.Has(style.Geometry) {
			g.coloring = append(g.coloring, trigger.Class)
			if m != nil && g.aspectsOf(cascaded.TriggerID(id))&(style.LiveColors|style.Contents) == 0 {
				gainable.WriteString(" " + trigger.Class)
			}
		}
	}
	for _, s := range shapes {
		g.classes[s.identity] = append(g.classes[s.identity], s.Grounds.Classes)
		for _, key := range listsOf(s) {
			if g.classesFor[key] == nil {
				g.classesFor[key] = new(strings.Builder)
			}
			g.classesFor[key].WriteString(s.Grounds.Classes)
		}
		above.WriteString(s.Grounds.ClassesAbove)
		for _, trigger := range s.Grounds.Triggers {
			g.isUsed[trigger] = true
		}
	}
	g.used = slices.DeleteFunc(slices.Sorted(maps.Keys(g.isUsed)), func(id cascaded.TriggerID) bool { return id == cascaded.NoTrigger })
	g.gainable, g.above = catalog.Toggles+gainable.String(), above.String()+catalog.Toggles
	return g
}

// aspectsOf tells what gaining a trigger may change, beyond what the mirror follows.
func (g *guards) aspectsOf(trigger cascaded.TriggerID) style.Aspects {
	if trigger == cascaded.NoTrigger {
		return 0
	}
	aspects := g.catalog.Triggers[trigger].Aspects
	if g.mirror == nil || !g.mirror.unmirrored[trigger] {
		aspects &^= style.LiveColors
	}
	return aspects
}

// watchedBy takes every shape to rest on its geometry, so that one list serves them all.
func watchedBy(s *shape) style.Aspects { return s.Grounds.Aspects | style.Geometry }

func listsOf(s *shape) (keys []listKey) {
	var covered style.Aspects
	for rest := watchedBy(s) &^ style.LiveBorders; rest != 0; rest &= rest - 1 {
		aspect := rest & -rest
		keys, covered = append(keys, listKey{aspect, covered}), covered|aspect&(style.Geometry|style.Contents)
	}
	return keys
}

// demandsOf lists all that a shape demands.
func (g *guards) demandsOf(s *shape) (demands []*demand) {
	needs := s.Drawing.needs
	switch s.In {
	case WithBorderShape:
		needs |= paint.HasBorderShape
	case WithoutBorderShape:
		demands = append(demands, g.supported(lacksBorderShape))
	case AllBrowsers:
	}
	if needs != 0 {
		demands = append(demands, g.supported(cond.AtRule{Kind: cond.Supports, Query: needs.Test()}))
	}
	for _, key := range listsOf(s) {
		demands = append(demands, g.list(key))
	}
	for _, has := range s.has {
		demands = append(demands, g.tested(has, true))
	}
	demands = append(demands, g.others(s)...)
	lacks := slices.Clip(s.lacks)
	for _, near := range s.Grounds.NearColors {
		if !g.mirror.chosen[near.Rule] {
			lacks = append(lacks, near.Test)
		}
	}
	for _, lacked := range lacks {
		trigger := g.catalog.Find(lacked.Selector)
		if !lacked.IsOwn() || g.aspectsOf(trigger)&watchedBy(s) == 0 || slices.Contains(s.Grounds.Triggers, trigger) {
			demands = append(demands, g.tested(lacked, false))
		}
	}
	return withoutRepeats(demands)
}

func (g *guards) supported(atRule cond.AtRule) *demand {
	if g.supports[atRule] == nil {
		g.supports[atRule] = &demand{supports: atRule, bytes: len(atRule.Query)}
	}
	return g.supports[atRule]
}

func (g *guards) tested(t cascaded.Test, mustPass bool) *demand {
	d := g.tests[signedTest{t, mustPass}]
	if d == nil {
		if d = (&demand{bytes: len(t.CSS)}); mustPass {
			d.has = []cascaded.Test{t}
		} else {
			d.lacks = []cascaded.Test{t}
		}
		g.tests[signedTest{t, mustPass}] = d
	}
	return d
}

func lacking(selectors []cascaded.Selector) *demand {
	d := new(demand)
	for _, s := range selectors {
		d.lacks, d.bytes = append(d.lacks, own(s)), d.bytes+len(s.CSS)
	}
	return d
}

// list demands that an element gains none of some unused triggers.
func (g *guards) list(key listKey) *demand {
	if d := g.lists[key]; d != nil {
		return d
	}
	var selectors []cascaded.Selector
	for id := range cascaded.TriggerID(len(g.catalog.Triggers)) {
		if aspects := g.aspectsOf(id); aspects&key.aspect != 0 && aspects&key.covered == 0 && !g.isUsed[id] {
			selectors = append(selectors, g.catalog.Triggers[id].Selector)
		}
	}
	within := limits{known: g.known, spared: []string{g.gainable, g.classesFor[key].String()}}
	if key.aspect == style.Geometry {
		within.harmless = g.coloring // A border-shape follows any colour.
	}
	words, rest := g.shorten(withoutCaught(selectors, g.caught), within)
	if key.aspect == style.Geometry {
		g.caught = words
	}
	g.lists[key] = lacking(append(selectorsFor(words), rest...))
	return g.lists[key]
}

// maxPairs is how many pairs of a shape and a used trigger a sheet may test one by one.
const maxPairs = 1 << 15

// others demands that an element gains none of the triggers that other elements have.
func (g *guards) others(s *shape) (demands []*demand) {
	if g.shapes*len(g.used) > maxPairs {
		return g.appendSpans(nil, s, span{0, len(g.used), watchedBy(s)})
	}
	var selectors []cascaded.Selector
	for _, id := range g.used {
		if g.aspectsOf(id)&watchedBy(s) != 0 && !slices.Contains(s.Grounds.Triggers, id) {
			selectors = append(selectors, g.catalog.Triggers[id].Selector)
		}
	}
	within := limits{known: g.known, spared: append(slices.Clip(g.classes[s.identity]), g.gainable)}
	if !s.Grounds.Aspects.Has(style.LiveColors) {
		within.harmless = g.coloring
	}
	for _, lacked := range g.shorter(selectors, within) {
		demands = append(demands, g.tested(own(lacked), false))
	}
	return demands
}

// span stands for those in a run of the used triggers that have any of some aspects.
type span struct {
	from, to int
	aspects  style.Aspects
}

// appendSpans halves the used triggers until a half has none of the shape's own. Shapes then share those halves, so that
// the guards of n components take some n log n bytes, and not n squared.
func (g *guards) appendSpans(demands []*demand, s *shape, in span) []*demand {
	hasOwn := slices.ContainsFunc(s.Grounds.Triggers, func(id cascaded.TriggerID) bool { return id >= g.used[in.from] && id <= g.used[in.to-1] })
	switch middle := (in.from + in.to) / 2; {
	case hasOwn && middle == in.from:
		return demands
	case hasOwn:
		return g.appendSpans(g.appendSpans(demands, s, span{in.from, middle, in.aspects}), s, span{middle, in.to, in.aspects})
	}
	if g.spans[in] == nil {
		var selectors []cascaded.Selector
		for _, id := range g.used[in.from:in.to] {
			if g.aspectsOf(id)&in.aspects != 0 {
				selectors = append(selectors, g.catalog.Triggers[id].Selector)
			}
		}
		g.spans[in] = lacking(selectors)
	}
	return append(demands, g.spans[in])
}

// selectorFor returns what an element must match to meet some demands, and the at-rules that they put around that.
func (g *guards) selectorFor(demands []*demand) (tests compound, atRules []cond.AtRule) {
	var lacks list
	var above []cascaded.Selector
	for _, d := range demands {
		if d.supports.Query != "" {
			atRules = append(atRules, d.supports)
		}
		for _, has := range d.has {
			tests = append(tests, required(has))
		}
		for _, lacked := range d.lacks {
			if lacked.Ancestors == 1 && lacked.Up == 0 {
				above = append(above, lacked.Selector)
			} else {
				lacks = append(lacks, test(lacked))
			}
		}
	}
	slices.SortFunc(above, cascaded.Selector.Compare)
	switch ancestors := listOf(g.shorter(above, limits{spared: []string{g.above}})); len(ancestors) {
	case 0:
	case 1:
		lacks = append(lacks, descendants{ancestors[0]})
	default:
		lacks = append(lacks, descendants{is(ancestors)})
	}
	if len(lacks) > 0 {
		tests = append(tests, none(lacks))
	}
	return tests, atRules
}
