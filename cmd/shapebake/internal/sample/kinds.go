package sample

import (
	"maps"
	"slices"
)

// kind stands for all elements that selectors can hardly tell apart: they have the same start tag, sort of content and
// place among their siblings, and parents of one kind.
type kind struct {
	kindKey
	// element is one of them, without its children.
	element  Element
	children map[kindKey]*kind
	// after and before hold the kinds of sibling that have been seen right after and before it.
	after, before map[*kind]bool
}

type kindKey struct {
	startTag             string
	hasText, hasChildren bool
	isFirst, isLast      bool
}

func (k kindKey) isMiddle() bool { return !k.isFirst && !k.isLast }

// childFor returns the kind of a child, which it adds if that is new.
func (k *kind) childFor(e *Element, isFirst, isLast bool) *kind {
	key := kindKey{e.StartTag(), e.HasText, len(e.Children) > 0, isFirst, isLast}
	child := k.children[key]
	if child == nil {
		child = &kind{
			kindKey: key, element: Element{Tag: e.Tag, Attributes: e.Attributes, HasText: e.HasText},
			after: map[*kind]bool{}, before: map[*kind]bool{},
		}
		if k.children == nil {
			k.children = map[kindKey]*kind{}
		}
		k.children[key] = child
	}
	child.addRow(e.Children)
	return child
}

// addRow notes the children of one element of this kind.
func (k *kind) addRow(row []*Element) {
	if len(row) == 1 && row[0].Tag == standIn {
		return
	}
	var previous *kind
	for i, e := range row {
		child := k.childFor(e, i == 0, i == len(row)-1)
		if previous != nil && previous != child {
			previous.after[child], child.before[previous] = true, true
		}
		previous = child
	}
}

// addToBody notes children of <body>. Their order is not kept, as scripts and dialogs come and go among them.
func (k *kind) addToBody(children []*Element) {
	for _, e := range children {
		if e.Tag != standIn {
			k.childFor(e, false, false)
		}
	}
}

// count returns the number of kinds below this one.
func (k *kind) count() (n int) {
	for _, child := range k.children {
		n += 1 + child.count()
	}
	return n
}

func (k *kind) sortedChildren() []*kind {
	return slices.SortedFunc(maps.Values(k.children), compareKinds)
}

func compareKinds(a, b *kind) int { return slices.Compare(a.order(), b.order()) }

// order puts last children last, so that a row takes in all that it can before it ends.
func (k *kind) order() []string {
	mark := map[bool]string{true: "1"}
	return []string{mark[k.isLast], mark[!k.isFirst], k.startTag, mark[k.hasText], mark[k.hasChildren]}
}
