package cascade

import (
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/resolved"
	"github.com/shapebake/shapebake/internal/style"
)

// groundsFinder works out the [resolved.Grounds] of one element.
type groundsFinder struct {
	*context
	resolved.Grounds
	rules *catalog
	// subject is the element itself. Others share its context.
	subject *dom.Element
	has     map[string]bool
	lacks   map[resolved.Test]bool
	// inputs holds the variables and inherited properties that the bake rests on.
	inputs map[string]bool
	// fills holds the variables that may reach the background shorthand, where they could be images.
	fills map[string]bool
	// mayHaveImage is set if a rule that matches may give it a background image, even one that loses.
	mayHaveImage bool
	// lasting holds the colour rules that apply for as long as the bake does.
	lasting []int32
	// scansGeometry is set inside a radius, a border or a shadow, where an em makes font-size an input.
	scansGeometry bool
}

// Lineage implements [resolved.Page].
func (r *resolver) Lineage(e *dom.Element) [16]byte {
	return r.lineage(e)
}

// Grounds implements [resolved.Page].
func (r *resolver) Grounds(e *dom.Element, aspects style.Aspects) *resolved.Grounds {
	c, own := r.catalog(e.Pseudo()), r.context(e)
	if e.Pseudo() != "" {
		e, aspects = e.Parent, aspects&^style.LiveColors
	}
	f := groundsFinder{
		context: own, rules: c, subject: e, Grounds: resolved.Grounds{Catalog: &c.Catalog, Aspects: aspects, Classes: strings.Clone(e.Value("class"))},
		has: map[string]bool{}, lacks: map[resolved.Test]bool{}, inputs: map[string]bool{}, fills: map[string]bool{},
	}
	f.prepare()
	keys := c.keysOn(e)
	for _, key := range keys {
		if key.Aspects != 0 {
			f.Keys = append(f.Keys, key.id)
		}
		for _, w := range key.watched {
			f.watch(w)
		}
	}
	f.dropBeatenColors()
	for at := e.Parent; at != nil; at = at.Parent {
		f.ClassesAbove += " " + at.Value("class")
	}
	f.findInputs()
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
		f.keepCovers(keys)
	}
	f.Has = slices.Sorted(maps.Keys(f.has))
	f.Lacks = slices.SortedFunc(maps.Keys(f.lacks), resolved.Test.Compare)
	return new(f.Grounds)
}

// stepsPerWatch weighs finding and writing the test for a selector.
const stepsPerWatch = 32

func (f *groundsFinder) watch(w watched) {
	restsOn := w.aspects&f.Aspects&^style.LiveColors != 0
	mirrored := f.Aspects.Has(style.LiveColors) && w.colors != [2]int32{-1, -1}
	if !restsOn && !mirrored {
		return
	}
	if f.space.Spend(stepsPerWatch); !hasTag(w.selector, f.subject) {
		return
	}
	answer, varies := f.matcher.Probe(w.selector, f.subject)
	fails := answer == cond.False && !varies
	var test resolved.Test
	if fails {
		test = f.rules.refute(w.selector, f.subject, false)
		f.space.Spend(len(test.Selector))
	}
	switch {
	case restsOn && fails:
		f.lack(test)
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
		case w.aspects != 0 && test.Selector != "":
			f.NearColors = append(f.NearColors, resolved.NearColor{Rule: rule, Test: test})
		}
	}
}

// keepCovers keeps the rules like `background: red`, without which a weaker rule's image would show.
func (f *groundsFinder) keepCovers(keys []*name) {
	for _, key := range keys {
		for _, w := range key.watched {
			if !w.aspects.Has(style.Layers) || !hasTag(w.selector, f.subject) {
				continue
			}
			if answer, varies := f.matcher.Probe(w.selector, f.subject); answer != cond.False || varies {
				f.keep(w.selector, f.subject, varies)
			}
		}
	}
}

// dropBeatenColors leaves out the colour rules that a lasting one always overrides, as most of the browser's own are.
func (f *groundsFinder) dropBeatenColors() {
	strongest := map[string]int32{}
	for _, rule := range f.lasting {
		_, settings := f.Catalog.Colors[rule].Mirror()
		for _, s := range settings {
			strongest[s.Variable] = max(strongest[s.Variable], rule)
		}
	}
	isBeaten := func(rule int32) bool {
		_, settings := f.Catalog.Colors[rule].Mirror()
		return len(settings) > 0 && !slices.ContainsFunc(settings, func(s resolved.Setting) bool { return strongest[s.Variable] <= rule })
	}
	f.Colors = slices.DeleteFunc(f.Colors, isBeaten)
	f.NearColors = slices.DeleteFunc(f.NearColors, func(near resolved.NearColor) bool { return isBeaten(near.Rule) })
}

func (f *groundsFinder) lack(test resolved.Test) {
	if test.Selector != "" {
		f.lacks[test] = true
	}
}

// hasTag is false if the selector is for another kind of element, which no script can change.
func hasTag(s *selector.Complex, e *dom.Element) bool {
	for part := range s.Subject().Required() {
		if part.Kind == selector.Type && part.Name != e.Tag || part.Kind == selector.Never || part.Kind == selector.Pseudo && part.Name == "root" && e.Parent != nil {
			return false
		}
	}
	return true
}
