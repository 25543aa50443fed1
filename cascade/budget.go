package cascade

import (
	"errors"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
)

// What an element costs depends on what the caches hold and on what was computed before it, but whether a page fits
// its budget must not. So the verdict is that of an attempt that takes nothing from a cache. To spare most pages that
// attempt, the first may take from them. It then forfeits half the budget, and is charged for all the work that went into
// what it takes. It gives up early if the caches help little, so that a refusal costs hardly more than one attempt.

// attempt is one try at a page.
type attempt struct {
	// serial is zero outside [resolver.Run].
	serial uint64
	// isAlone is set if nothing may be taken from a cache.
	isAlone bool
	// spent counts the steps of all calls of Compute, and borrowed those of other attempts that were charged for.
	spent    int
	borrowed map[uint64]int
	// forfeit is zero until it takes from a cache.
	forfeit int
	// worked counts the steps that it has taken itself.
	worked int
}

var attempts atomic.Uint64

// Run implements [cascaded.Page].
func (r *resolver) Run(work func()) error {
	hasBorrowed, err := r.runOnce(false, work)
	if hasBorrowed && errors.Is(err, ErrSteps) {
		_, err = r.runOnce(true, work)
	}
	return err
}

func (r *resolver) runOnce(isAlone bool, work func()) (hasBorrowed bool, err error) {
	r.err, r.assumed, r.readsColors = nil, nil, nil
	r.useSpace(r.options.MaxSteps)
	defer func() {
		r.forget()
		r.attempt = attempt{}
	}()
	r.isAlone = isAlone
	err = r.guard(func() {
		r.serial = attempts.Add(1)
		work()
	})
	return r.forfeit > 0, err
}

// borrow reports whether the attempt may take from a cache what cost so many steps, and charges it for those.
func (r *resolver) borrow(steps int) bool {
	if r.isAlone {
		return false
	}
	if r.forfeit == 0 && r.serial != 0 {
		r.forfeit = (r.options.MaxSteps + 1) / 2
		steps += r.forfeit
	}
	r.space.Charge(steps)
	return true
}

// lightSteps is what a page may take before it counts as heavy. That is some 10 ms.
const lightSteps = 1 << 18

// firstShare is the part of the budget that an attempt may take itself, and still take from the caches.
const firstShare = 4

func (r *resolver) useSpace(steps int) {
	r.space = cond.NewSpace(steps)
	r.space.Watch(func(steps int) {
		r.worked += steps
		if r.serial != 0 && r.worked > r.options.MaxSteps/firstShare {
			if r.isAlone = true; r.forfeit > 0 {
				panic(cond.OverBudget{})
			}
		}
		r.Pace(r.worked > lightSteps)
	})
}

// halted is the panic that [resolver.guard] turns into the error of [cascaded.Document.Pace].
type halted struct{ error }

// Pace implements [cascaded.Page].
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

// Compute implements [cascaded.Page]. An element builds on the values of those before it, so its receipt covers them.
func (r *resolver) Compute(work func()) cascaded.Receipt {
	r.makeRoom()
	before := r.space.Left() + r.forfeit
	work()
	r.spent += before - r.space.Left() - r.forfeit
	return cascaded.Receipt{Attempt: r.serial, Steps: r.spent}
}

// Reuse implements [cascaded.Page].
func (r *resolver) Reuse(receipt cascaded.Receipt) bool {
	more := max(0, receipt.Steps-r.borrowed[receipt.Attempt])
	if !r.borrow(more) {
		return false
	}
	if more > 0 {
		if r.borrowed == nil {
			r.borrowed = map[uint64]int{}
		}
		r.borrowed[receipt.Attempt] = receipt.Steps
	}
	return true
}

// elementsPerBudget is how many elements of a page may each use a whole budget.
const elementsPerBudget = 10

// Aside implements [cascaded.Page].
func (r *resolver) Aside(work func()) {
	r.makeRoom()
	left := r.space.Budget(r.options.MaxSteps)
	work()
	r.spentAside += r.options.MaxSteps - r.space.Budget(left)
	if r.spentAside/elementsPerBudget > r.options.MaxSteps {
		panic(cond.OverBudget{})
	}
}
