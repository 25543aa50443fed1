package selector

import "github.com/shapebake/shapebake/internal/css/slab"

// Arena holds the selectors of one stylesheet in a few large allocations. The zero value is ready for use.
type Arena struct {
	members   slab.Slab[*Complex]
	complexes slab.Slab[Complex]
	compounds slab.Slab[Compound]
	parts     slab.Slab[Simple]
}
