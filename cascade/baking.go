package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// This file holds the calls of [cascaded.Page]. Each runs within the page's limits.

// Select implements [cascaded.Page].
func (r *resolver) Select(list selector.List) (found []*dom.Element, err error) {
	err = r.within(func() {
		for e := range r.doc.Elements() {
			if slices.ContainsFunc(list, func(c *selector.Complex) bool { return r.MatchesAtRest(c, e) }) {
				found = append(found, e)
			}
		}
	})
	return found, err
}

// Match implements [cascaded.Page].
func (r *resolver) Match(e *dom.Element, colors cascaded.InlineColors) (m cascaded.Match, err error) {
	if r.reading = withStandIns; colors == cascaded.ExactColors {
		r.reading = withExactColors
	}
	err = r.within(func() {
		m.Key, m.Lineage = r.keyOf(e), r.lineage(e)
		for _, test := range r.styleTests {
			if r.space.Spend(1); r.matcher.MayMatch(test.Host, e) {
				m.StyleTests = append(m.StyleTests, test.Test)
			}
		}
	})
	return m, err
}

func (r *resolver) keyOf(e *dom.Element) cascaded.Key {
	c := r.context(e)
	return cascaded.Key{Rules: c.digest, Content: r.content(e), Marker: r.marker(e), HasStandIns: c.hasStandIns}
}

// Neighbours implements [cascaded.Page].
func (r *resolver) Neighbours(e *dom.Element) (n cascaded.Neighbours, err error) {
	r.reading = withStandIns
	err = r.within(func() {
		n.Neighbours, n.Twin = r.content(e).Neighbours, r.twin(e)
		n.Overlap, n.MayHavePixelSkin = r.overlap(e), r.mayHavePixelSkin(e)
	})
	return n, err
}

func (r *resolver) twin(e *dom.Element) digest.Sum {
	c := r.context(e)
	if c.twin == (digest.Sum{}) {
		var key []byte
		for _, m := range c.rules() {
			for i := range m.rule.Declarations {
				if aspectsOf(&m.rule.Declarations[i])&style.Geometry != 0 {
					key = appendInt(appendInt(key, m.in.order), m.rule.Order)
					break
				}
			}
		}
		c.twin = digest.Of(appendText(key, e.Tag))
	}
	return c.twin
}

// Resolve implements [cascaded.Page].
func (r *resolver) Resolve(e *dom.Element, key cascaded.Key, request cascaded.Request) (resolved *cascaded.Resolved, err error) {
	r.readColorsAs(key)
	work := func() { resolved = r.resolve(e, key, request) }
	err = r.within(func() {
		if r.makeRoom(); request.IsAside {
			r.aside(work)
		} else {
			work()
		}
	})
	return resolved, err
}

// Grounds implements [cascaded.Page].
func (r *resolver) Grounds(e *dom.Element, key cascaded.Key, aspects style.Aspects) (grounds *cascaded.Grounds, err error) {
	r.readColorsAs(key)
	err = r.within(func() {
		r.makeRoom()
		grounds = r.grounds(e, aspects, false)
	})
	return grounds, err
}

func (r *resolver) readColorsAs(key cascaded.Key) {
	if r.reading = withExactColors; key.HasStandIns {
		r.reading = withStandIns
	}
}

// Sheets implements [cascaded.Page].
func (r *resolver) Sheets() cascaded.Sheets { return pageSheets{r} }

// Release implements [cascaded.Page].
func (r *resolver) Release() {
	if r.sharing != nil {
		r.release()
		r.sharing = nil
	}
}
