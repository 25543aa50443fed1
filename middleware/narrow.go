package middleware

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// ExplainMatching is [Baker.Explain] for the marked elements that match a CSS selector list on the page as served.
// The warnings are still those of the whole page. It fails only on a selector that a browser would refuse.
func (b *Baker) ExplainMatching(ctx context.Context, page Page, selectors string) ([]Explanation, []Warning, error) {
	list, ok := selector.Parse(selectors, selector.Context{Strict: true})
	if !ok {
		return nil, nil, fmt.Errorf("shapebake: %q is not a CSS selector", selectors)
	}
	explanations, warnings := b.explainPage(ctx, page, list)
	return explanations, warnings, nil
}

// explainPage explains the marked elements that match only, or all if that is nil.
func (b *Baker) explainPage(ctx context.Context, page Page, only selector.List) ([]Explanation, []Warning) {
	page.HTML = bytes.Clone(page.HTML) // Explanations quote the page.
	j := b.newJob(ctx, page)
	explanations := []Explanation{}
	var mistakes []Warning
	result := j.result(j.guard(func() error {
		b, err := j.bakePage()
		if b == nil {
			return err
		}
		boxes, failure := b.matching(only)
		for i := 0; i < len(boxes) && failure == nil; i++ {
			var x Explanation
			if x, failure = b.explain(boxes[i]); failure == nil {
				explanations = append(explanations, x)
			}
		}
		if failure == nil {
			mistakes, failure = b.explainMistakes(boxes, explanations)
		}
		return cmp.Or(err, failure)
	}))
	return explanations, append(result.Warnings, mistakes...)
}

func (b *batch) matching(only selector.List) ([]bakedBox, error) {
	if only == nil {
		return b.boxes, nil
	}
	found, err := b.resolver.Select(only)
	selected := map[*dom.Element]bool{}
	for _, e := range found {
		selected[e] = true
	}
	return slices.DeleteFunc(slices.Clone(b.boxes), func(box bakedBox) bool { return !selected[box.Originating()] }), err
}
