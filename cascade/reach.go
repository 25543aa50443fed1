package cascade

import (
	"encoding/binary"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/query"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// pageSheets tells what the sheets may reach, by names alone and without matching.
type pageSheets struct{ *resolver }

func anySheet(links []*linked, test func(*sheet.Sheet) bool) bool {
	return slices.ContainsFunc(links, func(l *linked) bool { return l != nil && (test(l.Sheet) || anySheet(l.Imports, test)) })
}

// MayStyle implements [cascaded.Sheets].
func (r pageSheets) MayStyle(names map[cascaded.Name]bool) bool {
	return anySheet(r.links, func(s *sheet.Sheet) bool {
		for name := range names {
			if s.Rules.Has(sheet.Key(name)) {
				return true
			}
		}
		return names == nil && len(s.All) > 0
	})
}

// TestEnd implements [cascaded.Sheets].
func (r pageSheets) TestEnd(e *dom.Element) bool {
	notices := func(test sheet.EndTest) bool {
		if !hasNames(e, test.Parent) {
			return false
		}
		for child := e.FirstChild; child != nil && !test.Empty; child = child.Next {
			if hasNames(child, test.Child) {
				return true
			}
		}
		return test.Empty && e.FirstChild == nil && !e.HasText
	}
	return anySheet(r.links, func(s *sheet.Sheet) bool { return slices.ContainsFunc(s.EndTests, notices) })
}

// TestAttribute implements [cascaded.Sheets].
func (r pageSheets) TestAttribute(name string) bool {
	return anySheet(r.links, func(s *sheet.Sheet) bool {
		_, tested := s.Attributes[name]
		return tested
	})
}

// Fingerprint implements [cascaded.Sheets]. Site sheets of version 1 store it, so it must not change.
func (r pageSheets) Fingerprint() (sum uint64) {
	eachInCascadeOrder(r.links, func(l *linked) {
		if len(l.Sheet.All) > 0 {
			sum = 31*sum + xxhash.Sum64String(l.Sheet.Text)
		}
	})
	return sum
}

// Digest implements [cascaded.Sheets].
func (r pageSheets) Digest() uint64 {
	var text []byte
	eachInCascadeOrder(r.links, func(l *linked) {
		if !l.Sheet.IsEmpty() {
			text = appendQuery(binary.BigEndian.AppendUint64(text, xxhash.Sum64String(l.Sheet.Text)), l.When)
		}
	})
	return xxhash.Sum64(text)
}

func appendQuery(text []byte, q query.Query) []byte {
	text = append(append(text, byte(q.Op), '('), q.Text...)
	for _, arg := range q.Args {
		text = appendQuery(text, arg)
	}
	return append(text, ')')
}

func eachInCascadeOrder(links []*linked, visit func(*linked)) {
	for _, l := range links {
		if l != nil {
			eachInCascadeOrder(l.Imports, visit)
			visit(l)
		}
	}
}

func hasNames(e *dom.Element, names []sheet.Key) bool {
	return !slices.ContainsFunc(names, func(key sheet.Key) bool {
		return key.Kind == selector.Type && key.Name != e.Tag || key.Kind == selector.ID && key.Name != e.Value("id") ||
			key.Kind == selector.Class && !e.HasClass(key.Name)
	})
}
