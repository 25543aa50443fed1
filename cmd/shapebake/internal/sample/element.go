// Package sample keeps what a browser has made of an app as HTML files, which the middleware bakes as samples.
//
// A sample holds each distinct element once, under its real ancestors. It has no text, form value or address, and its
// order does not depend on the order in which the elements were seen.
package sample

import (
	"errors"
	"fmt"
	"html"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Element is an element as the browser has it.
type Element struct {
	Tag        string            `json:"tag"`
	Attributes map[string]string `json:"attributes"`
	// HasText is set if a child is text other than white space.
	HasText bool `json:"hasText"`
	// IsPlain is set if it is a rounded box that can be seen and has no shape.
	IsPlain  bool       `json:"isPlain"`
	Children []*Element `json:"children"`
}

// Page is a document as the browser has it.
type Page struct {
	Quirks bool `json:"quirks"`
	// Root is <html>, and its one child is <body>.
	Root *Element `json:"root"`
	// Sheets are in the order of the cascade.
	Sheets []Sheet `json:"sheets"`
}

// Sheet is a stylesheet of a page.
type Sheet struct {
	// Added is set if a script brought it. Only a sheet that came with the page may have a URL in place of its CSS.
	Added bool   `json:"added"`
	URL   string `json:"url"`
	CSS   string `json:"css"`
	Media string `json:"media"`
}

const (
	maxPageElements = 50_000
	// maxDepth leaves room below the 512 levels at which parsers stop nesting.
	maxDepth = 400
	// standIn takes the place of an element that has no box, and of contents that are left out. It may stand anywhere.
	standIn = "template"
	// anyText stands for all text.
	anyText = "&nbsp;"
)

var (
	plainName = regexp.MustCompile(`^[a-z][a-z0-9._:-]*$`)

	voidTags = setOf("area br col embed hr img input keygen param source track wbr")
	// The contents of closedTags are not boxes of CSS.
	closedTags = setOf("iframe math svg template textarea")
	// unwrittenTags load or run something, or change how the rest of a file is parsed.
	unwrittenTags = setOf("base basefont bgsound body frame frameset head html image link meta noembed noframes noscript plaintext script style title xmp")

	// Of bareAttributes only the presence is kept, as their values are the user's words and addresses.
	bareAttributes = setOf(`action alt aria-description aria-label aria-placeholder aria-valuenow aria-valuetext background cite
		data download formaction href label ping placeholder poster src srcset title value xlink:href`)
	droppedAttributes = setOf("checked data-baked data-baked-for nonce selected srcdoc")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// Clean checks a page that came from outside, and takes out all that a sample must not hold. An element stays the same
// value, so a caller may still know it by its address.
func (p *Page) Clean() error {
	if p.Root == nil || len(p.Root.Children) != 1 || p.Root.Children[0] == nil {
		return errors.New("the page has no body")
	}
	count, body := 0, p.Root.Children[0]
	if err := p.Root.clean(0, &count); err != nil {
		return err
	}
	p.Root.Tag, p.Root.Children, body.Tag = "html", []*Element{body}, "body"
	return nil
}

func (e *Element) clean(depth int, count *int) error {
	switch *count++; {
	case e == nil:
		return errors.New("an element is null")
	case depth > maxDepth:
		return fmt.Errorf("the page is nested over %d deep", maxDepth)
	case *count > maxPageElements:
		return fmt.Errorf("the page has over %d elements; show fewer at a time", maxPageElements)
	}
	isRoot := depth < 2
	if e.Tag = strings.ToLower(e.Tag); !isRoot && (unwrittenTags[e.Tag] || e.Tag == standIn || !plainName.MatchString(e.Tag)) {
		*e = Element{Tag: standIn}
	}
	e.Attributes = cleanAttributes(e.Attributes, isRoot)
	if !isRoot && (voidTags[e.Tag] || closedTags[e.Tag]) {
		e.HasText, e.Children = false, nil
	}
	for _, child := range e.Children {
		if err := child.clean(depth+1, count); err != nil {
			return err
		}
	}
	return nil
}

func cleanAttributes(attributes map[string]string, isRoot bool) map[string]string {
	clean := map[string]string{}
	for name, value := range attributes {
		switch {
		case !plainName.MatchString(name), droppedAttributes[name], strings.HasPrefix(name, "on"):
		case bareAttributes[name]:
			clean[name] = ""
		case name == "style":
			if style := cleanStyle(value, isRoot); style != "" {
				clean[name] = style
			}
		default:
			clean[name] = value
		}
	}
	return clean
}

// StartTag returns the start tag of a clean element, on one line and with its attributes in order.
func (e *Element) StartTag() string {
	tag := "<" + e.Tag
	for _, name := range slices.Sorted(maps.Keys(e.Attributes)) {
		if tag += " " + name; e.Attributes[name] != "" {
			tag += `="` + lineBreaks.Replace(html.EscapeString(e.Attributes[name])) + `"`
		}
	}
	return tag + ">"
}

var lineBreaks = strings.NewReplacer("\n", "&#10;", "\r", "&#13;")

// Text returns what stands for the element's own text.
func (e *Element) Text() string {
	if e.HasText {
		return anyText
	}
	return ""
}

// EndTag returns "" for a void element.
func (e *Element) EndTag() string {
	if voidTags[e.Tag] {
		return ""
	}
	return "</" + e.Tag + ">"
}
