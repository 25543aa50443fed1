package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

const whitespace = " \t\n\r\f"

func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isHex(c byte) bool     { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isNewline(c byte) bool { return c == '\n' || c == '\r' || c == '\f' }

func isNameByte(c byte) bool {
	return ascii.IsLetter(c) || isDigit(c) || c == '-' || c == '_' || c >= utf8.RuneSelf || c == 0
}

func equalFold(s, lower string) bool { return len(s) == len(lower) && ascii.Lower(s) == lower }

var isPlainNameByte = func() (table [256]bool) {
	for c := byte(1); c < utf8.RuneSelf; c++ {
		table[c] = isNameByte(c)
	}
	return table
}()

// plainNameEnd is [nameEnd] for ASCII without escapes.
func plainNameEnd(text string, i int) int {
	for i < len(text) && isPlainNameByte[text[i]] {
		i++
	}
	return i
}

// nameEnd returns where the name that starts at i ends.
func nameEnd(text string, i int) int {
	for i < len(text) {
		switch {
		case isNameByte(text[i]):
			i++
		case text[i] == '\\' && (i+1 == len(text) || !isNewline(text[i+1])):
			_, size := escapedRune(text[i+1:])
			i += 1 + size
		default:
			return i
		}
	}
	return i
}

// escapedRune decodes what follows a backslash.
func escapedRune(s string) (r rune, size int) {
	for size < len(s) && size < 6 && isHex(s[size]) {
		size++
	}
	if size == 0 {
		r, size = utf8.DecodeRuneInString(s)
	} else {
		code, _ := strconv.ParseInt(s[:size], 16, 32)
		r = rune(code)
		if strings.HasPrefix(s[size:], "\r\n") {
			size += 2
		} else if size < len(s) && strings.IndexByte(whitespace, s[size]) >= 0 {
			size++
		}
	}
	if r == 0 || !utf8.ValidRune(r) {
		r = utf8.RuneError
	}
	return r, size
}

// unescape decodes a name, or the inside of a string, where a backslash before a newline or the end is dropped.
func unescape(s string, inString bool) string {
	if strings.IndexByte(s, '\\') < 0 && strings.IndexByte(s, 0) < 0 {
		return s
	}
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		switch rest := s[i+1:]; {
		case s[i] == 0:
			out = utf8.AppendRune(out, utf8.RuneError)
		case s[i] != '\\':
			out = append(out, s[i])
		case inString && strings.HasPrefix(rest, "\r\n"):
			i += 2
		case inString && (rest == "" || isNewline(rest[0])):
			i++
		default:
			r, size := escapedRune(rest)
			out = utf8.AppendRune(out, r)
			i += size
		}
	}
	return string(out)
}

// EscapeIdent writes a name as a CSS identifier. The result is ASCII and has no `<`, so it is safe in a style
// element in any encoding.
func EscapeIdent(name string) string {
	if name == "-" {
		return `\-`
	}
	if name != "" && ascii.IsLetter(name[0]) && plainNameEnd(name, 0) == len(name) {
		return name
	}
	out := make([]byte, 0, len(name))
	for i, r := range name {
		leadingDigit := '0' <= r && r <= '9' && (i == 0 || i == 1 && name[0] == '-')
		switch {
		case needsHexEscape(r) || leadingDigit || r == ' ':
			out = appendHexEscape(out, r)
		case isNameByte(byte(r)):
			out = append(out, byte(r))
		default:
			out = append(out, '\\', byte(r))
		}
	}
	return string(out)
}

// Quote writes text as a CSS string in double quotes, as safe as the result of [EscapeIdent].
func Quote(text string) string {
	out := append(make([]byte, 0, len(text)+2), '"')
	for _, r := range text {
		switch {
		case needsHexEscape(r):
			out = appendHexEscape(out, r)
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		default:
			out = append(out, byte(r))
		}
	}
	return string(append(out, '"'))
}

func needsHexEscape(r rune) bool { return r < ' ' || r > '~' || r == '<' }

func appendHexEscape(out []byte, r rune) []byte {
	if r == 0 {
		r = utf8.RuneError
	}
	return append(strconv.AppendInt(append(out, '\\'), int64(r), 16), ' ')
}
