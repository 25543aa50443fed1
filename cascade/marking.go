package cascade

import (
	"iter"
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// Mark implements [cascaded.Page].
func (r *resolver) Mark(rules []cascaded.MarkingRule, candidates iter.Seq[*dom.Element]) (cascaded.Marks, error) {
	marks := cascaded.Marks{Matched: make([]bool, len(rules))}
	err := r.within(func() {
		for e := range candidates {
			r.tryMarking(e, rules, &marks)
		}
	})
	if r.implied == nil {
		r.implied = make(map[*dom.Element]style.Marker, len(marks.Found))
	}
	for i := range marks.Found {
		mark := &marks.Found[i]
		r.noteMarked(mark.Element)
		if pseudo := rules[mark.Rule].Pseudo; pseudo != "" {
			mark.Element = r.doc.AddPseudo(mark.Element, pseudo)
			r.noteMarked(mark.Element)
		}
		r.implied[mark.Element] = rules[mark.Rule].Marker
	}
	return marks, err
}

func (r *resolver) noteMarked(e *dom.Element) {
	if !e.Marked {
		e.Marked, r.doc.Marked = true, append(r.doc.Marked, e)
	}
}

func (r *resolver) tryMarking(e *dom.Element, rules []cascaded.MarkingRule, marks *cascaded.Marks) {
	first, isOff := len(marks.Found), e.Marked && style.LookOf(e.Attr) == 0
	for i, rule := range rules {
		r.matcher.Positional = false
		atRest, varies := r.matcher.Probe(rule.Selector, e)
		isPending := varies && r.matcher.Positional && r.doc.Root.Unseen != 0
		if atRest != cond.True && !isPending || !r.mayTake(e, rule) {
			continue
		}
		marks.Matched[i] = true
		isTaken := slices.ContainsFunc(marks.Found[first:], func(m cascaded.Mark) bool { return rules[m.Rule].Pseudo == rule.Pseudo })
		if !isTaken && !isOff && (!e.Marked || rule.Pseudo != "" && !e.Has("data-pixel-icon")) {
			marks.Found = append(marks.Found, cascaded.Mark{Element: e, Rule: i, IsPending: isPending})
		}
	}
}

// mayTake reports whether the CSS may give an element, or its pseudo-element, what a marking rule asks for.
func (r *resolver) mayTake(e *dom.Element, rule cascaded.MarkingRule) bool {
	placement := r.placement(e)
	if rule.Pseudo != "" {
		placement = placement.OfPseudo()
	}
	if rule.Marker.IfRounded && placement&sheet.Rounded == 0 && !rule.Marker.Polyfill {
		return rule.Marker.Look == style.Pixel && rule.Pseudo == "" && r.skinMayTake(e)
	}
	if rule.Marker.IfRounded && placement&sheet.Rounded == 0 || rule.Marker.Polyfill && placement&sheet.CornerShaped == 0 {
		return false
	}
	return rule.Pseudo == "" || r.stylesPseudo(e, rule.Pseudo, placement&sheet.Rounded != 0)
}

// stylesPseudo counts a rule for every ::before only if the pseudo-element may be rounded.
func (r *resolver) stylesPseudo(e *dom.Element, pseudo string, isRounded bool) (found bool) {
	keys := keysOf(e, make([]sheet.Key, 0, usualKeys))
	for _, in := range r.instances {
		r.lookUp(in.Sheet.RulesFor(pseudo), e, keys, func(entry *sheet.Entry) {
			found = found || (entry.Selector.Specificity > selector.PseudoWeight || isRounded) && r.matcher.MayMatch(entry.Selector, e)
		})
	}
	return found
}

func (r *resolver) marker(e *dom.Element) style.Marker {
	if marker, ok := r.implied[e]; ok {
		return marker
	}
	return style.Marker{Look: style.LookOf(e.Attr)}
}
