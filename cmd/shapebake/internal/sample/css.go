package sample

import (
	"iter"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
)

// leftOut replaces a value that a sample must not hold. No server can resolve it, so a box whose look depends on it stays
// plain with a warning, where a made-up value could be baked in.
const leftOut = "env(left-out-of-sample)"

type token struct {
	kind css.TokenType
	text string
	// depth counts the brackets around it. A bracket is outside itself.
	depth int
}

func tokensOf(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		lexer, depth := css.NewLexer(parse.NewInputString(text)), 0
		for kind, data := lexer.Next(); kind != css.ErrorToken; kind, data = lexer.Next() {
			if kind == css.RightBraceToken || kind == css.RightParenthesisToken || kind == css.RightBracketToken {
				depth = max(depth-1, 0)
			}
			if !yield(token{kind, string(data), depth}) {
				return
			}
			if kind == css.LeftBraceToken || kind == css.LeftParenthesisToken || kind == css.LeftBracketToken || kind == css.FunctionToken {
				depth++
			}
		}
	}
}

func (t token) isAddress() bool {
	return t.kind == css.BadURLToken ||
		t.kind == css.URLToken && !strings.HasPrefix(strings.TrimLeft(t.text[strings.IndexByte(t.text, '(')+1:], " \t\n\"'"), "data:")
}

// rulesOf returns the top-level rules of a stylesheet, each on one line and without addresses or text.
func rulesOf(sheet string) (rules []string) {
	var rule []token
	for t := range tokensOf(sheet) {
		isBlank := t.kind == css.WhitespaceToken
		if t.kind == css.CommentToken || isBlank && (rule == nil || rule[len(rule)-1].kind == css.WhitespaceToken) {
			continue
		}
		if rule = append(rule, t); t.depth == 0 && (t.kind == css.RightBraceToken || t.kind == css.SemicolonToken) {
			if !unwrittenRules[strings.ToLower(rule[0].text)] {
				rules = append(rules, printRule(rule))
			}
			rule = nil
		}
	}
	return rules
}

var unwrittenRules = setOf("; } @charset @font-face @import @namespace")

func printRule(rule []token) string {
	var out strings.Builder
	// property is that of the declaration being read. namesImages is set once a string in it would be an address.
	property, namesImages := "", false
	var last token
	for _, t := range rule {
		ends := t.kind == css.SemicolonToken || t.kind == css.RightBraceToken
		switch {
		case t.kind == css.WhitespaceToken:
			out.WriteByte(' ')
			continue
		case t.isAddress(), t.kind == css.StringToken && namesImages:
			t.text = leftOut
		case t.kind == css.StringToken && property == "content":
			t.text = `""`
		case t.kind == css.ColonToken && property == "":
			property = strings.ToLower(last.text)
		case t.kind == css.FunctionToken && strings.HasSuffix(strings.ToLower(t.text), "image-set("):
			namesImages = true
		case ends && last.kind == css.ColonToken && !strings.HasPrefix(property, "--"):
			// A browser prints no value for what is left of a shorthand with var(), once a longhand overrides a part.
			out.WriteString(leftOut)
		}
		if ends || t.kind == css.LeftBraceToken {
			property, namesImages = "", false
		}
		out.WriteString(t.text)
		last = t
	}
	return EscapeCSS(out.String())
}

// EscapeCSS keeps CSS from ending its <style> element.
func EscapeCSS(text string) string { return strings.ReplaceAll(text, "</", `<\/`) }

// mergeRules adds the new ones among the rules of a page to those that are known. Order decides the cascade, so each goes
// before the rule that follows it in the page, and otherwise last.
func mergeRules(known, page []string) []string {
	isKnown, isPlaced := map[string]bool{}, map[string]bool{}
	for _, rule := range known {
		isKnown[rule] = true
	}
	before, following := map[string][]string{}, ""
	for _, rule := range slices.Backward(page) {
		if isKnown[rule] {
			following = rule
		} else if !isPlaced[rule] {
			isPlaced[rule], before[following] = true, append(before[following], rule)
		}
	}
	var merged []string
	for _, rule := range append(slices.Clone(known), "") {
		slices.Reverse(before[rule])
		merged = append(append(merged, before[rule]...), rule)
		delete(before, rule)
	}
	return merged[:len(merged)-1]
}
