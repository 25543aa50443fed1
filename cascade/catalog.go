package cascade

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/style"
)

// catalog sorts all rules of a list of sheets by what they can do to a bake, whether or not they match anything.
type catalog struct {
	cascaded.Catalog
	names
	// setters holds the rules that set each custom property, and each of the [inheritedInputs].
	setters map[string][]*sheet.Rule
	// states lists the classes such as tab--active by their stem.
	states map[string]string
	// sheets are those that it keeps alive.
	sheets []lru.Shared
	// options are the custom properties of ours that a rule sets, such as --pixel-size.
	options []string
	// forLinks holds the colour rules that ask whether a link has been visited.
	forLinks []*sheet.Rule
}

// watched is one selector of a rule.
type watched struct {
	selector *selector.Complex
	subjects subjects
	aspects  style.Aspects
	// colors index [cascaded.Catalog.Colors], for the normal and the important declarations. Either may be -1.
	colors [2]int32
}

func newWatched(s *selector.Complex, aspects style.Aspects) watched {
	return watched{s, subjectsOf(s), aspects, [2]int32{-1, -1}}
}

// catalog returns that of the rules for elements, or for a pseudo-element.
func (r *resolver) catalog(pseudo string) *catalog {
	if r.knownCatalog == nil || pseudo != "" {
		key := []byte(pseudo)
		for _, in := range r.instances {
			key = binary.LittleEndian.AppendUint64(binary.AppendUvarint(key, in.Sheet.Serial), r.space.Hash(in.when))
			for _, l := range in.layers {
				key = appendInt(key, l.tier)
			}
		}
		if _, known := r.catalogCache.Get(string(key)); !known {
			r.keepPace(true)
		}
		c := r.catalogCache.GetOrMake(string(key), func() (*catalog, int) {
			// The work is for all pages, so it is no part of this one's steps, and leaves nothing in its diagrams.
			apart := &resolver{Cascade: r.Cascade, links: r.links, pace: r.pace}
			apart.useSpace(r.options.MaxSteps)
			apart.addSheets()
			c := apart.newCatalog(pseudo)
			c.sheets = appendSheets(nil, r.links)
			return c, len(key)
		})
		if !slices.Contains(r.catalogs, c) {
			r.catalogs = append(r.catalogs, c)
		}
		if pseudo != "" {
			return c
		}
		r.knownCatalog = c
	}
	return r.knownCatalog
}

func (r *resolver) newCatalog(pseudo string) *catalog {
	rules := 0
	for _, in := range r.instances {
		rules += len(in.Sheet.All)
	}
	// The sizes are typical of frameworks.
	c := &catalog{
		names:   names{classes: make(map[string]*name, rules/2), others: map[string]*name{}},
		setters: map[string][]*sheet.Rule{}, states: map[string]string{},
	}
	colors := make([]rankedColor, 0, rules/2)
	toggles := map[string]selector.Toggle{}
	atRules := map[cond.Node][][]cond.AtRule{}
	for _, in := range r.instances {
		for _, rule := range in.Sheet.All {
			r.space.Spend(8)
			when := r.space.And(in.when, r.condition(rule.When))
			if when == cond.False {
				continue
			}
			aspects, colored, sum := c.survey(rule, in.layers != nil)
			for i := range rule.Declarations {
				if d := &rule.Declarations[i]; d.Name == property.AnimationName {
					aspects |= r.animatedAspects(d)
				}
			}
			if colored != [2]bool{} && in.layers != nil && slices.ContainsFunc(rule.Selectors, func(s *selector.Complex) bool { return hasPart(s, isLinkState) }) {
				c.forLinks = append(c.forLinks, rule)
			}
			isWatched := aspects != 0 || colored != [2]bool{}
			if colored != [2]bool{} && atRules[when] == nil {
				for _, term := range r.space.Terms(when) {
					atRules[when] = append(atRules[when], term.AtRules())
				}
			}
			for _, s := range rule.Selectors {
				if !s.Styles(pseudo) {
					continue
				}
				s = s.Originating()
				trigger := c.file(s, aspects, isWatched, toggles)
				if !isWatched {
					continue
				}
				for pass := range colored {
					if colored[pass] {
						colors = append(colors, rankedColor{
							rule: rule, selector: s, conditions: atRules[when], aspects: aspects, sum: sum,
							trigger: trigger, at: len(trigger.watched), tier: in.tier(rule), important: pass == 1,
						})
					}
				}
				trigger.watched = append(trigger.watched, newWatched(s, aspects))
				c.selectors++
			}
		}
	}
	for _, class := range slices.Sorted(maps.Keys(toggles)) {
		if toggles[class] == selector.Toggled {
			c.Toggles += " " + class
		} else {
			c.states[r.toggles.Stem(class)] += " " + class
		}
	}
	for name := range c.setters {
		if isOption(name) {
			c.options = append(c.options, name)
		}
	}
	slices.Sort(c.options)
	c.Triggers, c.Knows = c.sortTriggers(), c.knows
	c.rank(colors)
	c.Digest = c.ColorsSum + xxhash.Sum64String(c.Toggles)
	for _, trigger := range c.Triggers {
		c.Digest = 31*c.Digest + xxhash.Sum64String(trigger.CSS) + uint64(trigger.Aspects)
	}
	return c
}

