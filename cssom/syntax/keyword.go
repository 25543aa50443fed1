package syntax

import "strings"

// IsWideKeyword reports whether a word in lower case is one that every property takes.
func IsWideKeyword(word string) bool {
	return word == "inherit" || word == "initial" || word == "unset" || word == "revert" || word == "revert-layer"
}

// WideKeyword returns the CSS-wide keyword that text is, or "".
func WideKeyword(text string) string {
	if strings.Contains(text, "/*") || strings.IndexByte(text, '\\') >= 0 {
		values := Significant(ParseValues(text))
		if len(values) != 1 || values[0].Kind != Ident {
			return ""
		}
		text = values[0].Text
	}
	if text = strings.TrimSpace(text); len(text) <= len("revert-layer") && IsWideKeyword(strings.ToLower(text)) {
		return strings.ToLower(text)
	}
	return ""
}

// LateFunction names a function in values that only a browser can replace, such as env(). Like var(), it makes any
// declaration valid.
func LateFunction(values []Value) string {
	for i := range values {
		switch name := values[i].FunctionName(); {
		case name == "env", name == "attr", name == "if", name == "random", strings.HasPrefix(name, "--"):
			return EscapeIdent(name)
		}
		if name := LateFunction(values[i].Children); name != "" {
			return name
		}
	}
	return ""
}
