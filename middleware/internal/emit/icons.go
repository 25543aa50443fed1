package emit

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
)

// iconRules gives a selected icon the first drawing of its subject, unless its context has been seen with another. A plain
// icon would be no icon.
func iconRules(icons []*shape) (rules []rule) {
	var kinds []*shape
	contexts := map[string][]cascaded.Selector{}
	for _, s := range icons {
		if _, known := contexts[s.kind]; !known {
			kinds, contexts[s.kind] = append(kinds, s), nil
		}
		if s.selection != nil {
			contexts[s.kind] = addMissing(contexts[s.kind], s.selection.Context)
		}
	}
	important := func(d declaration) declaration { return declaration{d.name, d.value, true} }
	for i, s := range kinds {
		r := rule{prelude: iconSelector(kinds, i, contexts), rules: nested(s.Drawing.states[1:], "", important)}
		if s.IsRule { // Else the style attribute has the resting values.
			r.declarations = nested(s.Drawing.states[:1], "", important)[0].declarations
		}
		rules = append(rules, r)
	}
	return rules
}

func iconSelector(kinds []*shape, at int, contexts map[string][]cascaded.Selector) selector {
	s := kinds[at]
	subject := compound{test(own(s.subject))}
	if s.selection == nil {
		return subject
	}
	lacks := slices.Clone(s.selection.Lacks)
	isFirst := !slices.ContainsFunc(kinds[:at], func(other *shape) bool { return other.subject == s.subject })
	for i, other := range kinds {
		if other.subject == s.subject && (i < at && !isFirst || i > at && isFirst) {
			lacks = append(lacks, contexts[other.kind]...)
		}
	}
	if isFirst {
		lacks = slices.DeleteFunc(lacks, func(context cascaded.Selector) bool { return slices.Contains(contexts[s.kind], context) })
	} else {
		subject = append(subject, is(listOf(contexts[s.kind])))
	}
	return append(subject, none(listOf(lacks)))
}
