package cond

// Copy returns a diagram of another space as one of this.
func (s *Space) Copy(from *Space, n Node) Node {
	if n.IsLeaf() {
		return n
	}
	done := map[Node]Node{}
	var visit func(Node) Node
	visit = func(n Node) Node {
		if n.IsLeaf() {
			return n
		}
		copied, ok := done[n]
		if !ok {
			t := from.test(n)
			s.Spend(1)
			s.Atom(t.v.Atom) // All spaces put atoms in one order.
			copied = s.branch(s.variables[t.v.Atom], visit(t.yes), visit(t.no))
			done[n] = copied
		}
		return copied
	}
	return visit(n)
}
