package sheet

import (
	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// Key is a type, id, class or attribute name. The zero Key, a type with no name, stands for every element.
type Key struct {
	Kind selector.Kind
	Name string
}

func (k Key) hash() uint64 { return xxhash.Sum64String(k.Name) + uint64(k.Kind) }

// Entry is one selector of a rule.
type Entry struct {
	Selector *selector.Complex
	// Rule is nil in [Sheet.Placements].
	Rule      *Rule
	Placement Placement
	// ID is for [Index.Entry].
	ID int32
	// above is for [Ancestry.Allows].
	above [4]uint8
}

// Index finds the selectors that may match an element by something that their subject requires.
type Index struct {
	// byKind holds the first link of each key.
	byKind [selector.Attribute + 1]map[string]int32
	links  []link
	// all holds every entry, in chunks that never move.
	all [][]Entry
	// keys is scratch space.
	keys []*selector.Simple
}

// link is a step in the list of one key's entries. The first knows the last, and the last has no next.
type link struct{ entry, next, last int32 }

// Toggled is the key of the entries whose own key an element may gain from a script.
var Toggled = Key{Kind: selector.Attribute}

const chunkSize = 32

// Entry returns an entry by its ID.
func (x *Index) Entry(id int32) *Entry { return &x.all[id/chunkSize][id%chunkSize] }

// Has reports whether any entry is under a key.
func (x *Index) Has(key Key) bool {
	_, has := x.byKind[key.Kind][key.Name]
	return has
}

// Visit goes through the entries under a key, in source order.
func (x *Index) Visit(key Key, visit func(*Entry)) {
	for at, more := x.byKind[key.Kind][key.Name]; more; at, more = x.links[at].next, x.links[at].next != 0 {
		visit(x.Entry(x.links[at].entry))
	}
}

func (x *Index) put(key Key, entry int32) {
	if x.byKind[key.Kind] == nil {
		x.byKind[key.Kind] = map[string]int32{}
	}
	at := int32(len(x.links))
	x.links = append(x.links, link{entry: entry, last: at})
	if first, known := x.byKind[key.Kind][key.Name]; known {
		x.links[x.links[first].last].next, x.links[first].last = at, at
	} else {
		x.byKind[key.Kind][key.Name] = at
	}
}

func (x *Index) store(entry Entry) (id int32) {
	if len(x.all) == 0 || len(x.all[len(x.all)-1]) == chunkSize {
		x.all = append(x.all, make([]Entry, 0, chunkSize))
	}
	chunk := &x.all[len(x.all)-1]
	entry.ID = int32((len(x.all)-1)*chunkSize + len(*chunk))
	*chunk = append(*chunk, entry)
	return entry.ID
}

// add needs selectors whose toggles are marked.
func (x *Index) add(list selector.List, entry Entry, toggles *Toggles) {
	for _, c := range list {
		if c.PseudoElement {
			continue
		}
		entry.Selector, entry.above = c, classesAbove(c)
		stored, search, toggled := x.store(entry), keySearch{budget: maxKeyWork}, false
		x.keys, _ = search.appendKeys(x.keys[:0], c.Subject())
		for _, part := range x.keys {
			x.put(Key{part.Kind, part.Name}, stored)
			toggled = toggled || part.Toggle == selector.Toggled
			if part.Kind == selector.Class && part.Toggle != selector.Fixed {
				if stem := toggles.Stem(part.Name); stem != "" {
					x.put(Key{selector.Class, stem}, stored)
				}
			}
		}
		if toggled {
			x.put(Toggled, stored)
		}
	}
}

// maxKeyWork bounds the search through :is(), whose lists nesting can share exponentially.
const maxKeyWork = 512

// quality is the higher the fewer elements have a key.
type quality uint8

const (
	anyElement quality = iota
	byToggle
	byClassAttribute
	byType
	byAttribute
	byClass
	byID
	onlyRoot
	noElement
)

var everyElement, rootElement = &selector.Simple{Kind: selector.Type}, &selector.Simple{Kind: selector.Type, Name: "html"}

type keySearch struct{ budget int }

// appendKeys appends the best set of names of which an element that matches has at least one.
func (s *keySearch) appendKeys(keys []*selector.Simple, compound *selector.Compound) ([]*selector.Simple, quality) {
	first, best := len(keys), anyElement
	keys = append(keys, everyElement)
	for i := range compound.Parts {
		part, quality, choice := &compound.Parts[i], anyElement, len(keys)
		switch part.Kind {
		case selector.ID:
			quality = byID
		case selector.Class:
			quality = byClass
		case selector.Attribute:
			if quality = byAttribute; part.Name == "class" {
				quality = byClassAttribute
			}
		case selector.Type:
			quality = byType
		case selector.Pseudo:
			if part.Name == "root" {
				part, quality = rootElement, onlyRoot
			}
		case selector.Never:
			return keys[:first], noElement
		}
		if part.Toggle == selector.Toggled {
			quality = byToggle
		}
		if keys = append(keys, part); part.Kind == selector.Is {
			keys, quality = s.appendAnyOf(keys[:choice], part.Args)
		}
		// Of several classes the last is likeliest to be rare, as in .ui.primary.button.
		if quality > best || quality == byClass && best == byClass {
			keys, best = append(keys[:first], keys[choice:]...), quality
		} else {
			keys = keys[:choice]
		}
	}
	return keys, best
}

func (s *keySearch) appendAnyOf(keys []*selector.Simple, list selector.List) ([]*selector.Simple, quality) {
	worst := noElement
	for _, c := range list {
		if s.budget--; s.budget < 0 || worst == anyElement {
			return keys, anyElement
		}
		var quality quality
		keys, quality = s.appendKeys(keys, c.Subject())
		worst = min(worst, quality)
	}
	return keys, worst
}

// RulesFor returns the rules for "::before" or "::after", or for elements if pseudo is empty.
func (s *Sheet) RulesFor(pseudo string) *Index {
	switch pseudo {
	case selector.Before:
		return &s.before
	case selector.After:
		return &s.after
	}
	return &s.Rules
}
