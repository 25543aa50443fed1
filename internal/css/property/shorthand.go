package property

import (
	"slices"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// What the splitters of shorthands share.

// repeatIndex tells which of n values goes to place i, by the rule of `margin`.
func repeatIndex(i, n int) int {
	for i >= n {
		i = max(i-2, 0)
	}
	return i
}

// splitSides gives each longhand one value, repeating them as `margin` does.
func splitSides(values []syntax.Value, longhands []Longhand) []string {
	if len(values) == 0 || len(values) > len(longhands) ||
		slices.ContainsFunc(values, func(v syntax.Value) bool { return !longhands[0].accepts(v) }) {
		return nil
	}
	texts := make([]string, len(longhands))
	for i := range texts {
		texts[i] = values[repeatIndex(i, len(values))].Raw
	}
	return texts
}

// orInitial fills in what a shorthand left out.
func orInitial(texts []string, longhands []Longhand) []string {
	for i, l := range longhands {
		if texts[i] == "" {
			texts[i] = l.Initial()
		}
	}
	return texts
}

// sorter hands out the values of a shorthand whose parts may come in any order.
type sorter struct {
	values []syntax.Value
	texts  [BorderImageRepeat + 1]string
}

// take gives a longhand that is still unset the longest run of up to most values that it accepts.
func (s *sorter) take(l Longhand, most int) bool {
	for n := min(most, len(s.values)); n > 0 && s.texts[l] == ""; n-- {
		if l.accepts(s.values[:n]...) {
			s.texts[l], s.values = textOf(s.values[:n]...), s.values[n:]
			return true
		}
	}
	return false
}

// slash moves past a `/`, if that is next.
func (s *sorter) slash() bool {
	found := len(s.values) > 0 && s.values[0].IsDelim('/')
	if found {
		s.values = s.values[1:]
	}
	return found
}
