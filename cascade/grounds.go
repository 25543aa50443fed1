package cascade

import (
	"maps"
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// groundsFinder works out the [cascaded.Grounds] of one element.
type groundsFinder struct {
	*context
	cascaded.Grounds
	rules *catalog
	// subject is the element itself. Others share its context.
	subject *dom.Element
	// has and lacks hold the subject's tests, with the selector of each that is a whole one of the author's.
	has, lacks map[cascaded.Test]*selector.Complex
	// inputs holds the variables and inherited properties that the bake rests on.
	inputs map[string]bool
	// fills holds the variables that may reach the background shorthand, where they could be images.
	fills map[string]bool
	// mayHaveImage is set if a rule that matches may give it a background image, even one that loses.
	mayHaveImage bool
	// lasting holds the colour rules that apply for as long as the bake does.
	lasting []int32
	// forHeir is set if a child inherits the aspects, and so may use the colour of a border that is not drawn.
	forHeir bool
	// scansGeometry is set inside a radius, a border or a shadow, where an em makes font-size an input.
	scansGeometry bool
}

func (r *resolver) grounds(e *dom.Element, aspects style.Aspects, forHeir bool) *cascaded.Grounds {
	c, own := r.catalog(e.Pseudo()), r.context(e)
	if e.Pseudo() != "" {
		e, aspects = e.Parent, aspects&^style.LiveColors
	}
	f := groundsFinder{
		context: own, rules: c, subject: e, forHeir: forHeir,
		Grounds: cascaded.Grounds{Catalog: &c.Catalog, Aspects: aspects, Classes: c.classesOf(e)},
		has:     map[cascaded.Test]*selector.Complex{}, lacks: map[cascaded.Test]*selector.Complex{}, inputs: map[string]bool{}, fills: map[string]bool{},
	}
	f.prepare()
	triggers := c.triggersOn(e)
	for _, trigger := range triggers {
		if trigger.Aspects != 0 {
			f.Triggers = append(f.Triggers, trigger.id)
		}
		f.space.Spend(len(trigger.watched) / 4)
		for _, w := range trigger.watched {
			f.watch(w)
		}
	}
	f.dropBeatenColors()
	for at := e.Parent; at != nil; at = at.Parent {
		f.ClassesAbove += c.classesOf(at)
	}
	f.findInputs()
	f.watchRoads()
	for _, name := range slices.Sorted(maps.Keys(f.inputs)) {
		f.Inputs = append(f.Inputs, name)
		f.watchSetters(name, c.setters[name])
	}
	for name := range f.fills {
		setters := slices.DeleteFunc(slices.Clone(c.setters[name]), func(rule *sheet.Rule) bool { return !setsImage(rule, name) })
		f.watchSetters(name, setters)
		f.mayHaveImage = f.mayHaveImage || len(setters) > 0
	}
	if f.mayHaveImage {
		f.keepCovers(triggers)
	}
	f.Has = withoutRedundant(slices.SortedFunc(maps.Keys(f.has), cascaded.Test.Compare), f.has, (*selector.Complex).Implies)
	f.Lacks = withoutRedundant(slices.SortedFunc(maps.Keys(f.lacks), cascaded.Test.Compare), f.lacks,
		func(kept, dropped *selector.Complex) bool { return dropped.Implies(kept) })
	return new(f.Grounds)
}

// classesOf lists those of an element's classes that the catalog knows, and the states that it may gain because of them.
func (c *catalog) classesOf(e *dom.Element) (classes string) {
	for class := range dom.Words(e.Value("class")) {
		if c.knows(class) {
			classes += " " + class
		}
		classes += c.states[class]
	}
	return classes
}

// maxCompared keeps [withoutRedundant] from taking quadratic time.
const maxCompared = 64

// withoutRedundant leaves out the tests that another one covers.
func withoutRedundant[T comparable](tests []T, selectors map[T]*selector.Complex, covers func(kept, dropped *selector.Complex) bool) []T {
	var kept []*selector.Complex
	for _, test := range tests {
		if s := selectors[test]; s != nil && len(kept) < maxCompared {
			kept = append(kept, s)
		}
	}
	return slices.DeleteFunc(tests, func(test T) bool {
		s := selectors[test]
		isCovered := s != nil && slices.ContainsFunc(kept, func(other *selector.Complex) bool { return other != s && covers(other, s) })
		if isCovered {
			kept = slices.DeleteFunc(kept, func(other *selector.Complex) bool { return other == s })
		}
		return isCovered
	})
}

// stepsPerWatch weighs finding and writing the test for a selector.
const stepsPerWatch = 40

func (f *groundsFinder) watch(w watched) {
	restsOn := w.aspects&f.Aspects&^style.LiveColors != 0
	onlyBorders := w.aspects&(style.FillColor|style.BorderColors) == style.BorderColors
	mirrored := f.Aspects.Has(style.LiveColors) && w.colors != [2]int32{-1, -1} && (!onlyBorders || f.Aspects.Has(style.LiveBorders))
	if !restsOn && !mirrored || !w.subjects.include(f.subject) {
		return
	}
	answer, varies := f.probe(w.selector)
	fails := answer == cond.False && !varies
	var test cascaded.Test
	var isWhole bool
	if fails {
		test, isWhole = f.refute(w.selector, false)
	}
	switch {
	case restsOn && fails:
		if f.lack(test); isWhole && test.CSS != "" {
			f.lacks[test] = w.selector
		}
		return
	case restsOn:
		f.keep(w.selector, f.subject, varies)
	}
	for _, rule := range w.colors {
		switch {
		case rule < 0 || !mirrored:
		case !fails:
			f.Colors = append(f.Colors, rule)
			if conditions := f.Catalog.Colors[rule].Conditions; restsOn && !varies && answer == cond.True && len(conditions) == 1 && len(conditions[0]) == 0 {
				f.lasting = append(f.lasting, rule)
			}
		case w.aspects != 0 && test.CSS != "":
			f.NearColors = append(f.NearColors, cascaded.NearColor{Rule: rule, Test: test, LacksClass: f.lacksClass(w.selector)})
		}
	}
}

// keepCovers keeps the rules like `background: red`, without which a weaker rule's image would show.
func (f *groundsFinder) keepCovers(triggers []*name) {
	for _, trigger := range triggers {
		for _, w := range trigger.watched {
			if !w.aspects.Has(style.Layers) || !w.subjects.include(f.subject) {
				continue
			}
			if answer, varies := f.probe(w.selector); answer != cond.False || varies {
				f.keep(w.selector, f.subject, varies)
			}
		}
	}
}

// dropBeatenColors leaves out the colour rules that a lasting one always overrides, as most of the browser's own are.
func (f *groundsFinder) dropBeatenColors() {
	strongest := map[cascaded.Color]int32{}
	for _, rule := range f.lasting {
		_, settings := f.Catalog.Colors[rule].Mirror()
		for _, s := range settings {
			strongest[s.Color] = max(strongest[s.Color], rule)
		}
	}
	last := slices.Max(append(f.lasting, -1))
	isBeaten := func(rule int32) bool {
		if rule >= last {
			return false
		}
		_, settings := f.Catalog.Colors[rule].Mirror()
		return len(settings) > 0 && !slices.ContainsFunc(settings, func(s cascaded.Setting) bool { return strongest[s.Color] <= rule })
	}
	f.Colors = slices.DeleteFunc(f.Colors, isBeaten)
	f.NearColors = slices.DeleteFunc(f.NearColors, func(near cascaded.NearColor) bool { return isBeaten(near.Rule) })
}

func (f *groundsFinder) lack(test cascaded.Test) {
	if _, known := f.lacks[test]; !known && test.CSS != "" {
		f.lacks[test] = nil
	}
}
