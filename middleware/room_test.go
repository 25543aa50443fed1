package middleware

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestALineThatMovesIsWaitedOutInOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &room{size: 10, patience: time.Second}
		var mu sync.Mutex
		var order []int
		var pages sync.WaitGroup
		inside := 0
		for i := range 20 {
			pages.Go(func() {
				bytes := 6 + i%3
				if err := r.enter(t.Context(), bytes, time.Now().Add(time.Second)); err != nil {
					t.Errorf("page %d: %v", i, err)
					return
				}
				defer r.leave(bytes)
				note := func(more int) {
					mu.Lock()
					defer mu.Unlock()
					if inside, order = inside+more, append(order, i); inside > r.size {
						t.Errorf("%d bytes are in a room of %d", inside, r.size)
					}
				}
				note(bytes)
				time.Sleep(time.Second / 2)
				note(-bytes)
			})
			synctest.Wait()
		}
		if pages.Wait(); !slices.IsSorted(order) || len(order) != 40 {
			t.Errorf("the order is %v", order)
		}
	})
}

func TestOnlyAVisitorLeavesALineThatHasStopped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &room{size: 10, patience: time.Second}
		enter := func(ctx context.Context, bytes int, deadline time.Time) <-chan error {
			outcome := make(chan error, 1)
			go func() { outcome <- r.enter(ctx, bytes, deadline) }()
			synctest.Wait()
			return outcome
		}
		ctx, cancel := context.WithCancel(t.Context())
		first, visitor := enter(ctx, 6, time.Time{}), enter(t.Context(), 5, time.Now().Add(time.Second))
		leaver, small, build := enter(ctx, 5, time.Time{}), enter(t.Context(), 4, time.Time{}), enter(t.Context(), 5, time.Time{})
		if err := errors.Join(<-first, <-visitor); !errors.Is(err, errBusy) {
			t.Errorf("the visitor got %v", err)
		}
		cancel()
		if err := <-leaver; !errors.Is(err, context.Canceled) || <-small != nil {
			t.Errorf("the page that left got %v", err)
		}
		time.Sleep(time.Hour)
		if r.leave(6); <-build != nil || r.used != 9 {
			t.Errorf("%d bytes are in the room, want 9", r.used)
		}
	})
}
