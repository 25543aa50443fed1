package splice

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

// This file finds an element to hold a style element outside the head. Beside a fragment's own elements, a <style>
// would upset :nth-child, be left behind when they are swapped out, and be dropped by Turbo's frames and streams.

// within finds a place in root for the rules of some of its elements.
func (l *Layout) within(root *dom.Element, elements []*dom.Element) Place {
	near, far := root, root
	if len(elements) > 0 {
		near, far = liveAncestor(elements[0], root), liveAncestor(elements[len(elements)-1], root)
	}
	// A heading outlives the rows between near and far, of which a script may remove any one.
	if near != far {
		if host := l.around(commonAncestor(near, far), root, isHeading, isRow); host != nil {
			return Place{at: host.End, found: true}
		}
	}
	anything, nothing := func(*dom.Element) bool { return true }, func(*dom.Element) bool { return false }
	if host := l.around(near, root, anything, nothing); host != nil {
		return Place{at: host.End, found: true}
	}
	for e := near; e != root.Holder && e.Depth > 1; e = e.Holder {
		if at := endOf(e); at > l.Sent && l.isLasting(e, root) && e.Unseen == 0 && takesChildren(e) && !l.EndMatters(e) {
			return Place{at: at, found: true, alone: e.FirstHeld == nil && !e.HasText}
		}
	}
	if len(elements) > 0 && near != elements[0] && holdsOnlyText(elements[0]) && !isRewritten(elements[0]) && elements[0].Start >= l.Sent {
		return Place{at: elements[0].End, found: true} // Each copy of the template brings one.
	}
	return Place{}
}

// liveAncestor leaves the templates inside root, in which a style element applies to nothing.
func liveAncestor(e, root *dom.Element) *dom.Element {
	live := e
	for ; e != root && e != nil; e = e.Holder {
		if e.Is(atom.Template) {
			live = e
		}
	}
	if e == nil {
		return root // It is in the head.
	}
	return live
}

func commonAncestor(a, b *dom.Element) *dom.Element {
	holdsA := map[*dom.Element]bool{}
	for ; a != nil; a = a.Holder {
		holdsA[a] = true
	}
	for !holdsA[b] {
		b = b.Holder
	}
	return b
}

// around searches ever wider from an element, as far as root, for a wanted one that holds only text.
func (l *Layout) around(from, root *dom.Element, wanted, skipped func(*dom.Element) bool) *dom.Element {
	var search func(e, searched *dom.Element) *dom.Element
	search = func(e, searched *dom.Element) *dom.Element {
		if holdsOnlyText(e) && wanted(e) && e.Start >= l.Sent {
			return e
		}
		for child := e.FirstHeld; child != nil; child = child.Next {
			if child == searched || skipped(child) || !l.keeps(child) {
				continue
			}
			if host := search(child, nil); host != nil {
				return host
			}
		}
		return nil
	}
	var searched *dom.Element
	for e := from; e != root.Holder; searched, e = e, e.Holder {
		if !l.isLasting(e, root) {
			continue
		}
		if host := search(e, searched); host != nil {
			return host
		}
	}
	return nil
}

// keeps reports whether what is put into e stays there, and with e's parent.
func (l *Layout) keeps(e *dom.Element) bool {
	if l.MayMount && !l.Doc.Fragment && e.Has("id") {
		return false
	}
	return !isRewritten(e) && !l.isCut(e) && !e.Is(atom.Template) && !e.Is(atom.Select) && !e.Foreign
}

// isLasting reports whether all from e up to root keeps what is put into it.
func (l *Layout) isLasting(e, root *dom.Element) bool {
	for ; e != root; e = e.Holder {
		if !l.keeps(e) {
			return false
		}
	}
	return !isRewritten(root) && !root.Foreign
}

// rewriting are the attributes by which libraries replace an element's contents, or keep the old element for the new.
var rewriting = []string{
	"contenteditable", "aria-live", "x-text", "x-html", "v-text", "v-html", "data-text", "data-bind", "ng-bind", "wire:text",
	"sse-swap", "hx-preserve", "data-hx-preserve", "data-turbo-permanent",
}

func isRewritten(e *dom.Element) bool {
	return slices.ContainsFunc(e.Attrs(), func(a dom.Attr) bool { return slices.Contains(rewriting, a.Name) })
}

func holdsOnlyText(e *dom.Element) bool {
	switch e.Atom {
	case atom.A, atom.B, atom.Button, atom.Caption, atom.Dd, atom.Div, atom.Dt, atom.Em, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5,
		atom.H6, atom.Label, atom.Legend, atom.Li, atom.P, atom.Small, atom.Span, atom.Strong, atom.Td, atom.Th:
		return e.HasWords && e.FirstHeld == nil && e.End != 0 && !e.Foreign && e.Unseen == 0
	}
	return false
}

// endOf is the offset after e's last child element, or 0 if that is not known.
func endOf(e *dom.Element) int {
	if e.FirstHeld == nil {
		return e.End
	}
	return e.ContentEnd
}

func takesChildren(e *dom.Element) bool {
	switch e.Atom {
	case atom.Colgroup, atom.Option, atom.Optgroup, atom.Pre, atom.Code, atom.Slot, atom.Plaintext, atom.Xmp:
		return false
	}
	return e.HoldsMarkup() && !isUnwrapped(e)
}

// isUnwrapped reports whether a client takes e's children out of it, to put them among others.
func isUnwrapped(e *dom.Element) bool {
	swap := e.Value("hx-swap-oob") + e.Value("data-hx-swap-oob")
	return e.Is(atom.Template) || e.Tag == "hx-partial" || strings.HasPrefix(swap, "before") || strings.HasPrefix(swap, "after")
}

// isHeading picks the texts that scripts seldom rewrite or dismiss, as they do a counter or a notice.
func isHeading(e *dom.Element) bool {
	switch e.Atom {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Th, atom.Caption, atom.Legend:
		return true
	}
	return false
}

func isRow(e *dom.Element) bool { return !isHeading(e) && (areAlike(e, e.Prev) || areAlike(e, e.Next)) }

// areAlike reports whether two siblings look like rows of one list.
func areAlike(e, sibling *dom.Element) bool {
	if sibling == nil || e.Tag != sibling.Tag {
		return false
	}
	if e.Atom == atom.Li || e.Atom == atom.Tr {
		return true
	}
	for class := range dom.Words(e.Value("class")) {
		return dom.HasWord(sibling.Value("class"), class)
	}
	return !sibling.Has("class")
}
