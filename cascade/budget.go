package cascade

import (
	"errors"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/resolved"
)

// What an element costs depends on what the caches hold and on what was computed before it, but whether a page fits
// its budget must not. So the verdict is that of an attempt that uses no cache. To spare most pages that attempt, a
// first one uses the caches, is charged for all the work that went into what it takes, and has only half the budget.
// It gives up early on a page that the caches help little, so that a refusal costs hardly more than one attempt.

// attempt is one try at a page.
type attempt struct {
	// serial is zero outside [resolver.Run].
	serial uint64
	// isAlone is set if nothing may be taken from a cache.
	isAlone bool
	// spent counts the steps of all calls of Compute, and borrowed those of other attempts that were charged for.
	spent    int
	borrowed map[uint64]int
	// worked counts the steps that it has taken itself.
	worked int
}

var attempts atomic.Uint64

// Run implements [resolved.Page].
func (r *resolver) Run(work func()) error {
	err := r.runWithin(r.options.MaxSteps/2, false, work)
	if errors.Is(err, ErrSteps) {
		err = r.runWithin(r.options.MaxSteps, true, work)
	}
	return err
}

func (r *resolver) runWithin(steps int, isAlone bool, work func()) error {
	r.err, r.assumed, r.readsColors = nil, nil, nil
	r.useSpace(steps)
	defer func() {
		r.forget()
		r.attempt = attempt{}
	}()
	r.isAlone = isAlone
	return r.guard(func() {
		r.serial = attempts.Add(1)
		work()
	})
}

// lightSteps is what a page may take before it counts as heavy. That is some 10 ms.
const lightSteps = 1 << 18

// firstShare is the part of the budget that the first attempt may take itself.
const firstShare = 4

func (r *resolver) useSpace(steps int) {
	r.space = cond.NewSpace(steps)
	r.space.Watch(func(steps int) {
		r.worked += steps
		if r.serial != 0 && !r.isAlone && r.worked > r.options.MaxSteps/firstShare {
			panic(cond.OverBudget{})
		}
		r.Pace(r.worked > lightSteps)
	})
}

// halted is the panic that [resolver.guard] turns into the error of [resolved.Document.Pace].
type halted struct{ error }

// Pace implements [resolved.Page].
func (r *resolver) Pace(isHeavy bool) {
	if r.pace != nil {
		if err := r.pace(isHeavy); err != nil {
			panic(halted{err})
		}
	}
}

// maxSpaceSize is about 20 MB of diagrams.
const maxSpaceSize = 1 << 19

func (r *resolver) makeRoom() {
	if r.space.Size() > maxSpaceSize {
		r.useSpace(r.space.Left())
		r.start()
	}
}

// Compute implements [resolved.Page]. An element builds on the values of those before it, so its receipt covers them.
func (r *resolver) Compute(work func()) resolved.Receipt {
	r.makeRoom()
	before := r.space.Left()
	work()
	r.spent += before - r.space.Left()
	return resolved.Receipt{Attempt: r.serial, Steps: r.spent}
}

// Reuse implements [resolved.Page].
func (r *resolver) Reuse(receipt resolved.Receipt) bool {
	if r.isAlone {
		return false
	}
	if more := receipt.Steps - r.borrowed[receipt.Attempt]; more > 0 {
		if r.borrowed == nil {
			r.borrowed = map[uint64]int{}
		}
		r.borrowed[receipt.Attempt] = receipt.Steps
		r.space.Charge(more)
	}
	return true
}

// elementsPerBudget is how many elements of a page may each use a whole budget.
const elementsPerBudget = 10

// Aside implements [resolved.Page].
func (r *resolver) Aside(work func()) {
	r.makeRoom()
	left := r.space.Budget(r.options.MaxSteps)
	work()
	r.spentAside += r.options.MaxSteps - r.space.Budget(left)
	if r.spentAside/elementsPerBudget > r.options.MaxSteps {
		panic(cond.OverBudget{})
	}
}
