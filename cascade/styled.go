package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
)

// KnowClasses implements [cascaded.Sheets].
func (r pageSheets) KnowClasses(e *dom.Element) bool {
	knows := true
	err := r.within(func() {
		for class := range dom.Words(e.Value("class")) {
			knows = knows && r.mentions(class)
		}
	})
	return knows && err == nil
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
