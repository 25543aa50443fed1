package middleware

import (
	"cmp"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
)

// explainMistakes adds the declarations that browsers drop to the explanation of each box, and returns the slips that lose
// more than that. It reads every sheet again, so baking does not do it.
func (b *batch) explainMistakes(boxes []bakedBox, explanations []Explanation) (inSheets []Warning, err error) {
	elements := make([]*dom.Element, len(explanations))
	for i := range elements {
		elements[i] = boxes[i].Element
	}
	found, err := b.resolver.Mistakes(elements)
	warning := func(m cascaded.Mistake, element string) Warning {
		return Warning{File: cmp.Or(m.File, b.file()), Line: m.Line, Element: element, Cause: m.Cause, Cure: m.Cure}
	}
	for i, mistakes := range found.OfElements {
		for _, m := range mistakes {
			explanations[i].Warnings = append(explanations[i].Warnings, warning(m, explanations[i].Element))
		}
	}
	for _, m := range found.InSheets {
		inSheets = append(inSheets, warning(m, ""))
	}
	return inSheets, err
}
