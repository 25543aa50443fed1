package splice

import (
	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

// placeInFragment looks for an element that holds only text. Beside the fragment's own elements, a <style> would
// upset :nth-child, be left behind when they are swapped out, and be dropped by Turbo's frames and streams.
func placeInFragment(near, far *dom.Element) int {
	if host := lastingHost(near, far); host != nil {
		return host.End
	}
	for within := near; within.Depth > 1; within = within.Parent {
		for e := range within.Descendants() {
			if holdsOnlyText(e) {
				return e.End
			}
		}
		if holdsOnlyText(within) {
			return within.End
		}
		if within.Inert && !within.Parent.Inert {
			return within.Start
		}
	}
	for near.Parent != nil && near.Parent.Foreign {
		near = near.Parent
	}
	// htmx takes a fragment for table rows only if it starts with them.
	switch near.Atom {
	case atom.Tbody, atom.Thead, atom.Tfoot, atom.Tr, atom.Td, atom.Th, atom.Caption:
		return near.End
	}
	return near.Start
}

// lastingHost finds a heading that outlives the rows between near and far, of which a script may remove any one. It
// stays within what is swapped in as a whole: one top-level element, template or frame.
func lastingHost(near, far *dom.Element) *dom.Element {
	if near == far {
		return nil
	}
	var searched *dom.Element
	for within := commonAncestor(near, far); within.Depth > 1 && within.Inert == near.Inert; within = within.Parent {
		if host := headingOutsideRows(within, searched); host != nil || within.Tag == "turbo-frame" {
			return host
		}
		searched = within
	}
	return nil
}

func commonAncestor(a, b *dom.Element) *dom.Element {
	for a != b {
		if a.Depth < b.Depth {
			a, b = b, a
		}
		a = a.Parent
	}
	return a
}

func headingOutsideRows(within, skip *dom.Element) *dom.Element {
	for e := within.FirstChild; e != nil; e = e.Next {
		if isHeading(e) && holdsOnlyText(e) {
			return e
		}
		if e == skip || areAlike(e, e.Prev) || areAlike(e, e.Next) {
			continue
		}
		if host := headingOutsideRows(e, nil); host != nil {
			return host
		}
	}
	return nil
}

// isHeading picks the texts that scripts seldom rewrite or dismiss, as they do a counter or a notice.
func isHeading(e *dom.Element) bool {
	switch e.Atom {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Th, atom.Caption, atom.Legend:
		return true
	}
	return false
}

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
