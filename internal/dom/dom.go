// Package dom reads a page into a tree of elements that remember where their start tags are, so that the page can
// be edited in place and is never serialised again.
//
// Most pages are well nested, and a small builder reads those several times faster than a full HTML parser. At the
// first tag that needs error recovery it gives up, and golang.org/x/net/html reads the page instead.
package dom

import (
	"iter"
	"strings"
	"sync"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cache/recycle"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Element is an element of a [Document], valid until the document is released.
type Element struct {
	// Tag is the name in lower case, also in SVG.
	Tag string
	// The contents of a <template> have the template's parent as their Parent, which is where scripts tend to put
	// them, but are nobody's children. So it is with the contents of a parcel, whose Parent is where they will land.
	Parent, FirstChild, LastChild, Prev, Next *Element
	// Holder and FirstHeld are the parent and the first child as the source nests them, in templates and parcels too.
	Holder, FirstHeld *Element
	// Text is the content of a <style> or <textarea>.
	Text string

	doc   *Document
	attrs []Attr
	// classBits has a bit for each class, which others share. It is 0 until it is needed.
	classBits uint64

	// Start is the offset of the start tag and End the offset after it. Both are 0 if there is no start tag.
	Start, End int
	// ContentEnd is the offset of the end tag, or 0 if that is left out or not known.
	ContentEnd int
	// Serial numbers the document's elements from 0.
	Serial int32
	// Index is the position among sibling elements, from 1. Depth is 0 for the root.
	Index, Depth int32
	Atom         atom.Atom

	// Foreign is set in SVG and MathML.
	Foreign bool
	// Marked is set when the start tag has a marker attribute, whatever its value.
	Marked bool
	// HasText is set when a text node is a child, and HasWords when one is more than white space.
	HasText, HasWords bool
	// Inert is set inside a <template>, and Shadowed when that is a declarative shadow root.
	Inert, Shadowed bool
	// Unseen is what the browser's element may hold beyond this one's contents.
	Unseen Unseen
	// Parcel is set on a hidden element whose contents a script will move. Stray is set inside one if nothing tells where.
	Parcel, Stray bool

	attrsRead bool
}

// Attr is an attribute with its name in lower case and its value decoded.
type Attr struct{ Name, Value string }

// Document is a parsed page.
type Document struct {
	Source string
	Root   *Element
	// Marked lists the marked elements by the position of their start tags.
	Marked []*Element
	// Metadata lists the style, link, base and meta elements outside templates, in tree order.
	Metadata []*Element
	// Fragment is set when the source has no doctype and no html, head or body tag.
	Fragment bool
	// HeadEnd is the offset at which a new element becomes the last of the head.
	HeadEnd int

	// resumed is what came before, if the source is a part of a stream. open holds the elements that have not ended.
	resumed *Outline
	open    []*Element
	// placeholders maps each placeholder of a parcel to that parcel, or to nil while it has not come.
	placeholders map[*Element]*Element

	decode func(string) string
	chunks []*[chunkSize]Element
	count  int
	attrs  []Attr
	lines  lineCounter
}

const chunkSize = 256

var documents = sync.Pool{New: func() any { return new(Document) }}

// Parse reads a page in an encoding that keeps ASCII as it is. decode converts the rest to UTF-8; nil means that it
// is UTF-8 already.
func Parse(source string, decode func(string) string) (*Document, error) {
	return ParseAfter(nil, source, decode)
}

// ParseAfter reads a part of a stream, whose source starts with the outline's. With no outline it is [Parse].
func ParseAfter(outline *Outline, source string, decode func(string) string) (*Document, error) {
	d := documents.Get().(*Document)
	d.Source, d.decode, d.resumed = source, decode, outline
	if !d.buildWellNested() {
		d.reset()
		d.Source, d.decode, d.resumed = source, decode, outline
		if err := d.buildWithRecovery(); err != nil {
			d.Release()
			return nil, err
		}
	}
	d.landParcels()
	if outline != nil {
		d.noteUnseen()
	}
	return d, nil
}

// Release gives the document's memory to the next one.
func (d *Document) Release() {
	isKept := recycle.IsWorthKeeping(len(d.chunks)*chunkSize, d.count, 8*chunkSize)
	if d.reset(); isKept {
		documents.Put(d)
	}
}

func (d *Document) reset() {
	for _, chunk := range d.chunks[:(d.count+chunkSize-1)/chunkSize] {
		clear(chunk[:])
	}
	clear(d.attrs)
	*d = Document{chunks: d.chunks, attrs: d.attrs[:0], Marked: d.Marked[:0], Metadata: d.Metadata[:0]}
}

// Len is the number of elements.
func (d *Document) Len() int { return d.count }

// Elements yields every element, template contents included.
func (d *Document) Elements() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for i := range d.count {
			if !yield(&d.chunks[i/chunkSize][i%chunkSize]) {
				return
			}
		}
	}
}

