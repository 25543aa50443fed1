package cond

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

var atoms = []Atom{
	{Text: "container", Kind: Container, Class: OneSided},
	{Text: "≥1400", Class: Breakpoint, Family: "width", Rank: 1400, Implied: true},
	{Text: "≥900", Class: Breakpoint, Family: "width", Rank: 900, Implied: true, Rest: true},
	{Text: "≥500", Class: Breakpoint, Family: "width", Rank: 500, Implied: true, Rest: true},
	{Text: "dark", Class: Theme, Family: "theme", Rank: 1},
	{Text: "light", Class: Theme, Family: "theme", Rank: 1, Rest: true},
	{Text: "themed", Class: Theme, Family: "theme", Implied: true, Rest: true},
	{Text: "focus", Class: Focus},
	{Text: "hover", Class: Hover},
}

type state map[string]bool

// states lists every state that a browser can be in.
func states() []state {
	var all []state
	for _, width := range []int{300, 600, 1000, 1500} {
		for _, theme := range []string{"", "dark", "light", "other"} {
			for bits := range 8 {
				all = append(all, state{
					"≥1400": width >= 1400, "≥900": width >= 900, "≥500": width >= 500,
					"dark": theme == "dark", "light": theme == "light", "themed": theme != "",
					"container": bits&1 != 0, "focus": bits&2 != 0, "hover": bits&4 != 0,
				})
			}
		}
	}
	return all
}

func (st state) holds(term Term) bool {
	return !slices.ContainsFunc(term, func(l Literal) bool { return st[l.Text] != l.Holds })
}

// A random list of rules, each for a term, is the reference: the last that holds wins.
func TestExploreAndOverridesAgreeWithTheRules(t *testing.T) {
	all := states()
	literal := rapid.Custom(func(t *rapid.T) Literal {
		return Literal{&atoms[rapid.IntRange(0, len(atoms)-1).Draw(t, "atom")], rapid.Bool().Draw(t, "holds")}
	})
	seeded.Check(t, func(t *rapid.T) {
		rules := rapid.SliceOfN(rapid.SliceOfN(literal, 1, 3), 1, 8).Draw(t, "rules")
		winner := func(holds func(Term) bool) Node {
			for i, term := range slices.Backward(rules) {
				if holds(term) {
					return Node(i%4 + 1)
				}
			}
			return 0
		}
		s := NewSpace(1 << 30)
		n := s.Explore(100, func(w *World) Node {
			return winner(func(term Term) bool { return w.Holds(s.condition(term)) })
		}, nil)
		overrides := s.Overrides(n)
		for _, st := range all {
			got := s.AtRest(n)
			for _, o := range overrides {
				if slices.ContainsFunc(o.Terms, st.holds) {
					got = o.Leaf
				}
				for _, l := range slices.Concat(o.Terms...) {
					if l.Class == OneSided && !l.Holds {
						t.Fatal("a one-sided atom is negated")
					}
				}
			}
			if want := winner(st.holds); got != want {
				t.Fatalf("in %v got %d, want %d", st, got, want)
			}
		}
	})
}

func TestExploreKeepsTheLikeliestStates(t *testing.T) {
	s := NewSpace(1 << 20)
	hover, toggle := s.Atom(Atom{Text: "hover", Class: Hover}), s.Atom(Atom{Text: "toggle", Class: Toggle})
	n := s.Explore(2, func(w *World) Node { return w.Read(hover) + 2*w.Read(toggle) }, func() Node { return 9 })
	if want := s.If(toggle, 9, s.If(hover, 1, 0)); n != want {
		t.Errorf("got %+v", s.Overrides(n))
	}
}

func TestAnAtomThatChangesNothingVanishes(t *testing.T) {
	s := NewSpace(1 << 20)
	wide, medium := s.Atom(atoms[1]), s.Atom(atoms[2])
	if s.Or(wide, medium) != medium || s.And(s.Atom(atoms[4]), s.Atom(atoms[5])) != False || s.Or(wide, s.Not(wide)) != True {
		t.Error("a redundant atom stayed")
	}
}
