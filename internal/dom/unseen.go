package dom

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"
)

// Unseen tells what an element may hold in the browser that the source does not show.
type Unseen uint8

// The kinds of unseen content.
const (
	// LaterChildren may follow the known ones, as the element is still open where a stream was flushed.
	LaterChildren Unseen = 1 << iota
	// AnyChildren may stand anywhere: a stream has forgotten them, or a script will put them there.
	AnyChildren
	// Deeper is set above an element with unseen children.
	Deeper
	// Ancestors is set on the root of a fragment, whose outermost elements will be put into others.
	Ancestors

	Children = LaterChildren | AnyChildren
)

// MayHold notes unseen children of e.
func (e *Element) MayHold(children Unseen) {
	e.Unseen |= children
	for e = e.Parent; e != nil && e.Unseen&Deeper == 0; e = e.Parent {
		e.Unseen |= Deeper
	}
}

// holders lists e and what holds it, from the root down.
func (e *Element) holders() []*Element {
	var chain []*Element
	for ; e != nil; e = e.Holder {
		chain = append(chain, e)
	}
	slices.Reverse(chain)
	return chain
}

// noteUnseen marks what a part of a stream lacks: the past that its outline left out, and the future.
func (d *Document) noteUnseen() {
	if body := d.Root.LastChild; len(d.open) < 2 {
		d.open = body.holders() // Past </head> or </body>, more goes into the body all the same.
	}
	for e := range d.Elements() {
		if _, thinned := slices.BinarySearch(d.resumed.thinned, e.Serial); thinned {
			e.MayHold(AnyChildren)
		}
	}
	for _, e := range d.open {
		e.MayHold(LaterChildren)
	}
}

// React sends a suspended part late, as the parcel <div hidden id="S:0">. A script moves its contents to where the
// placeholder <template id="B:0"> stands, or "P:0". An application may put a prefix before these ids.
func suspenseID(e *Element) (kind byte, name string) {
	if !strings.Contains(e.doc.Source[e.Start:e.End], ":") {
		return 0, ""
	}
	id := e.Value("id")
	colon := strings.LastIndexByte(id, ':')
	if colon < 1 || colon == len(id)-1 || strings.Trim(id[colon+1:], "0123456789abcdef") != "" {
		return 0, ""
	}
	return id[colon-1], id[:colon-1] + id[colon:]
}

// isSuspended reports whether the page has had a placeholder.
func (d *Document) isSuspended() bool {
	return len(d.placeholders) > 0 || d.resumed != nil && d.resumed.suspended
}

// wrapper is the hidden element that is a parcel or, for the parts of a table, stands around it.
func (e *Element) wrapper() *Element {
	for e.Holder != nil && !e.Foreign && categoryOf(e.Atom)&tablePart != 0 {
		e = e.Holder
	}
	return e
}

// isHidden knows that SVG and MathML have no hidden attribute.
func (e *Element) isHidden() bool { return e.Has("hidden") || e.Foreign && e.Has("aria-hidden") }

// isTakenByScript recognises the parcels of other frameworks, in a stream: the script that follows names the id.
func (e *Element) isTakenByScript() bool {
	if e.doc.resumed == nil || e.Start < e.doc.resumed.Len() || e.doc.resumed.Len() == 0 || e.Next == nil || !e.Next.Is(atom.Script) {
		return false
	}
	script, _, _ := strings.Cut(e.doc.Source[e.Next.End:], "</script")
	return (e.Has("hidden") || e.Is(atom.Template)) && e.Value("id") != "" && strings.Contains(script, e.Value("id"))
}

// landParcels gives the contents of each parcel the parent that they will have.
func (d *Document) landParcels() {
	if d.resumed == nil && !strings.Contains(d.Source, "S:") {
		return
	}
	waiting := map[string]*Element{}
	d.placeholders = map[*Element]*Element{}
	for e := range d.Elements() {
		if holder := e.Holder; holder != nil {
			if holder.Parcel {
				e.Parent, holder.FirstChild, holder.LastChild = holder.landing(waiting), nil, nil
			}
			e.Depth, e.Stray = e.Parent.Depth+1, holder.Stray || holder.Parcel && e.Parent == holder
		}
		switch kind, name := suspenseID(e); {
		case e.Inert:
		case (kind == 'B' || kind == 'P') && e.Is(atom.Template):
			waiting[name], d.placeholders[e] = e, nil
			e.Parent.MayHold(AnyChildren)
		case kind == 'S' && e.wrapper().isHidden(), e.isTakenByScript():
			e.Parcel = true
			if placeholder := waiting[name]; placeholder != nil {
				d.placeholders[placeholder] = e
			}
		}
	}
}

// landing is the parent of a parcel's placeholder, or the parcel if it has none.
func (e *Element) landing(placeholders map[string]*Element) *Element {
	if _, name := suspenseID(e); placeholders[name] != nil {
		return placeholders[name].Parent
	}
	return e
}

// Junction returns the offset before e if it is a parcel or a script of the body, where one more element disturbs no
// framework that compares the page with its own rendering. Otherwise it returns 0.
func (e *Element) Junction() int {
	if e.Parcel || e.Is(atom.Script) && e.Holder.Is(atom.Body) {
		return e.wrapper().Start
	}
	return 0
}
