package cssom

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Calc is a maths expression over px, % and viewport units. It is never changed once made, and whatever is constant
// in it is folded as it is built.
type Calc struct {
	op    operation
	unit  unit // of a leaf
	kind  dimension
	reads dependence
	value float64 // of a leaf
	args  []*Calc
	size  int    // nodes, counting shared ones each time
	text  string // the CSS of the root of a Length
}

// maxCalcSize bounds the nodes of one expression.
const maxCalcSize = 400

// operation is an operator, or the start of a maths function up to its first argument.
type operation string

const (
	leaf     operation = ""
	add      operation = " + "
	multiply operation = " * "
	divide   operation = " / "
)

type unit uint8

const (
	number unit = iota
	px
	deg
	seconds
	share   // a percentage that stands for itself, as in a colour
	percent // a percentage of a length
	vw
	vh
	vmin
	vmax
	cqw
	cqh
)

// dimension is the type of a value: the powers of length, angle, time and percentage.
type dimension [4]int16

// dependence is what an expression needs before it is a number.
type dependence uint8

const (
	readsBasis dependence = 1 << iota
	readsWidth
	readsHeight
	readsContainerWidth
	readsContainerHeight

	readsContainer = readsContainerWidth | readsContainerHeight
	readsSize      = readsWidth | readsHeight | readsContainer
)

var units = [...]struct {
	name  string
	kind  dimension
	reads dependence
}{
	number:  {},
	px:      {"px", dimension{1}, 0},
	deg:     {"deg", dimension{1: 1}, 0},
	seconds: {"s", dimension{2: 1}, 0},
	share:   {"%", dimension{3: 1}, 0},
	percent: {"%", dimension{1}, readsBasis},
	vw:      {"vw", dimension{1}, readsWidth},
	vh:      {"vh", dimension{1}, readsHeight},
	vmin:    {"vmin", dimension{1}, readsWidth | readsHeight},
	vmax:    {"vmax", dimension{1}, readsWidth | readsHeight},
	cqw:     {"cqw", dimension{1}, readsContainerWidth},
	cqh:     {"cqh", dimension{1}, readsContainerHeight},
}

func newLeaf(value float64, u unit) *Calc {
	return &Calc{value: value, unit: u, kind: units[u].kind, reads: units[u].reads, size: 1}
}

func (c *Calc) is(u unit) bool { return c.kind == units[u].kind }

// newNode applies an operation, and folds it if it can.
func newNode(op operation, kind dimension, args ...*Calc) *Calc {
	c := &Calc{op: op, kind: kind, args: args, size: 1}
	alike := true
	for _, arg := range args {
		c.reads |= arg.reads
		c.size = min(c.size+arg.size, maxCalcSize+1)
		alike = alike && arg.op == leaf && arg.unit == args[0].unit
	}
	switch {
	case c.size > maxCalcSize:
		return c
	case alike && mathFunctions[op].result == asArguments && mathFunctions[op].apply != nil:
		return newLeaf(c.evaluate(100, Viewport{100, 100}), args[0].unit) // min(10%, 20%) is 10%
	case c.reads == 0:
		for u := number; u <= share; u++ {
			if c.is(u) {
				return newLeaf(c.evaluate(0, Viewport{}), u)
			}
		}
	}
	return c
}

func (c *Calc) terms() []*Calc {
	if c.op == add {
		return c.args
	}
	return []*Calc{c}
}

