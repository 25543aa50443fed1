package middleware

import (
	"cmp"

	"github.com/shapebake/shapebake/cascade"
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
		ID: e.Value("id"), Element: e.Label(), Line: b.doc.Line(e.Originating().Start), Look: lookNames[box.bake.key.Marker.Look],
		Style: atRest.Values, Unknown: atRest.Unknown, Sources: map[string]Source{},
	}
	for name, source := range sources {
		x.Sources[name] = Source{Selector: source.Selector, File: cmp.Or(source.File, b.file()), Line: source.Line}
	}
	states := []emit.State{{When: "rest", Result: plainLook}}
	if box.obstacle == nil {
		painted, err := b.paintStates(e, box.bake.key, true)
		if err != nil {
			return Explanation{}, err
		}
		states = emit.Describe(b.space, painted.Element)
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
