package splice

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

// After finds a place for rules that must follow a stylesheet, or the whole head if that is nil. They stay in the head
// with a stylesheet that is there, so a client takes both or neither.
func (l *Layout) After(sheet *dom.Element) Place {
	rest := *l
	if sheet != nil {
		rest.Sent = max(l.Sent, sheet.End)
	}
	if l.Doc.HeadEnd >= rest.Sent {
		return Place{at: l.Doc.HeadEnd, found: true, inHead: true}
	}
	if l.Hydrated {
		return rest.junction()
	}
	if place := rest.within(l.Doc.Root.LastChild, nil); place.found {
		return place
	}
	return l.AtEnd()
}

// Before finds a place for rules that must come just before a stylesheet of the head, if it can.
func (l *Layout) Before(sheet *dom.Element) Place {
	// The encoding must stay within the first 1024 bytes.
	pushesEncoding := slices.ContainsFunc(l.Doc.Metadata, func(e *dom.Element) bool {
		return e.Start > sheet.Start && e.Is(atom.Meta) && (e.Has("charset") || e.Has("http-equiv"))
	})
	// React 18 accepts an element that it did not render only at the head's end. It alone writes charSet.
	isReact := l.Hydrated || strings.Contains(l.Doc.Source, " charSet=") || strings.Contains(l.Doc.Source, "<!--$")
	if pushesEncoding || isReact || sheet.Start < l.Sent || !sheet.Holder.Is(atom.Head) {
		return l.After(sheet)
	}
	return Place{at: sheet.Start, found: true, inHead: true}
}
