package cascade

import (
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/query"
)

// maxValueStates bounds the combinations tried for one value. The less likely ones beyond it are unknown.
const maxValueStates = 1024

// Reasons for a value to be unknown.
const (
	tooManyValues  = "it depends on too many conditions"
	outerContainer = "is inherited from a rule whose @container is not this element's nearest"
)

// table gives equal values equal leaves.
type table[T comparable] struct {
	values []T
	leaves map[T]cond.Node
}

func (t *table[T]) leaf(value T) cond.Node {
	leaf, ok := t.leaves[value]
	if !ok {
		if t.leaves == nil {
			t.leaves = map[T]cond.Node{}
		}
		leaf = cond.Node(len(t.values))
		t.values, t.leaves[value] = append(t.values, value), leaf
	}
	return leaf
}

func (t *table[T]) clear() {
	clear(t.values)
	clear(t.leaves)
	t.values = t.values[:0]
}

type longhandText struct {
	longhand property.Longhand
	text     string
}

// values holds what the page's contexts share.
type values struct {
	// copyable tells of each rule whether its colours can be mirrored.
	copyable   map[*sheet.Rule]bool
	expansions table[expansion]
	// colorCounts holds how many leaves of a variable are colours, and how many have another value.
	colorCounts map[cond.Node][2]int
	needs       map[*catalog]*pageNeeds
	// computed is parallel to the leaves of identities.
	identities table[[2]longhandText]
	computed   []*property.Computed
	// constants holds the leaves of specified values that are the same for every element.
	constants map[longhandText]cond.Node
	expanded  map[expansionKey][]string
	parsed    map[string][]syntax.Value
	settled   map[string]settledLength
	ranges    map[string]cond.Node

	// open is the stack of variables being resolved, and lowestReached the lowest that a reference has come back to.
	open          []openVariable
	lowestReached int
}

func newValues() values {
	return values{
		copyable: map[*sheet.Rule]bool{}, parsed: map[string][]syntax.Value{},
		constants: map[longhandText]cond.Node{}, expanded: map[expansionKey][]string{},
		settled: map[string]settledLength{}, ranges: map[string]cond.Node{},
		colorCounts: map[cond.Node][2]int{}, needs: map[*catalog]*pageNeeds{},
	}
}

// leafOf gives equal values of a box's sides one leaf, so that sides which change alike have one diagram.
func (v *values) leafOf(l property.Longhand, value *property.Computed) cond.Node {
	l = l.FirstSide()
	leaf := v.identities.leaf([2]longhandText{{l, value.Text}, {l, value.Unknown}})
	if int(leaf) == len(v.computed) {
		v.computed = append(v.computed, value)
	}
	return leaf
}

func (v *values) unknownLeaf(l property.Longhand, why string) cond.Node {
	return v.leafOf(l, &property.Computed{Unknown: why})
}

// longhand returns the diagram of a computed value, whose leaves index r.computed.
func (c *context) longhand(l property.Longhand) cond.Node {
	c.prepare()
	if c.hasLonghand.Has(l) {
		return c.longhands[l]
	}
	// A font size can come back to itself through a registered variable in em.
	if c.computing.Has(l) {
		return c.unknownLeaf(l, "it depends on itself")
	}
	c.computing.Add(l)
	if l.Inherited() && !c.declared.Has(l) {
		c.longhands[l] = c.longhandOf(c.inheritsFrom(l), l)
	} else {
		c.longhands[l] = c.space.Explore(maxValueStates,
			func(w *cond.World) cond.Node { return c.env(w).compute(l) },
			func() cond.Node { return c.unknownLeaf(l, tooManyValues) })
	}
	c.hasLonghand.Add(l)
	return c.longhands[l]
}

func (c *context) computedIn(w *cond.World, l property.Longhand) *property.Computed {
	leaf := w.Read(c.longhand(l))
	return c.computed[leaf]
}

func (c *context) inheritedLonghand(l property.Longhand) cond.Node { return c.longhandOf(c.parent, l) }

// longhandOf returns an ancestor's value as c inherits it, or the initial value if there is no ancestor.
func (c *context) longhandOf(ancestor *context, l property.Longhand) cond.Node {
	if ancestor == nil {
		return c.leafOf(l, l.InitialValue())
	}
	n := ancestor.longhand(l)
	if c.crossesContainer(n) {
		return c.unknownLeaf(l, "it "+outerContainer)
	}
	return n
}

// crossesContainer reports whether a value of the parent follows a container query that would ask another container
// when it is made for this element.
func (c *context) crossesContainer(n cond.Node) bool {
	return c.hasContainers && c.space.Tests(n, func(a *cond.Atom) bool {
		return a.Kind == cond.Container && strings.HasPrefix(strings.TrimPrefix(a.Text, "not "), "(")
	}) && c.parent.computedIn(c.space.Rest(), property.ContainerType).Text != "normal"
}

// env is a [property.Env]: one element in one state of the browser.
type env struct {
	*context
	world *cond.World
	// reads counts the questions asked, to tell the values that need no element.
	reads int
}

func (c *context) env(w *cond.World) *env { return &env{context: c, world: w} }

func (e *env) compute(l property.Longhand) cond.Node {
	winner := e.winnerOf(e.world, l)
	switch {
	case winner.state == complete:
		return e.computeText(l, winner.text)
	case winner.state == unknown:
		return e.unknownLeaf(l, winner.text)
	case winner.declaration == nil && l.Inherited():
		return e.world.Read(e.longhandOf(e.inheritsFrom(l), l))
	case winner.keyword == "inherit", winner.keyword != "initial" && l.Inherited():
		return e.inherited(l, e.world.Read(e.inheritedLonghand(l)))
	}
	return e.computeText(l, l.Initial())
}

func (e *env) computeText(l property.Longhand, text string) cond.Node {
	key := longhandText{l.FirstSide(), text}
	leaf, ok := e.constants[key]
	if !ok {
		e.space.Spend(16 + len(text))
		before := e.reads
		leaf = e.leafOf(l, property.Compute(l, text, e))
		if e.reads == before {
			e.constants[key] = leaf
		}
	}
	return leaf
}

func (e *env) Get(l property.Longhand) *property.Computed {
	e.reads++
	return e.computedIn(e.world, l)
}

func (e *env) Parent(l property.Longhand) *property.Computed {
	e.reads++
	if e.parent == nil {
		return l.InitialValue()
	}
	leaf := e.world.Read(e.inheritedLonghand(l))
	return e.computed[leaf]
}

func (e *env) Root(l property.Longhand) *property.Computed {
	e.reads++
	return e.resolver.context(e.doc.Root).computedIn(e.world, l)
}

func (e *env) IsRoot() bool {
	e.reads++
	return e.parent == nil
}

func (e *env) PrefersDark() bool {
	e.reads++
	return e.world.Holds(e.query(query.PrefersDark))
}
