package cascade

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// Corners implements [cascaded.Page].
func (r *resolver) Corners(e *dom.Element, pseudo string) (corners cascaded.Corners) {
	placement := r.placement(e)
	if pseudo != "" {
		placement = placement.OfPseudo()
		keys := keysOf(e, make([]sheet.Key, 0, usualKeys))
		for _, in := range r.instances {
			r.lookUp(in.Sheet.RulesFor(pseudo), e, keys, func(entry *sheet.Entry) {
				corners.Styled = corners.Styled ||
					(entry.Selector.Specificity > selector.PseudoWeight || placement&sheet.Rounded != 0) && r.matcher.MayMatch(entry.Selector, e)
			})
		}
	}
	corners.Styled = corners.Styled || pseudo == ""
	corners.Rounded, corners.Shaped = placement&sheet.Rounded != 0, placement&sheet.CornerShaped != 0
	return corners
}

// Selects implements [cascaded.Page].
func (r *resolver) Selects(c *selector.Complex, e *dom.Element) (selects, pending bool) {
	r.matcher.Positional = false
	atRest, varies := r.matcher.Probe(c, e)
	return atRest == cond.True, varies && r.matcher.Positional && r.doc.Root.Unseen != 0
}

// Imply implements [cascaded.Page].
func (r *resolver) Imply(e *dom.Element, marker style.Marker) {
	if r.implied == nil {
		r.implied = map[*dom.Element]style.Marker{}
	}
	r.implied[e] = marker
	for _, marked := range [...]*dom.Element{e.Originating(), e} {
		if !marked.Marked {
			marked.Marked, r.doc.Marked = true, append(r.doc.Marked, marked)
		}
	}
}

// Marker implements [cascaded.Page].
func (r *resolver) Marker(e *dom.Element) style.Marker {
	if marker, ok := r.implied[e]; ok {
		return marker
	}
	return style.Marker{Look: style.LookOf(e.Attr)}
}

// Content implements [cascaded.Page].
func (r *resolver) Content(e *dom.Element) style.Content { return r.content(e) }

// Assume implements [cascaded.Page].
func (r *resolver) Assume(e *dom.Element, content style.Content) {
	if r.assumed == nil {
		r.assumed = map[*dom.Element]style.Content{}
	}
	r.assumed[e] = content
}

// Twin implements [cascaded.Page].
func (r *resolver) Twin(e *dom.Element) [16]byte {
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

// Fingerprint implements [cascaded.Page].
func (r *resolver) Fingerprint() uint64 { return r.catalog("").fingerprint }
