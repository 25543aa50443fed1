package syntax

import (
	"math"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// ParseAnB parses the argument of :nth-child(), as in section 6 of CSS Syntax 3.
func ParseAnB(values []Value) (a, b int, ok bool) {
	values = Trim(values)
	if len(values) > 1 && values[0].IsDelim('+') && values[1].Kind == Ident && values[1].Text[0]|0x20 == 'n' {
		values = values[1:]
	}
	values = Significant(values)
	if len(values) == 0 {
		return 0, 0, false
	}
	first, rest := values[0], values[1:]
	unit := ascii.Lower(first.Text)
	switch {
	case first.IsIdent("odd"):
		return 2, 1, len(rest) == 0
	case first.IsIdent("even"):
		return 2, 0, len(rest) == 0
	case first.Kind == Number && first.Integer:
		return 0, toInt(first.Number), len(rest) == 0
	case first.Kind == Dimension && first.Integer:
		a = toInt(first.Number)
	case first.Kind == Ident && unit[0] == '-':
		a, unit = -1, unit[1:]
	case first.Kind == Ident:
		a = 1
	default:
		return 0, 0, false
	}
	b, ok = parseOffset(unit, rest)
	return a, b, ok
}

// parseOffset reads B, whose sign and digits the tokenizer may have taken as part of the name `n`.
func parseOffset(unit string, rest []Value) (int, bool) {
	if digits, ok := strings.CutPrefix(unit, "n-"); ok && digits != "" {
		number, _ := strconv.ParseFloat(digits, 64)
		return -toInt(number), len(rest) == 0 && strings.Trim(digits, "0123456789") == ""
	}
	if len(rest) == 0 {
		return 0, unit == "n"
	}
	last := rest[len(rest)-1]
	if last.Kind != Number || !last.Integer {
		return 0, false
	}
	b, signed := toInt(last.Number), !isDigit(last.Raw[0])
	switch {
	case len(rest) == 1 && unit == "n-":
		return -b, !signed
	case len(rest) == 1:
		return b, unit == "n" && signed
	case len(rest) > 2 || unit != "n" || signed:
		return 0, false
	case rest[0].IsDelim('-'):
		return -b, true
	}
	return b, rest[0].IsDelim('+')
}

func toInt(v float64) int { return int(max(-math.MaxInt32, min(v, math.MaxInt32))) }
