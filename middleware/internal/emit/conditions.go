package emit

import "github.com/shapebake/shapebake/internal/cond"

// rulesFor writes terms as rules without settings.
func rulesFor(terms []cond.Term, depth int32) (rules []rule) {
	for _, p := range cond.Preludes(terms, depth) {
		r := rule{where: p.Selector}
		if r.where == "" {
			r.where = "*"
		}
		for _, a := range p.AtRules {
			r.atRules = append(r.atRules, a.String())
		}
		rules = append(rules, r)
	}
	return rules
}
