package syntax

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// valuesJSON writes values in the notation of css-parsing-tests.
func valuesJSON(values []Value) []any {
	out := []any{}
	for _, v := range values {
		out = append(out, valueJSON(v))
	}
	return out
}

func valueJSON(v Value) any {
	tag := map[Kind]string{
		Ident: "ident", AtKeyword: "at-keyword", String: "string", URL: "url", BadString: "bad-string", BadURL: "bad-url",
		Number: "number", Percentage: "percentage", Dimension: "dimension", Parens: "()", Brackets: "[]", Braces: "{}",
	}[v.Kind]
	switch v.Kind {
	case Ident, AtKeyword, String, URL:
		return []any{tag, v.Text}
	case BadString, BadURL:
		return []any{"error", tag}
	case Hash:
		return []any{"hash", v.Text, map[bool]string{true: "id", false: "unrestricted"}[v.ID]}
	case Number, Percentage, Dimension:
		out := []any{tag, v.Raw[:numberEnd(v.Raw)], v.Number, map[bool]string{true: "integer", false: "number"}[v.Integer]}
		if v.Kind == Dimension {
			out = append(out, v.Text)
		}
		return out
	case Function:
		return append([]any{"function", v.Text}, valuesJSON(v.Children)...)
	case Parens, Brackets, Braces:
		return append([]any{tag}, valuesJSON(v.Children)...)
	case Whitespace:
		return " "
	}
	if strings.ContainsAny(v.Raw, ")]}") {
		return []any{"error", v.Raw}
	}
	return v.Raw
}

// modern rewrites expected values as today's specification has them: `~=` and its like are two delimiters, and an
// end inside a string or URL leaves no token.
func modern(values any) []any {
	out := []any{}
	for _, v := range values.([]any) {
		switch v := v.(type) {
		case string:
			if slices.Contains([]string{"~=", "|=", "^=", "$=", "*=", "||"}, v) {
				out = append(out, v[:1], v[1:])
			} else if v != " " || len(out) == 0 || out[len(out)-1] != " " {
				out = append(out, v)
			}
		case []any:
			switch {
			case v[0] == "error" && strings.HasPrefix(v[1].(string), "eof-"):
			case v[0] == "function":
				out = append(out, append(v[:2:2], modern(v[2:])...))
			case v[0] == "()" || v[0] == "[]" || v[0] == "{}":
				out = append(out, append(v[:1:1], modern(v[1:])...))
			default:
				out = append(out, v)
			}
		}
	}
	return out
}

func trimmed(values any) []any {
	out := modern(values)
	for len(out) > 0 && out[0] == " " {
		out = out[1:]
	}
	for len(out) > 0 && out[len(out)-1] == " " {
		out = out[:len(out)-1]
	}
	return out
}

// nodesJSON leaves out the contents of blocks, which the cases keep as tokens and we parse further.
func nodesJSON(nodes []Node) []any {
	out := []any{}
	for _, n := range nodes {
		out = append(out, []any{n.Kind, n.Name, valuesJSON(ParseValues(n.Text)), n.Important, n.HasBlock})
	}
	return out
}

// wantedNodes drops errors, and declarations with a stray `!`, which no property takes.
func wantedNodes(items any) []any {
	out := []any{}
	for _, item := range items.([]any) {
		switch n := item.([]any); n[0] {
		case "at-rule":
			out = append(out, []any{AtRule, ascii.Lower(n[1].(string)), trimmed(n[2]), false, n[3] != nil})
		case "qualified rule":
			out = append(out, []any{QualifiedRule, "", trimmed(n[1]), false, true})
		case "declaration":
			if !slices.ContainsFunc(n[2].([]any), func(v any) bool { return v == "!" }) {
				out = append(out, []any{Declaration, n[1], trimmed(n[2]), n[3], false})
			}
		}
	}
	return out
}

func isError(want any, kinds ...any) bool {
	list, ok := want.([]any)
	return ok && list[0] == "error" && slices.Contains(kinds, list[1])
}

func sheet(text string) []Node {
	nodes, _ := ParseSheet(text, 32)
	return nodes
}

func TestConformanceOfComponentValues(t *testing.T) {
	sharedtest.EachCase(t, "component_value_list.json", func(input string, want any) {
		if text, _ := json.Marshal(want); strings.Contains(string(text), "unicode-range") {
			return // no longer a token, so that `u+a` can be a selector
		}
		sharedtest.ExpectJSON(t, input, valuesJSON(ParseValues(input)), modern(want))
	})
	sharedtest.EachCase(t, "one_component_value.json", func(input string, want any) {
		got := valuesJSON(Trim(ParseValues(input)))
		if isError(want, "empty", "extra-input") {
			sharedtest.ExpectJSON(t, input, len(got) == 1, false)
		} else {
			sharedtest.ExpectJSON(t, input, got, modern([]any{want}))
		}
	})
}

func TestConformanceOfBlocks(t *testing.T) {
	for _, file := range []string{"blocks_contents.json", "declaration_list.json"} {
		sharedtest.EachCase(t, file, func(input string, want any) {
			if file == "declaration_list.json" && strings.HasPrefix(input, "@ media") {
				return // recovery from before nesting; blocks_contents.json has today's result
			}
			sharedtest.ExpectJSON(t, input, nodesJSON(ParseBlock(input)), wantedNodes(want))
		})
	}
	sharedtest.EachCase(t, "one_declaration.json", func(input string, want any) {
		if !strings.Contains(input, ":;") && input != "@foo:" { // in a block, `;` ends a declaration and `@` starts a rule
			sharedtest.ExpectJSON(t, input, nodesJSON(ParseBlock(input)), wantedNodes([]any{want}))
		}
	})
}

func TestConformanceOfSheets(t *testing.T) {
	sharedtest.EachCase(t, "stylesheet.json", func(input string, want any) {
		sharedtest.ExpectJSON(t, input, nodesJSON(sheet(input)), wantedNodes(want))
	})
	sharedtest.EachCase(t, "rule_list.json", func(input string, want any) {
		sharedtest.ExpectJSON(t, input, nodesJSON(sheet("@media all{" + input)[0].Children), wantedNodes(want))
	})
	sharedtest.EachCase(t, "one_rule.json", func(input string, want any) {
		if !isError(want, "extra-input") { // only insertRule() refuses a second rule
			sharedtest.ExpectJSON(t, input, nodesJSON(sheet("@media all{" + input)[0].Children), wantedNodes([]any{want}))
		}
	})
}

func TestConformanceOfEncodings(t *testing.T) {
	sharedtest.EachCase(t, "stylesheet_bytes.json", func(input map[string]string, want any) {
		var data []byte
		for _, r := range input["css_bytes"] {
			data = append(data, byte(r))
		}
		text, name := Decode(string(data), input["protocol_encoding"], input["environment_encoding"])
		sharedtest.ExpectJSON(t, input, []any{nodesJSON(sheet(text)), name}, []any{wantedNodes(want.([]any)[0]), want.([]any)[1]})
	})
}

func TestConformanceOfAnB(t *testing.T) {
	sharedtest.EachCase(t, "An+B.json", func(input string, want any) {
		var got any
		if a, b, ok := ParseAnB(ParseValues(input)); ok {
			got = []any{float64(a), float64(b)}
		}
		sharedtest.ExpectJSON(t, input, got, want)
	})
}
