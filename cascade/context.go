package cascade

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// matched is a rule that applies to an element under some condition.
type matched struct {
	rule *sheet.Rule
	// in is nil for the style attribute and for presentational hints.
	in          *instance
	tier        int32
	specificity selector.Specificity
	// distance counts the generations up to the root of the rule's @scope.
	distance int32
	when     cond.Node
}

const unscoped = math.MaxInt32

// strongerFirst is the order of normal declarations (CSS Cascade 6, 6.1).
func strongerFirst(a, b matched) int {
	return cmp.Or(cmp.Compare(b.tier, a.tier), cmp.Compare(b.specificity, a.specificity), cmp.Compare(a.distance, b.distance),
		cmp.Compare(b.in.order, a.in.order), cmp.Compare(b.rule.Order, a.rule.Order))
}

// context stands for the elements of a page that have the same values in every state.
type context struct {
	*resolver
	id      int32
	element *dom.Element
	parent  *context
	// digest sums up all that the values depend on. It is the same on other pages.
	digest digest.Sum
	// positional holds the rules that apply beside those of its kin.
	positional []matched
	// inline is the style attribute, if it applies.
	inline *inlineStyle
	// hasStandIns is set if a colour in it, or in an ancestor's, is not the real one.
	hasStandIns bool
	// miscased is what [resolver.miscasedName] says of the element or an ancestor, in quirks mode.
	miscased string
	// twin is zero until [resolver.Twin] is asked.
	twin digest.Sum
	// computations is nil until a value is asked for.
	*computations
}

type computations struct {
	normal, important []matched
	declared          property.LonghandSet
	// longhands and authored hold the diagrams made so far, as told by the sets beside them.
	longhands, authored       [property.Count]cond.Node
	hasLonghand, knowsAuthors property.LonghandSet
	computing                 property.LonghandSet
	mirrored, knowsMirrored   property.LonghandSet
	variables                 map[string]cond.Node
}

func (r *resolver) newContext(e *dom.Element, parent *context, positional []matched, inline *inlineStyle) *context {
	kin := r.place(e).kin
	r.space.Spend(16 + len(kin.match.matching) + len(positional))
	slices.SortFunc(positional, strongerFirst)
	c := &context{resolver: r, id: int32(len(r.contexts)), element: e, parent: parent, positional: positional, inline: inline}

	key := r.key[:0]
	if parent != nil {
		key = append(key, parent.digest[:]...)
	} else {
		key = appendText(key, colorScheme(r.doc))
		for _, s := range slices.Concat(r.registering, r.animating) {
			key = binary.LittleEndian.AppendUint64(key, s.Serial)
		}
	}
	key = r.appendMatched(append(appendText(key, e.Tag), kin.match.digest[:]...), positional)
	for _, a := range e.Attrs() {
		if isStyleInput(a.Name) {
			key = appendText(appendText(key, a.Name), a.Value)
		}
	}
	if key = append(key, 0); inline != nil {
		key = appendText(key, inline.key)
	}
	if r.quirks {
		if c.miscased = r.miscasedName(e); parent != nil {
			c.miscased = cmp.Or(c.miscased, parent.miscased)
		}
		key = appendText(key, c.miscased)
	}
	c.digest, r.key = digest.Of(key), key
	return c
}

// rules returns those of the stylesheets that apply, each once, strongest first.
func (c *context) rules() []matched {
	all := slices.Concat(c.matchedOf(c.place(c.element).kin, c.element), c.positional)
	slices.SortFunc(all, strongerFirst)
	rules := all[:0]
	for _, m := range all {
		if last := len(rules) - 1; last >= 0 && rules[last].rule == m.rule && rules[last].in == m.in {
			rules[last].when = c.space.Or(rules[last].when, m.when)
		} else {
			rules = append(rules, m)
		}
	}
	return rules
}

// prepare gathers the rules and parses the element's own attributes, which a known digest never needs.
func (c *context) prepare() {
	if c.computations != nil {
		return
	}
	c.space.Spend(64)
	c.computations = &computations{normal: c.rules()}
	if rule := c.inline.rule(); rule != nil {
		c.normal = slices.Insert(c.normal, 0, matched{rule: rule, tier: inlineTier, when: cond.True})
	}
	if rule := sheet.NewRule(c.hints()); rule != nil {
		at, _ := slices.BinarySearchFunc(c.normal, hintTier, func(m matched, tier int32) int { return cmp.Compare(tier, m.tier) })
		c.normal = slices.Insert(c.normal, at, matched{rule: rule, tier: hintTier, when: cond.True})
	}
	for _, m := range c.normal {
		c.declared.AddAll(&m.rule.Longhands)
		if m.rule.Important {
			c.important = append(c.important, m)
		}
	}
	// Importance reverses origins and layers, except that the style attribute stays above the author's sheets.
	strength := func(m matched) int32 {
		if m.tier == inlineTier {
			return hintTier
		}
		return m.tier
	}
	slices.SortStableFunc(c.important, func(a, b matched) int { return cmp.Compare(strength(a), strength(b)) })
}
