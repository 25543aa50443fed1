package dom

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Outline stands in for all that a stream has sent, as short HTML after which the next part parses as it would after
// the whole. It holds the stylesheets, the open elements and the latest children of each. The zero Outline is the start.
type Outline struct {
	Source string
	// thinned holds the serials of the elements that lost contents, in order.
	thinned []int32
	// suspended is set once a placeholder has come.
	suspended bool
}

// Len is the length of the source.
func (o *Outline) Len() int { return len(o.Source) }

// keptSiblings is how many children an open element keeps. With more, the browser decides sibling selectors.
const keptSiblings = 8

var doctype = regexp.MustCompile(`^(\x{FEFF}?)(?:\s*(?:<!--(?s:.*?)-->|<\?[^>]*>))*\s*((?i:<!doctype)[^>]*>)?`)

// Outline returns what the next part needs to know of this one, which [ParseAfter] read.
func (d *Document) Outline() Outline {
	w := outliner{Document: d, kept: make([]bool, d.Len())}
	w.choose()
	start := doctype.FindStringSubmatch(d.Source)
	w.text.WriteString(start[1] + start[2])
	w.element(d.Root)
	if outline := (Outline{w.text.String(), w.thinned, d.isSuspended()}); w.readsBack(&outline) {
		return outline
	}
	// The parser is in a state that well-nested tags cannot lead to. It may be out of it at the next flush.
	return Outline{strings.Clone(d.Source), d.resumed.thinned, d.isSuspended()}
}

type outliner struct {
	*Document
	kept    []bool
	text    strings.Builder
	written []*Element
	thinned []int32
}

func (w *outliner) choose() {
	w.keep(w.Root.FirstChild)
	w.keep(w.Root.LastChild)
	w.keep(w.Root.LastChild.FirstHeld) // It may be what starts the body.
	for _, e := range w.open {
		w.keep(e)
		var last *Element
		for child := e.FirstHeld; child != nil; child = child.Next {
			last = child
		}
		for n := 0; n < keptSiblings && last != nil; n, last = n+1, last.Prev {
			w.keep(last)
		}
	}
	// Of equal stylesheets the first orders the layers, and the last wins the cascade.
	first, last := map[string]bool{}, map[string]*Element{}
	for _, e := range w.Metadata {
		if text := w.Source[e.Start:e.End] + e.Text; !e.Is(atom.Meta) || e.Has("charset") || e.Has("http-equiv") || e.Holder.Is(atom.Head) {
			if last[text] = e; !first[text] {
				first[text] = true
				w.keep(e)
			}
		}
	}
	for _, e := range last {
		w.keep(e)
	}
	for placeholder, parcel := range w.placeholders {
		if parcel == nil {
			w.keep(placeholder)
		}
	}
	// A parcel that is kept needs its placeholder, which may be in an earlier parcel. One that is not takes it along.
	for grew := true; grew; {
		grew = false
		for placeholder, parcel := range w.placeholders {
			if parcel != nil && w.kept[parcel.Serial] != w.kept[placeholder.Serial] {
				w.keep(placeholder)
				w.keep(parcel)
				grew = true
			}
		}
	}
}

func (w *outliner) keep(e *Element) {
	for ; e != nil && !w.kept[e.Serial]; e = e.Holder {
		w.kept[e.Serial] = true
	}
}

func (w *outliner) element(e *Element) {
	thinned := e.Unseen&AnyChildren != 0
	for child := e.FirstHeld; child != nil; child = child.Next {
		thinned = thinned || !w.kept[child.Serial]
	}
	if thinned {
		w.thinned = append(w.thinned, int32(len(w.written)))
	}
	w.written = append(w.written, e)
	isFrame := e.Depth == 0 || e.Holder == w.Root
	if !isFrame || e.End != 0 {
		w.startTag(e)
	}
	switch {
	case e.Atom == atom.Style:
		text := w.Source[e.End:]
		if w.decode == nil && !e.Foreign {
			text = e.Text
		} else if end := strings.Index(ascii.Lower(text), "</style"); end >= 0 {
			text = text[:end]
		}
		w.text.WriteString(text)
	case e.HasWords:
		w.text.WriteByte('x')
	case e.HasText && !isFrame && e.Atom != atom.Pre:
		w.text.WriteByte(' ')
	}
	for child := e.FirstHeld; child != nil; child = child.Next {
		if w.kept[child.Serial] {
			w.element(child)
		}
	}
	if !isFrame && !slices.Contains(w.open, e) && (e.Foreign || categoryOf(e.Atom)&void == 0) {
		w.text.WriteString("</" + e.Tag + ">")
	}
}

// startTag writes the tag anew where the parser made the element, or gathered its attributes from several tags.
func (w *outliner) startTag(e *Element) {
	if e.End != 0 && e.Depth > 1 && !e.Foreign {
		w.text.WriteString(w.Source[e.Start:e.End])
		return
	}
	w.text.WriteString("<" + e.Tag)
	for _, a := range e.Attrs() {
		w.text.WriteString(" " + a.Name + `="`)
		for _, r := range a.Value {
			if r < ' ' || r > '~' || r == '"' || r == '&' {
				fmt.Fprintf(&w.text, "&#%d;", r)
			} else {
				w.text.WriteRune(r)
			}
		}
		w.text.WriteByte('"')
	}
	w.text.WriteByte('>')
}

// readsBack reports whether the outline parses to the elements that were written, with the same ones open.
func (w *outliner) readsBack(outline *Outline) bool {
	// An open element with a later sibling was moved out of a table, which is open too.
	if slices.ContainsFunc(w.open, func(e *Element) bool { return e.Next != nil && !e.Is(atom.Head) }) {
		return false
	}
	again, err := ParseAfter(&Outline{}, outline.Source, w.decode)
	if err != nil {
		return false
	}
	defer again.Release()
	if again.Len() != len(w.written) {
		return false
	}
	for e := range again.Elements() {
		was := w.written[e.Serial]
		if e.Tag != was.Tag || e.Foreign != was.Foreign || e.Holder != nil && w.written[e.Holder.Serial] != was.Holder ||
			e.Depth > 1 && slices.Contains(again.open, e) != slices.Contains(w.open, was) {
			return false
		}
	}
	return true
}
