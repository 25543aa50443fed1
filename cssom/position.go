package cssom

import "github.com/shapebake/shapebake/cssom/syntax"

// Offset computes one axis of a position, as the distance from its start edge.
func (r *Resolver) Offset(values []syntax.Value, start, end string) (l Length, css string, ok bool) {
	switch {
	case len(values) == 0, len(values) == 1 && values[0].IsIdent("center"):
		return Length{Percent: 50}, "50%", true
	case len(values) == 1 && values[0].IsIdent(start):
		return Length{}, "0%", true
	case len(values) == 1 && values[0].IsIdent(end):
		return Length{Percent: 100}, "100%", true
	case len(values) == 1, len(values) == 2 && values[0].IsIdent(start):
		return r.Length(values[len(values)-1], AllowNegative|AllowPercent)
	case len(values) == 2 && values[0].IsIdent(end):
		l, _, ok = r.Length(values[1], AllowNegative|AllowPercent)
		if l = l.fromEnd(); l == (Length{}) {
			return l, "0%", ok
		}
		return l, l.String(), ok
	}
	return l, "", false
}

// SplitPosition sorts the values of a <position>, without whitespace, into its two axes. An axis that was left out
// comes back empty, which means center. Only background-position takes three values.
func SplitPosition(values []syntax.Value, threeValues bool) (x, y []syntax.Value, ok bool) {
	switch {
	case len(values) == 1 || len(values) == 2:
		x, y = values[:1], values[1:]
	case len(values) == 4 || len(values) == 3 && threeValues:
		cut := 2
		if values[1].Kind == syntax.Ident {
			cut = 1
		}
		if x, y = values[:cut], values[cut:]; x[0].Kind != syntax.Ident || y[0].Kind != syntax.Ident {
			return nil, nil, false
		}
	default:
		return nil, nil, false
	}
	// Keywords may come in either order, but a bare length may not.
	swappable := x[0].Kind == syntax.Ident && (len(y) == 0 || y[0].Kind == syntax.Ident)
	if swappable && (x[0].IsIdent("top") || x[0].IsIdent("bottom") || len(y) > 0 && (y[0].IsIdent("left") || y[0].IsIdent("right"))) {
		x, y = y, x
	}
	var check Resolver
	_, _, okX := check.Offset(x, "left", "right")
	_, _, okY := check.Offset(y, "top", "bottom")
	return x, y, okX && okY
}
