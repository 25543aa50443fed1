package emit

import (
	"maps"
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/style"
)

// mirror is the colour rules that a page repeats.
type mirror struct {
	rules  []cascaded.ColorRule
	chosen map[int32]bool
	// unmirrored tells of each trigger whether it has a colour rule that is left out. An element that gains one turns plain.
	unmirrored []bool
	// ownSides holds the sides that some rule colours apart from the rest. The others share one variable.
	ownSides sides
	// suffix ends the names of the variables, so that the mirrors of two fragments do not mix.
	suffix string
}

// sides has a flag for each [cascaded.Color], of which the fill's is not used.
type sides [colorCount]bool

const colorCount = cascaded.TopBorder + 4

// absentBytes is what a page spends on colour rules for classes that its elements do not have.
const absentBytes = 1000

// newMirror takes every rule that can match with the classes that the elements have. Then it takes those for one more
// class, until left is spent: first on an ancestor or beside a class that is there, then for a border, then for a fill.
func newMirror(catalog *cascaded.Catalog, shapes []*shape, left int) *mirror {
	m := &mirror{rules: catalog.Colors, chosen: map[int32]bool{}, unmirrored: make([]bool, len(catalog.Triggers))}
	near := map[int32]bool{}
	for _, s := range shapes {
		for _, rule := range s.Grounds.Colors {
			m.choose(rule)
		}
		for _, n := range s.Grounds.NearColors {
			if n.LacksClass {
				near[n.Rule] = true
			} else {
				m.choose(n.Rule)
			}
		}
		m.ownSides.note(s.Grounds.OwnColors)
	}
	for _, rule := range slices.Sorted(maps.Keys(near)) {
		if left > 0 {
			left -= m.choose(rule)
		}
	}
	for _, wanted := range [...]style.Aspects{style.BorderColors, style.FillColor} {
		for i := 0; i < len(m.rules) && left > 0; i++ {
			// A trigger that changes more than colours turns the element plain anyway.
			rule := &m.rules[i]
			if rule.Trigger != cascaded.NoTrigger && rule.Aspects.Has(wanted) && catalog.Triggers[rule.Trigger].Aspects&(style.Geometry|style.Contents) == 0 {
				left -= m.choose(int32(i))
			}
		}
	}
	var chosen record
	for i := range int32(len(m.rules)) {
		if m.chosen[i] {
			chosen = chosen.count(int(i))
		} else {
			m.unmirrored[m.rules[i].Trigger] = true
		}
	}
	for _, isOwn := range m.ownSides {
		chosen = chosen.flag(isOwn)
	}
	m.suffix = chosen.number(catalog.ColorsSum).digest()[:idLength]
	return m
}

// choose takes a rule if it can be copied, and returns about how many bytes that adds.
func (m *mirror) choose(rule int32) (bytes int) {
	written, settings := m.rules[rule].Mirror()
	if m.chosen[rule] || len(settings) == 0 {
		return 0
	}
	m.chosen[rule] = true
	m.ownSides.note(settings)
	for _, s := range settings {
		bytes += len(s.Value) / len(settings)
	}
	return bytes + len(written.CSS) + 16
}

// registrations make the colours transition, and give one that turns out invalid the initial value of its property.
func registrations() (rules []rule) {
	for color := range colorCount {
		initial := "currentcolor"
		if color == cascaded.Fill {
			initial = "#0000"
		}
		rules = append(rules, rule{prelude: registration(color.Variable()), declarations: []declaration{
			{name: "syntax", value: `"<color>"`}, {name: "inherits", value: "false"}, {name: "initial-value", value: initial},
		}})
	}
	return rules
}

// allSides stands for the four colours of the border.
const allSides = colorCount

// nameOf is the mirror's own variable for a colour.
func (m *mirror) nameOf(color cascaded.Color) string {
	return "--" + [...]string{"f", "t", "r", "b", "l", "a"}[color] + m.suffix
}

// rule holds the copies, weakest first. They have no specificity, so their order alone decides.
func (m *mirror) rule(scope list) rule {
	var initial []cascaded.Setting
	for color := range colorCount {
		initial = append(initial, cascaded.Setting{Color: color, Value: "initial"})
	}
	type copied struct {
		stateRule
		selectors where
	}
	var copies []copied
	var seen sides // No rule needs to reset a side that none before it has set.
	for _, at := range slices.Sorted(maps.Keys(m.chosen)) {
		written, settings := m.rules[at].Mirror()
		seen.note(settings)
		for _, atRules := range m.rules[at].Conditions {
			var c copied
			c.when.AtRules, c.declarations = atRules, m.declarations(settings, seen)
			if last := len(copies) - 1; last < 0 || !slices.Equal(copies[last].declarations, c.declarations) || !copies[last].when.Equal(c.when) {
				copies = append(copies, c)
			}
			last := &copies[len(copies)-1]
			last.selectors = append(last.selectors, test(own(written)))
		}
	}
	r := rule{prelude: where(scope), declarations: m.declarations(initial, m.ownSides)}
	for _, c := range copies {
		r.rules = appendUnder(r.rules, c.when.AtRules, rule{prelude: compound{c.selectors, nesting{}}, declarations: c.declarations})
	}
	return r
}

// commonSide returns the setting of the first side, if all four are set.
func commonSide(settings []cascaded.Setting) (common cascaded.Setting, ok bool) {
	borders := slices.DeleteFunc(slices.Clone(settings), func(s cascaded.Setting) bool { return s.Color == cascaded.Fill })
	if len(borders) != 4 || slices.ContainsFunc(borders, func(s cascaded.Setting) bool { return s.Important != borders[0].Important }) {
		return common, false
	}
	return cascaded.Setting{Color: allSides, Value: borders[0].Value, Important: borders[0].Important}, true
}

// note flags the sides that some settings colour apart from the rest.
func (own *sides) note(settings []cascaded.Setting) {
	common, ok := commonSide(settings)
	for _, s := range settings {
		own[s.Color] = own[s.Color] || s.Color != cascaded.Fill && (!ok || s.Value != common.Value)
	}
}

func (m *mirror) declarations(settings []cascaded.Setting, ownSides sides) (declarations []declaration) {
	common, hasCommon := commonSide(settings)
	for _, s := range settings {
		switch {
		case s.Color == cascaded.Fill:
		case !ownSides[s.Color]:
			continue
		case hasCommon && s.Value == common.Value:
			s.Value = "initial"
		case s.Value == "initial":
			s.Value = "currentcolor" // or it would fall back to the other sides' colour
		}
		declarations = append(declarations, declaration{m.nameOf(s.Color), s.Value, s.Important})
	}
	if hasCommon {
		declarations = append(declarations, declaration{m.nameOf(allSides), common.Value, common.Important})
	}
	return declarations
}

// handOver gives a shape this mirror's colours. Each does so inside its guard: another sheet in the page may have
// the same drawing, and a mirror that lacks the element's rules.
func (m *mirror) handOver(withBorders bool) []declaration {
	declarations := []declaration{{name: cascaded.Fill.Variable(), value: "var(" + m.nameOf(cascaded.Fill) + ")"}}
	for side := cascaded.TopBorder; side < colorCount && withBorders; side++ {
		value := "var(" + m.nameOf(allSides) + ")"
		if m.ownSides[side] {
			value = "var(" + m.nameOf(side) + "," + value + ")"
		}
		declarations = append(declarations, declaration{name: side.Variable(), value: value})
	}
	return declarations
}
