package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/live"
	"github.com/shapebake/shapebake/internal/style"
)

var lookNames = [...]string{style.Pixel: "pixel", style.Squircle: "squircle", style.Icon: "icon"}

func (j *job) explain(e *dom.Element, baked bool, warnings []Warning) {
	description := j.resolver.Describe(e)
	x := Explanation{
		ID: e.Value("id"), Element: e.Label(), Line: j.doc.Line(e.Start), Look: lookNames[style.LookOf(e.Attr)],
		Style: description.Values, Unknown: description.Unknown, Sources: map[string]Source{}, Warnings: slices.Clone(warnings),
	}
	for name, origin := range description.Origins {
		if origin.File == "" {
			origin.File, origin.Line = j.file(), j.doc.Line(origin.Element.Start)
		}
		x.Sources[name] = Source{Selector: origin.Selector, File: origin.File, Line: origin.Line}
	}
	states := []live.State{{When: "rest", Result: plainLook}}
	if baked {
		element, _ := j.paintStates(e)
		states = live.Describe(j.resolver.Space, element)
	}
	for _, state := range states {
		values := map[string]string{}
		for _, d := range state.Result.Declarations {
			values[string(d.Property)] = d.Value
		}
		x.States = append(x.States, State{When: state.When, Technique: state.Result.Technique, Baked: values})
	}
	j.explanations = append(j.explanations, x)
}
