package emit

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
)

// demand is one part of a guard: a selector that must match, or tests that must all fail.
type demand struct {
	has   string
	lacks []cascaded.Test
	bytes int
}

// guarded is the plans of one kind, with the demands that no block around them makes yet.
type guarded struct {
	*Plan
	look    *Look
	demands []*demand
	// anchors holds the [Plan.anchor] of each.
	anchors []string
	// either holds what each of the plans demands beside that. One is enough.
	either [][]*demand
}

// merge makes one of the plans of a kind.
func merge(plans []guarded) guarded {
	merged := plans[0]
	merged.demands = commonDemands(plans)
	for _, p := range plans {
		merged.anchors = addMissing(merged.anchors, p.anchor())
	}
	for _, p := range plans {
		own := slices.DeleteFunc(p.demands, func(d *demand) bool { return slices.Contains(merged.demands, d) })
		if len(own) == 0 {
			merged.either = nil
			break
		}
		isWithin := func(some, all []*demand) bool {
			return !slices.ContainsFunc(some, func(d *demand) bool { return !slices.Contains(all, d) })
		}
		if !slices.ContainsFunc(merged.either, func(other []*demand) bool { return isWithin(other, own) }) {
			merged.either = append(slices.DeleteFunc(merged.either, func(other []*demand) bool { return isWithin(own, other) }), own)
		}
	}
	return merged
}

// minBlockBytes is what a block must save. Gzip would save most of that too, and a browser has to match each block.
const minBlockBytes = 150

// maxGrouped is how many plans a [planSet] can hold.
const maxGrouped = 64

// planSet has a bit for each of a list of plans.
type planSet uint64

// nest writes each demand once for a group of plans that make it.
func (g *guards) nest(plans []guarded) {
	common := commonDemands(plans)
	if bytesOf(common)*(len(plans)-1) > minBlockBytes {
		for i := range plans {
			plans[i].demands = slices.DeleteFunc(plans[i].demands, func(d *demand) bool { return slices.Contains(common, d) })
		}
		// Chromium tries even a rule with no declarations on each element, from left to right, and & holds the longest lists.
		g.demand(common)
		g.write("&{")
		defer g.close(1)
	}
	if len(plans) > maxGrouped {
		g.nest(plans[:len(plans)/2])
		g.nest(plans[len(plans)/2:])
		return
	}
	for group := bestGroup(plans); group != 0; group = bestGroup(plans) {
		var inside, outside []guarded
		for i, p := range plans {
			if group>>i&1 != 0 {
				inside = append(inside, p)
			} else {
				outside = append(outside, p)
			}
		}
		g.nest(inside)
		plans = outside
	}
	for _, p := range plans {
		g.plan(p)
	}
}

// bestGroup returns the plans that save the most in a block of their own, or none if no block is worth it.
func bestGroup(plans []guarded) (best planSet) {
	makers := map[*demand]planSet{}
	for i, p := range plans {
		for _, d := range p.demands {
			makers[d] |= 1 << i
		}
	}
	bytes := map[planSet]int{}
	for d, group := range makers {
		if group&(group-1) != 0 {
			bytes[group] += d.bytes
		}
	}
	groups, most := slices.Sorted(maps.Keys(bytes)), minBlockBytes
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
	// A plan just outside it would have to repeat what they share.
	for _, wider := range groups {
		if best != 0 && wider&best == best && bytes[wider] > minBlockBytes/2 {
			best = wider
		}
	}
	return best
}

func commonDemands(plans []guarded) []*demand {
	common := slices.Clone(plans[0].demands)
	for _, p := range plans[1:] {
		common = intersect(common, p.demands)
	}
	return common
}

func intersect(kept, others []*demand) []*demand {
	return slices.DeleteFunc(kept, func(d *demand) bool { return !slices.Contains(others, d) })
}

func bytesOf(demands []*demand) (sum int) {
	for _, d := range demands {
		sum += d.bytes
	}
	return sum
}
