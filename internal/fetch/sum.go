package fetch

import "hash/maphash"

// Sum tells files apart by their bytes, while the process lasts.
type Sum [2]uint64

// sumSeeds are secret, so that no file can be made to collide with another.
var sumSeeds = [...]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func sumOf(data []byte) Sum {
	return Sum{maphash.Bytes(sumSeeds[0], data), maphash.Bytes(sumSeeds[1], data)}
}
