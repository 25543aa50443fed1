package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Fault is the first place where a part of a sheet was dropped or repaired. The zero Fault is none.
type Fault struct {
	// TooDeep is set if any rule was dropped for its nesting.
	TooDeep bool

	offset int
	what   string
}

// In returns the fault as an error with its place in the sheet's text, or nil if there is none.
func (f Fault) In(text string) error {
	if f.what == "" {
		return nil
	}
	before := text[:f.offset]
	line := 1 + ascii.LineBreaks(text, 0, f.offset)
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	return fmt.Errorf("line %d, column %d: %s", line, column, f.what)
}
