package cascade

import (
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/dom"
)

// KnowClasses implements [cascaded.Sheets].
func (r pageSheets) KnowClasses(e *dom.Element) bool {
	for class := range dom.Words(e.Value("class")) {
		if !anySheet(r.links, func(s *sheet.Sheet) bool { return s.Mentions(class) }) {
			return false
		}
	}
	return true
}
