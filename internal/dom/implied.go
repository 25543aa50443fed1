package dom

import "golang.org/x/net/html/atom"

// This file holds the start and end tags that HTML lets a page leave out (13.1.2.4).

func isRowGroup(a atom.Atom) bool { return a == atom.Tbody || a == atom.Thead || a == atom.Tfoot }

func isCell(a atom.Atom) bool { return a == atom.Td || a == atom.Th }

func holdsOnlyTableParts(e *Element) bool {
	return !e.Foreign && (e.Atom == atom.Table || e.Atom == atom.Tr || e.Atom == atom.Colgroup || isRowGroup(e.Atom))
}

// endsWithParent reports whether the end tag of e's parent also ends e.
func endsWithParent(e *Element) bool {
	if e.Foreign || e.Inert {
		return false
	}
	switch e.Atom {
	case atom.P, atom.Li, atom.Dd, atom.Dt:
		return categoryOf(e.Parent.Atom)&(closesParagraph|tablePart) != 0
	case atom.Option, atom.Optgroup:
		return e.Parent.Atom == atom.Select || e.Parent.Atom == atom.Optgroup && e.Parent.Parent.Atom == atom.Select
	}
	return categoryOf(e.Atom)&tablePart != 0
}

func (b *builder) isOpen(a atom.Atom) bool {
	for i := range b.stack {
		if b.stack[i].Atom == a {
			return true
		}
	}
	return false
}

func (b *builder) popIf(a atom.Atom) {
	if b.current().Atom == a {
		b.pop()
	}
}

// makeRoomFor closes and opens what the start tag of an HTML element implies.
func (b *builder) makeRoomFor(a atom.Atom, kind category) bool {
	switch current := b.current().Element; {
	case kind&tablePart != 0:
		return b.makeRoomInTable(a)
	case holdsOnlyTableParts(current):
		return current.Atom != atom.Colgroup && (a == atom.Style || a == atom.Script)
	case current.Atom == atom.Select, current.Atom == atom.Option, current.Atom == atom.Optgroup:
		b.popIf(atom.Option)
		if a == atom.Optgroup {
			b.popIf(atom.Optgroup)
		}
		return a == atom.Option || a == atom.Optgroup && b.current().Atom == atom.Select
	}
	if kind&closesParagraph != 0 {
		if a != atom.Table { // Whether a table ends a paragraph depends on the doctype.
			b.popIf(atom.P)
		}
		if b.isOpen(atom.P) || kind&categoryOf(b.current().Atom)&heading != 0 {
			return false
		}
	}
	switch a {
	case atom.A, atom.Button, atom.Form:
		return !b.isOpen(a)
	case atom.Li, atom.Dd, atom.Dt:
		return b.endItem(a)
	case atom.Optgroup:
		return false
	}
	return true
}

// endItem closes the list item that a new one follows.
func (b *builder) endItem(a atom.Atom) bool {
	for i := len(b.stack) - 1; i > 0; i-- {
		switch open := b.stack[i].Atom; open {
		case atom.Ul, atom.Ol, atom.Dl, atom.Menu:
			return true
		case atom.Li, atom.Dd, atom.Dt:
			if (open == atom.Li) != (a == atom.Li) || i != len(b.stack)-1 {
				return false
			}
			b.pop()
			return true
		}
	}
	return true
}

func (b *builder) makeRoomInTable(a atom.Atom) bool {
	if isCell(b.current().Atom) {
		b.pop()
	}
	if !isCell(a) {
		b.popIf(atom.Tr)
		if a != atom.Tr && isRowGroup(b.current().Atom) {
			b.pop()
		}
	}
	if a != atom.Col {
		b.popIf(atom.Colgroup)
	}
	if !holdsOnlyTableParts(b.current().Element) {
		return false
	}
	if b.current().Atom == atom.Table {
		switch {
		case a == atom.Col:
			b.push("colgroup", atom.Colgroup)
		case a == atom.Tr, isCell(a):
			b.push("tbody", atom.Tbody)
		}
	}
	if isCell(a) && b.current().Atom != atom.Tr {
		b.push("tr", atom.Tr)
	}
	return true
}
