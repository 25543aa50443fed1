package syntax

import (
	"bytes"
	"strings"
	"sync"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// lexer is tdewolff's lexer, corrected where it departs from CSS Syntax 3. That lexer reads a scratch copy of a
// window on the text, so a token is a range of the text and costs no allocation.
type lexer struct {
	text string
	*workspace
	// borrows is set if values may be kept in the workspace.
	borrows bool
	// window is the part of the text that the scratch copy has.
	window span

	// The current token, which is never a comment. It is css.ErrorToken at the end.
	token      css.TokenType
	start, end int
}

// nameByte stands in the scratch copy for a byte that is part of a name.
const nameByte = 0x80

// maxPooledScratch keeps one huge sheet from pinning its copy in the pool.
const maxPooledScratch = 1 << 20

// workspace is the memory that one lexer leaves to the next.
type workspace struct {
	scratch []byte
	input   parse.Input
	tokens  *css.Lexer
	// open holds the values of the unfinished lists, and borrowed those of the finished ones.
	open, borrowed []Value
}

var workspaces = sync.Pool{New: func() any {
	w := new(workspace)
	w.tokens = css.NewLexer(&w.input)
	return w
}}

// newLexer returns a lexer at the first token. The caller must close it.
func newLexer(text string) lexer {
	l := lexer{text: text, workspace: workspaces.Get().(*workspace)}
	l.next()
	return l
}

// windowBytes is the least that is copied at a time. Only tests change it.
var windowBytes = 1024

// lookahead is more than the library reads past the end of a token.
const lookahead = 16

// covers reports whether the window has the current token, if that ends at an offset.
func (l *lexer) covers(end int) bool {
	return l.start >= l.window.start && min(end+lookahead, len(l.text)) <= l.window.end
}

// wake brings the library to the start of the current token, which reaches at least to an offset.
func (l *lexer) wake(end int) {
	if !l.covers(end) {
		l.window = span{l.start, min(len(l.text), l.start+2*(end-l.start+lookahead)+windowBytes)}
		// The library ends its input with a NUL, and would copy it again to find room for one.
		l.scratch = append(append(l.scratch[:0], l.window.of(l.text)...), 0)
		source := l.scratch[:len(l.scratch)-1]
		maskOddBytes(source)
		l.input = *parse.NewInputBytes(source)
	}
	l.input.Move(l.start - l.window.start - l.input.Offset())
	l.input.Skip()
}

// libraryToken asks again with a wider window until the token is inside it.
func (l *lexer) libraryToken(urlEnd int) (token css.TokenType, end int) {
	for end = urlEnd; ; {
		l.wake(end)
		if urlEnd > l.start { // The library tells `url` without decoding it, so an escaped one is respelled.
			name := l.scratch[l.start-l.window.start : urlEnd-l.window.start]
			for i := copy(name, "url("); i < len(name); i++ {
				name[i] = ' '
			}
		}
		token, data := l.tokens.Next()
		if end = l.start + len(data); l.covers(end) {
			return token, end
		}
	}
}

func (l *lexer) close() {
	if cap(l.scratch) <= maxPooledScratch {
		l.borrowed = l.borrowed[:0]
		workspaces.Put(l.workspace)
	}
}

// maskOddBytes hides what the library misreads: NUL, a backslash at the end, CRLF after a hex escape, and an
// escaped byte that starts a broken UTF-8 sequence.
func maskOddBytes(source []byte) {
	for rest := source; ; {
		i := bytes.IndexByte(rest, 0)
		if i < 0 {
			break
		}
		rest[i], rest = nameByte, rest[i+1:]
	}
	for rest := source; ; {
		i := bytes.IndexByte(rest, '\\')
		if i < 0 {
			return
		}
		if i == len(rest)-1 {
			rest[i] = nameByte
			return
		}
		end := i + 1
		for end < len(rest) && end <= i+6 && isHex(rest[end]) {
			end++
		}
		if end > i+1 && bytes.HasPrefix(rest[end:], []byte("\r\n")) {
			copy(rest[i:], bytes.Repeat([]byte{nameByte}, end+2-i))
		}
		rest[i+1] = min(rest[i+1], nameByte)
		rest = rest[i+2:]
	}
}

func (l *lexer) raw() string { return l.text[l.start:l.end] }

func (l *lexer) next() {
	for {
		l.start = l.end
		if l.token, l.end = plainToken(l.text, l.start); l.token == css.CommentToken {
			continue
		} else if l.end > l.start || l.end == len(l.text) {
			return
		}
		urlEnd, isFunction := l.urlOrFunction()
		if isFunction {
			l.resume(css.FunctionToken, urlEnd)
			return
		}
		switch l.token, l.end = l.libraryToken(urlEnd); l.token {
		case css.CustomPropertyNameToken:
			l.token = css.IdentToken
			if l.end < len(l.text) && l.text[l.end] == '(' {
				l.resume(css.FunctionToken, l.end+1)
			}
		case css.IncludeMatchToken, css.DashMatchToken, css.PrefixMatchToken, css.SuffixMatchToken,
			css.SubstringMatchToken, css.ColumnToken:
			l.resume(css.DelimToken, l.start+1)
		case css.UnicodeRangeToken: // `u+a` is a selector
			l.resume(css.IdentToken, l.start+1)
		case css.BadStringToken: // the newline is not part of it
			l.resume(css.BadStringToken, l.end-1)
		}
		return
	}
}

var punctuation = [256]css.TokenType{
	'{': css.LeftBraceToken, '}': css.RightBraceToken, '(': css.LeftParenthesisToken, ')': css.RightParenthesisToken,
	'[': css.LeftBracketToken, ']': css.RightBracketToken, ':': css.ColonToken, ';': css.SemicolonToken, ',': css.CommaToken,
	'>': css.DelimToken, '!': css.DelimToken,
}

// plainToken spares the library the tokens that make up most of a stylesheet. For any other, end is start.
func plainToken(text string, start int) (token css.TokenType, end int) {
	rest := text[start:]
	switch {
	case rest == "":
	case punctuation[rest[0]] != css.ErrorToken:
		return punctuation[rest[0]], start + 1
	case isSpace(rest[0]):
		for end = start + 1; end < len(text) && isSpace(text[end]); {
			end++
		}
		return css.WhitespaceToken, end
	case rest[0] == '.' && len(rest) > 1 && !isDigit(rest[1]):
		return css.DelimToken, start + 1
	case strings.HasPrefix(rest, "/*"):
		_, after, _ := strings.Cut(rest[2:], "*/")
		return css.CommentToken, len(text) - len(after)
	case startsPlainName(rest):
		switch end = plainNameEnd(text, start); {
		case end == len(text), text[end] != '(' && text[end] != '\\' && !isNameByte(text[end]):
			return css.IdentToken, end
		case text[end] == '(' && !equalFold(text[start:end], "url"):
			return css.FunctionToken, end + 1
		}
	}
	return css.ErrorToken, start
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || isNewline(c) }

func startsPlainName(text string) bool {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "-"), "-")
	return text != "" && ascii.IsLetter(text[0])
}

