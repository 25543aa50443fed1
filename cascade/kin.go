package cascade

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/dom"
)

// kin stands for the elements that have the same tag and attributes, as far as any selector tests them, and whose
// ancestors do too. Only a positional selector, such as `li + li` or :has(), can tell them apart.
type kin struct {
	id int32
	// lineage sums up all that matching depends on: the sheets, and the signatures of the kin and its ancestors.
	lineage digest.Sum
	// match and placement are nil until they are asked for.
	match     *kinMatch
	placement *kinPlacement
	// matched holds for the whole kin.
	matched []matched

	// classes are those of the kin and its ancestors.
	classes sheet.Ancestry

	knowsLineage, knowsMatched, knowsClasses bool
}

// kinMatch is what matching found for alike elements, as other pages can use it. It holds on to no condition.
type kinMatch struct {
	// digest sums up the matching rules and their conditions.
	digest digest.Sum
	// positional must be tried for each element.
	matching, positional []entryID
}

func (r *resolver) lineage(e *dom.Element) digest.Sum {
	p := r.place(e)
	if k := p.kin; !k.knowsLineage {
		if e.Parent == nil {
			r.key = r.appendSetting(r.key[:0])
		} else {
			above := r.lineage(e.Parent)
			r.key = append(r.key[:0], above[:]...)
		}
		r.key = strconv.AppendBool(strconv.AppendBool(r.key, p.mayToggle), e.Foreign)
		r.key = append(r.key, r.signatures.values[p.signature]...)
		k.lineage, k.knowsLineage = digest.Of(r.key), true
	}
	return p.kin.lineage
}

// ancestry sums up the classes of e and its ancestors, and those that may switch a theme. e may be nil.
func (r *resolver) ancestry(e *dom.Element) sheet.Ancestry {
	if e == nil {
		return r.matcher.ThemeClasses()
	}
	k := r.place(e).kin
	if !k.knowsClasses {
		k.classes, k.knowsClasses = r.ancestry(e.Parent), true
		for class := range dom.Words(e.Value("class")) {
			k.classes.Add(class)
		}
	}
	return k.classes
}

// matchKin finds the rules for e's kin.
func (r *resolver) matchKin(k *kin, e *dom.Element) {
	if k.match != nil {
		return
	}
	var known bool
	if k.match, known = r.kinCache.Get(r.lineage(e)); known {
		return
	}
	k.match = r.searchRules(k, e)
	r.kinCache.Add(k.lineage, k.match, 192+8*(cap(k.match.matching)+cap(k.match.positional)))
}

// appendSetting writes what decides a match beside the element and its ancestors: the sheets with their media and
// layers, and the page's theme switches.
func (r *resolver) appendSetting(key []byte) []byte {
	body := r.place(r.doc.Root.LastChild).signature // It tells whether themes are switched on <html> or on <body>.
	key = r.matcher.AppendGuesses(appendText(key, r.signatures.values[body]))
	key = append(key, byte(r.doc.Root.Unseen&dom.Ancestors))
	for _, in := range r.instances {
		key = binary.LittleEndian.AppendUint64(key, in.Sheet.Serial)
		key = binary.LittleEndian.AppendUint64(key, r.space.Hash(in.when))
		for _, l := range in.layers {
			key = appendInt(key, l.tier)
		}
	}
	return appendInt(key, int32(len(r.instances)))
}

// searchRules sorts the rules that may apply to e into those that hold for all of its kin and those that depend on
// its place.
func (r *resolver) searchRules(k *kin, e *dom.Element) *kinMatch {
	match := new(kinMatch)
	found := r.scratch[:0]
	r.candidates(e, func(c candidate) {
		r.matcher.Positional = false
		switch more := r.try(found, c, e); {
		case !r.matcher.Positional && len(more) > len(found):
			found, match.matching = more, append(match.matching, entryID{c.in.order, c.ID})
		case r.matcher.Positional && (c.Rule.Scope != nil || r.matcher.MayMatchKin(c.Selector, e.Originating())):
			match.positional = append(match.positional, entryID{c.in.order, c.ID})
		}
	})
	k.matched, k.knowsMatched, r.scratch = slices.Clone(found), true, found
	slices.SortFunc(found, strongerFirst)
	r.key = r.appendMatched(r.key[:0], found)
	match.digest = digest.Of(r.key)
	return match
}

// matchedOf returns the rules that hold for all of e's kin. A page of known components never needs them.
func (r *resolver) matchedOf(k *kin, e *dom.Element) []matched {
	if !k.knowsMatched {
		k.knowsMatched, k.matched = true, make([]matched, 0, len(k.match.matching))
		for _, id := range k.match.matching {
			k.matched = r.try(k.matched, r.candidate(id, e), e)
		}
	}
	return k.matched
}

func (r *resolver) appendMatched(key []byte, rules []matched) []byte {
	key = appendInt(key, int32(len(rules)))
	for _, m := range rules {
		key = binary.LittleEndian.AppendUint64(key, m.in.Sheet.Serial)
		key = binary.LittleEndian.AppendUint64(key, r.space.Hash(m.when))
		for _, n := range [...]int32{m.in.order, m.rule.Order, m.tier, int32(m.specificity), m.distance} {
			key = appendInt(key, n)
		}
	}
	return key
}
