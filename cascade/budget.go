package cascade

import "github.com/shapebake/shapebake/internal/cond"

// valueTooLong is the panic that [resolver.within] turns into [ErrValueBytes].
type valueTooLong struct{}

// halted is the panic that [resolver.within] turns into the error of a document's Pace.
type halted struct{ error }

// within calls work, and stops it when a limit is passed.
func (r *resolver) within(work func()) (err error) {
	if r.err != nil {
		return r.err
	}
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case cond.OverBudget:
			r.err = ErrSteps
		case valueTooLong:
			r.err = ErrValueBytes
		case halted:
			r.err = failure.error
		default:
			panic(failure)
		}
		err = r.err
	}()
	if r.sharing != nil && r.marked != len(r.doc.Marked) {
		r.Release() // Which rules are tried depends on what is marked.
	}
	if r.sharing == nil {
		r.start()
	}
	work()
	return nil
}

// lightSteps is what a page may take before it counts as heavy. That is some 10 ms.
const lightSteps = 1 << 18

func (r *resolver) useSpace(steps int) {
	r.space = cond.NewSpace(steps)
	r.space.Watch(func(steps int) {
		r.worked += steps
		r.keepPace(r.worked > lightSteps)
	})
}

func (r *resolver) keepPace(isHeavy bool) {
	if r.pace != nil {
		if err := r.pace(isHeavy); err != nil {
			panic(halted{err})
		}
	}
}

// maxSpaceSize is about 20 MB of diagrams.
const maxSpaceSize = 1 << 19

// makeRoom is for the time between two elements, as it drops all that has been computed.
func (r *resolver) makeRoom() {
	if r.space.Size() > maxSpaceSize {
		r.useSpace(r.space.Left())
		r.start()
	}
}

// elementsPerBudget is how many elements of a page may each use a whole budget.
const elementsPerBudget = 10

// aside calls work that computes one element, on a budget of its own.
func (r *resolver) aside(work func()) {
	r.makeRoom()
	left := r.space.Budget(r.options.MaxSteps)
	work()
	r.spentAside += r.options.MaxSteps - r.space.Budget(left)
	if r.spentAside/elementsPerBudget > r.options.MaxSteps {
		panic(cond.OverBudget{})
	}
}
