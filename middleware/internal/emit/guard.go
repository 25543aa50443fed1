package emit

import (
	"iter"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// guards writes plans inside the tests that they rest on.
type guards struct {
	*writer
	catalog *cascaded.Catalog
	mirror  *mirror
	shared  *sharedValues
	// used holds the keys that some element has. They are tested element by element, and the others in lists.
	used    map[cascaded.TriggerID]bool
	demands map[cascaded.Test]*demand
	lists   map[style.Aspects]*demand
	// known holds the selectors of all keys, and caught the words of the families that every shape tests.
	known, caught []string
	// A test must spare the classes that an element has, and those that it may gain and stay baked. classes holds the
	// former by the plan's identity, and for all that rest on an aspect. sparedAbove holds both for the ancestors.
	classes               map[string]string
	classesFor            map[style.Aspects]*strings.Builder
	gainable, sparedAbove string
}

// everyShape is what all shapes are taken to rest on, so that one list of keys serves them all.
const everyShape = style.Geometry | style.LiveColors | style.LiveBorders

// aspectsOf tells what gaining a key may change, beyond what the mirror follows.
func (g *guards) aspectsOf(key cascaded.TriggerID) style.Aspects {
	aspects := g.catalog.Triggers[key].Aspects
	if g.mirror == nil || !g.mirror.unmirrored[key] {
		aspects &^= style.LiveColors
	}
	return aspects
}

// survey notes what the elements have.
func (g *guards) survey(plans []*Plan) {
	g.used, g.demands, g.lists = map[cascaded.TriggerID]bool{}, map[cascaded.Test]*demand{}, map[style.Aspects]*demand{}
	g.known = make([]string, len(g.catalog.Triggers))
	for i, key := range g.catalog.Triggers {
		g.known[i] = key.Selector
	}
	g.classes, g.classesFor = map[string]string{}, map[style.Aspects]*strings.Builder{}
	var above, gainable strings.Builder
	for _, p := range plans {
		g.classes[p.identity] += " " + p.grounds.Classes
		for aspects := range listsOf(p) {
			if g.classesFor[aspects] == nil {
				g.classesFor[aspects] = new(strings.Builder)
			}
			g.classesFor[aspects].WriteString(" " + p.grounds.Classes)
		}
		above.WriteString(" " + p.grounds.ClassesAbove)
		for _, key := range p.grounds.Triggers {
			g.used[key] = true
		}
	}
	if g.mirror != nil {
		for rule := range g.mirror.chosen {
			if key := g.catalog.Colors[rule].Trigger; g.aspectsOf(key)&everyShape == 0 {
				gainable.WriteString(" " + g.catalog.Triggers[key].Selector)
			}
		}
	}
	g.gainable, g.sparedAbove = g.catalog.Toggles+gainable.String(), above.String()+" "+g.catalog.Toggles
}

// listsOf yields the aspects of each list of unused keys that a plan demands.
func listsOf(p *Plan) iter.Seq[style.Aspects] {
	return func(yield func(style.Aspects) bool) {
		more := yield(everyShape)
		for rest := p.grounds.Aspects &^ everyShape; more && rest != 0; rest &= rest - 1 {
			more = yield(rest & -rest)
		}
	}
}

// guard lists all that a plan demands. used is [guards.used], sorted.
func (g *guards) guard(p *Plan, look *Look, used []cascaded.TriggerID) guarded {
	var demands []*demand
	for aspects := range listsOf(p) {
		demands = append(demands, g.list(aspects))
	}
	aspects := p.grounds.Aspects | everyShape
	for _, selector := range p.has {
		demands = append(demands, g.intern(cascaded.Test{Selector: "&" + selector}))
	}
	var others []string
	for _, key := range used {
		if g.aspectsOf(key)&p.grounds.Aspects != 0 && !slices.Contains(p.grounds.Triggers, key) {
			others = append(others, g.catalog.Triggers[key].Selector)
		}
	}
	for _, selector := range families(others, g.known, g.gainable+g.classes[p.identity]) {
		demands = append(demands, g.intern(cascaded.Test{Selector: selector}))
	}
	own := slices.Concat(p.lacks, look.unless)
	for _, near := range p.grounds.NearColors {
		if !g.mirror.chosen[near.Rule] {
			own = append(own, near.Test)
		}
	}
	for _, test := range own {
		if key := g.catalog.Find(test.Selector); test.Above || g.aspectsOf(key)&aspects == 0 || g.used[key] && !slices.Contains(others, test.Selector) {
			demands = addMissing(demands, g.intern(test))
		}
	}
	return guarded{Plan: p, look: look, demands: demands}
}

// intern returns the one demand for a test. A selector that starts with & must match.
func (g *guards) intern(test cascaded.Test) *demand {
	d := g.demands[test]
	if d == nil {
		d = &demand{bytes: len(test.Selector)}
		if has, ok := strings.CutPrefix(test.Selector, "&"); ok {
			d.has = has
		} else {
			d.lacks = []cascaded.Test{test}
		}
		g.demands[test] = d
	}
	return d
}

// list demands that an element gains none of the unused keys for some aspects.
func (g *guards) list(aspects style.Aspects) *demand {
	d := g.lists[aspects]
	if d == nil {
		var keys []string
		for key := range cascaded.TriggerID(len(g.catalog.Triggers)) {
			if its := g.aspectsOf(key); its&aspects != 0 && (aspects == everyShape || its&everyShape == 0) && !g.used[key] {
				keys = append(keys, g.catalog.Triggers[key].Selector)
			}
		}
		d, keys = new(demand), families(withoutCaught(keys, g.caught), g.known, g.gainable+g.classesFor[aspects].String())
		if aspects == everyShape {
			g.caught = wordsOf(keys)
		}
		for _, selector := range withoutCaught(keys, wordsOf(keys)) {
			d.lacks, d.bytes = append(d.lacks, cascaded.Test{Selector: selector}), d.bytes+len(selector)
		}
		g.lists[aspects] = d
	}
	return d
}

func (g *guards) demand(demands []*demand) {
	var own, above []string
	for _, d := range demands {
		g.write(d.has)
		for _, test := range d.lacks {
			if test.Above {
				above = append(above, test.Selector)
			} else {
				own = append(own, test.Selector)
			}
		}
	}
	slices.Sort(above)
	g.not(own, families(above, nil, g.sparedAbove))
}

// not writes what an element and its ancestors must not match. Within :is(), a selector that a browser does not know
// does not spoil the rest.
func (w *writer) not(own, above []string) {
	switch {
	case len(above) == 1:
		own = append(own, above[0]+" *")
	case above != nil:
		own = append(own, ":is("+strings.Join(above, ",")+") *")
	}
	if own != nil {
		w.write(":not(:is(", strings.Join(own, ","), "))")
	}
}

func (g *guards) plan(p guarded) {
	g.write(p.subject, "&")
	g.demand(p.demands)
	for i, demands := range p.either {
		g.write([...]string{":is(", ","}[min(i, 1)])
		if g.demand(demands); i == len(p.either)-1 {
			g.write(")")
		}
	}
	g.write("{")
	if p.grounds.Aspects.Has(style.LiveColors) {
		g.mirror.handOver(g.writer, p.grounds.Aspects.Has(style.LiveBorders))
		for _, s := range g.mirror.settings(p.grounds.OwnColors, g.mirror.ownSides) {
			g.write(s.name, ":", s.value, ";")
		}
	}
	shared := g.shared
	if g.pseudo = p.pseudo; p.pseudo != "" {
		shared = nil
	}
	g.rules(p.look.rules, shared, "")
	if slices.Contains(p.look.Properties, paint.ImageRendering) && p.pseudo == "" {
		g.write("@layer{&>*{image-rendering:auto}}") // It is inherited.
	}
	if p.Declarations == "" {
		// Important declarations in a layer beat the author's important ones.
		g.write("@layer shapebake{")
		for _, r := range p.look.appliers {
			g.rules([]rule{{}, r}, nil, "")
		}
		g.close(1)
	}
	g.pseudo = ""
	g.close(1)
}
