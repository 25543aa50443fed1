package middleware

import (
	"cmp"
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

var lookNames = [...]string{style.Pixel: "pixel", style.Squircle: "squircle", style.Icon: "icon"}

func (b *batch) explain(box bakedBox) (Explanation, error) {
	e := box.Element
	element := sealed.Seal[cascade.Element](e)
	atRest, err := b.styles.Style(element)
	if err != nil {
		return Explanation{}, err
	}
	sources, err := b.styles.Sources(element)
	if err != nil {
		return Explanation{}, err
	}
	x := Explanation{
		ID: e.Value("id"), Element: e.Label(), Line: b.doc.Line(e.Originating().Start), Look: lookNames[box.painting.key.Marker.Look],
		Style: atRest.Values, Unknown: atRest.Unknown, Sources: map[string]Source{},
	}
	for name, source := range sources {
		x.Sources[name] = Source{Selector: source.Selector, File: cmp.Or(source.File, b.file()), Line: source.Line}
	}
	states, err := b.describe(box)
	if err != nil {
		return Explanation{}, err
	}
	for _, p := range box.problems() {
		x.Warnings = append(x.Warnings, b.warningAbout(e, p))
	}
	for _, state := range states {
		values := map[string]string{}
		for _, d := range state.Result.Declarations {
			values[string(d.Property)] = d.Value
		}
		x.States = append(x.States, State{When: state.When, Technique: state.Result.Technique, Baked: values})
	}
	return x, nil
}

// describe lists the states of the browsers with border-shape, and then those of the others, if they differ.
func (b *batch) describe(box bakedBox) (states []emit.State, err error) {
	if box.bake == nil && (box.obstacle != nil || box.leftOut != nil) {
		return []emit.State{{When: "rest", Result: plainResult}}, nil
	}
	ways, err := b.paintWays(box.Element, box.painting.key, true)
	if err != nil {
		return nil, err
	}
	if drawn := box.painting.ways; len(drawn) == 0 || drawn[0].in == emit.AllBrowsers {
		ways = ways[:1]
	}
	for _, painted := range ways {
		if slices.ContainsFunc(box.leftOut, func(left leftOutWay) bool { return left.in == painted.in }) {
			painted.Tree, painted.Results = 0, []*paint.Result{plainResult}
		}
		states = append(states, emit.Describe(b.space, painted.States, painted.in)...)
	}
	return states, nil
}
