package font

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// These bound the work that custom properties can cause.
const (
	maxReadings = 16
	maxLength   = 4096
	maxChain    = 32
)

// variables tells what the custom properties of a page may hold, on any element.
type variables struct {
	sheets []*Sheet
	known  map[string][]string
	depth  int
}

// readings returns what a value may become once its variables are filled in. Each value of each variable is in one of
// them. A variable that nothing sets, and that has no fallback, stands as its own name.
func (v *variables) readings(value string) (readings []string) {
	values := syntax.ParseValues(value)
	for n, count := 0, 1; n < count; n++ {
		text := syntax.Rewrite(values, func(call syntax.Value) (string, bool) {
			if !isVar(call) {
				return "", false
			}
			choices := v.choices(syntax.Trim(call.Children))
			if len(choices) == 0 {
				return "", true
			}
			count = max(count, len(choices))
			return choices[min(n, len(choices)-1)], true
		})
		if text != "" && len(text) <= maxLength {
			readings = append(readings, text)
		}
	}
	return readings
}

func isVar(v syntax.Value) bool { return v.Kind == syntax.Function && strings.EqualFold(v.Text, "var") }

// variablesIn names those that stand at the top level of a value.
func variablesIn(value string) (names []string) {
	for _, v := range syntax.ParseValues(value) {
		if arguments := syntax.Trim(v.Children); isVar(v) && len(arguments) > 0 {
			names = append(names, arguments[0].Text)
		}
	}
	return names
}

func (v *variables) choices(arguments []syntax.Value) []string {
	if len(arguments) == 0 {
		return nil
	}
	name := arguments[0].Text
	if values := v.valuesOf(name); values != nil {
		return values
	}
	if comma := slices.IndexFunc(arguments, func(a syntax.Value) bool { return a.Kind == syntax.Comma }); comma >= 0 {
		return v.readings(respell(arguments[comma+1:]))
	}
	return []string{syntax.EscapeIdent(name)}
}

func (v *variables) valuesOf(name string) []string {
	values, isKnown := v.known[name]
	if isKnown || v.depth == maxChain {
		return values
	}
	v.known[name], v.depth = nil, v.depth+1 // A cycle finds it unset.
	for _, s := range v.sheets {
		for _, value := range s.variables[name] {
			if len(values) == maxReadings || syntax.WideKeyword(value) != "" {
				continue
			}
			for _, reading := range v.readings(value) {
				if len(values) < maxReadings && !slices.Contains(values, reading) {
					values = append(values, reading)
				}
			}
		}
	}
	v.known[name], v.depth = values, v.depth-1
	return values
}
