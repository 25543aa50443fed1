package splice

import (
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"
)

const (
	styleStart = `<style data-baked="1"`
	styleEnd   = "</style>"
)

// Style is an added style element.
type Style struct {
	CSS, Nonce string
	Place      Place
	// First puts it before the head's stylesheets, if its place is the head.
	First bool
	// Unsaved keeps htmx from saving the page for the Back button, as its copy would lack the nonce.
	Unsaved bool
	// Outdates, if above zero, makes the element match [Outdated] of that number.
	Outdates int
	// Name picks the rules of a site sheet that are for this page, and OldName those of a sheet of version 1.
	Name, OldName string
}

// Empty is :empty to which an added style element makes no difference.
const Empty = ":is(:empty,:has(>[data-alone]))"

// Outdated is a selector for the root of a page in which a stream has ended its nth run of bakes.
func Outdated(n int) string { return `:has(style[data-outdates="` + strconv.Itoa(n) + `"])` }

var styleEscaper = strings.NewReplacer("</", `\3c/`, "<!", `\3c!`)

// AddStyle adds a style element.
func (x *Edits) AddStyle(s Style) {
	at := s.Place.at
	if s.Place.inHead && s.First {
		at = x.beforeStylesheets(s.Place.earliest)
	}
	x.insert(at, styleStart)
	if s.Nonce != "" {
		x.insert(at, ` nonce="`+s.Nonce+`"`)
	}
	if s.Place.alone {
		x.insert(at, " data-alone")
	}
	if s.Unsaved {
		x.insert(at, ` hx-history="false"`)
	}
	if s.Outdates > 0 {
		x.insert(at, ` data-outdates="`+strconv.Itoa(s.Outdates)+`"`)
	}
	if s.OldName != "" {
		x.insert(at, ` data-sheets="`+s.OldName+`"`)
	}
	x.insert(at, nameAttribute(s.Name), ">")
	if !s.Place.inHead {
		// A rule such as `.row > * { display: flex }` would show the CSS as text.
		x.insert(at, "style[data-baked]{display:none!important}")
	}
	if strings.Contains(s.CSS, "</") || strings.Contains(s.CSS, "<!") {
		s.CSS = styleEscaper.Replace(s.CSS)
	}
	x.insert(at, s.CSS, styleEnd)
}

func (x *Edits) beforeStylesheets(earliest int) int {
	at := x.doc.HeadEnd
	for _, e := range x.doc.Metadata {
		switch {
		case e.End == 0 || e.End > x.doc.HeadEnd || e.Start < earliest:
		case e.Atom == atom.Meta && (e.Has("charset") || e.Has("http-equiv")):
			at = x.doc.HeadEnd // The encoding must stay within the first 1024 bytes.
		case e.Atom == atom.Style || e.Atom == atom.Link:
			at = min(at, e.Start)
		}
	}
	return at
}
