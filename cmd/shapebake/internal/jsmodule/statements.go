package jsmodule

// statement notes what one statement at the top level declares, imports and exports.
// Any other statement is a fault, since it could change the data, as in: frames.push(last)
func (m *module) statement(c *cursor) error {
	switch {
	case c.take(";"):
	case c.peek().isString(): // "use strict"
		c.next()
	case c.take("import"):
		return m.importStatement(c)
	case c.take("export", "default"), c.take("export", "="), c.take("module", ".", "exports", "="):
		m.exports = append(m.exports, export{"default", m.initializer("the default export", c)})
	case c.take("exports", "."), c.take("module", ".", "exports", "."):
		name := c.next().text
		if !c.take("=") {
			return c.notLiteral()
		}
		m.exports = append(m.exports, export{name, m.initializer(name, c)})
	case c.take("export"):
		if c.peek().is("{", "*") {
			return m.exportList(c)
		}
		return m.declaration(c, true)
	default:
		return m.declaration(c, false)
	}
	return nil
}

func (m *module) declaration(c *cursor, exported bool) error {
	declare := func(name string, value lazy) {
		m.names[name] = value
		if exported {
			m.exports = append(m.exports, export{name, value})
		}
	}
	switch {
	case c.take("type"), c.take("declare"):
		if c.peek().isName() && m.names[c.peek().text] == nil {
			declare(c.peek().text, noValue)
		}
		c.skipTo()
	case c.take("interface"), c.take("class"), c.take("function"), c.take("async", "function"), c.take("enum"), c.take("const", "enum"):
		c.take("*")
		if name := c.next().text; m.names[name] == nil {
			declare(name, noValue)
		}
		c.skipBody()
	case c.take("const"), c.take("let"), c.take("var"):
		for more := true; more; more = c.take(",") {
			name := c.peek()
			c.skip()
			if c.take(":") {
				c.skipType()
			}
			if !c.peek().is("=", ">=", ">>=", ">>>=") {
				continue
			}
			c.next()
			if value := m.initializer(name.text, c); name.isName() {
				declare(name.text, value)
			} else if exported {
				return Place{c.file, name.line}.errorf("a pattern is not read; give each constant its own declaration")
			}
		}
	default:
		return c.place().errorf("%.40q starts code, which is not run; keep only imports, exports and constants", c.peek().text)
	}
	return nil
}

// skipBody moves past the braces of a function, class or interface. Those after a colon are its result's type.
func (c *cursor) skipBody() {
	for body := false; !body && !c.done() && !c.take(";"); {
		body = c.peek().is("{") && !c.tokens[c.at-1].is(":", "<", ",", "|", "&", "extends")
		c.skip()
	}
}

// initializer moves past an expression, and returns what reads it.
func (m *module) initializer(name string, c *cursor) lazy {
	start := *c
	if c.peek().is("function", "class") {
		c.skipBody()
		return noValue
	}
	// The comma of "as Map<A, B>" does not end the expression.
	for {
		if c.skipTo(",", "as", "satisfies", ":", "<"); !c.peek().is("as", "satisfies", ":", "<") {
			break
		}
		if !c.peek().is("<") {
			c.next()
		}
		c.skipType()
	}
	for ahead := start; ahead.at < c.at; ahead.skip() {
		if ahead.peek().is("=>") {
			return noValue
		}
	}
	return once(name, start.place(), func() (*Value, error) {
		value, err := m.expression(&start)
		if err == nil && !start.endsStatement() && !start.peek().is(",") {
			return nil, start.notLiteral()
		}
		return value, err
	})
}

// alias is one entry of: { name, name as other }
type alias struct{ name, as string }

// aliases reads a list in braces, or "* as name". It leaves out types.
func (c *cursor) aliases() ([]alias, error) {
	if c.take("*", "as") {
		return []alias{{"*", c.next().text}}, nil
	}
	if !c.take("{") {
		return nil, nil
	}
	var list []alias
	for !c.take("}") {
		isType := c.take("type")
		if isType && c.peek().is(",", "}") {
			c.at, isType = c.at-1, false
		}
		if !c.peek().isName() {
			return nil, c.expected("a name")
		}
		entry := alias{c.peek().text, c.peek().text}
		if c.next(); c.take("as") {
			entry.as = c.next().text
		}
		if !isType {
			list = append(list, entry)
		}
		c.take(",")
	}
	return list, nil
}

func (c *cursor) source() (source, error) {
	at := c.place()
	if !c.peek().isString() {
		return source{}, c.expected("a path in quotes")
	}
	path, err := c.text()
	c.skipTo() // with { type: "json" }
	return source{path, at}, err
}

func (m *module) importStatement(c *cursor) error {
	if c.take("type") {
		c.skipTo()
		return nil
	}
	var list []alias
	if c.peek().isName() {
		list = append(list, alias{"default", c.next().text})
		c.take(",")
	}
	more, err := c.aliases()
	if err != nil {
		return err
	}
	c.take("from")
	from, err := c.source()
	for _, entry := range append(list, more...) {
		m.names[entry.as] = m.imported(entry.name, from)
	}
	return err
}

func (m *module) exportList(c *cursor) error {
	if c.take("*", "from") {
		from, err := c.source()
		m.starred = append(m.starred, from)
		return err
	}
	at := c.place()
	list, err := c.aliases()
	if err != nil {
		return err
	}
	find := func(name string) lazy { return func() (*Value, error) { return m.constant(name, at) } }
	if c.take("from") {
		from, err := c.source()
		if err != nil {
			return err
		}
		find = func(name string) lazy { return m.imported(name, from) }
	}
	for _, entry := range list {
		m.exports = append(m.exports, export{entry.as, find(entry.name)})
	}
	return nil
}

func (m *module) constant(name string, at Place) (*Value, error) {
	if value := m.names[name]; value != nil {
		return value()
	}
	return nil, at.errorf("%s is not a constant of this file, and no code is run; write its value out", name)
}
