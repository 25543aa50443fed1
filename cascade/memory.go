package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cache/lru"
)

// Whatever is made from a page's sheets may hold a rule, or a piece of the text, and so keep a whole sheet alive. A
// cache has to count that for as long as it has the entry.

// Holds implements [lru.Holder], for all that has been made from the page so far.
func (r *resolver) Holds() []lru.Shared {
	held := appendSheets(nil, r.links)
	for _, c := range r.catalogs {
		held = append(held, c)
	}
	return held
}

func appendSheets(held []lru.Shared, links []*linked) []lru.Shared {
	for _, l := range links {
		if l == nil {
			continue
		}
		if !slices.Contains(held, l.memory) {
			held = append(held, l.memory)
		}
		held = appendSheets(held, l.Imports)
	}
	return held
}

// cachedThemes is what the cache has of a list of sheets' theme switches.
type cachedThemes struct {
	*sheet.Switches
	lru.Holding
}

// Bytes implements [lru.Shared], as the grounds of each bake keep their catalog alive.
func (c *catalog) Bytes() int {
	return 1024 + 256*len(c.Colors) + 256*len(c.Triggers) + 96*len(c.setters)
}

// Holds implements [lru.Holder].
func (c *catalog) Holds() []lru.Shared { return append(slices.Clip(c.sheets), c) }
