package cascade

import (
	"fmt"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Document is parsed HTML. It and its pages are not safe for concurrent use.
type Document sealed.Box[cascaded.Document]

// ParseDocument parses a page or a fragment in UTF-8, and recovers from errors as a browser does.
func ParseDocument(html string) (Document, error) {
	doc, err := dom.Parse(html, nil)
	if err != nil {
		return Document{}, fmt.Errorf("cascade: html: %w", err)
	}
	return sealed.Seal[Document](cascaded.Document{Document: doc, AllowsInline: func(string) bool { return true }}), nil
}

// Element is an element of a [Document]. Equal Elements are the same one, and the zero Element is none.
type Element sealed.Box[*dom.Element]

// Attr returns the value of an attribute, and whether the element has it.
func (e Element) Attr(name string) (string, bool) {
	if e == (Element{}) {
		return "", false
	}
	return sealed.Open(e).Attr(ascii.Lower(name))
}

// String returns a short form for messages, such as button#save.btn.
func (e Element) String() string {
	if e == (Element{}) {
		return "no element"
	}
	return sealed.Open(e).Label()
}