// sum adds two expressions of one type, merging terms of the same unit.
func sum(a, b *Calc) *Calc {
	terms := slices.Clone(a.terms())
	for _, term := range b.terms() {
		i := slices.IndexFunc(terms, func(t *Calc) bool { return t.op == leaf && term.op == leaf && t.unit == term.unit })
		if i < 0 {
			terms = append(terms, term)
		} else {
			terms[i] = newLeaf(terms[i].value+term.value, term.unit)
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return newNode(add, a.kind, terms...)
}

func scale(c *Calc, factor float64) *Calc {
	switch {
	case factor == 1:
		return c
	case c.op == leaf:
		return newLeaf(c.value*factor, c.unit)
	case c.op == multiply && c.args[0].op == leaf:
		return newNode(multiply, c.kind, scale(c.args[0], factor), c.args[1])
	case c.op == add:
		terms := make([]*Calc, len(c.args))
		for i, term := range c.args {
			terms[i] = scale(term, factor)
		}
		return newNode(add, c.kind, terms...)
	}
	return newNode(multiply, c.kind, newLeaf(factor, number), c)
}

// product multiplies or divides.
func product(op operation, a, b *Calc) *Calc {
	plain := func(c *Calc) bool { return c.op == leaf && c.unit == number }
	switch {
	case op == multiply && plain(a):
		return scale(b, a.value)
	case op == multiply && plain(b):
		return scale(a, b.value)
	case plain(b) && a.op == leaf:
		return newLeaf(a.value/b.value, a.unit)
	case plain(b):
		return scale(a, 1/b.value)
	}
	kind := a.kind
	for i, power := range b.kind {
		if op == divide {
			power = -power
		}
		kind[i] += power
	}
	return newNode(op, kind, a, b)
}

// replace rebuilds the expression with other values for the leaves that read the given things.
func (c *Calc) replace(reads dependence, with func(leaf *Calc) *Calc) *Calc {
	if c.reads&reads == 0 {
		return c
	}
	if c.op == leaf {
		return with(c)
	}
	args := make([]*Calc, len(c.args))
	for i, arg := range c.args {
		args[i] = arg.replace(reads, with)
	}
	switch c.op {
	case add:
		for _, term := range args[1:] {
			args[0] = sum(args[0], term)
		}
		return args[0]
	case multiply, divide:
		return product(c.op, args[0], args[1])
	}
	return newNode(c.op, c.kind, args...)
}

func (c *Calc) evaluate(basis float64, v Viewport) float64 {
	switch c.op {
	case leaf:
		if c.reads == 0 {
			return c.value
		}
		whole := [...]float64{
			percent: basis, vw: v.Width, vh: v.Height, vmin: min(v.Width, v.Height), vmax: max(v.Width, v.Height),
			cqw: v.Width, cqh: v.Height,
		}
		return c.value * whole[c.unit] / 100
	case multiply:
		return c.args[0].evaluate(basis, v) * c.args[1].evaluate(basis, v)
	case divide:
		return c.args[0].evaluate(basis, v) / c.args[1].evaluate(basis, v)
	case add:
		total := 0.0
		for _, term := range c.args {
			total += term.evaluate(basis, v)
		}
		return total
	}
	args := make([]float64, len(c.args))
	for i, arg := range c.args {
		args[i] = arg.evaluate(basis, v)
	}
	return mathFunctions[c.op].apply(args)
}

// least is the value with % and viewport units at zero, if the expression only grows with them.
func (c *Calc) least() float64 {
	floors := make([]float64, len(c.args))
	for i, arg := range c.args {
		floors[i] = arg.least()
	}
	floor := math.Inf(-1)
	switch {
	case c.op == leaf && c.reads == 0:
		floor = c.value
	case c.op == leaf && c.value >= 0:
		floor = 0
	case c.op == add:
		floor = 0
		for _, f := range floors {
			floor += f
		}
	case c.op == multiply && c.args[0].reads == 0 && floors[0] > 0:
		floor = floors[0] * floors[1]
	case c.op == "min(" || c.op == "max(" || c.op == "clamp(":
		floor = mathFunctions[c.op].apply(floors)
	}
	if math.IsNaN(floor) {
		return math.Inf(-1)
	}
	return min(floor, MaxLength)
}

func (c *Calc) css() string {
	if c.op == leaf {
		// Only a whole calculation is held to MaxLength: its terms may be larger, and cancel.
		value := c.value
		if !(math.Abs(value) < 1e14) {
			value = finite(value)
		}
		return syntax.FormatNumber(value) + units[c.unit].name
	}
	var b strings.Builder
	if mathFunctions[c.op].apply == nil {
		b.WriteString("calc")
	}
	c.write(&b)
	return b.String()
}

func (c *Calc) write(b *strings.Builder) {
	if c.op == leaf {
		b.WriteString(c.css())
		return
	}
	opening, separator := "(", string(c.op)
	if mathFunctions[c.op].apply != nil {
		opening, separator = string(c.op), ", "
	}
	b.WriteString(opening)
	for i, arg := range c.args {
		switch {
		case i > 0 && c.op == add && arg.op == leaf && arg.value < 0:
			b.WriteString(" - ")
			arg = scale(arg, -1)
		case i > 0:
			b.WriteString(separator)
		}
		arg.write(b)
	}
	b.WriteByte(')')
}
