package jsmodule

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"
)

type token struct {
	kind js.TokenType
	text string
	line int
}

// tokenize drops white space and comments. TypeScript's types are made of JavaScript's tokens.
func tokenize(file string, source []byte) ([]token, error) {
	lexer := js.NewLexer(parse.NewInputString(string(source)))
	var tokens []token
	for line := 1; ; {
		kind, text := lexer.Next()
		if (kind == js.DivToken || kind == js.DivEqToken) && (len(tokens) == 0 || !tokens[len(tokens)-1].endsValue()) {
			kind, text = lexer.RegExp()
		}
		switch kind {
		case js.ErrorToken:
			if fault, ok := errors.AsType[*parse.Error](lexer.Err()); ok {
				return nil, fmt.Errorf("%s:%d: this is not JavaScript or TypeScript: %s", file, line, fault.Message)
			} else if !errors.Is(lexer.Err(), io.EOF) {
				return nil, lexer.Err()
			}
			return tokens, nil
		case js.WhitespaceToken, js.LineTerminatorToken, js.CommentToken, js.CommentLineTerminatorToken:
		default:
			tokens = append(tokens, token{kind, string(text), line})
		}
		line += bytes.Count(text, []byte("\n"))
	}
}

func (t token) is(texts ...string) bool { return slices.Contains(texts, t.text) }
func (t token) isName() bool            { return js.IsIdentifierName(t.kind) }
func (t token) opens() bool             { return t.is("(", "[", "{") || t.kind == js.TemplateStartToken }
func (t token) closes() bool            { return t.is(")", "]", "}") || t.kind == js.TemplateEndToken }

func (t token) isString() bool { return t.kind == js.StringToken || t.kind == js.TemplateToken }

func (t token) endsValue() bool {
	return t.closes() || t.isString() || js.IsNumeric(t.kind) || js.IsIdentifier(t.kind) || t.kind == js.RegExpToken ||
		t.is("true", "false", "null", "this", "++", "--")
}

// cursor is a place in a file's tokens. Past the last one it sees a token without text.
type cursor struct {
	file   string
	tokens []token
	at     int
}

func (c *cursor) done() bool { return c.at >= len(c.tokens) }

func (c *cursor) peek() token {
	if c.done() {
		return token{line: c.tokens[len(c.tokens)-1].line}
	}
	return c.tokens[c.at]
}

func (c *cursor) next() token {
	t := c.peek()
	c.at = min(c.at+1, len(c.tokens))
	return t
}

// take moves past these tokens, if they all come next.
func (c *cursor) take(texts ...string) bool {
	ahead := *c
	for _, text := range texts {
		if ahead.next().text != text {
			return false
		}
	}
	*c = ahead
	return true
}

func (c *cursor) place() Place { return Place{c.file, c.peek().line} }

// skip moves past one token, or a pair of brackets with all that is in it.
func (c *cursor) skip() {
	for depth := 0; !c.done(); {
		if t := c.next(); t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
		if depth <= 0 {
			return
		}
	}
}

// endsStatement is true at a semicolon, and where one is implied: before a word that starts a line after a whole value.
func (c *cursor) endsStatement() bool {
	t := c.peek()
	if c.done() || t.is(";") {
		return true
	}
	last := c.tokens[c.at-1]
	// Types may end in "as const", "void" or "Array<Icon>".
	whole := last.endsValue() || last.is("const", "void", ">", ">>", ">>>")
	return t.line > last.line && whole && t.isName() && !t.is("as", "satisfies", "extends", "in", "instanceof")
}

// skipTo stops at the end of the statement, at the bracket that closes around it, or at one of stops.
func (c *cursor) skipTo(stops ...string) {
	for !c.endsStatement() && !c.peek().closes() && !c.peek().is(stops...) {
		c.skip()
	}
}

// angles is how each token changes the depth of a type's angle brackets.
var angles = map[string]int{"<": 1, ">": -1, ">>": -2, ">>>": -3}

// skipType moves past a type. It stops at the ">=" of "Array<Icon>= []", as it does at any other operator.
func (c *cursor) skipType() {
	for depth := 0; !c.done(); c.skip() {
		t := c.peek()
		depth += angles[t.text]
		inType := t.isName() || t.isString() || js.IsNumeric(t.kind) || t.opens() || angles[t.text] != 0 || t.is(".", "|", "&", "=>")
		if depth == 0 && c.endsStatement() || !inType && (depth <= 0 || !t.is(",")) {
			return
		}
	}
}
