package middleware

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
)

// ExplainUnmarked is [Baker.ExplainMatching] for the elements that are not marked. Each has the Look "none", and a
// warning that tells how to mark it. The other warnings are those about the page's stylesheets.
func (b *Baker) ExplainUnmarked(ctx context.Context, page Page, selectors string) ([]Explanation, []Warning, error) {
	if _, ok := selector.Parse(selectors, selector.Context{Strict: true}); !ok {
		return nil, nil, fmt.Errorf("shapebake: %q is not a CSS selector", selectors)
	}
	page.HTML = bytes.Clone(page.HTML) // Explanations quote the page.
	j := b.newJob(ctx, page)
	explanations := []Explanation{}
	result := j.result(j.guard(func() error {
		elements, err := j.findUnmarked(selectors)
		for i := 0; i < len(elements) && err == nil; i++ {
			var x Explanation
			if x, err = j.explainUnmarked(elements[i]); err == nil {
				explanations = append(explanations, x)
			}
		}
		return err
	}))
	return explanations, result.Warnings, nil
}

func (j *job) findUnmarked(selectors string) ([]cascade.Element, error) {
	if err := j.parse(nil); err != nil {
		return nil, err
	}
	marked, err := j.findBoxes(true)
	if err != nil {
		return nil, err
	}
	isMarked := map[*dom.Element]bool{}
	for _, box := range marked {
		isMarked[box.Element] = true
	}
	selected, err := j.styles.Select(selectors)
	return slices.DeleteFunc(selected, func(element cascade.Element) bool {
		e := sealed.Open(element)
		return isMarked[e] || e.End == 0 // The parser has made it up, so no marker can be put on it.
	}), err
}

func (j *job) explainUnmarked(element cascade.Element) (Explanation, error) {
	atRest, err := j.styles.Style(element)
	if err != nil {
		return Explanation{}, err
	}
	sources, err := j.styles.Sources(element)
	e := sealed.Open(element)
	x := Explanation{
		ID: e.Value("id"), Element: e.Label(), Line: j.doc.Line(e.Start), Look: "none",
		Style: atRest.Values, Unknown: atRest.Unknown, Sources: map[string]Source{},
		States:   []State{{When: "rest", Technique: "plain CSS", Baked: map[string]string{}}},
		Warnings: []Warning{j.warningAbout(e, j.whyUnmarked(e))},
	}
	x.WithBorderShape.Warnings, x.WithoutBorderShape.Warnings = x.Warnings, x.Warnings
	for name, source := range sources {
		x.Sources[name] = Source{Selector: source.Selector, File: cmp.Or(source.File, j.file()), Line: source.Line}
	}
	return x, err
}

func (j *job) whyUnmarked(e *dom.Element) style.Problem {
	switch {
	case e.Has("data-pixel") || e.Has("data-squircle"):
		return style.Problem{Cause: "it is not marked, as its marker is switched off", Cure: "remove the marker's value"}
	case j.marking != nil:
		return style.Problem{
			Cause: "it is not marked: it has no marker, and no selector matches it (* matches only what has a rounded corner)",
			Cure:  "give it data-pixel or data-squircle, or add it to Config.PixelSelector or Config.SquircleSelector",
		}
	}
	return style.Problem{Cause: "it is not marked", Cure: "give it data-pixel or data-squircle, or match it with Config.PixelSelector or Config.SquircleSelector"}
}
