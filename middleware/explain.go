package middleware

import (
	"cmp"
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

var lookNames = [...]string{style.Pixel: "pixel", style.Squircle: "squircle", style.Icon: "icon"}

func (j *job) explain(e *dom.Element, b *bake, baked bool, warnings []Warning) error {
	j.resolver.ReadColors(e)
	element := sealed.Seal[cascade.Element](e)
	atRest, err := j.styles.Style(element)
	if err != nil {
		return err
	}
	sources, err := j.styles.Sources(element)
	if err != nil {
		return err
	}
	x := Explanation{
		ID: e.Value("id"), Element: e.Label(), Line: j.doc.Line(e.Originating().Start), Look: lookNames[j.resolver.Marker(e).Look],
		Style: atRest.Values, Unknown: atRest.Unknown, Sources: map[string]Source{}, Warnings: slices.Clone(warnings),
	}
	for name, source := range sources {
		x.Sources[name] = Source{Selector: source.Selector, File: cmp.Or(source.File, j.file()), Line: source.Line}
	}
	states := []emit.State{{When: "rest", Result: plainLook}}
	if baked {
		j.resolver.Aside(func() {
			states = emit.Describe(j.resolver.Conditions(), j.paintStates(e, b.key).Element)
		})
	}
	for _, state := range states {
		values := map[string]string{}
		for _, d := range state.Result.Declarations {
			values[string(d.Property)] = d.Value
		}
		x.States = append(x.States, State{When: state.When, Technique: state.Result.Technique, Baked: values})
	}
	j.explanations = append(j.explanations, x)
	return nil
}
