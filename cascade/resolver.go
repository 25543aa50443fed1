package cascade

import (
	_ "embed"
	"sync"

	"github.com/shapebake/shapebake/cascade/internal/match"
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// resolver resolves one page, in two steps. Matching selectors is cheap, and gives a [Key] that sums up all that an
// element's style depends on. Values are computed on demand, so the variables and conditions that reach no wanted
// property are never looked at.
type resolver struct {
	*Cascade
	space *cond.Space

	doc          *dom.Document
	links        []*linked
	allowsInline func(text string) bool
	defaults     style.Defaults
	pace         func(isHeavy bool) error
	// implied holds the markers that the config gives.
	implied map[*dom.Element]style.Marker
	// reading is how the call under way reads style attributes.
	reading reading
	// namesPixelSkin is nil until [resolver.mayHavePixelSkin] is asked.
	namesPixelSkin *bool
	// err is set once a limit is passed, which leaves the tables half made.
	err error
	// worked counts all steps so far, and spentAside those that had a budget of their own.
	worked, spentAside int
	matcher            *match.Matcher
	quirks             bool
	sheetSet
	*sharing
	values
}

//go:embed ua.css
var browserCSS string

var browserSheet = sync.OnceValue(func() *sheet.Sheet {
	parsed, _ := cssom.ParseStylesheet(browserCSS) // It is ours, and has no fault.
	return sheet.Compile(parsed, browserCSS, &sheet.Toggles{})
})

func (r *resolver) start() {
	r.sheetSet, r.quirks = sheetSet{}, r.inQuirksMode()
	r.addSheets()
	r.matcher = match.New(r.doc, r.space, r.toggles, r.themes())
	r.matcher.Guess = r.guesser()
	r.sharing, r.values = newSharing(r.doc), newValues()
}
