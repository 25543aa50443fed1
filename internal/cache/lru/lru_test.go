package lru

import (
	"slices"
	"sync"
	"sync/atomic"
	"testing"
)

// unit is far more than an entry's overhead.
const unit = 100_000

func budgetFor(units int) *Budget { return NewBudget(units*unit + unit/2) }

func wantKept[V any](t *testing.T, c *Cache[string, V], want ...string) {
	t.Helper()
	if got := slices.Sorted(slices.Values(c.entries.Keys())); !slices.Equal(got, want) {
		t.Errorf("the cache has %q, want %q", got, want)
	}
}

func TestTheOldestEntryOfAllCachesGoes(t *testing.T) {
	budget := budgetFor(3)
	numbers, texts := New[string, int](budget), New[string, string](budget)
	numbers.Add("a", 1, unit)
	texts.Add("b", "", unit)
	numbers.Add("c", 3, unit)
	numbers.Get("a")
	numbers.Add("d", 4, unit)
	numbers.Add("huge", 5, 4*unit)
	wantKept(t, numbers, "a", "c", "d")
	wantKept(t, texts)

	texts.Add("all", "", 3*unit)
	wantKept(t, numbers)
	wantKept(t, texts, "all")
}

func TestAFloodLeavesOtherCachesAlone(t *testing.T) {
	budget := budgetFor(4)
	dear, cheap := New[string, int](budget), NewAtMost[string, int](budget, 2*unit+unit/2)
	dear.Add("a", 0, unit)
	for _, key := range []string{"1", "2", "3", "4", "5"} {
		cheap.Add(key, 0, unit)
	}
	wantKept(t, dear, "a")
	wantKept(t, cheap, "4", "5")
}

type block struct{ units int }

func (b *block) Bytes() int { return b.units * unit }

func TestASourceOutlivesTheEntriesThatHoldItsMemory(t *testing.T) {
	budget, sheet := budgetFor(3), &block{1}
	source, made := NewSource[string, Holding](budget), New[string, Holding](budget)
	source.Add("unused", Holding{&block{1}}, 0)
	source.Add("sheet", Holding{sheet}, 0)
	for _, key := range []string{"a", "b", "c", "d"} {
		made.Add(key, Holding{sheet}, unit)
	}
	wantKept(t, source, "sheet")
	wantKept(t, made, "c", "d")
}

func TestSharedMemoryCountsOnceWhileAnyEntryHoldsIt(t *testing.T) {
	budget := budgetFor(4)
	c := New[string, Holding](budget)
	first, second := &block{3}, &block{1}
	c.Add("a", Holding{first}, 0)
	c.Add("b", Holding{first, second}, 0)
	c.Add("c", Holding{second}, 0)
	wantKept(t, c, "a", "b", "c")

	// Dropping a alone frees nothing.
	c.Add("d", nil, unit)
	wantKept(t, c, "c", "d")
	if units := budget.Bytes() / unit; units != 2 {
		t.Errorf("%d units are counted, want 2", units)
	}

	c.Add("huge", Holding{&block{5}}, 0)
	wantKept(t, c, "c", "d")
	second.units = 4
	budget.Reweigh(first, second)
	wantKept(t, c, "d")
}

func TestOneBuildForConcurrentMisses(t *testing.T) {
	c := New[string, int](budgetFor(1))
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
