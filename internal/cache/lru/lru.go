// Package lru is a cache bounded in bytes.
package lru

import (
	"context"
	"math"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// entryOverhead stands for the list element and map slot of an entry.
const entryOverhead = 160

type entry[V comparable] struct {
	value V
	bytes int
}

// Cache drops the least recently used entries once it holds more than its bound. It is safe for concurrent use.
type Cache[K, V comparable] struct {
	mu          sync.Mutex
	entries     *simplelru.LRU[K, entry[V]]
	flights     map[K]*flight[V]
	bytes, most int
}

// New returns a cache of at most maxBytes. With a bound of zero or less it keeps nothing.
func New[K, V comparable](maxBytes int) *Cache[K, V] {
	c := &Cache[K, V]{most: maxBytes, flights: map[K]*flight[V]{}}
	// The only error is for a size below one.
	c.entries, _ = simplelru.NewLRU(math.MaxInt, func(_ K, e entry[V]) { c.bytes -= e.bytes })
	return c
}

// Get returns the value stored under key.
func (c *Cache[K, V]) Get(key K) (V, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e, ok := c.entries.Get(key)
	return e.value, ok
}

// Add stores a value that holds on to the given bytes, unless that alone is past the bound.
func (c *Cache[K, V]) Add(key K, value V, bytes int) {
	bytes += entryOverhead
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries.Remove(key)
	if bytes > c.most {
		return
	}
	c.entries.Add(key, entry[V]{value, bytes})
	for c.bytes += bytes; c.bytes > c.most; {
		c.entries.RemoveOldest()
	}
}

// Fits reports whether a value of that size can be kept at all.
func (c *Cache[K, V]) Fits(bytes int) bool { return bytes+entryOverhead <= c.most }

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
		if e, ok := c.entries.Get(key); ok {
			c.mu.Unlock()
			return e.value, nil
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

// Remove drops a value, unless another has taken its place.
func (c *Cache[K, V]) Remove(key K, value V) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e, ok := c.entries.Peek(key); ok && e.value == value {
		c.entries.Remove(key)
	}
}
