package middleware

import (
	"container/list"
	"context"
	"errors"
	"slices"
	"sync"
	"time"
)

// A page that is being baked takes ten times its size and more. So only a few are at a time, and the others stand in
// line before they are parsed. More at once would be no faster, as the work is all for the processor.

// room admits pages in the order of their arrival, up to [Limits.BakingBytes].
type room struct {
	size int
	// patience is how long a visitor stands in a line that does not move.
	patience time.Duration

	mu   sync.Mutex
	used int
	// line holds a *waiter for each page that has not been admitted.
	line list.List
	// moved is when a page last left, or was seen at work. overrun is when one last waited in vain for a turn.
	moved, overrun time.Time
}

// longestWait, times the patience, ends the wait even in a line that moves.
const longestWait = 10

type waiter struct {
	bytes    int
	admitted chan struct{}
}

// jobBytes stands for what even the shortest page may take before it needs a turn.
const jobBytes = 128 << 10

// weightOf leaves half of the room to others, however large a page is.
func (r *room) weightOf(html []byte) int { return min(jobBytes+len(html), max(1, r.size/2)) }

// enter waits for room. It gives up once the deadline has passed and the line has stopped. A zero deadline is none.
func (r *room) enter(ctx context.Context, bytes int, deadline time.Time) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.line.Len() == 0 && r.used+bytes <= r.size {
		r.used += bytes
		return nil
	}
	w := &waiter{bytes, make(chan struct{})}
	place := r.line.PushBack(w)
	for {
		var stalled <-chan time.Time
		wait := time.Until(deadline)
		if wait <= 0 {
			wait = min(r.patience-time.Since(r.moved), wait+(longestWait-1)*r.patience)
		}
		if !deadline.IsZero() {
			stalled = time.After(wait)
		}
		err := ctx.Err()
		if err == nil && stalled != nil && wait <= 0 {
			err = errBusy
		}
		if err != nil {
			r.line.Remove(place)
			r.admit()
			return err
		}
		r.mu.Unlock()
		select {
		case <-w.admitted:
		case <-stalled:
		case <-ctx.Done():
		}
		r.mu.Lock()
		select {
		case <-w.admitted:
			return nil
		default:
		}
	}
}

func (r *room) leave(bytes int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.used, r.moved = r.used-bytes, time.Now()
	r.admit()
}

func (r *room) noteWork() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.moved = time.Now()
}

// Time in the line does not count against a page's wait for a turn, or a crowd of large pages would go out plain though
// each turn is short. But once that wait has proved too long for one page, it does count for a while. The line then
// empties at once, rather than one page after another waiting in vain.

func (r *room) wasOverrun() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return time.Since(r.overrun) < r.patience
}

func (r *room) noteOverrun() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.overrun = time.Now()
}

func (r *room) admit() {
	for r.line.Len() > 0 {
		w := r.line.Front().Value.(*waiter)
		if r.used+w.bytes > r.size {
			return
		}
		r.used += w.bytes
		r.line.Remove(r.line.Front())
		close(w.admitted)
	}
}

// run does a job's work once there is room for it.
func (j *job) run(work func() error) (Result, error) {
	weight := j.room.weightOf(j.page.HTML)
	if err := j.room.enter(j.ctx, weight, j.turnBy); err != nil {
		return j.result(err), err
	}
	defer j.room.leave(weight)
	j.graceEnds = graceFor(j.page)
	waitsAnew := !j.turnBy.IsZero() && !j.room.wasOverrun()
	if waitsAnew {
		j.turnBy = j.queueEnds(j.page)
	}
	err := j.guard(work)
	if waitsAnew && errors.Is(err, errBusy) {
		j.room.noteOverrun()
	}
	j.weighSheets()
	result := j.result(err)
	result.Provisional = result.Provisional || slices.ContainsFunc(j.loads, func(l load) bool { return l.outcome.isPassing })
	return result, err
}
