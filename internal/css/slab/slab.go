// Package slab hands out the many small parts of a parsed stylesheet from a few large allocations.
package slab

// Slab is a supply of values that live about equally long. The zero Slab is ready for use.
type Slab[T any] struct {
	free  []T
	taken int
}

// Take returns an empty slice with room for exactly n values.
func (s *Slab[T]) Take(n int) []T {
	if len(s.free) < n {
		s.free = make([]T, max(n, min(s.taken, 256)))
	}
	room := s.free[:0:n]
	s.free, s.taken = s.free[n:], s.taken+n
	return room
}

// New returns a pointer to a copy of a value.
func (s *Slab[T]) New(value T) *T { return &append(s.Take(1), value)[0] }
