package cssom

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// AppendDeclarations appends those of a style attribute, or of a rule's block without its braces. What a browser drops
// for its syntax is left out, and so are nested rules.
func AppendDeclarations(list []Declaration, text string) []Declaration {
	first := len(list)
	// Most style attributes need no lexer.
	for part := range strings.SplitSeq(text, ";") {
		name, value, isPair := strings.Cut(part, ":")
		name, value = strings.Trim(name, " "), strings.Trim(value, " ")
		if !isPair && name == "" {
			continue
		}
		if !isPlainName(name) || value == "" || !isPlainValue(value) {
			return appendParsed(list[:first], text)
		}
		list = append(list, Declaration{Property: name, Value: value})
	}
	return list
}

func appendParsed(list []Declaration, text string) []Declaration {
	for _, n := range syntax.ParseBlock(text) {
		if n.Kind == syntax.Declaration {
			list = append(list, Declaration{n.Name, n.Text, n.Important})
		}
	}
	return list
}

func isPlainName(name string) bool {
	letters := strings.TrimPrefix(name, "--")
	for i := range len(letters) {
		if c := letters[i]; (c < 'a' || c > 'z') && (i == 0 || c != '-' && (c < '0' || c > '9')) {
			return false
		}
	}
	return letters != ""
}

func isPlainValue(value string) bool {
	for i := range len(value) {
		if c := value[i]; (c|0x20 < 'a' || c|0x20 > 'z') && (c < '0' || c > '9') && strings.IndexByte(" #%,.-", c) < 0 {
			return false
		}
	}
	return true
}
