package middleware

import (
	"context"
	"time"
)

// A page of known components is cheap. Compiling a stylesheet or resolving a new component can take tens of megabytes,
// so such work waits for its turn.

// turns holds a token for each heavy bake under way.
type turns chan struct{}

// take waits for a turn. A zero deadline is none.
func (t turns) take(ctx context.Context, deadline time.Time) error {
	select {
	case t <- struct{}{}:
		return nil
	default:
	}
	var expired <-chan time.Time
	if !deadline.IsZero() {
		expired = time.After(time.Until(deadline))
	}
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-expired:
		return errBusy
	}
}

func (t turns) give() { <-t }

var errBusy = &refusal{
	"other pages kept the server busy for longer than Limits.QueueTime", "call Baker.Warm at start-up, or raise the limit",
}

// queueEnds is when a page stops waiting for a turn. Without a visitor, as in a build, it never does.
func (b *Baker) queueEnds(page Page) time.Time {
	if page.RequestHeader == nil {
		return time.Time{}
	}
	return time.Now().Add(b.limits.QueueTime)
}

// A page that is merely long needs a turn too, for its matching. That turn is short, and no cache spares it, so a crowd
// of such pages is worth the wait: this many times the usual.
const longPagePatience = 4

// pace ends the job with its context, and has it take a turn once its matching has become heavy.
func (j *job) pace(isHeavy bool) error {
	j.room.noteWork()
	if !isHeavy || j.hasTurn {
		return j.ctx.Err()
	}
	if j.turnBy.IsZero() || j.room.wasOverrun() {
		return j.takeTurn(j.turnBy)
	}
	return j.takeTurn(j.turnBy.Add((longPagePatience - 1) * j.limits.QueueTime))
}

// takeTurn does nothing for a job that has one.
func (j *job) takeTurn(deadline time.Time) error {
	if err := j.ctx.Err(); err != nil || j.hasTurn {
		return err
	}
	err := j.turns.take(j.ctx, deadline)
	j.hasTurn = err == nil
	return err
}

func (j *job) endTurn() {
	if j.hasTurn {
		j.hasTurn = false
		j.turns.give()
	}
}
