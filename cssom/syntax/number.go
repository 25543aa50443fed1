package syntax

import (
	"math"
	"strconv"
)

// FormatNumber writes a finite number as CSS, to six decimals.
func FormatNumber(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return strconv.FormatInt(int64(v), 10)
	}
	if math.Abs(v) < 1e9 {
		v = math.Round(v*1e6)/1e6 + 0 // adding zero turns -0 into 0
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
