package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
)

// specified is a value after the cascade and var(). The zero value is `unset`.
type specified struct {
	// keyword is "inherit", "initial" or empty.
	keyword string
	expansion
	declaration *sheet.Declaration
	from        *matched
}

// contest finds one property's cascaded value in one state of the browser, as declarations are offered from the
// strongest down.
type contest struct {
	*context
	world *cond.World
	// ceiling is the lowest origin or layer that `revert` or `revert-layer` has rolled back.
	ceiling int32
	winner  specified
}

func (c *context) contest(w *cond.World) contest {
	return contest{context: c, world: w, ceiling: inlineTier + 1}
}

// rules yields those that may still win, from the strongest down, and whether for their important declarations.
func (t *contest) rules(yield func(m *matched, important bool) bool) {
	for pass, rules := range [...][]matched{t.important, t.normal} {
		t.space.Spend(1 + len(rules)/4)
		for i := range rules {
			if rules[i].tier < t.ceiling && !yield(&rules[i], pass == 0) {
				return
			}
		}
	}
}

// offer reports whether a declaration ends the contest. index is the longhand's place among its property's.
func (t *contest) offer(m *matched, d *sheet.Declaration, index int) bool {
	value := d.Value()
	if !value.Valid && t.quirks {
		t.space.Spend(16 + len(d.Text))
		value = sheet.ParseValue(d.Property, sheet.Unquirked(d.Name, d.Text))
	}
	if !value.Valid || m.tier >= t.ceiling || !t.world.Holds(m.when) {
		return false
	}
	result := specified{declaration: d, from: m}
	keyword := value.Keyword
	switch {
	case value.Unknown != "":
		result.expansion = expansion{unknown, value.Unknown}
	case value.Template != nil:
		if result.expansion = t.substitute(t.world, value.Template); result.state == complete {
			keyword = syntax.WideKeyword(result.text)
		}
		if result.state == complete && keyword == "" && d.Property != nil {
			text := result.text
			if result.expansion = t.expand(d.Property, text, index); result.state != complete && t.quirks {
				t.space.Spend(len(text))
				result.expansion = t.expand(d.Property, sheet.Unquirked(d.Name, text), index)
			}
		}
	case keyword == "":
		result.expansion = expansion{complete, value.Longhands[index]}
	}
	switch keyword {
	case "revert":
		t.ceiling = min(m.tier, hintTier)
		return false
	case "revert-layer":
		t.ceiling = m.tier
		return false
	case "inherit", "initial":
		result.keyword, result.expansion = keyword, expansion{}
	case "unset":
		result.expansion = expansion{}
	}
	t.winner = result
	return true
}

func (c *context) winnerOf(w *cond.World, l property.Longhand) specified {
	c.prepare()
	if !c.declared.Has(l) {
		return specified{}
	}
	t := c.contest(w)
	for m, important := range t.rules {
		if !m.rule.Longhands.Has(l) {
			continue
		}
		for i := len(m.rule.Declarations) - 1; i >= 0; i-- {
			d := &m.rule.Declarations[i]
			if d.Property == nil || d.Important != important {
				continue
			}
			if index := c.indexIn(w, d.Property, l); index >= 0 && t.offer(m, d, index) {
				return t.winner
			}
		}
	}
	return specified{}
}

// indexIn returns the place of l among the longhands that p sets on this element, or -1.
func (c *context) indexIn(w *cond.World, p *property.Property, l property.Longhand) int {
	if p.IsLogical() && slices.Contains(p.Reach(), l) {
		l = l.Unturned(c.computedIn(w, property.WritingMode).Text)
	}
	index := slices.Index(p.Longhands(false), l)
	if rtl := slices.Index(p.Longhands(true), l); rtl != index && c.computedIn(w, property.Direction).Text == "rtl" {
		return rtl
	}
	return index
}

func (c *context) winnerOfVariable(w *cond.World, name string) specified {
	t := c.contest(w)
	for m, important := range t.rules {
		for _, d := range slices.Backward(m.rule.Custom(name)) {
			if d.Important == important && t.offer(m, d, 0) {
				return t.winner
			}
		}
	}
	return specified{}
}

type expansionKey struct {
	property *property.Property
	text     string
}

// expand parses a value that var() has produced. An invalid one acts as `unset`.
func (r *resolver) expand(p *property.Property, text string, index int) expansion {
	longhands, ok := r.expanded[expansionKey{p, text}]
	if !ok {
		r.space.Spend(len(text))
		if longhands, ok = p.Expand(text); !ok {
			longhands = nil
		}
		r.expanded[expansionKey{p, text}] = longhands
	}
	if longhands == nil {
		return expansion{}
	}
	return expansion{complete, longhands[index]}
}
