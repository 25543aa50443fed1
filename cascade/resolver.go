package cascade

import (
	_ "embed"
	"sync"

	"github.com/shapebake/shapebake/cascade/internal/match"
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// valueTooLong is the panic that [resolver.guard] turns into [ErrValueBytes].
type valueTooLong struct{}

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
	// implied holds the markers that the config gives, and assumed the content that an element is to be baked with.
	implied map[*dom.Element]style.Marker
	assumed map[*dom.Element]style.Content
	// readsColors holds the elements for which no colour has a stand-in.
	readsColors map[*dom.Element]bool
	// err is set once a limit is passed, which leaves the tables half made.
	err error
	// spentAside counts the steps of all calls of Aside.
	spentAside int
	attempt
	matcher *match.Matcher
	quirks  bool
	sheetSet
	*sharing
	values
}

//go:embed ua.css
var browserCSS string

var browserSheet = sync.OnceValue(func() *sheet.Sheet { return sheet.Compile(browserCSS, &sheet.Toggles{}, 8) })

// guard calls work, and stops it when a limit is passed.
func (r *resolver) guard(work func()) (err error) {
	if r.err != nil {
		return r.err
	}
	if r.serial != 0 { // Run will stop it.
		work()
		return nil
	}
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case cond.OverBudget:
			r.err = ErrSteps
		case valueTooLong:
			r.err = ErrValueBytes
		case halted:
			r.err = failure.error
		default:
			panic(failure)
		}
		err = r.err
	}()
	if r.sharing == nil {
		r.start()
	}
	work()
	return nil
}

// Conditions implements [cascaded.Page].
func (r *resolver) Conditions() *cond.Space { return r.space }

// forget drops what has been matched and computed, and lets another page use the memory.
func (r *resolver) forget() {
	if r.sharing != nil {
		r.release()
		r.sharing = nil
	}
}

func (r *resolver) start() {
	r.sheetSet, r.quirks = sheetSet{}, r.inQuirksMode()
	r.addSheets()
	r.matcher = match.New(r.doc, r.space, r.toggles, r.themes())
	r.sharing, r.values = newSharing(r.doc), newValues()
}
