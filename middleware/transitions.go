package middleware

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// transitionsOf returns a transition-property that has the mirrored colours where the author's has the real ones, or nil
// if no state needs one.
func (b *batch) transitionsOf(e *dom.Element, own cascaded.Transitions) *emit.Drawing {
	element := emit.States{Depth: e.Depth, Tree: own.Tree}
	for _, names := range own.Names {
		result := new(paint.Result)
		if mirrored := withMirroredColors(names); mirrored != nil {
			result.Declarations = []paint.Declaration{{Property: "transition-property", Value: strings.Join(mirrored, ",")}}
		}
		element.Results = append(element.Results, result)
	}
	if drawing := emit.NewDrawing(b.space, element); !drawing.IsEmpty() && !drawing.NeedsAttribute {
		return drawing
	}
	return nil
}

// withMirroredColors returns nil if nothing would change. A browser does not take `all` to include them.
func withMirroredColors(names []string) []string {
	hasAny := func(some ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(some, name) })
	}
	var more []string
	if hasAny("all", "background", "background-color") {
		more = append(more, style.FillVariable)
	}
	if hasAny("all", "border", "border-color") {
		more = append(more, style.BorderVariables[:]...)
	}
	if more == nil {
		return nil
	}
	return slices.Concat(names, more) // Durations go by position, so the list keeps its order.
}
