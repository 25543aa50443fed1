package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/match"
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// A fragment does not show where it will land, so `#list li` may or may not apply to its <li>. That is left to the
// browser, as one more condition. Each doubles the element's states, and a framework has dozens of places that restyle
// a button. So only a few are chosen. In any other, the guard gives the element its plain look.

const maxGuesses = 3

// guesser returns [match.Matcher.Guess], which is nil unless the page is a fragment.
func (r *resolver) guesser() func(*dom.Element) match.Guesses {
	if r.doc.Root.Unseen&dom.Ancestors == 0 {
		return nil
	}
	chosen := map[*kin]match.Guesses{}
	return func(e *dom.Element) match.Guesses {
		k := r.place(e).kin
		if _, known := chosen[k]; !known {
			chosen[k] = match.Guesses{} // While they are being chosen, matching sees the fragment alone.
			chosen[k] = r.chooseGuesses(e)
		}
		return chosen[k]
	}
}

// chooseGuesses looks at the places that reshape e by its name. An element with a radius of its own has a shape in most
// places anyway, so it is baked for another only if there is just one. Any other is baked for all, if they are few, and
// else for some that round it.
func (r *resolver) chooseGuesses(e *dom.Element) match.Guesses {
	var reshaping, rounding []string
	isRounded := false
	note := func(entry *sheet.Entry) {
		if r.space.Spend(1); !reshapes(entry.Rule) {
			return
		}
		setsRadius := entry.Rule.Longhands.Has(property.BorderTopLeftRadius) || entry.Rule.Longhands.Has(property.BorderBottomRightRadius)
		if r.matcher.MayMatchKin(entry.Selector, e) {
			isRounded = isRounded || setsRadius
		} else if context := r.matcher.UnseenContext(entry.Selector, e); context != "" {
			if reshaping = append(reshaping, context); setsRadius {
				rounding = append(rounding, context)
			}
		}
	}
	for _, in := range r.instances[1:] { // The first is the browser's.
		for _, key := range keysOf(e, nil) {
			if key != (sheet.Key{}) {
				in.Sheet.RulesFor("").Visit(key, note)
			}
		}
	}
	// Ids come first, and are the site's own as a rule.
	reshaping, rounding = slices.Compact(slices.Sorted(slices.Values(reshaping))), slices.Compact(slices.Sorted(slices.Values(rounding)))
	switch {
	case isRounded && len(reshaping) == 1:
		// If its states are too many, this one should go before :hover does.
		return match.Guesses{Contexts: reshaping, Class: cond.Toggle}
	case isRounded:
		return match.Guesses{}
	case len(reshaping) <= maxGuesses:
		return match.Guesses{Contexts: reshaping, Class: cond.Unseen}
	}
	return match.Guesses{Contexts: rounding[:min(len(rounding), maxGuesses)], Class: cond.Unseen}
}

func reshapes(rule *sheet.Rule) bool {
	for i := range rule.Declarations {
		if aspectsOf(&rule.Declarations[i])&style.Geometry != 0 {
			return true
		}
	}
	return false
}
