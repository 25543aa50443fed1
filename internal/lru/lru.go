// Package lru is a cache bounded in bytes.
package lru

import (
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
	pending     map[K]func() V
	bytes, most int
}

// New returns a cache of at most maxBytes. With a bound of zero or less it keeps nothing.
func New[K, V comparable](maxBytes int) *Cache[K, V] {
	c := &Cache[K, V]{most: maxBytes, pending: map[K]func() V{}}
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

// GetOrMake returns the value stored under key, or makes and stores it. Callers that miss at the same time share one
// call of build.
func (c *Cache[K, V]) GetOrMake(key K, build func() (value V, bytes int)) V {
	c.mu.Lock()
	if e, ok := c.entries.Get(key); ok {
		c.mu.Unlock()
		return e.value
	}
	pending := c.pending[key]
	if pending == nil {
		pending = sync.OnceValue(func() V {
			defer func() {
				c.mu.Lock()
				defer c.mu.Unlock()
				delete(c.pending, key)
			}()
			value, bytes := build()
			c.Add(key, value, bytes)
			return value
		})
		c.pending[key] = pending
	}
	c.mu.Unlock()
	return pending()
}
