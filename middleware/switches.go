package middleware

import (
	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
)

// watchSwitch makes all shapes rest on a link that a script may switch on, off or to another file: one that is off, or
// that has an id or a title to be found by.
func (j *job) watchSwitch(s dom.Stylesheet) {
	if j.doc.Fragment || s.Atom != atom.Link || !s.Off && !s.Has("id") && !s.Has("title") || s.Has("onload") {
		return
	}
	link := "link"
	if s.Parent.Is(atom.Head) {
		link = ">head>link"
	}
	for _, name := range [...]string{"href", "rel", "media"} {
		if value, ok := s.Attr(name); ok {
			link += "[" + name + "=" + syntax.Quote(value) + "]"
		}
	}
	if s.Has("disabled") {
		link += "[disabled]"
	} else {
		link += ":not([disabled])"
	}
	j.switches = append(j.switches, cascaded.Above(":root:not(:has("+link+"))"))
}