// rankedColor is a colour rule on its way into the catalog.
type rankedColor struct {
	rule       *sheet.Rule
	selector   *selector.Complex
	conditions [][]cond.AtRule
	sum        uint64
	// at is the selector's place under its trigger.
	trigger   *name
	at        int
	tier      int32
	aspects   style.Aspects
	important bool
}

// rank takes the colour rules in source order, and puts them in cascade order. Their copies then need neither
// specificity nor layers.
func (c *catalog) rank(colors []rankedColor) {
	order := make([][4]int32, len(colors))
	for i, color := range colors {
		if order[i] = [4]int32{0, color.tier, int32(color.selector.Specificity), int32(i)}; color.important {
			order[i][0], order[i][1] = 1, ^color.tier
		}
	}
	slices.SortFunc(order, func(a, b [4]int32) int { return slices.Compare(a[:], b[:]) })
	c.Colors = make([]cascaded.ColorRule, len(colors))
	for i, place := range order {
		color := &colors[place[3]]
		c.Colors[i] = cascaded.ColorRule{Trigger: color.trigger.id, Aspects: color.aspects, Conditions: color.conditions, Mirror: mirrorOf(color.rule, color.selector, color.important)}
		c.ColorsSum = 31*c.ColorsSum + color.sum + uint64(len(color.conditions))
		for _, atRules := range color.conditions {
			for _, a := range atRules {
				c.ColorsSum = 31*c.ColorsSum + xxhash.Sum64String(a.Query)
			}
		}
		color.trigger.watched[color.at].colors[place[0]] = int32(i)
	}
}

// survey notes what a rule sets. colored tells whether its normal and its important declarations have a mirrored colour,
// and sum sums those up with the selector.
func (c *catalog) survey(rule *sheet.Rule, isAuthors bool) (aspects style.Aspects, colored [2]bool, sum uint64) {
	sets := func(name string) {
		if rules := c.setters[name]; isAuthors && (rules == nil || rules[len(rules)-1] != rule) {
			c.setters[name] = append(rules, rule)
		}
	}
	for i := range rule.Declarations {
		d := &rule.Declarations[i]
		more := aspectsOf(d)
		if aspects |= more; more&style.LiveColors != 0 {
			colored[0], colored[1] = colored[0] || !d.Important, colored[1] || d.Important
			sum = 31*cmp.Or(sum, xxhash.Sum64String(rule.Selector)) + xxhash.Sum64String(d.Text)
		}
		if strings.HasPrefix(d.Name, "--") {
			sets(d.Name)
		}
	}
	for _, l := range inheritedInputs {
		if rule.Longhands.Has(l) {
			sets(l.String())
		}
	}
	if !isAuthors {
		aspects = 0
	}
	return aspects, colored, sum
}

// mirrorOf writes a rule when it is first asked for, as a page uses few.
func mirrorOf(rule *sheet.Rule, s *selector.Complex, important bool) func() (cascaded.Selector, []cascaded.Setting) {
	return sync.OnceValues(func() (cascaded.Selector, []cascaded.Setting) {
		written := cascaded.SelectorOf(s)
		settings, copied := settingsOf(rule)
		if written.CSS == "" || !copied {
			return written, nil
		}
		return written, slices.DeleteFunc(settings, func(s cascaded.Setting) bool { return s.Important != important })
	})
}
