package dom

import (
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// maxDepth stays under the limit of x/net/html, which is left to report deeper pages.
const maxDepth = 500

// builder reads pages whose tags nest properly, with the common end tags left out or not. Each of its methods
// returns false at input that it cannot be sure to read as a browser does.
type builder struct {
	*Document
	stack      []opened
	head, body *Element
	headClosed bool
}

func (d *Document) buildWellNested() bool {
	s := d.Source
	if strings.IndexByte(s, 0) >= 0 {
		return false
	}
	b := builder{Document: d, stack: make([]opened, 0, 64)}
	d.Fragment, d.HeadEnd = true, -1
	b.push("html", atom.Html)
	b.head = b.push("head", atom.Head)
	for i := len(s) - len(strings.TrimPrefix(s, byteOrderMark)); i < len(s); {
		var ok bool
		if s[i] == '<' {
			i, ok = b.markup(i)
		} else {
			start := i
			i = after(s, i, "<", 0)
			ok = b.text(start, i)
		}
		if !ok {
			return false
		}
	}
	if d.resumed != nil {
		d.open = b.current().holders()
	}
	return b.body != nil || b.startBody(len(s))
}

// after returns the offset of the next sub from i plus skip, or the end of s.
func after(s string, i int, sub string, skip int) int {
	if found := strings.Index(s[i:], sub); found >= 0 {
		return i + found + skip
	}
	return len(s)
}

func (b *builder) current() *opened { return &b.stack[len(b.stack)-1] }

func (b *builder) pop() { b.stack = b.stack[:len(b.stack)-1] }

func (b *builder) push(tag string, a atom.Atom) *Element {
	var parent *opened
	if len(b.stack) > 0 {
		parent = b.current()
	}
	e := b.add(parent, tag, a)
	b.stack = append(b.stack, opened{Element: e})
	return e
}

func (b *builder) place(e *Element, start int, tag tagInfo) {
	e.Start, e.End, e.Marked = start, tag.end, tag.marked
	if tag.marked {
		b.Marked = append(b.Marked, e)
	}
}

func (b *builder) endHead(at int) {
	if b.HeadEnd < 0 {
		b.HeadEnd = at
	}
}

func (b *builder) startBody(at int) bool {
	if b.current().Element != b.head {
		return false
	}
	b.endHead(at)
	b.pop()
	b.body = b.push("body", atom.Body)
	return true
}

func (b *builder) text(start, end int) bool {
	text := b.Source[start:end]
	if b.body == nil {
		if isBlank(text) {
			return true
		}
		if text[skipSpace(text, 0)] == '&' || !b.startBody(start) {
			return false
		}
	}
	e := b.current().Element
	if e.Is(atom.Pre) && !e.HasText && e.FirstChild == nil && isBlank(text) {
		return false // A leading newline is dropped here.
	}
	e.noteText(text)
	return !e.HasWords || !holdsOnlyTableParts(e)
}

// markup reads what starts with the "<" at i, and returns the offset after it.
func (b *builder) markup(i int) (int, bool) {
	s := b.Source
	rest := s[i+1:]
	switch {
	case rest != "" && ascii.IsLetter(rest[0]):
		tag := scanTag(s, i+1)
		if tag.end == 0 {
			return 0, false
		}
		return b.startTag(i, tag)
	case len(rest) > 1 && rest[0] == '/' && ascii.IsLetter(rest[1]):
		if name := b.current().Tag; b.body != nil && len(b.stack) > 2 && len(rest) > len(name)+1 &&
			rest[len(name)+1] == '>' && rest[1:len(name)+1] == name {
			b.current().ContentEnd = i
			b.pop()
			return i + len(name) + 3, true
		}
		tag := scanTag(s, i+2)
		return tag.end, tag.end != 0 && b.endTag(i, tag.name)
	case strings.HasPrefix(rest, "!--"):
		end := after(s, i+2, "-->", 3)
		return end, !strings.Contains(s[i:end], "--!>")
	case len(rest) > 8 && strings.EqualFold(rest[:8], "!doctype"):
		b.Fragment = false
		return after(s, i, ">", 1), true
	case strings.HasPrefix(rest, "?"):
		return after(s, i, ">", 1), true
	case strings.HasPrefix(rest, "!"), strings.HasPrefix(rest, "/"):
		return 0, false
	}
	return i + 1, b.body != nil && b.text(i, i+1)
}

func (b *builder) startTag(start int, tag tagInfo) (int, bool) {
	a := atom.Lookup([]byte(tag.name))
	kind := categoryOf(a)
	if b.body == nil {
		switch {
		case a == atom.Html || a == atom.Head || a == atom.Body:
			return tag.end, b.frameTag(start, tag, a)
		case kind&inHead == 0:
			if !b.startBody(start) {
				return 0, false
			}
			if kind&tablePart != 0 && b.Fragment {
				b.push("table", atom.Table)
			}
		case a == atom.Template, b.headClosed && a == atom.Noscript:
			return 0, false
		}
	}
	if kind&unusual != 0 || len(b.stack) > maxDepth {
		return 0, false
	}
	foreign := b.current().Foreign
	if foreign {
		if parent := b.current().Tag; kind&leavesForeign != 0 || a == atom.Template ||
			parent == "foreignobject" || parent == "desc" || parent == "title" || parent == "style" {
			return 0, false
		}
	} else if !b.makeRoomFor(a, kind) {
		return 0, false
	}
	e := b.push(tag.name, a)
	e.Foreign = foreign || a == atom.Svg
	b.place(e, start, tag)
	switch {
	case e.Foreign && tag.selfClosing, !e.Foreign && kind&void != 0:
		b.pop()
	case e.Foreign && a == atom.Style, !e.Foreign && kind&rawText != 0:
		return b.rawText(e)
	}
	return tag.end, true
}

// frameTag reads the start tag of html, head or body.
func (b *builder) frameTag(start int, tag tagInfo, a atom.Atom) bool {
	b.Fragment = false
	untouched := b.head.End == 0 && b.head.FirstChild == nil && !b.headClosed
	switch {
	case a == atom.Html && untouched && b.Root.End == 0:
		b.place(b.Root, start, tag)
	case a == atom.Head && untouched:
		b.place(b.head, start, tag)
	case a == atom.Body && b.startBody(start):
		b.place(b.body, start, tag)
	default:
		return false
	}
	return true
}

// rawText reads the content and end tag of an element that holds no markup.
func (b *builder) rawText(e *Element) (int, bool) {
	s := b.Source
	for at := e.End; ; at += 2 {
		at = after(s, at, "</", 0)
		nameEnd := at + 2 + len(e.Tag)
		if nameEnd >= len(s) {
			return 0, false
		}
		if endsName[s[nameEnd]]&ofTag == 0 || ascii.Lower(s[at+2:nameEnd]) != e.Tag {
			continue
		}
		text := s[e.End:at]
		if e.Atom == atom.Script && strings.Contains(text, "<!--") || e.Foreign && strings.ContainsAny(text, "<&") {
			return 0, false
		}
		if e.Atom == atom.Textarea {
			text = strings.TrimPrefix(strings.TrimPrefix(text, "\r"), "\n")
		}
		if e.Atom == atom.Style || e.Atom == atom.Textarea {
			e.Text = b.toUTF8(text)
		}
		e.noteText(text)
		b.pop()
		end := scanTag(s, at+2).end
		return end, end != 0
	}
}

func (b *builder) endTag(start int, name string) bool {
	if b.body == nil {
		b.endHead(start)
		b.headClosed, b.Fragment = true, false
		return name == "head"
	}
	if name == "body" || name == "html" {
		return !b.current().Foreign && !b.isOpen(atom.Table)
	}
	for len(b.stack) > 2 {
		e := b.current().Element
		b.pop()
		if e.Tag == name {
			return true
		}
		if !endsWithParent(e) {
			break
		}
	}
	return false
}
