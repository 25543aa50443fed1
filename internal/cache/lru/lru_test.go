package lru

import (
	"sync"
	"sync/atomic"
	"testing"
)

func TestBoundInBytes(t *testing.T) {
	c := New[string, int](2 * (100 + entryOverhead))
	c.Add("a", 1, 100)
	c.Add("b", 2, 100)
	c.Get("a")
	c.Add("c", 3, 100)
	c.Add("huge", 4, 1000)
	for key, want := range map[string]bool{"a": true, "b": false, "c": true, "huge": false} {
		if _, got := c.Get(key); got != want {
			t.Errorf("%s: kept is %v", key, got)
		}
	}
}

func TestOneBuildForConcurrentMisses(t *testing.T) {
	c := New[string, int](1000)
	var builds atomic.Int32
	var callers sync.WaitGroup
	for range 50 {
		callers.Go(func() {
			if got := c.GetOrMake("k", func() (int, int) { return int(builds.Add(1)), 1 }); got != 1 {
				t.Errorf("got the value of build %d", got)
			}
		})
	}
	callers.Wait()
}
