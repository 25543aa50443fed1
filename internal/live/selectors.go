package live

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cssom"
)

// stateSelector is a selector in two parts, with a descendant combinator between them.
type stateSelector struct {
	// frame is about <html> and <body>, or empty. They are found at any distance, since a fragment does not know how
	// deep it will be.
	frame string
	// near is about the element and its other ancestors, which are found by counting.
	near string
}

// selectorFor writes the selector atoms of a term for the element at that depth.
func selectorFor(term cond.Term, depth int32) stateSelector {
	literals := slices.DeleteFunc(slices.Clone(term), func(l cond.Literal) bool { return l.Kind != cond.Selector })
	slices.SortStableFunc(literals, func(a, b cond.Literal) int { return cmp.Compare(a.Depth, b.Depth) })
	var frame, near []string
	for len(literals) > 0 {
		first, compound := literals[0], ""
		for ; len(literals) > 0 && literals[0].Depth == first.Depth; literals = literals[1:] {
			if literals[0].Holds {
				compound += literals[0].Text
			} else {
				compound += ":not(" + literals[0].Text + ")"
			}
		}
		if first.Depth < depth {
			compound = cssom.EscapeIdent(first.Tag) + compound
		}
		if first.Depth < depth && (first.Depth == 0 || first.Tag == "body") {
			frame = append(frame, compound)
			continue
		}
		if near == nil {
			near = slices.Repeat([]string{"*"}, int(depth-first.Depth)+1)
		}
		near[len(near)-1-int(depth-first.Depth)] = compound
	}
	return stateSelector{strings.Join(frame, " "), cmp.Or(strings.Join(near, ">"), "*")}
}

// factor writes a list of selectors, with themes times states as `:is(a,b) :is(x,y)` rather than four selectors.
func factor(selectors []stateSelector) string {
	var nears, frames, list []string
	framesOf, nearsOf := map[string][]string{}, map[string][]string{}
	for _, s := range selectors {
		if s.frame == "" {
			list = append(list, s.near)
			continue
		}
		if framesOf[s.near] == nil {
			nears = append(nears, s.near)
		}
		framesOf[s.near] = append(framesOf[s.near], s.frame)
	}
	for _, near := range nears {
		frame := anyOf(framesOf[near])
		if nearsOf[frame] == nil {
			frames = append(frames, frame)
		}
		nearsOf[frame] = append(nearsOf[frame], near)
	}
	for _, frame := range frames {
		list = append(list, frame+" "+anyOf(nearsOf[frame]))
	}
	return strings.Join(list, ",")
}

func anyOf(selectors []string) string {
	if len(selectors) == 1 {
		return selectors[0]
	}
	return ":is(" + strings.Join(selectors, ",") + ")"
}
