package middleware

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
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
				time.Sleep(time.Second / 4)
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

func TestACrowdOfWarmPagesIsBakedAFewAtATime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const clients, atATime = 200, 4
		pageFor := func(client int) Page {
			html := fmt.Sprintf(`<!doctype html><link rel=stylesheet href=/a.css><link rel=stylesheet href=/%03d.css><p data-pixel>x`, client)
			return Page{HTML: []byte(html), RequestHeader: http.Header{}}
		}
		// A page is between its parsing and its end while it asks for its own stylesheet, which is empty.
		var inside, most atomic.Int32
		site := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/a.css" {
				fmt.Fprint(w, "p{background:red;border-radius:12px}")
				return
			}
			if n := inside.Add(1); n > most.Load() {
				most.Store(n)
			}
			time.Sleep(100 * time.Millisecond)
			inside.Add(-1)
		})
		b, err := New(Config{Limits: Limits{BakingBytes: atATime * (jobBytes + len(pageFor(0).HTML))}})
		if err != nil {
			t.Fatal(err)
		}
		visit := func(client int) {
			page := pageFor(client)
			page.Handler = site
			if result := b.Bake(t.Context(), page); result.Baked != 1 {
				t.Errorf("client %d got %v", client, result.Warnings)
			}
		}
		visit(clients)
		var crowd sync.WaitGroup
		for client := range clients {
			crowd.Go(func() { visit(client) })
			synctest.Wait()
		}
		if crowd.Wait(); most.Load() != atATime {
			t.Errorf("%d pages were baked at a time, want %d", most.Load(), atATime)
		}
	})
}

// The bubble's clock moves only while everything waits, so a turn takes as long as the test says.
func TestACrowdWaitsForShortTurnsAndNotForLongOnes(t *testing.T) {
	for turn, wantsAll := range map[time.Duration]bool{40 * time.Millisecond: true, 800 * time.Millisecond: false} {
		synctest.Test(t, func(t *testing.T) {
			const clients = 200
			b, err := New(Config{Limits: Limits{HeavyBakes: 2, BakingBytes: 10 * jobBytes}})
			if err != nil {
				t.Fatal(err)
			}
			var served atomic.Int32
			var crowd sync.WaitGroup
			start := time.Now()
			for range clients {
				crowd.Go(func() {
					j := b.newJob(t.Context(), Page{RequestHeader: http.Header{}})
					_, _ = j.run(func() error {
						err := j.takeTurn(j.turnBy)
						if err == nil {
							time.Sleep(turn)
							served.Add(1)
						}
						return err
					})
				})
			}
			crowd.Wait()
			if (served.Load() == clients) != wantsAll || !wantsAll && time.Since(start) > 4*b.limits.QueueTime {
				t.Errorf("with turns of %v, %d pages were baked in %v", turn, served.Load(), time.Since(start))
			}
		})
	}
}