// opened is an element that is gaining children.
type opened struct {
	*Element
	// last is the latest child, which a template does not link to.
	last *Element
}

// add makes an element the last child of parent, or the root if parent is nil.
func (d *Document) add(parent *opened, tag string, a atom.Atom) *Element {
	if d.count == len(d.chunks)*chunkSize {
		d.chunks = append(d.chunks, new([chunkSize]Element))
	}
	e := &d.chunks[d.count/chunkSize][d.count%chunkSize]
	e.doc, e.Tag, e.Atom, e.Serial, e.Index = d, tag, a, int32(d.count), 1
	d.count++
	if parent == nil {
		d.Root = e
		return e
	}
	if e.Prev = parent.last; e.Prev != nil {
		e.Prev.Next, e.Index = e, e.Prev.Index+1
	} else {
		parent.FirstHeld = e
	}
	parent.last, e.Holder = e, parent.Element
	e.Parent, e.Inert, e.Shadowed = parent.Element, parent.Inert, parent.Shadowed
	if parent.Is(atom.Template) {
		e.Parent, e.Inert, e.Shadowed = parent.Parent, true, e.Shadowed || parent.Has("shadowrootmode")
	} else {
		parent.LastChild = e
		if e.Prev == nil {
			parent.FirstChild = e
		}
	}
	e.Depth = e.Parent.Depth + 1
	if !e.Inert && (a == atom.Style || a == atom.Link || a == atom.Base || a == atom.Meta) {
		d.Metadata = append(d.Metadata, e)
	}
	return e
}

func (e *Element) noteText(text string) {
	e.HasText = e.HasText || text != ""
	e.HasWords = e.HasWords || !isBlank(text)
}

// Is reports whether e is the HTML element of that name.
func (e *Element) Is(a atom.Atom) bool { return e.Atom == a && !e.Foreign }

// Attrs returns the attributes. Of two with one name, the first counts.
func (e *Element) Attrs() []Attr {
	if !e.attrsRead {
		e.readAttrs()
	}
	return e.attrs
}

// Attr returns the value of the attribute with that lower-case name.
func (e *Element) Attr(name string) (string, bool) {
	for _, a := range e.Attrs() {
		if a.Name == name {
			return a.Value, true
		}
	}
	return "", false
}

// Value returns the value of an attribute, or "" if there is none.
func (e *Element) Value(name string) string {
	value, _ := e.Attr(name)
	return value
}

// Has reports whether e has the attribute.
func (e *Element) Has(name string) bool {
	_, ok := e.Attr(name)
	return ok
}

// Descendants yields the elements inside e in tree order.
func (e *Element) Descendants() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for at := e.FirstChild; at != nil && yield(at); {
			if at.FirstChild != nil {
				at = at.FirstChild
				continue
			}
			for at != e && at.Next == nil {
				at = at.Parent
			}
			if at == e {
				return
			}
			at = at.Next
		}
	}
}

// Label is a short form for messages, such as button#save.btn.
func (e *Element) Label() string {
	if e.Pseudo() != "" {
		return e.Parent.Label() + e.Tag
	}
	label := e.Tag
	if id := e.Value("id"); id != "" {
		label += "#" + id
	}
	for class := range Words(e.Value("class")) {
		return label + "." + class
	}
	return strings.Clone(label)
}

// lineCounter remembers the last answer, since callers mostly move forwards.
type lineCounter struct{ offset, breaks int }

// Line returns the line of an offset, from 1.
func (d *Document) Line(offset int) int {
	at := &d.lines
	if offset < at.offset {
		at.breaks -= ascii.LineBreaks(d.Source, offset, at.offset)
	} else {
		at.breaks += ascii.LineBreaks(d.Source, at.offset, offset)
	}
	at.offset = offset
	return at.breaks + 1
}
