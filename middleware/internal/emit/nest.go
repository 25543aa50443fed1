package emit

import (
	"maps"
	"math/bits"
	"slices"
)

// guarded is the shapes of one kind, with the demands that no rule around them makes yet.
type guarded struct {
	*shape
	demands []*demand
	// anchors holds the [shape.anchor] of each.
	anchors distinct
	// either holds what each of the shapes demands beside that. One is enough.
	either [][]*demand
}

// merge makes one of the shapes of a kind.
func merge(shapes []guarded) guarded {
	merged := shapes[0]
	merged.demands = takeCommon(shapes)
	for _, s := range shapes {
		merged.anchors.add(s.anchor())
	}
	isWithin := func(some, all []*demand) bool {
		return len(some) <= len(all) && !slices.ContainsFunc(some, func(d *demand) bool { return !slices.Contains(all, d) })
	}
	for _, s := range shapes {
		if len(s.demands) == 0 {
			merged.either = nil
			break
		}
		if len(merged.either) > maxGrouped {
			merged.either = append(merged.either, s.demands) // Comparing them all would take quadratic time.
		} else if !slices.ContainsFunc(merged.either, func(other []*demand) bool { return isWithin(other, s.demands) }) {
			merged.either = append(slices.DeleteFunc(merged.either, func(other []*demand) bool { return isWithin(s.demands, other) }), s.demands)
		}
	}
	return merged
}

// minSavedBytes is what a rule around some shapes must save. Gzip would save most of that too, and a browser has to
// match each rule.
const minSavedBytes = 150

// maxGrouped is how many shapes a [shapeSet] can hold.
const maxGrouped = 64

// shapeSet has a bit for each of a list of shapes.
type shapeSet uint64

// nest appends rules that make each demand once for a group of shapes. ruleFor writes one shape.
func (g *guards) nest(rules []rule, shapes []guarded, ruleFor func(guarded) rule) []rule {
	if bytesOf(common(shapes))*(len(shapes)-1) > minSavedBytes {
		tests, atRules := g.selectorFor(takeCommon(shapes))
		inner := g.nest(nil, shapes, ruleFor)
		if len(tests) > 0 {
			// Chromium tries even a rule with no declarations on each element, from left to right, and & holds the longest lists.
			inner = []rule{{prelude: append(tests, nesting{}), rules: inner}}
		}
		return appendUnder(rules, atRules, inner...)
	}
	if len(shapes) > maxGrouped {
		return g.nest(g.nest(rules, shapes[:len(shapes)/2], ruleFor), shapes[len(shapes)/2:], ruleFor)
	}
	for group := bestGroup(shapes); group != 0; group = bestGroup(shapes) {
		var inside, outside []guarded
		for i, s := range shapes {
			if group>>i&1 != 0 {
				inside = append(inside, s)
			} else {
				outside = append(outside, s)
			}
		}
		rules, shapes = g.nest(rules, inside, ruleFor), outside
	}
	for _, s := range shapes {
		tests, atRules := g.selectorFor(s.demands)
		if s.either != nil {
			tests = append(tests, g.anyOf(s.either, maxGrouped))
		}
		r := ruleFor(s)
		r.prelude = compound{test(own(s.subject)), nesting{}, tests}
		rules = appendUnder(rules, atRules, r)
	}
	return rules
}

// fewAlternatives is how many of a long list are written out side by side.
const fewAlternatives = 8

// anyOf writes alternatives. Of more than most, each half makes its common demands once: hundreds of components with one
// look would else each list the classes of all the others.
func (g *guards) anyOf(alternatives [][]*demand, most int) (either is) {
	if len(alternatives) <= most {
		for _, demands := range alternatives {
			tests, _ := g.selectorFor(demands)
			either = append(either, tests)
		}
		return either
	}
	for half := range slices.Chunk(alternatives, (len(alternatives)+1)/2) {
		shapes, rest := make([]guarded, len(half)), make([][]*demand, len(half))
		for i := range half {
			shapes[i].demands = half[i]
		}
		tests, _ := g.selectorFor(takeCommon(shapes))
		for i := range shapes {
			rest[i] = shapes[i].demands
		}
		if !slices.ContainsFunc(rest, func(demands []*demand) bool { return len(demands) == 0 }) {
			tests = append(tests, g.anyOf(rest, fewAlternatives))
		}
		either = append(either, tests)
	}
	return either
}

// bestGroup returns the shapes that save the most in a rule of their own, or none if no such rule is worth it.
func bestGroup(shapes []guarded) (best shapeSet) {
	makers := map[*demand]shapeSet{}
	for i, s := range shapes {
		for _, d := range s.demands {
			makers[d] |= 1 << i
		}
	}
	bytes := map[shapeSet]int{}
	for d, group := range makers {
		if group&(group-1) != 0 {
			bytes[group] += d.bytes
		}
	}
	groups, most := slices.Sorted(maps.Keys(bytes)), minSavedBytes
	for _, group := range groups {
		shared := 0
		for _, wider := range groups {
			if wider&group == group {
				shared += bytes[wider]
			}
		}
		if saved := shared * (bits.OnesCount64(uint64(group)) - 1); saved > most {
			best, most = group, saved
		}
	}
	// A shape just outside it would have to repeat what they share.
	for _, wider := range groups {
		if best != 0 && wider&best == best && bytes[wider] > minSavedBytes/2 {
			best = wider
		}
	}
	return best
}

// common returns the demands that all of some shapes make. It leaves in each demand how many make it.
func common(shapes []guarded) []*demand {
	for _, s := range shapes {
		for _, d := range s.demands {
			d.count = 0
		}
	}
	for _, s := range shapes {
		for _, d := range s.demands {
			d.count++
		}
	}
	return slices.DeleteFunc(slices.Clone(shapes[0].demands), func(d *demand) bool { return d.count < len(shapes) })
}

// takeCommon is [common], and takes those demands from the shapes.
func takeCommon(shapes []guarded) []*demand {
	taken := common(shapes)
	for i := range shapes {
		shapes[i].demands = slices.DeleteFunc(shapes[i].demands, func(d *demand) bool { return d.count == len(shapes) })
	}
	return taken
}

// withoutRepeats also drops the demands that ask nothing.
func withoutRepeats(demands []*demand) []*demand {
	for _, d := range demands {
		d.count = 0
	}
	return slices.DeleteFunc(demands, func(d *demand) bool {
		d.count++
		return d.count > 1 || d.bytes == 0
	})
}

func bytesOf(demands []*demand) (sum int) {
	for _, d := range demands {
		sum += d.bytes
	}
	return sum
}
