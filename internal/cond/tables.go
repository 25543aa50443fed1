package cond

// Diagram operations do little but look things up. With Go maps they took most of the time and memory of a first
// request, so these are the two tables of Brace, Rudell and Bryant (1990): a chained one that makes nodes unique, and
// a small one of recent results, in which a newer result overwrites an older.

const (
	minNodes       = 64
	nodesPerResult = 4
	// fewResults take so little room that each node may have one.
	fewResults = 4096
)

// operands are those of an operation, of which the first is never a leaf.
type operands struct{ a, b, c Node }

// hash spreads small numbers over the upper bits, by large odd factors.
func (o operands) hash() int {
	return int((uint64(o.a)*0x9e3779b97f4a7c15 + uint64(o.b)*0xc2b2ae3d27d4eb4f + uint64(o.c)*0x165667b19e3779f9) >> 33)
}

type result struct {
	of    operands
	value Node
}

// recent returns the one place for the result of an operation. It is valid until the next node is made.
func (s *Space) recent(of operands) *result { return &s.results[of.hash()&(len(s.results)-1)] }

func (s *Space) bucket(v, yes, no Node) *Node {
	return &s.buckets[operands{v, yes, no}.hash()&(len(s.buckets)-1)]
}

// nodeOf returns the one node with that test.
func (s *Space) nodeOf(t test) Node {
	for n := *s.bucket(t.v.serial, t.yes, t.no); !n.IsLeaf(); n = s.nodes[^n].next {
		if node := &s.nodes[^n]; node.v == t.v.serial && node.yes == t.yes && node.no == t.no {
			return n
		}
	}
	if len(s.nodes) == len(s.buckets) {
		s.resize(2 * len(s.nodes))
	}
	yes, no := s.rarities(t)
	s.nodes = append(s.nodes, inner{v: t.v.serial, yes: t.yes, no: t.no, rarity: min(yes, no), leaves: s.leaves(t.yes) | s.leaves(t.no)})
	return s.link(len(s.nodes) - 1)
}

// leaves has a bit for each leaf of n. Leaves share bits, so only a bit that is missing tells anything.
func (s *Space) leaves(n Node) uint64 {
	if n.IsLeaf() {
		return 1 << (n % 64)
	}
	return s.nodes[^n].leaves
}

func (s *Space) link(at int) Node {
	node := &s.nodes[at]
	bucket := s.bucket(node.v, node.yes, node.no)
	node.next, *bucket = *bucket, ^Node(at)
	return *bucket
}

// resize makes room for a number of nodes that is a power of two.
func (s *Space) resize(nodes int) {
	s.nodes, s.buckets = append(make([]inner, 0, nodes), s.nodes...), make([]Node, nodes)
	for at := range s.nodes {
		s.link(at)
	}
	if size := max(min(nodes, fewResults), nodes/nodesPerResult); size > len(s.results) {
		s.results = make([]result, size)
	}
}

// walkNotes holds what a walk over a diagram has made of each node. It is used again without being cleared, as a note
// counts only for the walk that wrote it.
type walkNotes struct {
	walk uint32
	// notes has those of the leaves at even places, and those of the inner nodes at odd ones.
	notes []walkNote
}

type walkNote struct {
	walk   uint32
	result Node
}

// startWalk lends the space's notes, or new ones to a walk inside another. [Space.endWalk] takes them back.
func (s *Space) startWalk() *walkNotes {
	w := s.spareNotes
	if s.spareNotes = nil; w == nil {
		w = new(walkNotes)
	}
	w.walk++
	return w
}

func (s *Space) endWalk(w *walkNotes) { s.spareNotes = w }

func placeOfNote(n Node) int { return int(n<<1 ^ n>>31) }

func (w *walkNotes) get(n Node) (result Node, ok bool) {
	if at := placeOfNote(n); at < len(w.notes) && w.notes[at].walk == w.walk {
		return w.notes[at].result, true
	}
	return 0, false
}

func (w *walkNotes) set(n, result Node) {
	at := placeOfNote(n)
	if at >= len(w.notes) {
		w.notes = append(w.notes, make([]walkNote, at+minNodes-len(w.notes))...)
	}
	w.notes[at] = walkNote{w.walk, result}
}