// urlOrFunction finds a name that may be `url` before a bracket, and returns where that bracket ends, or else the start of
// the token. Before a string, `url(` is a function like any other.
func (l *lexer) urlOrFunction() (end int, isFunction bool) {
	if c := l.text[l.start]; c != 'u' && c != 'U' && c != '\\' {
		return l.start, false
	}
	end = nameEnd(l.text, l.start)
	if end == l.start || end == len(l.text) || l.text[end] != '(' {
		return l.start, false
	}
	rest := strings.TrimLeft(l.text[end+1:], whitespace)
	return end + 1, !equalFold(unescape(l.text[l.start:end], false), "url") || rest != "" && (rest[0] == '"' || rest[0] == '\'')
}

// resume replaces the current token.
func (l *lexer) resume(token css.TokenType, end int) { l.token, l.end = token, end }

func (l *lexer) skipWhitespace() {
	for l.token == css.WhitespaceToken {
		l.next()
	}
}

// closerOf returns the token that ends the block which token opens, or css.ErrorToken if it opens none.
func closerOf(token css.TokenType) css.TokenType {
	switch token {
	case css.FunctionToken, css.LeftParenthesisToken:
		return css.RightParenthesisToken
	case css.LeftBracketToken:
		return css.RightBracketToken
	case css.LeftBraceToken:
		return css.RightBraceToken
	}
	return css.ErrorToken
}

// skipValue moves past one component value, and returns where it ends. It is broken if it holds a bad string, a
// bad URL or a bracket that closes nothing. Any depth is fine, as nothing recurses.
func (l *lexer) skipValue() (end int, broken bool) {
	closers := make([]css.TokenType, 0, 16)
	for l.token != css.ErrorToken {
		switch l.token {
		case css.FunctionToken, css.LeftParenthesisToken, css.LeftBracketToken, css.LeftBraceToken:
			closers = append(closers, closerOf(l.token))
		case css.RightParenthesisToken, css.RightBracketToken, css.RightBraceToken:
			if last := len(closers) - 1; last >= 0 && closers[last] == l.token {
				closers = closers[:last]
			} else {
				broken = true
			}
		case css.BadStringToken, css.BadURLToken:
			broken = true
		}
		end = l.end
		l.next()
		if len(closers) == 0 {
			return end, broken
		}
	}
	return len(l.text), broken
}
