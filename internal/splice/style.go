package splice

import (
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

const (
	styleStart = `<style data-baked="1"`
	styleEnd   = "</style>"
)

// Style is the added style element.
type Style struct {
	CSS, Nonce string
	// First puts it before the head's stylesheets.
	First bool
	// Near is the first baked element, and Far the last.
	Near, Far *dom.Element
}

var styleEscaper = strings.NewReplacer("</", `\3c/`, "<!", `\3c!`)

// AddStyle adds the style element where it changes no element's place among its siblings.
func (x *Edits) AddStyle(s Style) {
	at, inBody := x.doc.HeadEnd, false
	if x.doc.Fragment && x.doc.Root.FirstChild.FirstChild == nil {
		at, inBody = placeInFragment(s.Near, s.Far), true
	} else if host := x.hostInBoostedPage(); host != nil {
		at, inBody = host.End, true
	} else if s.First {
		at = x.beforeStylesheets()
	}
	x.insert(at, styleStart)
	if s.Nonce != "" {
		x.insert(at, ` nonce="`+s.Nonce+`"`)
	}
	x.insert(at, ">")
	if inBody {
		// A rule such as `.row > * { display: flex }` would show the CSS as text.
		x.insert(at, "style[data-baked]{display:none!important}")
	}
	if strings.Contains(s.CSS, "<") {
		s.CSS = styleEscaper.Replace(s.CSS)
	}
	x.insert(at, s.CSS, styleEnd)
}

// hostInBoostedPage finds a place in the body of a page with hx-boost, of which htmx swaps in nothing else. The first
// text is in the page's header as a rule, which is parsed early and is seldom replaced on its own.
func (x *Edits) hostInBoostedPage() *dom.Element {
	if !strings.Contains(x.doc.Source, "x-boost") {
		return nil
	}
	for e := range x.doc.Root.LastChild.Descendants() {
		if holdsOnlyText(e) {
			return e
		}
	}
	return nil
}

func (x *Edits) beforeStylesheets() int {
	at := x.doc.HeadEnd
	for _, e := range x.doc.Metadata {
		switch {
		case e.End == 0 || e.End > x.doc.HeadEnd:
		case e.Atom == atom.Meta && (e.Has("charset") || e.Has("http-equiv")):
			at = x.doc.HeadEnd // The encoding must stay within the first 1024 bytes.
		case e.Atom == atom.Style || e.Atom == atom.Link:
			at = min(at, e.Start)
		}
	}
	return at
}

func holdsOnlyText(e *dom.Element) bool {
	switch e.Atom {
	case atom.A, atom.B, atom.Button, atom.Caption, atom.Dd, atom.Div, atom.Dt, atom.Em, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5,
		atom.H6, atom.Label, atom.Legend, atom.Li, atom.P, atom.Small, atom.Span, atom.Strong, atom.Td, atom.Th:
		return e.HasWords && e.FirstChild == nil && e.End != 0 && !e.Foreign && !e.Has("contenteditable")
	}
	return false
}
