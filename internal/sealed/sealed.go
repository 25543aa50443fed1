// Package sealed lets a public type carry a value that only this module can see, so that what the module's packages
// hand to each other is not promised to its users:
//
//	type Element sealed.Box[*dom.Element]
package sealed

// Box holds a T. A type that is defined as a Box has neither fields nor methods to show.
type Box[T any] struct{ value T }

// Seal puts a value into the box type B.
func Seal[B ~struct{ value T }, T any](value T) B { return B{value} }

// Open returns what a box holds.
func Open[B ~struct{ value T }, T any](box B) T { return Box[T](box).value }
