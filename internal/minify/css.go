package minify

import (
	"bytes"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// compactCSS drops a stylesheet's comments and spare blanks. Every other token keeps its text.
func compactCSS(sheet []byte) []byte {
	// Licences stay, and the parser would replace some characters.
	if bytes.Contains(sheet, []byte("/*!")) || bytes.ContainsAny(sheet, "\f") {
		return sheet
	}
	text := strings.ReplaceAll(string(sheet), "\r\n", "\n")
	var c cssWriter
	c.values(syntax.ParseValues(text))
	if c.broken || len(c.out) > len(sheet) {
		return sheet
	}
	return c.out
}

type cssWriter struct {
	out []byte
	// broken is set by a syntax error, whose reach can depend on a line break.
	broken bool
}

func (c *cssWriter) values(values []syntax.Value) {
	var previous *syntax.Value
	blank := false
	for i := range values {
		v := &values[i]
		if v.Kind == syntax.Whitespace {
			blank = true
			continue
		}
		switch {
		case previous == nil:
		case blank && needsBlank(previous, v):
			c.out = append(c.out, ' ')
		case !blank && previous.Offset+len(previous.Raw) != v.Offset && needsBlank(previous, v):
			c.out = append(c.out, "/**/"...) // only a comment kept the two apart
		}
		c.value(v)
		previous, blank = v, false
	}
	if blank && previous != nil && previous.Kind == syntax.Colon {
		c.out = append(c.out, ' ')
	}
}

func (c *cssWriter) value(v *syntax.Value) {
	switch {
	case v.Kind == syntax.BadString || v.Kind == syntax.BadURL || v.IsDelim('\\'):
		c.broken = true
	case v.Kind == syntax.Braces && strings.HasSuffix(v.Raw, "}"):
		c.out = append(c.out, '{')
		c.values(v.Children)
		c.out = append(c.out, '}')
	default:
		c.out = append(c.out, v.Raw...)
	}
}

func needsBlank(before, after *syntax.Value) bool {
	if before.Kind == syntax.Colon {
		// Older browsers take "--x: ;" and refuse "--x:;". And ": hover" must not become a selector.
		return after.Kind == syntax.Semicolon || after.Kind == syntax.Ident || after.Kind == syntax.Function ||
			after.Kind == syntax.Colon || after.IsDelim('!')
	}
	return !separates(before.Kind) && !separates(after.Kind)
}

func separates(kind syntax.Kind) bool {
	return kind == syntax.Braces || kind == syntax.Semicolon || kind == syntax.Comma
}
