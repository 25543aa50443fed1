package cascade

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
)

// Options hold for every page. The zero Options work.
type Options struct {
	// StateClasses and StateAttributes are those that scripts switch, beside the usual ones such as "active" and
	// "aria-expanded". A selector on one of them is a condition; any other is decided by the HTML as it stands.
	StateClasses, StateAttributes []string

	// MaxSteps bounds the work of matching a page's selectors, and that of computing one element. All of a page's
	// elements together may take ten times as many. The default is 40 million.
	MaxSteps int
	// MaxStates bounds the combinations of conditions that are tried for one element. The default is 2048.
	MaxStates int
	// MaxValueBytes bounds a value once var() is substituted. The default is 256 KiB.
	MaxValueBytes int
	// MaxNesting bounds the blocks around a rule. The default is 64.
	MaxNesting int
	// CacheBytes bounds what is remembered from page to page, with the sheets that this keeps alive. The default is
	// 96 MiB, and a negative number is none.
	CacheBytes int
}

// The errors for passing a limit of [Options]. After ErrSteps or ErrValueBytes, a [Page] gives no other answer.
var (
	ErrSteps      = errors.New("cascade: the page takes more work than Options.MaxSteps")
	ErrValueBytes = errors.New("cascade: a value is longer than Options.MaxValueBytes")
	ErrNesting    = errors.New("rules are nested deeper than Options.MaxNesting")
)

// Cascade holds what pages share. It is safe for concurrent use. Pages with the same compiled sheets reuse each other's
// selector matches.
type Cascade struct {
	budgetOwner
	options        Options
	toggles        *sheet.Toggles
	themeCache     *lru.Cache[string, cachedThemes]
	catalogCache   *lru.Cache[string, *catalog]
	kinCache       *lru.Cache[digest.Sum, *kinMatch]
	placementCache *lru.Cache[digest.Sum, *kinPlacement]
}

// budgetOwner lets a Baker put its own caches under the same budget.
type budgetOwner = lru.Owner

// New returns a Cascade. It fails only on a negative limit, and names the field.
func New(options Options) (*Cascade, error) {
	for _, limit := range []struct {
		name     string
		field    *int
		standard int
	}{
		{"MaxSteps", &options.MaxSteps, 40_000_000},
		{"MaxStates", &options.MaxStates, 2048},
		{"MaxValueBytes", &options.MaxValueBytes, 256 << 10},
		{"MaxNesting", &options.MaxNesting, 64},
	} {
		if *limit.field = cmp.Or(*limit.field, limit.standard); *limit.field < 0 {
			return nil, fmt.Errorf("cascade: Options.%s is %d, but must not be negative", limit.name, *limit.field)
		}
	}
	budget := lru.NewBudget(cmp.Or(options.CacheBytes, 96<<20))
	return &Cascade{
		budgetOwner:    lru.NewOwner(budget),
		options:        options,
		toggles:        sheet.NewToggles(options.StateClasses, options.StateAttributes),
		themeCache:     lru.New[string, cachedThemes](budget),
		kinCache:       lru.New[digest.Sum, *kinMatch](budget),
		placementCache: lru.New[digest.Sum, *kinPlacement](budget),
		catalogCache:   lru.New[string, *catalog](budget),
	}, nil
}
