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
	for _, p := range box.problems() {
		x.Warnings = append(x.Warnings, b.warningAbout(e, p))
	}
	return x, b.describe(box, &x)
}

// describe lists the states of the browsers with border-shape, and then those of the others, if they differ.
func (b *batch) describe(box bakedBox, x *Explanation) error {
	if box.bake == nil && (box.obstacle != nil || box.leftOut != nil) {
		x.States = []State{stateOf(emit.State{When: "rest", Result: plainResult})}
		x.WithBorderShape, x.WithoutBorderShape = Outcome{Warnings: x.Warnings}, Outcome{Warnings: x.Warnings}
		return nil
	}
	ways, err := b.paintWays(box.Element, box.painting.key, true)
	if err != nil {
		return err
	}
	drawn := box.painting.ways
	for i, painted := range ways {
		for _, left := range box.leftOut {
			if left.in == painted.in {
				painted.Tree, painted.Results, painted.problems = 0, []*paint.Result{plainResult}, []style.Problem{left.why}
			}
		}
		states := emit.Describe(b.space, painted.States, painted.in)
		if i == 0 || len(drawn) > 0 && drawn[0].in != emit.AllBrowsers {
			for _, state := range states {
				x.States = append(x.States, stateOf(state))
			}
		}
		outcome := Outcome{Baked: len(states[0].Result.Declarations) > 0, Needs: needsOf(states[0].Result).Test()}
		for _, p := range painted.problems {
			outcome.Warnings = append(outcome.Warnings, b.warningAbout(box.Element, p))
		}
		if painted.in != emit.WithoutBorderShape {
			x.WithBorderShape = outcome
		}
		if painted.in != emit.WithBorderShape {
			x.WithoutBorderShape = outcome
		}
	}
	return nil
}

func stateOf(state emit.State) State {
	values := map[string]string{}
	for _, d := range state.Result.Declarations {
		values[string(d.Property)] = d.Value
	}
	return State{When: state.When, Technique: state.Result.Technique, Baked: values}
}

// needsOf returns the features without which a browser shows nothing of a result.
func needsOf(result *paint.Result) paint.Features {
	showsElsewhere := func(d paint.Declaration) bool {
		return d.In != paint.WithCornerShape && d.Property != paint.CornerShape
	}
	if len(result.Declarations) > 0 && !slices.ContainsFunc(result.Declarations, showsElsewhere) {
		return result.Needs | paint.HasCornerShape
	}
	return result.Needs
}
