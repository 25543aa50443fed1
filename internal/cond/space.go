// Package cond represents values that depend on what only the browser knows: hover, a media query, a theme.
//
// Such a value is a reduced, ordered decision diagram (Bryant, 1986) whose leaves are small integers. Equal functions
// are the same [Node], and an atom that makes no difference is not in the diagram at all. That is why a condition
// that changes nothing costs nothing.
package cond

import (
	"hash/maphash"
	"slices"
)

// Node is a value that may depend on atoms. A Node of zero or more is a leaf, whose meaning is up to its user.
type Node int32

// The leaves of a condition.
const (
	False Node = 0
	True  Node = 1
)

// Bool is the constant condition b.
func Bool(b bool) Node {
	if b {
		return True
	}
	return False
}

// IsLeaf reports whether n depends on no atom.
func (n Node) IsLeaf() bool { return n >= 0 }

// OverBudget is the value with which a Space panics when its steps run out. Every caller would only pass an error
// on, so the package that made the Space recovers it instead.
type OverBudget struct{}

// stepsPerNode weighs a diagram operation, which keeps memory, against one selector test.
const stepsPerNode = 16

type variable struct {
	Atom
	// level is the place in the order of atoms. New atoms shift levels, but never swap them.
	level int
	hash  uint64
	// serial is the place in [Space.made].
	serial Node
	node   Node
	// family is the first variable that was made of the atom's family, or nil.
	family *variable
}

func (v *variable) relatedTo(other *variable) bool {
	return v.family != nil && v.family == other.family
}

type test struct {
	v       *variable
	yes, no Node
}

// inner holds no pointer, so that the collector need not read the nodes.
type inner struct {
	// v is the serial of the variable.
	v, yes, no Node
	// rarity is that of the likeliest way to reach True.
	rarity int32
	// next is the next node in its bucket, or a leaf.
	next   Node
	leaves uint64
}

// Space holds the diagrams of one page. It is not safe for concurrent use.
type Space struct {
	steps int
	// watch is called when steps falls below watchAt.
	watch     func(steps int)
	watchAt   int
	variables map[Atom]*variable
	// order holds the variables by level, and made by serial.
	order, made []*variable
	nodes       []inner
	buckets     []Node
	results     []result
	hashes      map[Node]uint64
	covers      map[[2]Node]cover
	spareNotes  *walkNotes
}

// NewSpace returns a Space that may take that many steps.
func NewSpace(steps int) *Space {
	s := &Space{steps: steps, variables: map[Atom]*variable{}, hashes: map[Node]uint64{}, covers: map[[2]Node]cover{}}
	s.resize(minNodes)
	s.Budget(steps)
	return s
}

// Spend counts work against the budget.
func (s *Space) Spend(steps int) {
	if s.steps -= steps; s.steps < s.watchAt {
		s.pulse()
	}
}

// Charge counts work that was done elsewhere.
func (s *Space) Charge(steps int) {
	s.watchAt = max(s.watchAt-steps, 0)
	s.Spend(steps)
}

// stepsPerPulse take well under a millisecond.
const stepsPerPulse = 4096

// Watch has a function called every so often with the steps spent since, not counting those charged. It may panic to
// stop the work.
func (s *Space) Watch(watch func(steps int)) { s.watch = watch }

func (s *Space) pulse() {
	if s.steps < 0 {
		panic(OverBudget{})
	}
	spent := stepsPerPulse + s.watchAt - s.steps
	if s.Budget(s.steps); s.watch != nil {
		s.watch(spent)
	}
}

// Left returns the steps that are left.
func (s *Space) Left() int { return s.steps }

// Budget replaces the steps that are left, and returns those that were.
func (s *Space) Budget(steps int) (left int) {
	left, s.steps, s.watchAt = s.steps, steps, max(steps-stepsPerPulse, 0)
	return left
}

// Size grows with the memory that the Space holds.
func (s *Space) Size() int { return len(s.nodes) }

var seed = maphash.MakeSeed()

// Atom returns the condition that a holds.
func (s *Space) Atom(a Atom) Node {
	if v, ok := s.variables[a]; ok {
		return v.node
	}
	s.Spend(len(s.order))
	v := &variable{Atom: a, hash: maphash.Comparable(seed, a), serial: Node(len(s.made))}
	at, _ := slices.BinarySearchFunc(s.order, v, func(a, b *variable) int { return compareAtoms(&a.Atom, &b.Atom) })
	if a.Family != "" {
		v.family = v
		// Relatives are neighbours in the order.
		for _, near := range s.order[max(at-1, 0):min(at+1, len(s.order))] {
			if near.Family == a.Family && near.Depth == a.Depth && near.Class == a.Class {
				v.family = near.family
			}
		}
	}
	s.order = slices.Insert(s.order, at, v)
	for i := at; i < len(s.order); i++ {
		s.order[i].level = i
	}
	s.variables[a], s.made = v, append(s.made, v)
	v.node = s.branch(v, True, False)
	return v.node
}

// Hash is equal for equal diagrams, also those of other spaces in this process.
func (s *Space) Hash(n Node) uint64 {
	if n.IsLeaf() {
		return uint64(n)
	}
	hash, ok := s.hashes[n]
	if !ok {
		t := s.test(n)
		hash = maphash.Comparable(seed, [3]uint64{t.v.hash, s.Hash(t.yes), s.Hash(t.no)})
		s.hashes[n] = hash
	}
	return hash
}

func (s *Space) branch(v *variable, yes, no Node) Node {
	if s.given(no, v, true) == yes {
		return no
	}
	return s.nodeOf(test{v, yes, no})
}

// given simplifies n for a value of v, which comes no later than any atom of n.
func (s *Space) given(n Node, v *variable, holds bool) Node {
	for !n.IsLeaf() {
		t := s.test(n)
		switch {
		case t.v == v:
			return t.side(holds)
		case !holds || !v.relatedTo(t.v):
			return n
		}
		n = t.side(t.v.Implied)
	}
	return n
}

func (s *Space) test(n Node) test {
	node := &s.nodes[^n]
	return test{s.made[node.v], node.yes, node.no}
}

func (t test) side(holds bool) Node {
	if holds {
		return t.yes
	}
	return t.no
}

// first returns the earliest atom that any of the nodes tests.
func (s *Space) first(nodes ...Node) *variable {
	var first *variable
	for _, n := range nodes {
		if n.IsLeaf() {
			continue
		}
		if v := s.test(n).v; first == nil || v.level < first.level {
			first = v
		}
	}
	return first
}
