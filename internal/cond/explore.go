package cond

// World is one state of the browser, in which every diagram has a plain value.
type World struct {
	space *Space
	// choices holds the atoms that are settled. The others are at rest.
	choices []choice
	// region is where all that was read so far has the same values.
	region Node
	// seen holds the latest diagrams that were read. The four sides of a box mostly have the same ones.
	seen [8]Node
}

type choice struct {
	v     *variable
	holds bool
}

// Rest returns the world of the page as served.
func (s *Space) Rest() *World { return &World{space: s, region: True} }

// Explore turns a function of plain values into a diagram. f runs once for each combination of the values that it
// reads from the world, likeliest first, and returns a leaf. After most runs, the remaining states get overflow().
func (s *Space) Explore(most int, f func(*World) Node, overflow func() Node) Node {
	w := s.Rest()
	found := f(w)
	remaining := s.Not(w.region)
	for runs := 1; remaining != False; runs++ {
		if runs >= most {
			return s.If(remaining, overflow(), found)
		}
		s.Spend(stepsPerNode)
		w.enterLikeliest(remaining)
		leaf := f(w)
		found = s.If(w.region, leaf, found)
		remaining = s.If(w.region, False, remaining)
	}
	return found
}

func (w *World) enterLikeliest(region Node) {
	*w = World{space: w.space, choices: w.choices[:0], region: True}
	for !region.IsLeaf() {
		t := w.space.test(region)
		yes, no := w.space.rarities(t)
		holds := yes < no || yes == no && t.v.Rest
		w.choices = append(w.choices, choice{t.v, holds})
		region = t.side(holds)
	}
}

// Read returns the leaf that n has in this world.
func (w *World) Read(n Node) Node {
	if n.IsLeaf() {
		return n
	}
	return w.read(n)
}

func (w *World) read(n Node) Node {
	s, leaf := w.space, n
	for !leaf.IsLeaf() {
		t := s.test(leaf)
		leaf = t.side(w.holds(t.v))
	}
	s.Spend(1)
	if seen := &w.seen[int(^n)%len(w.seen)]; *seen != n {
		w.region, *seen = s.And(w.region, s.Where(n, leaf)), n
	}
	return leaf
}

// Holds reports whether a condition is true in this world.
func (w *World) Holds(condition Node) bool { return w.Read(condition) == True }

// holds leaves an unsettled atom at rest unless its family rules that out.
func (w *World) holds(v *variable) bool {
	holds := v.Rest
	for _, c := range w.choices {
		switch {
		case c.v == v:
			return c.holds
		case !v.relatedTo(c.v):
		case c.v.level < v.level && c.holds:
			holds = v.Implied
		case c.v.level > v.level && c.holds != c.v.Implied:
			holds = false
		}
	}
	return holds
}
