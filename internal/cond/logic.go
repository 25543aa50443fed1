package cond

// If is yes where the condition holds, and no elsewhere.
func (s *Space) If(condition, yes, no Node) Node {
	switch {
	case condition == True || yes == no:
		return yes
	case condition == False:
		return no
	case yes == True && no == False:
		return condition
	}
	key := operands{condition, yes, no}
	if known := s.recent(key); known.of == key {
		return known.value
	}
	s.Spend(stepsPerNode)
	v := s.first(condition, yes, no)
	n := s.branch(v,
		s.If(s.given(condition, v, true), s.given(yes, v, true), s.given(no, v, true)),
		s.If(s.given(condition, v, false), s.given(yes, v, false), s.given(no, v, false)))
	*s.recent(key) = result{key, n}
	return n
}

// And holds where both do.
func (s *Space) And(a, b Node) Node {
	if a == b {
		return a
	}
	return s.If(max(a, b), min(a, b), False)
}

// Or holds where either does.
func (s *Space) Or(a, b Node) Node {
	if a == b {
		return a
	}
	return s.If(max(a, b), True, min(a, b))
}

// Not holds where a does not.
func (s *Space) Not(a Node) Node { return s.If(a, False, True) }

// Where is the condition under which n is that leaf.
func (s *Space) Where(n, leaf Node) Node {
	if n.IsLeaf() || s.leaves(n)&s.leaves(leaf) == 0 {
		return Bool(n == leaf)
	}
	key := operands{n, leaf, leaf} // If has no need to look up two equal sides.
	if known := s.recent(key); known.of == key {
		return known.value
	}
	s.Spend(stepsPerNode)
	t := s.test(n)
	found := s.branch(t.v, s.Where(t.yes, leaf), s.Where(t.no, leaf))
	*s.recent(key) = result{key, found}
	return found
}

// AtRest is the leaf that n has on the page as served.
func (s *Space) AtRest(n Node) Node {
	for !n.IsLeaf() {
		t := s.test(n)
		n = t.side(t.v.Rest)
	}
	return n
}

// Tests reports whether n depends on an atom that is [OneSided] and passes the filter.
func (s *Space) Tests(n Node, filter func(*Atom) bool) bool {
	if n.IsLeaf() {
		return false
	}
	s.Spend(1)
	t := s.test(n)
	return t.v.Class == OneSided && (filter(&t.v.Atom) || s.Tests(t.yes, filter) || s.Tests(t.no, filter))
}

// Map replaces each leaf of n. It calls f once per leaf, and for resting sides first.
func (s *Space) Map(n Node, f func(leaf Node) Node) Node {
	return s.rebuild(n, f, func(*Atom) bool { return false })
}

// Resting returns n as it is while the atoms that pass the filter, which have no family, stay at rest.
func (s *Space) Resting(n Node, filter func(*Atom) bool) Node {
	return s.rebuild(n, func(leaf Node) Node { return leaf }, filter)
}

func (s *Space) rebuild(n Node, f func(leaf Node) Node, staysAtRest func(*Atom) bool) Node {
	if n.IsLeaf() {
		return f(n)
	}
	done := s.startWalk()
	defer s.endWalk(done)
	var visit func(Node) Node
	visit = func(n Node) Node {
		mapped, ok := done.get(n)
		if ok {
			return mapped
		}
		if n.IsLeaf() {
			mapped = f(n)
		} else if t := s.test(n); staysAtRest(&t.v.Atom) {
			mapped = visit(t.side(t.v.Rest))
		} else {
			s.Spend(1)
			yes, no := visit(t.side(t.v.Rest)), visit(t.side(!t.v.Rest))
			if !t.v.Rest {
				yes, no = no, yes
			}
			mapped = s.branch(t.v, yes, no)
		}
		done.set(n, mapped)
		return mapped
	}
	return visit(n)
}

// Renumber numbers the leaves of n from 0, the resting one first, and returns the old leaves in that order. Diagrams
// that change under the same conditions become equal.
func (s *Space) Renumber(n Node) (renumbered Node, leaves []Node) {
	renumbered = s.Map(n, func(leaf Node) Node {
		leaves = append(leaves, leaf)
		return Node(len(leaves) - 1)
	})
	return renumbered, leaves
}

// Atoms returns those that any of the nodes tests, in their order.
func (s *Space) Atoms(nodes ...Node) []*Atom {
	tested := map[*Atom]bool{}
	for _, n := range nodes {
		s.Resting(n, func(a *Atom) bool {
			tested[a] = true
			return false
		})
	}
	var atoms []*Atom
	for _, v := range s.order {
		if tested[&v.Atom] {
			atoms = append(atoms, &v.Atom)
		}
	}
	return atoms
}
