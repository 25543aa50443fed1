package sheet

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// EndTest is a selector's test of how an element's children end, such as .list > li:last-child or .badge:empty.
// The added <style> must not become the last child of such an element.
type EndTest struct {
	// Parent and Child hold the type, id and classes that the selector asks of the element and of one of its children.
	Parent, Child []Key
	// Empty is set for :empty, which asks nothing of a child.
	Empty bool
}

// maxEndTests bounds the walk through :is(), whose lists nesting can share exponentially.
const maxEndTests = 4096

func mayTestEnd(text string) bool {
	for {
		var found bool
		if _, text, found = strings.Cut(text, ":"); !found {
			return false
		}
		for _, name := range [...]string{"empty", "last-child", "nth-last-child", "only-child"} {
			if strings.HasPrefix(text, name) {
				return true
			}
		}
	}
}

// noteEndTests is given the test so far, if the list is an argument of :is() or :not().
func (c *compiler) noteEndTests(list selector.List, outer *EndTest) {
	for _, member := range list {
		if c.surveyed[member] {
			continue
		}
		for i, compound := range member.Compounds {
			test := EndTest{Child: namesIn(compound)}
			if outer != nil && i == len(member.Compounds)-1 {
				test = EndTest{Parent: outer.Parent, Child: append(test.Child, outer.Child...)}
			}
			if compound.Combinator == selector.Child && i > 0 {
				test.Parent = namesIn(member.Compounds[i-1])
			}
			for _, part := range compound.Parts {
				switch {
				case len(c.EndTests) == maxEndTests:
					c.EndTests[0], c.EndTests[1] = EndTest{}, EndTest{Empty: true}
					return
				case part.Kind == selector.Pseudo && part.Name == "empty":
					c.EndTests = append(c.EndTests, EndTest{Parent: test.Child, Empty: true})
				case part.Kind == selector.Nth && part.FromEnd && !part.OfType:
					c.EndTests = append(c.EndTests, test)
				case part.Kind == selector.Is, part.Kind == selector.Not:
					c.noteEndTests(part.Args, &test)
				case part.Kind == selector.Has:
					c.noteEndTests(part.Args, nil)
				}
			}
		}
	}
}

// namesIn looks into an :is() of one selector too, as that is what & stands for.
func namesIn(compound selector.Compound) []Key {
	var names []Key
	for _, part := range compound.Parts {
		if part.Kind <= selector.Class {
			names = append(names, Key{part.Kind, part.Name})
		}
	}
	isSingle := func(part selector.Simple) bool { return part.Kind == selector.Is && len(part.Args) == 1 }
	if i := slices.IndexFunc(compound.Parts, isSingle); i >= 0 {
		names = append(names, namesIn(*compound.Parts[i].Args[0].Subject())...)
	}
	return names
}
