package emit

import (
	"slices"
	"strings"
)

// Selection finds an element and its twins by what the author wrote, in place of an id in data-baked.
type Selection struct {
	// Subject is a compound selector, and Lacks holds selectors that must not match.
	Subject string
	Lacks   []string
	// Context tells an icon from those with the same subject and another look.
	Context string
}

// anchor is a short selector for at least the elements that a plan can apply to.
func (p *Plan) anchor() string {
	if p.selection != nil && len(p.has) > 0 && isPlainClass(p.has[0]) && !strings.Contains(p.subject, "[data-") {
		return p.has[0]
	}
	return p.subject
}

// scopeOf selects at least the elements of some plans.
func scopeOf(plans []*Plan) string {
	var scopes []string
	for _, p := range plans {
		switch {
		case p.selection == nil:
			scopes = addMissing(scopes, "[data-baked]")
		case strings.Contains(p.subject, "[data-pixel="):
			scopes = addMissing(scopes, "[data-pixel]")
		case strings.Contains(p.subject, "[data-squircle="):
			scopes = addMissing(scopes, "[data-squircle]")
		default:
			scopes = addMissing(scopes, p.anchor())
		}
	}
	return strings.Join(scopes, ",")
}

// writeIcons gives a selected icon the first look of its subject, unless its context has been seen with another. A plain
// icon would be no icon.
func writeIcons(w *writer, plans []*Plan) {
	var kinds []*Plan
	contexts := map[string][]string{}
	for _, p := range plans {
		if contexts[p.kind] == nil {
			kinds, contexts[p.kind] = append(kinds, p), []string{}
		}
		if p.selection != nil {
			contexts[p.kind] = addMissing(contexts[p.kind], p.selection.Context)
		}
	}
	for i, p := range kinds {
		w.write(p.subject)
		if p.selection != nil {
			lacks := slices.Clone(p.selection.Lacks)
			isFirst := !slices.ContainsFunc(kinds[:i], func(other *Plan) bool { return other.subject == p.subject })
			for j, other := range kinds {
				if other.subject == p.subject && (j < i && !isFirst || j > i && isFirst) {
					lacks = append(lacks, contexts[other.kind]...)
				}
			}
			if !isFirst {
				w.write(":is(", strings.Join(contexts[p.kind], ","), ")")
			} else {
				lacks = slices.DeleteFunc(lacks, func(context string) bool { return slices.Contains(contexts[p.kind], context) })
			}
			w.not(lacks, nil)
		}
		rules := p.look.rules
		if p.Declarations != "" {
			rules = append([]rule{{}}, rules[1:]...)
		}
		w.write("{")
		w.rules(rules, nil, "!important")
		w.close(1)
	}
}
