package inspect

import (
	"bytes"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/sample"
)

// visit is a page as the server sent it to a tab.
type visit struct {
	url    url.URL
	header http.Header
	// unbaked is its HTML if that has no bake.
	unbaked []byte
	// recordings counts those that it was baked with.
	recordings int64
	// links and styles are the addresses and texts of its stylesheets. A script has added any other.
	links, styles []string
	// elements holds the [lineage] of each.
	elements map[string]bool
	served   sample.Served
}

// lineage tells an element by its parent's tag, and its own tag and classes.
func lineage(parent, tag, class string) string { return strings.ToLower(parent+" "+tag) + " " + class }

// read takes note of the page's HTML, and returns the policies that it has in <meta> elements.
func (v *visit) read(page []byte) (policies []string) {
	v.unbaked, v.elements, v.links, v.styles = page, map[string]bool{}, []string{}, []string{}
	document, err := html.Parse(bytes.NewReader(page))
	if err != nil {
		return nil // It is nested too deep, which a diagnosis will tell.
	}
	v.served = sample.ServedIn(document)
	for n := range document.Descendants() {
		if n.Type != html.ElementNode {
			continue
		}
		v.elements[lineage(n.Parent.Data, n.Data, attribute(n, "class"))] = true
		switch {
		case isBake(n):
			v.unbaked = nil
		case n.DataAtom == atom.Link:
			v.links = append(v.links, attribute(n, "href"))
		case n.DataAtom == atom.Style && n.FirstChild != nil:
			v.styles = append(v.styles, n.FirstChild.Data)
		case n.DataAtom == atom.Meta && strings.EqualFold(attribute(n, "http-equiv"), policyHeader):
			policies = append(policies, attribute(n, "content"))
			v.header.Add(policyHeader, attribute(n, "content"))
		}
	}
	return policies
}

func isBake(n *html.Node) bool {
	for _, a := range n.Attr {
		if a.Key == "data-baked" {
			return true
		}
	}
	return false
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
