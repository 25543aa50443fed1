package font

import "github.com/shapebake/shapebake/internal/css/selector"

// ties holds the ranks of the rules that have been repeated. A repeated rule comes after all of the author's, so it
// now wins the ties that it lost by its order. The rules that won those must be repeated too:
//
//	.button { font-family: Lato, sans-serif }
//	.icon   { font-family: Icons }    /* repeated as it is, or a button.icon would lose its icon */
type ties map[rank]map[string]bool

// rank is equal for selectors between which only order may decide. Each has the types that their subjects ask for,
// where "" is any.
type rank struct {
	property                   string
	specificity                selector.Specificity
	important, isPseudoElement bool
}

func rankOf(s *setting, c *selector.Complex) (r rank, tag string) {
	if parts := c.Subject().Parts; len(parts) > 0 && parts[0].Kind == selector.Type {
		tag = parts[0].Name
	}
	return rank{s.property, c.Specificity, s.important, c.PseudoElement}, tag
}

func (t ties) add(s *setting) {
	for _, c := range s.selectors {
		r, tag := rankOf(s, c)
		if t[r] == nil {
			t[r] = map[string]bool{}
		}
		t[r][tag] = true
	}
}

// mayBeat errs on the side of yes.
func (t ties) mayBeat(s *setting) bool {
	for _, c := range s.selectors {
		if r, tag := rankOf(s, c); t[r][""] || t[r][tag] || tag == "" && t[r] != nil {
			return true
		}
	}
	return s.selectors == nil && len(t) > 0
}
