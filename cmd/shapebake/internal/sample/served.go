package sample

import (
	"hash/maphash"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Served knows the elements that the server sent in a page. They are baked with that page, and need no sample.
type Served map[lineage]bool

// lineage sums up the tags and classes of an element and its ancestors below <body>.
type lineage uint64

var lineageSeed = maphash.MakeSeed()

func (l lineage) child(tag, class string) lineage {
	type step struct {
		parent     lineage
		tag, class string
	}
	return lineage(maphash.Comparable(lineageSeed, step{l, strings.ToLower(tag), class}))
}

// ServedIn takes note of a document.
func ServedIn(document *html.Node) Served {
	served := Served{}
	for n := range document.Descendants() {
		if n.Type == html.ElementNode && n.DataAtom == atom.Body {
			served.add(n, 0)
			break
		}
	}
	return served
}

func (s Served) add(parent *html.Node, above lineage) {
	for n := range parent.ChildNodes() {
		if n.Type == html.ElementNode {
			own := above.child(n.Data, elementOf(html.Token{Attr: n.Attr}).Attributes["class"])
			s[own] = true
			s.add(n, own)
		}
	}
}

// Thin takes out of a clean page the parts in which scripts have made or changed nothing, and no box is plain. What stays
// keeps its ancestors and its siblings.
func (s Served) Thin(p *Page) {
	body := p.Root.Children[0]
	var kept []*Element
	for _, e := range body.Children {
		if s.thin(e, 0) {
			kept = append(kept, e)
		}
	}
	body.Children = kept
}

// thin reports whether e is or holds an element that needs a sample.
func (s Served) thin(e *Element, above lineage) (isNeeded bool) {
	if e.Tag == standIn {
		return false
	}
	own := above.child(e.Tag, e.Attributes["class"])
	if !s[own] || e.IsPlain {
		return true
	}
	for _, child := range e.Children {
		isNeeded = s.thin(child, own) || isNeeded
	}
	if !isNeeded && len(e.Children) > 0 {
		e.Children = []*Element{{Tag: standIn}}
	}
	return isNeeded
}
