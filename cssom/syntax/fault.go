package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Fault is the error for the first place where a part of a sheet was dropped or repaired.
type Fault struct {
	// Line and Column count from 1, and Column counts characters.
	Line, Column int
	Reason       string
	// TooDeep is set if any rule, there or later, was dropped for its nesting.
	TooDeep bool
}

func newFault(text string, offset int, reason string) *Fault {
	before := text[:offset]
	return &Fault{
		Line: 1 + ascii.LineBreaks(text, 0, offset), Column: 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:]),
		Reason: reason,
	}
}

func (f *Fault) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", f.Line, f.Column, f.Reason)
}
