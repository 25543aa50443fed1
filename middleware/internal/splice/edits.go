// Package splice writes a bake into the bytes of a page, and takes an earlier one out again.
//
// This is the stored format of baked pages, version 1. Each addition says how to undo itself:
//
//	style="AUTHOR;--bake:1;BAKED;--baked:1"   after the 1 comes n if the attribute is new, u if it had no quotes,
//	                                          or v if it had no value
//	data-baked="_k3f9 role"                   ids for the added rules, or "_", then the attributes that were added
//	<style data-baked="1">…</style>
//	<link data-baked="1" …>                   and likewise <meta>
package splice

import (
	"cmp"
	"slices"
	"sync"

	"github.com/shapebake/shapebake/internal/dom"
)

type edit struct {
	start, end int
	text       string
}

// Edits collects changes to a page, which must not overlap.
type Edits struct {
	doc   *dom.Document
	edits []edit
}

var spareEdits = sync.Pool{New: func() any { return new(Edits) }}

// New returns an empty list of edits.
func New(doc *dom.Document) *Edits {
	x := spareEdits.Get().(*Edits)
	x.doc = doc
	return x
}

// Release gives the list's memory to the next one.
func (x *Edits) Release() {
	clear(x.edits)
	*x = Edits{edits: x.edits[:0]}
	spareEdits.Put(x)
}

// Empty reports whether there is nothing to change.
func (x *Edits) Empty() bool { return len(x.edits) == 0 }

func (x *Edits) insert(at int, parts ...string) {
	for _, text := range parts {
		x.edits = append(x.edits, edit{at, at, text})
	}
}

func (x *Edits) remove(start, end int) { x.edits = append(x.edits, edit{start, end, ""}) }

// Added counts the bytes to be inserted.
func (x *Edits) Added() int {
	size := 0
	for _, e := range x.edits {
		size += len(e.text)
	}
	return size
}

// Apply returns the changed page, and the parts of it that come from the source.
func (x *Edits) Apply() (page []byte, kept [][]byte) {
	slices.SortStableFunc(x.edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })
	source := x.doc.Source
	page, kept = make([]byte, 0, len(source)+x.Added()), make([][]byte, 0, len(x.doc.Marked)+2)
	keep := func(text string) {
		if page = append(page, text...); text != "" {
			kept = append(kept, page[len(page)-len(text):])
		}
	}
	at := 0
	for _, e := range x.edits {
		keep(source[at:max(at, e.start)])
		page, at = append(page, e.text...), max(at, e.end)
	}
	keep(source[at:])
	return page, kept
}
