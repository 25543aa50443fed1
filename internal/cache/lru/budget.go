package lru

import (
	"sync"
	"sync/atomic"
)

// Shared is memory that several entries may keep alive, such as a compiled stylesheet. It is told from others by ==,
// so it is a pointer as a rule. Its size may grow; see [Budget.Reweigh].
type Shared interface{ Bytes() int }

// Holder is a cached value that keeps shared memory alive. That memory counts once, for as long as any entry holds it.
// A string cut from a stylesheet is enough to keep all of its text.
type Holder interface{ Holds() []Shared }

// Holding makes a [Holder] of a value that embeds it.
type Holding []Shared

// Holds implements [Holder].
func (h Holding) Holds() []Shared { return h }

// Budget bounds several caches together. When it is spent, the least recently used entry of them all goes, so that one
// cache may use what the others leave. It is safe for concurrent use.
type Budget struct {
	most int
	// clock counts the entries that have been added. An entry notes it at each use.
	clock atomic.Uint64

	// mu is taken before that of any cache, and for every change to the set of entries.
	mu     sync.Mutex
	bytes  int
	caches []member
	shared map[Shared]*holding
}

// member is a cache of any type.
type member interface {
	// oldestUse is false for an empty cache.
	oldestUse() (clock uint64, ok bool)
	dropOldest()
}

type holding struct {
	holders, bytes int
	// taken is the clock when the last holder came.
	taken uint64
}

// NewBudget returns a budget of maxBytes. With zero or less, its caches keep nothing.
func NewBudget(maxBytes int) *Budget { return &Budget{most: maxBytes, shared: map[Shared]*holding{}} }

// Bytes returns what the caches hold.
func (b *Budget) Bytes() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.bytes
}

// Reweigh counts what some shared memory has gained. It passes over any that no entry holds.
func (b *Budget) Reweigh(parts ...Shared) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, part := range parts {
		if h := b.shared[part]; h != nil {
			bytes := part.Bytes()
			b.bytes, h.bytes = b.bytes+bytes-h.bytes, bytes
		}
	}
	b.trim()
}

func (b *Budget) hold(parts []Shared) {
	for _, part := range parts {
		h := b.shared[part]
		if h == nil {
			h = &holding{bytes: part.Bytes()}
			b.shared[part], b.bytes = h, b.bytes+h.bytes
		}
		h.holders, h.taken = h.holders+1, b.clock.Load()
	}
}

func (b *Budget) release(parts []Shared) {
	for _, part := range parts {
		h := b.shared[part]
		if h.holders--; h.holders == 0 {
			b.bytes -= h.bytes
			delete(b.shared, part)
		}
	}
}

// trim drops entries until the rest fit.
func (b *Budget) trim() {
	for b.bytes > max(b.most, 0) {
		var oldest member
		var oldestUse uint64
		for _, c := range b.caches {
			if use, ok := c.oldestUse(); ok && (oldest == nil || use < oldestUse) {
				oldest, oldestUse = c, use
			}
		}
		oldest.dropOldest()
	}
}

// Owner lets a public type that embeds it lend its budget to the rest of this module, without a method that users see.
type Owner struct{ budget *Budget }

// NewOwner returns the Owner of a budget.
func NewOwner(budget *Budget) Owner { return Owner{budget} }

func (o Owner) owned() *Budget { return o.budget }

// BudgetOf returns the budget of a value that embeds an [Owner].
func BudgetOf(owner interface{ owned() *Budget }) *Budget { return owner.owned() }
