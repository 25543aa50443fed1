package cssom

import (
	"math"

	"github.com/shapebake/shapebake/cssom/syntax"
)

var mathConstants = map[string]float64{
	"e": math.E, "pi": math.Pi, "infinity": math.Inf(1), "-infinity": math.Inf(-1), "nan": math.NaN(),
}

// expression parses one numeric value. Its methods return nil for what is invalid.
type expression struct {
	*Resolver
	// percent is what 1% stands for.
	percent *Calc
	// channels are the keywords of a relative colour.
	channels map[string]float64
}

// value parses a number, a dimension or a maths function.
func (e expression) value(v syntax.Value) *Calc {
	switch v.Kind {
	case syntax.Number:
		return newLeaf(v.Number, number)
	case syntax.Percentage:
		return scale(e.percent, v.Number)
	case syntax.Dimension:
		return e.dimension(v)
	case syntax.Function:
		return e.bounded(e.function(v))
	case syntax.Ident:
		if channel, ok := e.channels[v.Keyword()]; ok {
			return newLeaf(channel, number)
		}
	}
	return nil
}

func (e expression) bounded(c *Calc) *Calc {
	if c == nil || c.size <= maxCalcSize {
		return c
	}
	e.GiveUp("its calculation is too long")
	return &Calc{unit: px, kind: c.kind, size: 1}
}

func (e expression) operand(v syntax.Value) *Calc {
	if constant, ok := mathConstants[v.Keyword()]; ok {
		return newLeaf(constant, number)
	}
	if v.Kind == syntax.Parens {
		return e.sum(v.Children)
	}
	return e.value(v)
}

func (e expression) sum(values []syntax.Value) *Calc {
	var total *Calc
	sign, start := 1.0, 0
	for i := 0; i <= len(values); i++ {
		if i < len(values) && !values[i].IsDelim('+') && !values[i].IsDelim('-') {
			continue
		}
		if i < len(values) && (i == 0 || i+1 == len(values) || values[i-1].Kind != syntax.Whitespace || values[i+1].Kind != syntax.Whitespace) {
			return nil
		}
		term := e.product(syntax.Significant(values[start:i]))
		if term == nil || total != nil && total.kind != term.kind {
			return nil
		}
		if total == nil {
			total = term
		} else {
			total = e.bounded(sum(total, scale(term, sign)))
		}
		if sign, start = 1, i+1; i < len(values) && values[i].IsDelim('-') {
			sign = -1
		}
	}
	return total
}

func (e expression) product(values []syntax.Value) *Calc {
	if len(values)%2 == 0 {
		return nil
	}
	result := e.operand(values[0])
	for i := 1; i < len(values) && result != nil; i += 2 {
		op := multiply
		if values[i].IsDelim('/') {
			op = divide
		} else if !values[i].IsDelim('*') {
			return nil
		}
		factor := e.operand(values[i+1])
		if factor == nil {
			return nil
		}
		result = e.bounded(product(op, result, factor))
	}
	return result
}

func (e expression) function(v syntax.Value) *Calc {
	name := v.FunctionName()
	switch name {
	case "calc", "-webkit-calc":
		return e.sum(v.Children)
	case "sibling-index", "sibling-count":
		e.GiveUp(name + "() is not supported")
		return newLeaf(1, number)
	}
	op, parts := operation(name+"("), syntax.SplitCommas(v.Children)
	if _, ok := mathFunctions[op]; !ok {
		return nil
	}
	keyword := func(i int) string {
		if len(parts[i]) != 1 {
			return ""
		}
		return parts[i][0].Keyword()
	}
	switch strategy := keyword(0); {
	case name == "round" && strategy == "nearest":
		parts = parts[1:]
	case name == "round" && (strategy == "up" || strategy == "down" || strategy == "to-zero"):
		op, parts = op+operation(strategy+", "), parts[1:]
	case name == "clamp" && len(parts) == 3 && keyword(0) == "none" && keyword(2) == "none":
		return e.sum(parts[1])
	case name == "clamp" && len(parts) == 3 && keyword(0) == "none":
		op, parts = "min(", parts[1:]
	case name == "clamp" && len(parts) == 3 && keyword(2) == "none":
		op, parts = "max(", parts[:2]
	}
	args := make([]*Calc, len(parts))
	for i, part := range parts {
		if args[i] = e.sum(part); args[i] == nil || args[i].kind != args[0].kind {
			return nil
		}
	}
	if name == "round" && len(args) == 1 && args[0].is(number) {
		args = append(args, newLeaf(1, number))
	}
	return call(op, args)
}

func call(op operation, args []*Calc) *Calc {
	f := mathFunctions[op]
	if len(args) < f.least || len(args) > f.most {
		return nil
	}
	if f.takes == asAngle && args[0].is(number) { // radians
		args[0] = product(multiply, args[0], newLeaf(1/degree, deg))
	}
	kindOf := [...]dimension{asArguments: args[0].kind, asNumber: units[number].kind, asAngle: units[deg].kind}
	if args[0].kind != kindOf[f.takes] {
		return nil
	}
	return newNode(op, kindOf[f.result], args...)
}
