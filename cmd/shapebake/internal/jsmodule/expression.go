package jsmodule

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tdewolff/parse/v2/js"
)

// maxDepth bounds how deep brackets, and constants that name constants, may nest.
const maxDepth = 200

func (c *cursor) notLiteral() error {
	if c.done() {
		return c.place().errorf("the file ends in the middle of a value")
	}
	if c.peek().is("(") {
		return c.place().errorf("a call is not a literal, and no code is run; write its result out")
	}
	return c.place().errorf("%.40q is not part of a literal, and no code is run; write the value out", c.peek().text)
}

func (c *cursor) expected(what string) error {
	return c.place().errorf("%.40q stands where %s belongs", c.peek().text, what)
}

// expression reads an operand, the members picked from it, and any types asserted of it. It is nil for a function's name.
func (m *module) expression(c *cursor) (*Value, error) {
	m.reader.depth++
	defer func() { m.reader.depth-- }()
	if m.reader.depth > maxDepth {
		return nil, c.place().errorf("values are nested more than %d deep", maxDepth)
	}
	value, err := m.operand(c)
	for err == nil {
		switch {
		case c.take("as"), c.take("satisfies"):
			c.skipType()
		case c.take("!"):
		case value != nil && c.peek().is(".", "["):
			value, err = m.member(c, value)
		default:
			return value, nil
		}
	}
	return nil, err
}

// data is an expression that must have a value.
func (m *module) data(c *cursor) (*Value, error) {
	start := *c
	value, err := m.expression(c)
	if err == nil && value == nil {
		if c.peek().is("(") {
			return nil, c.notLiteral()
		}
		return nil, start.notLiteral()
	}
	return value, err
}

func (m *module) member(c *cursor, of *Value) (*Value, error) {
	at := c.place()
	c.take(".")
	key, err := m.key(c)
	switch {
	case err != nil:
		return nil, err
	case c.peek().is("("):
		return nil, c.notLiteral()
	case of.Field(key) == nil:
		return nil, at.errorf("the value from %v has no member %.40q", of.Place, key)
	}
	return of.Field(key), nil
}

func (m *module) operand(c *cursor) (*Value, error) {
	t, at := c.peek(), c.place()
	switch {
	case c.take("{"):
		return m.members(c, &Value{Place: at, kind: object}, "}")
	case c.take("["):
		return m.members(c, &Value{Place: at, kind: array}, "]")
	case c.take("("):
		value, err := m.data(c)
		if err == nil && !c.take(")") {
			err = c.notLiteral()
		}
		return value, err
	case t.is("<"): // <Icon>{…}
		for depth := angles[c.next().text]; depth > 0 && !c.done(); {
			depth += angles[c.next().text]
		}
		return m.data(c)
	case t.isString():
		characters, err := c.text()
		return &Value{Place: at, kind: text, scalar: characters}, err
	case js.IsNumeric(t.kind), t.is("-", "+"):
		digits, err := c.number()
		return &Value{Place: at, kind: number, scalar: digits}, err
	case c.take("true"), c.take("!", "0"): // minifiers write !0 and !1
		return &Value{Place: at, kind: boolean, scalar: "true"}, nil
	case c.take("false"), c.take("!", "1"):
		return &Value{Place: at, kind: boolean, scalar: "false"}, nil
	case c.take("null"), c.take("undefined"), c.take("void", "0"):
		return &Value{Place: at}, nil
	case js.IsIdentifier(t.kind):
		if c.next(); c.peek().is("(") {
			return nil, c.notLiteral()
		}
		return m.constant(t.text, at)
	}
	return nil, c.notLiteral()
}

