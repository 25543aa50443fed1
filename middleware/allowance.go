package middleware

import (
	"fmt"
	"math"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// combinationsPerState is how many combinations of conditions are tried for each distinct bake that is allowed.
// Most differ only in what the browser paints by itself.
const combinationsPerState = 8

// bytesPerState is what an element's rules may take for each state that is allowed.
const bytesPerState = 256

// allowance is what Limits.States leaves to one element's states, which come likeliest first.
type allowance struct {
	states int
	// admitted holds a hash of each distinct result.
	admitted map[uint64]bool
}

func newAllowance(states int) *allowance { return &allowance{states, map[uint64]bool{}} }

func (a *allowance) admits(result *paint.Result) bool {
	var hash xxhash.Digest
	hash.Reset()
	for _, d := range result.Declarations {
		_, _ = hash.WriteString(string(d.Property)) // A hash never fails to write.
		_, _ = hash.WriteString(d.Value)
	}
	if len(a.admitted) < a.states {
		a.admitted[hash.Sum64()] = true
	}
	return a.admitted[hash.Sum64()]
}

func (j *job) stateBytes() int {
	return min(max(j.limits.States, 256), math.MaxInt/bytesPerState) * bytesPerState
}

// givenUp tells of the toggles that a drawing does not follow.
func (j *job) givenUp(toggles []cascaded.Test) style.Problem {
	var selectors []string
	for _, toggle := range toggles {
		selectors = append(selectors, toggle.CSS)
	}
	return style.Problem{
		Cause: fmt.Sprintf("its states take more CSS than Limits.States (%d) allows, so it is plain while it matches %s", j.limits.States, strings.Join(selectors, " or ")),
		Cure:  "give it fewer states, or raise the limit",
	}
}

func (j *job) tooManyStates() *paint.Result {
	return &paint.Result{Technique: plainResult.Technique, Problems: []style.Problem{{
		Cause: fmt.Sprintf("its states are past Limits.States (%d), so the least likely keep their plain look", j.limits.States),
		Cure:  "give it fewer states, or raise the limit",
	}}}
}
