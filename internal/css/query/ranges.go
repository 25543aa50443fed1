package query

import (
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

var restingRatio = cssom.ReferenceViewport.Width / cssom.ReferenceViewport.Height

// rangeFeatures holds each feature's value at rest.
var rangeFeatures = map[string]float64{
	"width": cssom.ReferenceViewport.Width, "device-width": cssom.ReferenceViewport.Width,
	"height": cssom.ReferenceViewport.Height, "device-height": cssom.ReferenceViewport.Height,
	"aspect-ratio": restingRatio, "device-aspect-ratio": restingRatio,
	"resolution": 1, "-webkit-device-pixel-ratio": 1, "color": 8, "monochrome": 0, "color-index": 0,
}

var resolutionUnits = map[string]float64{"dppx": 1, "x": 1, "dpi": 1.0 / 96, "dpcm": 2.54 / 96}

// rangeFeature reads (width), (min-width: 40em), (width >= 40em) and (20em < width <= 40em).
func rangeFeature(values []syntax.Value) (Query, bool) {
	if len(values) > 2 && values[0].Kind == syntax.Ident && values[1].Kind == syntax.Colon {
		name := strings.ToLower(values[0].Text)
		for prefix, operator := range map[string]string{"min-": ">=", "max-": "<="} {
			if before, after, ok := strings.Cut(name, prefix); ok && (before == "" || before == "-webkit-") {
				return compare(before+after, operator, values[2:])
			}
		}
		return compare(name, "=", values[2:])
	}
	operands, operators := splitComparison(values)
	nameOf := func(i int) string {
		if len(operands[i]) == 1 && operands[i][0].Kind == syntax.Ident {
			return strings.ToLower(operands[i][0].Text)
		}
		return ""
	}
	switch {
	case len(operators) == 0:
		rest, ok := rangeFeatures[nameOf(0)]
		return Query{Op: MediaTest, Text: "(" + nameOf(0) + ")", Rest: rest != 0}, ok
	case len(operators) == 1 && nameOf(0) != "":
		return compare(nameOf(0), operators[0], operands[1])
	case len(operators) == 1:
		return compare(nameOf(1), mirrored[operators[0]], operands[0])
	case len(operators) == 2 && operators[0][0] == operators[1][0] && operators[0] != "=":
		low, lowOK := compare(nameOf(1), mirrored[operators[0]], operands[0])
		high, highOK := compare(nameOf(1), operators[1], operands[2])
		return Query{Args: []Query{low, high}}, lowOK && highOK
	}
	return never, false
}

var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}

func splitComparison(values []syntax.Value) (operands [][]syntax.Value, operators []string) {
	operands = [][]syntax.Value{nil}
	for _, v := range values {
		last := &operands[len(operands)-1]
		switch {
		case !v.IsDelim('<') && !v.IsDelim('>') && !v.IsDelim('='):
			*last = append(*last, v)
		case len(*last) == 0 && len(operators) > 0:
			operators[len(operators)-1] += v.Text
		default:
			operands, operators = append(operands, nil), append(operators, v.Text)
		}
	}
	return operands, operators
}

// justAbove orders (width > 40em) after (width >= 40em).
const justAbove = 1.0 / 1024

// compare writes every comparison with "at least" and "more than" tests, so that equal bounds are equal tests.
func compare(name, operator string, operand []syntax.Value) (Query, bool) {
	rest, known := rangeFeatures[name]
	text, written := asPrelude(operand)
	bound, ok := boundOf(name, text, operand)
	if !known || !written || !ok {
		return never, false
	}
	vendor, bare := "", name
	if after, ok := strings.CutPrefix(name, "-webkit-"); ok {
		vendor, bare = "-webkit-", after
	}
	atLeast := Query{Op: MediaTest, Text: "(" + vendor + "min-" + bare + ":" + text + ")", Rest: rest >= bound}
	above := Query{Op: MediaTest, Text: NotMedia + "(" + vendor + "max-" + bare + ":" + text + ")", Rest: rest > bound}
	if name == "width" || name == "height" {
		atLeast.Axis, atLeast.From = name, bound
		above.Axis, above.From = name, bound+justAbove
		if bound <= 0 {
			atLeast = Query{}
		}
	}
	switch operator {
	case ">=":
		return atLeast, true
	case ">":
		return above, true
	case "<":
		return not(atLeast), true
	case "<=":
		return not(above), true
	}
	return Query{Args: []Query{atLeast, not(above)}}, operator == "="
}

func boundOf(name, text string, operand []syntax.Value) (float64, bool) {
	switch {
	case strings.HasSuffix(name, "width"), strings.HasSuffix(name, "height"):
		length, err := cssom.ParseLength(text)
		return length.Px, err == nil && length.Fixed()
	case len(operand) == 3 && strings.HasSuffix(name, "aspect-ratio"):
		ok := operand[0].Kind == syntax.Number && operand[1].IsDelim('/') && operand[2].Kind == syntax.Number
		return operand[0].Number / operand[2].Number, ok
	case len(operand) != 1:
		return 0, false
	case name == "resolution":
		unit, ok := resolutionUnits[strings.ToLower(operand[0].Text)]
		return operand[0].Number * unit, ok && operand[0].Kind == syntax.Dimension
	}
	return operand[0].Number, operand[0].Kind == syntax.Number
}

// AtLeast tests that the window's "width" or "height" is at least that many px.
func AtLeast(axis string, px int) Query {
	return Query{
		Op: MediaTest, Text: "(min-" + axis + ":" + strconv.Itoa(px) + "px)",
		Rest: rangeFeatures[axis] >= float64(px), Axis: axis, From: float64(px),
	}
}
