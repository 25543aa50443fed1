package middleware

import (
	"fmt"
	"math"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// combinationsPerState is how many combinations of conditions are tried for each distinct bake that is allowed.
// Most differ only in what the browser paints by itself.
const combinationsPerState = 8

// An element's first freeStates bakes may have any size. With the others, its values may take bytesPerState for each
// state that is allowed.
const freeStates, bytesPerState = 8, 64

// allowance is what Limits.States leaves to one element's states, which come likeliest first.
type allowance struct {
	states, bytes int
	// admitted holds a hash of each distinct result, and values the values in them.
	admitted map[uint64]bool
	values   map[string]bool
}

func newAllowance(states int) *allowance {
	return &allowance{states, min(states, math.MaxInt/bytesPerState) * bytesPerState, map[uint64]bool{}, map[string]bool{}}
}

func (a *allowance) admits(result *paint.Result) bool {
	var hash xxhash.Digest
	hash.Reset()
	bytes := 0
	for _, d := range result.Declarations {
		_, _ = hash.WriteString(string(d.Property)) // A hash never fails to write.
		_, _ = hash.WriteString(d.Value)
		if !a.values[d.Value] {
			bytes += len(d.Value)
		}
	}
	if a.admitted[hash.Sum64()] {
		return true
	}
	if len(a.admitted) >= a.states || len(a.admitted) >= freeStates && bytes > max(a.bytes, 0) {
		return false
	}
	a.admitted[hash.Sum64()], a.bytes = true, a.bytes-bytes
	for _, d := range result.Declarations {
		a.values[d.Value] = true
	}
	return true
}

func (j *job) tooManyStates() *paint.Result {
	return &paint.Result{Technique: plainResult.Technique, Problems: []style.Problem{{
		Cause: fmt.Sprintf("its states are past Limits.States (%d) in number or size, so the least likely keep their plain look", j.limits.States),
		Cure:  "give it fewer states, or raise the limit",
	}}}
}
