// Package digest sums up bytes for the keys of caches. A sum holds only while the process lasts.
package digest

import (
	"encoding/binary"
	"hash/maphash"
)

// Sum tells texts apart.
type Sum [16]byte

// seeds are secret, so that no text can be made to collide with another.
var seeds = [...]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// Of returns the sum of some bytes.
func Of(data []byte) (sum Sum) {
	for i, seed := range seeds {
		binary.LittleEndian.PutUint64(sum[8*i:], maphash.Bytes(seed, data))
	}
	return sum
}
