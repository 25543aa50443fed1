package cascade

import (
	"errors"
	"fmt"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
)

// Page is a document with its stylesheets. It computes what it is asked for, and is not safe for concurrent use.
type Page sealed.Box[cascaded.Page]

var (
	errNoCascade  = errors.New("cascade: the Cascade is not from New")
	errNoDocument = errors.New("cascade: doc is not from ParseDocument")
	errNoPage     = errors.New("cascade: the Page is not from NewPage")
)

// NewPage joins a document and its stylesheets, which are in cascade order. The browser's defaults and the style
// attributes need no link. A nil link is skipped.
func (c *Cascade) NewPage(doc Document, links ...*Link) (*Page, error) {
	if c.toggles == nil {
		return nil, errNoCascade
	}
	d := sealed.Open(doc)
	if d.Document == nil {
		return nil, errNoDocument
	}
	r := &resolver{
		Cascade: c, doc: d.Document, allowsInline: d.AllowsInline, defaults: d.Defaults, pace: d.Pace,
	}
	r.useSpace(c.options.MaxSteps)
	for i, l := range links {
		if l == nil {
			continue
		}
		checked, err := c.check(l, nil)
		if err != nil {
			return nil, fmt.Errorf("cascade: links[%d]: %w", i, err)
		}
		r.links = append(r.links, checked)
	}
	return new(sealed.Seal[Page, cascaded.Page](r)), nil
}

// Select returns the elements that match a selector list at rest, in tree order.
//
// A state that a script would give, such as .active, counts as a condition only on and near selected elements. So
// select all that you need before you ask for styles; each Select that finds a new element starts the page's work over.
func (p *Page) Select(selectors string) ([]Element, error) {
	list, ok := selector.Parse(selectors, selector.Context{Strict: true})
	if !ok {
		return nil, fmt.Errorf("cascade: selectors %.80q is not a selector list", selectors)
	}
	r := p.resolver()
	if r == nil {
		return nil, errNoPage
	}
	selected, err := r.Select(list)
	if err != nil {
		return nil, err
	}
	var found []Element
	for _, e := range selected {
		r.noteMarked(e)
		found = append(found, sealed.Seal[Element](e))
	}
	return found, nil
}

// Key sums up all that an element's style depends on. It is comparable.
type Key struct{ key cascaded.Key }

// Key returns an element's key, which costs only selector matching. Elements with equal keys have equal styles and
// states, also on other pages of the same Cascade, so a key can stand for them in a cache.
func (p *Page) Key(e Element) (key Key, err error) {
	err = p.match(e, func(r *resolver, e *dom.Element) { key = Key{r.keyOf(e)} })
	return key, err
}

func (p *Page) resolver() *resolver {
	if p == nil {
		return nil
	}
	r, _ := sealed.Open(*p).(*resolver)
	return r
}

// match calls work on one element, which it checks, within the page's limits.
func (p *Page) match(element Element, work func(*resolver, *dom.Element)) error {
	e := sealed.Open(element)
	root := e
	for root != nil && root.Parent != nil {
		root = root.Parent
	}
	r := p.resolver()
	switch {
	case r == nil:
		return errNoPage
	case root != r.doc.Root:
		return fmt.Errorf("cascade: element (%s) is not of this page", element)
	}
	r.reading = asWritten
	return r.within(func() { work(r, e) })
}

// compute is match for work that computes values.
func (p *Page) compute(element Element, work func(*resolver, *dom.Element)) error {
	return p.match(element, func(r *resolver, e *dom.Element) { r.aside(func() { work(r, e) }) })
}
