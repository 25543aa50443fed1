package sheet

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// References reports whether a value in the sheet's rules names a custom property.
func (s *Sheet) References(name string) bool {
	s.findReferences.Do(func() {
		s.references = map[string]bool{}
		for _, rule := range s.All {
			for i := range rule.Declarations {
				NoteReferences(s.references, rule.Declarations[i].Text)
			}
		}
	})
	return s.references[name]
}

// NoteReferences adds the custom properties that a value names, and may add others.
func NoteReferences(names map[string]bool, value string) {
	if strings.Contains(value, `\`) {
		noteIdents(names, syntax.ParseValues(value))
		return
	}
	for at := strings.Index(value, "--"); at >= 0; at = strings.Index(value, "--") {
		rest := strings.TrimLeftFunc(value[at:], isNameCharacter)
		names[value[at:len(value)-len(rest)]], value = true, rest
	}
}

func isNameCharacter(c rune) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '-' || c == '_' || c >= 0x80
}

func noteIdents(names map[string]bool, values []syntax.Value) {
	for _, v := range values {
		if v.Kind == syntax.Ident {
			names[v.Text] = true
		}
		noteIdents(names, v.Children)
	}
}