// members fills an array or object, up to its closing bracket.
func (m *module) members(c *cursor, into *Value, closing string) (*Value, error) {
	for !c.take(closing) {
		add := m.item
		if c.take("...") {
			add = m.spread
		} else if into.kind == object {
			add = m.property
		}
		if err := add(c, into); err != nil {
			return nil, err
		}
		if into.size > maxSize {
			return nil, into.Place.errorf("this value is larger than %d MB", maxSize>>20)
		}
		if t := c.peek(); t.isString() || js.IsIdentifier(t.kind) || t.is("{") {
			return nil, c.expected("a comma")
		} else if !c.take(",") && !t.is(closing) {
			return nil, c.notLiteral()
		}
	}
	return into, nil
}

func (m *module) item(c *cursor, into *Value) error {
	value, err := m.data(c)
	if err == nil {
		into.push(value)
	}
	return err
}

func (m *module) spread(c *cursor, into *Value) error {
	at := c.place()
	value, err := m.data(c)
	if err != nil {
		return err
	}
	if value.kind != into.kind {
		return at.errorf("only an array is spread into an array, and an object into an object; write the value out")
	}
	for i, member := range value.Members {
		if into.kind == object {
			into.set(value.keys[i], member)
		} else {
			into.push(member)
		}
	}
	return nil
}

func (m *module) property(c *cursor, into *Value) error {
	start := *c
	key, err := m.key(c)
	if err != nil {
		return err
	}
	if !c.take(":") {
		if !start.peek().isName() || !c.peek().is(",", "}") {
			return c.expected("a colon")
		}
		*c = start // { palette } is short for { palette: palette }
	}
	value, err := m.data(c)
	into.set(key, value)
	return err
}

// key reads a name, a string, a number or [an expression].
func (m *module) key(c *cursor) (string, error) {
	switch t := c.peek(); {
	case t.isName():
		return c.next().text, nil
	case t.isString():
		return c.text()
	case js.IsNumeric(t.kind):
		return c.number()
	case c.take("["):
		value, err := m.data(c)
		if err != nil {
			return "", err
		}
		if (value.kind == text || value.kind == number) && c.take("]") {
			return value.scalar, nil
		}
	}
	return "", c.notLiteral()
}

func (c *cursor) number() (string, error) {
	sign := 1.0
	if !c.take("+") && c.take("-") {
		sign = -1
	}
	digits := strings.ReplaceAll(c.peek().text, "_", "")
	n, err := strconv.ParseFloat(digits, 64)
	if whole, ok := new(big.Int).SetString(digits, 0); err != nil && ok && whole.IsInt64() { // 0x10, 0o20, 0b1
		n, err = float64(whole.Int64()), nil
	}
	if err != nil || !js.IsNumeric(c.peek().kind) {
		return "", c.notLiteral()
	}
	c.next()
	return strconv.FormatFloat(sign*n, 'f', -1, 64), nil
}

// escape matches a surrogate pair as one, since Go's strings cannot hold its halves.
var escape = regexp.MustCompile(`(?s)\\(u[dD][89abAB][[:xdigit:]]{2}\\u[[:xdigit:]]{4}|u[[:xdigit:]]{4}|u\{[[:xdigit:]]+\}|x[[:xdigit:]]{2}|.)`)

var shortEscapes = map[string]string{"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f", "v": "\v", "0": "\x00", "\n": ""}

// text reads a string in any of the three kinds of quote.
func (c *cursor) text() (characters string, err error) {
	at, quoted := c.place(), c.next().text
	characters = escape.ReplaceAllStringFunc(quoted[1:len(quoted)-1], func(match string) string {
		if short, ok := shortEscapes[match[1:]]; ok {
			return short
		}
		if !strings.ContainsAny(match[1:2], "ux123456789") {
			return match[1:]
		}
		high, low, isPair := strings.Cut(strings.Trim(match[2:], "{}"), `\u`)
		code, bad := strconv.ParseInt(high, 16, 32)
		if bad != nil || code > utf8.MaxRune {
			err = at.errorf("the escape %.20s is not valid; write the character itself", match)
		}
		if second, _ := strconv.ParseInt(low, 16, 32); isPair {
			return string(utf16.DecodeRune(rune(code), rune(second)))
		}
		return string(rune(code))
	})
	return characters, err
}
