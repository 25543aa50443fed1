package sheet

import (
	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// Ancestry is a Bloom filter of the classes above an element. Most selectors that are tried on it fail for lack of one.
type Ancestry [4]uint64

// classBit is never zero, which stands for no class.
func classBit(class string) uint8 { return uint8(1 + xxhash.Sum64String(class)%255) }

// Add notes a class that an ancestor has or may gain.
func (a *Ancestry) Add(class string) {
	bit := classBit(class)
	a[bit/64] |= 1 << (bit % 64)
}

// Allows is false if an entry requires a class that no ancestor has.
func (a *Ancestry) Allows(entry *Entry) bool {
	for _, bit := range entry.above {
		if bit != 0 && a[bit/64]>>(bit%64)&1 == 0 {
			return false
		}
	}
	return true
}

// classesAbove returns the bits of some classes that a selector requires of ancestors.
func classesAbove(c *selector.Complex) (bits [4]uint8) {
	found := 0
	for part, isAbove := range c.Required() {
		if isAbove && part.Kind == selector.Class && part.Toggle == selector.Fixed && found < len(bits) {
			bits[found] = classBit(part.Name)
			found++
		}
	}
	return bits
}
