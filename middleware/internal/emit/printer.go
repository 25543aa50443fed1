package emit

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
)

// printer is the one place where rules become text.
type printer struct{ strings.Builder }

func printRules(rules []rule) string {
	var p printer
	p.rules(rules)
	return p.String()
}

func printSelector(s selector) string {
	var p printer
	s.print(&p)
	return p.String()
}

// printDeclarations returns them as a style attribute holds them.
func printDeclarations(declarations []declaration) string {
	var p printer
	p.declarations(declarations)
	return p.String()
}

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

func (p *printer) rules(rules []rule) {
	for _, r := range rules {
		if _, isWhole := r.prelude.(verbatim); isWhole {
			r.prelude.print(p)
			continue
		}
		if r.isEmpty() {
			continue
		}
		r.prelude.print(p)
		p.write("{")
		// Older browsers move declarations ahead of the rules before them, so that is where they stand.
		if p.declarations(r.declarations); len(r.declarations) > 0 && len(r.rules) > 0 {
			p.write(";")
		}
		p.rules(r.rules)
		p.write("}")
	}
}

func (r rule) isEmpty() bool {
	_, isWhole := r.prelude.(verbatim)
	return !isWhole && len(r.declarations) == 0 && !slices.ContainsFunc(r.rules, func(inner rule) bool { return !inner.isEmpty() })
}

func (p *printer) declarations(declarations []declaration) {
	for i, d := range declarations {
		if i > 0 {
			p.write(";")
		}
		if p.write(d.name, ":", d.value); d.important {
			p.write("!important")
		}
	}
}

func (g group) print(p *printer)         { p.write(cond.AtRule(g).String()) }
func (r registration) print(p *printer)  { p.write("@property ", string(r)) }
func (v verbatim) print(p *printer)      { p.write(string(v)) }
func (s state) print(p *printer)         { p.write(string(s)) }
func (nesting) print(p *printer)         { p.write("&") }
func (e pseudoElement) print(p *printer) { p.write(string(e)) }
func (s is) print(p *printer)            { p.call(":is(", list(s)) }
func (s where) print(p *printer)         { p.call(":where(", list(s)) }
func (s not) print(p *printer)           { p.call(":not(", list(s)) }

func (p *printer) call(function string, argument selector) {
	p.write(function)
	argument.print(p)
	p.write(")")
}

func (l layer) print(p *printer) {
	p.write("@layer")
	for i, name := range l {
		p.write([...]string{" ", "."}[min(i, 1)], syntax.EscapeIdent(name))
	}
}

func (c compound) print(p *printer) {
	for _, part := range c {
		part.print(p)
	}
}

func (l list) print(p *printer) {
	for i, member := range l {
		if i > 0 {
			p.write(",")
		}
		member.print(p)
	}
}

func (c children) print(p *printer) {
	c.of.print(p)
	p.write(">*")
}

func (d descendants) print(p *printer) {
	d.of.print(p)
	p.write(" *")
}

func (t test) print(p *printer) {
	if t.Ancestors < 2 {
		p.write(t.CSS)
	}
	for i := 0; i < t.Ancestors && t.Ancestors > 1; i++ {
		if i > 0 {
			p.write(" ")
		}
		required(own(t.Selector)).print(p)
	}
	if p.write(strings.Repeat(">*", t.Up)); t.Ancestors > 0 {
		p.write(" *")
	}
}

func (r required) print(p *printer) {
	if r.IsSimple && cascaded.Test(r).IsOwn() {
		p.write(r.CSS)
	} else {
		p.call(":is(", test(r))
	}
}
