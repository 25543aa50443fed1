package cascaded

import "github.com/shapebake/shapebake/internal/style"

// Mistake is CSS that browsers drop.
type Mistake struct {
	style.Problem
	// File is empty for a style attribute, whose Line is in the document.
	File string
	Line int
}

// Mistakes is what a page's CSS loses by slips.
type Mistakes struct {
	// InSheets are those of syntax, which can lose whole rules.
	InSheets []Mistake
	// OfElements holds, for each element, the dropped declarations of the rules that match it in any state.
	OfElements [][]Mistake
}
