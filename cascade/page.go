package cascade

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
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
		Cascade: c, space: cond.NewSpace(c.options.MaxSteps),
		doc: d.Document, allowsInline: d.AllowsInline, defaults: d.Defaults, pace: d.Pace,
	}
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
	var found []Element
	err := p.use(func(r *resolver) {
		for e := range r.doc.Elements() {
			if slices.ContainsFunc(list, func(c *selector.Complex) bool { return r.MatchesAtRest(c, e) }) {
				found = append(found, sealed.Seal[Element](e))
			}
		}
		for _, element := range found {
			if e := sealed.Open(element); !e.Marked {
				e.Marked, r.doc.Marked = true, append(r.doc.Marked, e)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return found, nil
}

// Key sums up all that an element's style depends on. It is comparable.
type Key struct {
	digest  digest.Sum
	content style.Content
	marker  style.Marker
}

// Key returns an element's key, which costs only selector matching. Elements with equal keys have equal styles and
// states, also on other pages of the same Cascade, so a key can stand for them in a cache.
func (p *Page) Key(e Element) (key Key, err error) {
	err = p.match(e, func(r *resolver, e *dom.Element) { key = Key{r.context(e).digest, r.content(e), r.Marker(e)} })
	return key, err
}

func (p *Page) resolver() *resolver {
	if p == nil {
		return nil
	}
	r, _ := sealed.Open(*p).(*resolver)
	return r
}

// use calls work within the page's limits.
func (p *Page) use(work func(*resolver)) error {
	r := p.resolver()
	if r == nil {
		return errNoPage
	}
	if r.sharing != nil && r.marked != len(r.doc.Marked) {
		r.forget()
	}
	return r.guard(func() { work(r) })
}

// match is use for work on one element, which it checks.
func (p *Page) match(element Element, work func(*resolver, *dom.Element)) error {
	e := sealed.Open(element)
	root := e
	for root != nil && root.Parent != nil {
		root = root.Parent
	}
	if r := p.resolver(); r != nil && root != r.doc.Root {
		return fmt.Errorf("cascade: element (%s) is not of this page", element)
	}
	return p.use(func(r *resolver) { work(r, e) })
}

// compute is match for work that computes values.
func (p *Page) compute(element Element, work func(*resolver, *dom.Element)) error {
	return p.match(element, func(r *resolver, e *dom.Element) { r.Aside(func() { work(r, e) }) })
}
