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
func (b *batch) transitionsOf(e *dom.Element, own cascaded.Transitions) *emit.Look {
	element := emit.Element{Depth: e.Depth, Tree: own.Tree}
	for _, names := range own.Names {
		result := new(paint.Result)
		if mirrored := withMirroredColors(names); mirrored != nil {
			result.Declarations = []paint.Declaration{{Property: "transition-property", Value: strings.Join(mirrored, ",")}}
		}
		element.Results = append(element.Results, result)
	}
	if look := emit.NewLook(b.space, element); !look.IsEmpty() && !look.NeedsAttribute {
		return look
	}
	return nil
}

// withMirroredColors keeps the list's order, since durations go by position. It returns nil if nothing would change.
func withMirroredColors(names []string) []string {
	var more []string
	if slices.Contains(names, "background") || slices.Contains(names, "background-color") {
		more = append(more, style.FillVariable)
	}
	if slices.Contains(names, "border") || slices.Contains(names, "border-color") {
		more = append(more, style.BorderVariables[:]...)
	}
	if more == nil || slices.Contains(names, "all") {
		return nil
	}
	return slices.Concat(names, more)
}
