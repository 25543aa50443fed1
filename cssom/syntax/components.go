package syntax

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2/css"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// maxValueDepth bounds the brackets in a value, and so the recursion of everything that reads one.
const maxValueDepth = 64

// ParseValues parses text into component values. A block nested too deeply becomes a BadURL, which no grammar takes.
func ParseValues(text string) []Value {
	if text != "" && ascii.IsLetter(text[0]) && nameEnd(text, 0) == len(text) {
		return []Value{{Kind: Ident, Text: unescape(text, false), Raw: text}}
	}
	l := newLexer(text)
	defer l.close()
	return l.values(css.ErrorToken, 0)
}

// Read is [ParseValues] for a reader that keeps no value, and so allocates none.
func Read[T any](text string, read func([]Value) T) T {
	l := newLexer(text)
	defer l.close()
	l.borrows = true
	return read(l.values(css.ErrorToken, 0))
}

// values parses up to closer, which it leaves as the current token.
func (l *lexer) values(closer css.TokenType, depth int) []Value {
	first := len(l.open)
	for l.token != closer && l.token != css.ErrorToken {
		v := l.value()
		switch inner := closerOf(l.token); {
		case inner == css.ErrorToken:
			l.next()
		case depth >= maxValueDepth:
			end, _ := l.skipValue()
			v = Value{Kind: BadURL, Raw: l.text[v.Offset:end], Offset: v.Offset}
		default:
			l.next()
			v.Children = l.values(inner, depth+1)
			v.Raw = l.text[v.Offset:l.end]
			l.next()
		}
		// Only a comment can part two runs of whitespace.
		if last := len(l.open) - 1; v.Kind == Whitespace && last >= first && l.open[last].Kind == Whitespace {
			l.open[last].Raw = l.text[l.open[last].Offset : v.Offset+len(v.Raw)]
			continue
		}
		l.open = append(l.open, v)
	}
	values := l.open[first:]
	l.open = l.open[:first]
	if !l.borrows || len(values) == 0 {
		return append([]Value(nil), values...)
	}
	l.borrowed = append(l.borrowed, values...)
	return slices.Clip(l.borrowed[len(l.borrowed)-len(values):])
}

var kinds = [...]Kind{
	css.IdentToken: Ident, css.FunctionToken: Function, css.AtKeywordToken: AtKeyword, css.HashToken: Hash,
	css.StringToken: String, css.BadStringToken: BadString, css.URLToken: URL, css.BadURLToken: BadURL,
	css.DelimToken: Delim, css.NumberToken: Number, css.PercentageToken: Percentage, css.DimensionToken: Dimension,
	css.WhitespaceToken: Whitespace, css.CDOToken: CDO, css.CDCToken: CDC, css.ColonToken: Colon,
	css.SemicolonToken: Semicolon, css.CommaToken: Comma,
	css.LeftParenthesisToken: Parens, css.LeftBracketToken: Brackets, css.LeftBraceToken: Braces,
	css.RightParenthesisToken: Delim, css.RightBracketToken: Delim, css.RightBraceToken: Delim,
}

// value decodes the current token.
func (l *lexer) value() Value {
	raw := l.raw()
	v := Value{Kind: kinds[l.token], Raw: raw, Offset: l.start}
	switch v.Kind {
	case Ident:
		v.Text = unescape(raw, false)
	case Function:
		v.Text = unescape(raw[:len(raw)-1], false)
	case AtKeyword:
		v.Text = unescape(raw[1:], false)
	case Hash:
		name := strings.TrimPrefix(raw[1:], "-")
		v.Text, v.ID = unescape(raw[1:], false), name != "" && !isDigit(name[0])
	case String:
		v.Text = unescape(withoutCloser(raw[1:], raw[0]), true)
	case URL:
		address := withoutCloser(strings.TrimLeft(raw[strings.IndexByte(raw, '(')+1:], whitespace), ')')
		for address != "" && strings.IndexByte(whitespace, address[len(address)-1]) >= 0 && !lastIsEscaped(address) {
			address = address[:len(address)-1]
		}
		v.Text = unescape(address, false)
	case Delim:
		v.Text = raw
	case Number, Percentage, Dimension:
		digits := raw[:numberEnd(raw)]
		number, _ := strconv.ParseFloat(digits, 64) // only its range can be wrong
		v.Number, v.Integer = max(-math.MaxFloat32, min(number, math.MaxFloat32)), !strings.ContainsAny(digits, ".eE")
		if v.Kind == Dimension {
			v.Text = unescape(raw[len(digits):], false)
		}
	}
	return v
}

// withoutCloser drops the quote or bracket that ends a token, which the end of the text may have cut off.
func withoutCloser(s string, closer byte) string {
	if s != "" && s[len(s)-1] == closer && !lastIsEscaped(s) {
		return s[:len(s)-1]
	}
	return s
}

func lastIsEscaped(s string) bool {
	before := s[:len(s)-1]
	return (len(before)-len(strings.TrimRight(before, `\`)))%2 == 1
}

// numberEnd returns the length of the number that starts a numeric token.
func numberEnd(s string) int {
	digitsFrom := func(i int) int {
		for i < len(s) && isDigit(s[i]) {
			i++
		}
		return i
	}
	end := digitsFrom(1)
	if end < len(s) && s[end] == '.' {
		end = digitsFrom(end + 1)
	}
	if exponent := end + 1; exponent < len(s) && s[end]|0x20 == 'e' {
		if s[exponent] == '+' || s[exponent] == '-' {
			exponent++
		}
		if after := digitsFrom(exponent); after > exponent {
			end = after
		}
	}
	return end
}

// IsIdent reports whether v is the keyword, in any case.
func (v Value) IsIdent(lower string) bool { return v.Kind == Ident && equalFold(v.Text, lower) }

// IsDelim reports whether v is the delimiter.
func (v Value) IsDelim(c byte) bool { return v.Kind == Delim && v.Text[0] == c }

// Keyword is an identifier in lower case, and empty for any other value.
func (v Value) Keyword() string {
	if v.Kind != Ident {
		return ""
	}
	return ascii.Lower(v.Text)
}

// FunctionName is a function's name in lower case, and empty for any other value.
func (v Value) FunctionName() string {
	if v.Kind != Function {
		return ""
	}
	return ascii.Lower(v.Text)
}

func isWhitespace(v Value) bool { return v.Kind == Whitespace }

// Trim drops the whitespace at both ends.
func Trim(values []Value) []Value {
	for len(values) > 0 && isWhitespace(values[0]) {
		values = values[1:]
	}
	for len(values) > 0 && isWhitespace(values[len(values)-1]) {
		values = values[:len(values)-1]
	}
	return values
}

// Commas yields the trimmed parts between commas. Like strings.SplitSeq, it yields at least one.
func Commas(values []Value) iter.Seq[[]Value] {
	return func(yield func([]Value) bool) {
		start := 0
		for i := range len(values) + 1 {
			if i < len(values) && values[i].Kind != Comma {
				continue
			}
			if !yield(Trim(values[start:i:i])) {
				return
			}
			start = i + 1
		}
	}
}

// SplitCommas collects [Commas].
func SplitCommas(values []Value) [][]Value { return slices.Collect(Commas(values)) }

// Significant returns the values that are not whitespace. It may share their memory, but never changes them.
func Significant(values []Value) []Value {
	values = Trim(values)
	if !slices.ContainsFunc(values, isWhitespace) {
		return values
	}
	kept := make([]Value, 0, len(values)/2+2)
	for i := range values {
		if values[i].Kind != Whitespace {
			kept = append(kept, values[i])
		}
	}
	return kept
}
