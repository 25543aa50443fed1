package dom

import (
	"iter"
	"strings"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// AttrSpan is where an attribute stands in the source.
type AttrSpan struct {
	// Start and NameEnd bound the name. ValueStart and ValueEnd bound the value, inside any quotes.
	Start, NameEnd, ValueStart, ValueEnd int
	// End is past the closing quote. It is NameEnd if there is no "=".
	End int
	// Quote is 0 for a value without quotes.
	Quote byte
}

const (
	ofTag = 1 << iota
	ofAttribute
	ofBoth = ofTag | ofAttribute
)

// endsName tells which names a character ends.
var endsName = [256]uint8{' ': ofBoth, '\n': ofBoth, '\t': ofBoth, '\r': ofBoth, '\f': ofBoth, '/': ofBoth, '>': ofBoth, '=': ofAttribute}

func tagNameEnd(s string, i int) int {
	for i < len(s) && endsName[s[i]]&ofTag == 0 {
		i++
	}
	return i
}

// nextAttr reads the attribute at or after i (HTML 13.2.5.32 to 39). If there is none, a.Start is the offset of the
// tag's ">", or len(s) if the tag never ends.
func nextAttr(s string, i int, a *AttrSpan) bool {
	for i < len(s) && (s[i] == '/' || isSpace(s[i])) {
		i++
	}
	a.Start = i
	if i == len(s) || s[i] == '>' {
		return false
	}
	for i++; i < len(s) && endsName[s[i]]&ofAttribute == 0; {
		i++
	}
	a.NameEnd, a.ValueStart, a.ValueEnd, a.End, a.Quote = i, i, i, i, 0
	if i = skipSpace(s, i); i == len(s) || s[i] != '=' {
		return true
	}
	i = skipSpace(s, i+1)
	if i < len(s) && (s[i] == '"' || s[i] == '\'') {
		length := strings.IndexByte(s[i+1:], s[i])
		if length < 0 {
			a.Start = len(s)
			return false
		}
		a.Quote, a.ValueStart, a.ValueEnd, a.End = s[i], i+1, i+1+length, i+2+length
		return true
	}
	for a.ValueStart = i; i < len(s) && s[i] != '>' && !isSpace(s[i]); {
		i++
	}
	a.ValueEnd, a.End = i, i
	return true
}

// tagInfo is what one pass over a tag finds.
type tagInfo struct {
	name string
	// end is the offset after the tag, or 0 if it never ends.
	end                 int
	marked, selfClosing bool
}

// scanTag reads the tag whose name starts at i.
func scanTag(s string, i int) tagInfo {
	at := tagNameEnd(s, i)
	tag := tagInfo{name: ascii.Lower(s[i:at])}
	var a AttrSpan
	for ; nextAttr(s, at, &a); at = a.End {
		if name := s[a.Start:a.NameEnd]; len(name) >= len("data-pixel") && name[4] == '-' {
			name = ascii.Lower(name)
			tag.marked = tag.marked || name == "data-pixel" || name == "data-squircle" || name == "data-pixel-icon"
		}
	}
	if a.Start < len(s) {
		tag.end, tag.selfClosing = a.Start+1, a.Start > at && s[a.Start-1] == '/'
	}
	return tag
}

// NameEnd is the offset after the name in the start tag.
func (e *Element) NameEnd() int { return tagNameEnd(e.doc.Source, e.Start) }

// Spans yields the attributes of the start tag by their lower-case names.
func (e *Element) Spans() iter.Seq2[string, AttrSpan] {
	return func(yield func(string, AttrSpan) bool) {
		if e.End == 0 {
			return
		}
		source := e.doc.Source
		var a AttrSpan
		for at := e.NameEnd(); nextAttr(source, at, &a) && yield(ascii.Lower(source[a.Start:a.NameEnd]), a); {
			at = a.End
		}
	}
}

// Span finds the attribute with that lower-case name in the start tag.
func (e *Element) Span(name string) (AttrSpan, bool) {
	for found, span := range e.Spans() {
		if found == name {
			return span, true
		}
	}
	return AttrSpan{}, false
}

func (e *Element) readAttrs() {
	d := e.doc
	first := len(d.attrs)
	for name, span := range e.Spans() {
		d.attrs = append(d.attrs, Attr{name, d.attributeValue(d.Source[span.ValueStart:span.ValueEnd])})
	}
	e.attrs, e.attrsRead = d.attrs[first:len(d.attrs):len(d.attrs)], true
}
