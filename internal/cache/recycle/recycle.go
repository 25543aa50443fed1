// Package recycle decides what goes back into a pool.
package recycle

// IsWorthKeeping is false for memory that is far larger than its last use needed. A server's pools would else come to
// hold one of the largest size for each request in flight. Up to small, any size is kept.
func IsWorthKeeping(capacity, used, small int) bool { return capacity <= max(small, 4*used) }
