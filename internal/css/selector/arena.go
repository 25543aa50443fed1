package selector

import "github.com/shapebake/shapebake/internal/css/slab"

// Arena holds the selectors of one stylesheet in a few large allocations. The zero value is ready for use.
type Arena struct {
	members   slab.Slab[*Complex]
	complexes slab.Slab[Complex]
	compounds slab.Slab[Compound]
	parts     slab.Slab[Simple]
	drafts    [maxPlainDepth]Complex
}

// draft returns a selector of one compound, whose memory is used again for the next one at that depth.
func (a *Arena) draft(depth int) *Complex {
	draft := &a.drafts[depth]
	if *draft = (Complex{Compounds: draft.Compounds}); draft.Compounds == nil {
		draft.Compounds = make([]Compound, 1)
	}
	return draft
}
