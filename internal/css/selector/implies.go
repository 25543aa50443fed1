package selector

import "slices"

// maxCompared bounds the ways to pair the compounds of two selectors.
const maxCompared = 12

// Implies reports whether all that c matches is sure to match other too. It may miss that. It is for selectors that
// [Complex.CSS] can write, as nesting makes others exponentially long.
func (c *Complex) Implies(other *Complex) bool {
	return len(c.Compounds) <= maxCompared && implies(c.Compounds, other.Compounds)
}

func implies(narrow, wide []Compound) bool {
	n, w := len(narrow)-1, len(wide)-1
	if n < w || slices.ContainsFunc(wide[w].Parts, func(s Simple) bool { return !slices.ContainsFunc(narrow[n].Parts, s.equals) }) {
		return false
	}
	switch {
	case w == 0:
		return true
	case wide[w].Combinator != Descendant:
		return narrow[n].Combinator == wide[w].Combinator && implies(narrow[:n], wide[:w])
	}
	for ; n > 0; n-- {
		if (narrow[n].Combinator == Descendant || narrow[n].Combinator == Child) && implies(narrow[:n], wide[:w]) {
			return true
		}
	}
	return false
}

func (s Simple) equals(other Simple) bool {
	if s.Kind != other.Kind || s.Name != other.Name || s.Detail == nil || other.Detail == nil {
		return s.Kind == other.Kind && s.Name == other.Name && s.Detail == other.Detail
	}
	return s.Text == other.Text && slices.EqualFunc(s.Args, other.Args, (*Complex).equals)
}

func (c *Complex) equals(other *Complex) bool {
	return c == other || slices.EqualFunc(c.Compounds, other.Compounds, func(a, b Compound) bool {
		return a.Combinator == b.Combinator && slices.EqualFunc(a.Parts, b.Parts, Simple.equals)
	})
}
