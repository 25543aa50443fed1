// Package lru has caches that share one bound in bytes.
package lru

import (
	"context"
	"math"
	"sync"
	"unsafe"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// entryOverhead stands for the list element and map slot of an entry, beside its key and value.
const entryOverhead = 160

type entry[V any] struct {
	value V
	bytes int
	holds []Shared
	// used is the budget's clock at the last use.
	used uint64
}

// Cache keeps values for as long as its [Budget] has room for them. It is safe for concurrent use.
type Cache[K comparable, V any] struct {
	budget *Budget
	// bytes leaves out shared memory. The budget's lock guards it.
	bytes, most int
	// isSource is set by [NewSource].
	isSource bool

	mu      sync.Mutex
	entries *simplelru.LRU[K, *entry[V]]
	flights map[K]*flight[V]
}

// New returns a cache that may use all of a budget.
func New[K comparable, V any](budget *Budget) *Cache[K, V] {
	return NewAtMost[K, V](budget, budget.most)
}

// NewSource returns the cache in which shared memory is looked up. An entry counts as used whenever another cache takes
// in a holder of its memory. To drop it sooner would free nothing, and would lose the way to all those holders.
func NewSource[K comparable, V Holder](budget *Budget) *Cache[K, V] {
	c := New[K, V](budget)
	c.isSource = true
	return c
}

// NewAtMost returns a cache that uses no more than maxBytes of a budget. It is for values that come in floods, and
// would else push out those that are dearer to make.
func NewAtMost[K comparable, V any](budget *Budget, maxBytes int) *Cache[K, V] {
	c := &Cache[K, V]{budget: budget, most: maxBytes, flights: map[K]*flight[V]{}}
	// The only error is for a size below one.
	c.entries, _ = simplelru.NewLRU(math.MaxInt, func(_ K, e *entry[V]) {
		c.bytes, budget.bytes = c.bytes-e.bytes, budget.bytes-e.bytes
		budget.release(e.holds)
	})
	budget.mu.Lock()
	defer budget.mu.Unlock()
	budget.caches = append(budget.caches, c)
	return c
}

// Get returns the value stored under key.
func (c *Cache[K, V]) Get(key K) (V, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.use(key)
}

func (c *Cache[K, V]) use(key K) (none V, _ bool) {
	e, ok := c.entries.Get(key)
	if !ok {
		return none, false
	}
	e.used = c.budget.clock.Load()
	return e.value, true
}

// Add stores a value that has the given bytes to itself, and may be a [Holder] of more. One that could not fit even an
// empty budget is not stored.
func (c *Cache[K, V]) Add(key K, value V, bytes int) {
	e := &entry[V]{value: value, bytes: bytes + entryOverhead + 2*int(unsafe.Sizeof(key)) + int(unsafe.Sizeof(value))}
	if holder, ok := any(value).(Holder); ok {
		e.holds = holder.Holds()
	}
	fits := e.bytes <= c.most && e.bytes+BytesOf(e.holds) <= c.budget.most

	b := c.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	c.mu.Lock()
	if c.entries.Remove(key); fits {
		e.used = b.clock.Add(1)
		c.entries.Add(key, e)
		c.bytes, b.bytes = c.bytes+e.bytes, b.bytes+e.bytes
		for b.hold(e.holds); c.bytes > c.most; {
			c.entries.RemoveOldest()
		}
	}
	c.mu.Unlock()
	b.trim()
}

// BytesOf sums up shared memory, in which no part is named twice.
func BytesOf(parts []Shared) (bytes int) {
	for _, part := range parts {
		bytes += part.Bytes()
	}
	return bytes
}

func (c *Cache[K, V]) oldestUse() (uint64, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for {
		key, e, ok := c.entries.GetOldest()
		if !ok {
			return 0, false
		}
		if !c.isSource {
			return e.used, true
		}
		used := e.used
		for _, part := range e.holds {
			used = max(used, c.budget.shared[part].taken)
		}
		if used == e.used {
			return used, true
		}
		e.used = used
		c.entries.Get(key) // That moves it to the front.
	}
}

func (c *Cache[K, V]) dropOldest() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries.RemoveOldest()
}

// AddNew stores a value unless the key has one, and reports whether it had none.
func (c *Cache[K, V]) AddNew(key K, value V, bytes int) bool {
	made := false
	c.GetOrMake(key, func() (V, int) {
		made = true
		return value, bytes
	})
	return made
}

// GetOrMake is [Cache.Share] for work that does not fail.
func (c *Cache[K, V]) GetOrMake(key K, build func() (value V, bytes int)) V {
	value, _ := c.Share(context.Background(), key, func() (V, int, error) {
		value, bytes := build()
		return value, bytes, nil
	})
	return value
}

// flight is a value that is being made. Its fields are set once done is closed.
type flight[V any] struct {
	done   chan struct{}
	value  V
	isMade bool
}

// Share returns the value stored under key, or makes and stores it. Callers that miss at the same time share one call
// of build. If that fails or panics, it does so for its own caller alone, and the next one calls its own build. ctx ends
// the wait for another's.
func (c *Cache[K, V]) Share(ctx context.Context, key K, build func() (value V, bytes int, err error)) (none V, _ error) {
	for {
		c.mu.Lock()
		if value, ok := c.use(key); ok {
			c.mu.Unlock()
			return value, nil
		}
		f := c.flights[key]
		if f == nil {
			f = &flight[V]{done: make(chan struct{})}
			c.flights[key] = f
			c.mu.Unlock()
			return c.lead(f, key, build)
		}
		c.mu.Unlock()
		select {
		case <-ctx.Done():
			return none, ctx.Err()
		case <-f.done:
		}
		if f.isMade {
			return f.value, nil
		}
	}
}

func (c *Cache[K, V]) lead(f *flight[V], key K, build func() (V, int, error)) (V, error) {
	defer func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.flights, key)
		close(f.done)
	}()
	value, bytes, err := build()
	if err == nil {
		c.Add(key, value, bytes)
		f.value, f.isMade = value, true
	}
	return value, err
}

// Remove drops a value, unless another has taken its place. The values must be comparable.
func (c *Cache[K, V]) Remove(key K, value V) {
	c.budget.mu.Lock()
	defer c.budget.mu.Unlock()
	c.mu.Lock()
	defer c.mu.Unlock()
	if e, ok := c.entries.Peek(key); ok && any(e.value) == any(value) {
		c.entries.Remove(key)
	}
}
