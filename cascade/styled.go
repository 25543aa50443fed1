package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
)

// IsStyled reports whether the readable CSS seems to be all that styles e: something of the author's applies to it,
// and each of its classes is known. It decides what is safe to bake when a stylesheet is missing.
func (r *resolver) IsStyled(e *dom.Element) bool {
	if !r.KnowsClasses(e) {
		return false
	}
	c := r.context(e)
	c.prepare()
	for _, m := range c.normal {
		if m.tier >= firstLayer && m.specificity > 0 {
			return true
		}
	}
	return e.Has("style") || e.Has("data-pixel-icon")
}

// KnowsClasses implements [cascaded.Page].
func (r *resolver) KnowsClasses(e *dom.Element) bool {
	for class := range dom.Words(e.Value("class")) {
		if !r.mentions(class) {
			return false
		}
	}
	return true
}

func (r *resolver) mentions(class string) bool {
	known, ok := r.mentioned[class]
	if !ok {
		selector := "." + syntax.EscapeIdent(class)
		known = slices.ContainsFunc(r.authorSheets, func(s *sheet.Sheet) bool {
			r.space.Spend(len(s.Text) / 256)
			return strings.Contains(s.Text, selector)
		})
		r.mentioned[class] = known
	}
	return known
}
