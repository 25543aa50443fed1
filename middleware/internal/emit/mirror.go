package emit

import (
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// mirror is the colour rules that a page repeats.
type mirror struct {
	rules  []cascaded.ColorRule
	chosen map[int32]bool
	// unmirrored tells of each key whether it has a colour rule that is left out. An element that gains one turns plain.
	unmirrored []bool
	// ownSides holds the sides that some rule colours apart from the rest. The others share one variable.
	ownSides [4]bool
	// suffix ends the names of the variables, so that the mirrors of two fragments do not mix.
	suffix string
}

// newMirror takes the rules that match, and then the likeliest to: those that lack only an ancestor or a position,
// those of one more class that colours a border, and those of one more class. left is the bytes that these may take.
func newMirror(catalog *cascaded.Catalog, plans []*Plan, lookOf func(*Plan) *Look, left int) *mirror {
	m := &mirror{rules: catalog.Colors, chosen: map[int32]bool{}, unmirrored: make([]bool, len(catalog.Triggers))}
	near := map[int32]bool{}
	for _, p := range plans {
		for _, rule := range p.grounds.Colors {
			if awaited, waits := p.grounds.Awaits[rule]; waits && lookOf(p).isPlainIf(awaited) {
				continue
			}
			if _, settings := m.rules[rule].Mirror(); len(settings) > 0 {
				m.chosen[rule] = true
			}
		}
		for _, n := range p.grounds.NearColors {
			near[n.Rule] = true
		}
	}
	try := func(rule int32) {
		if left <= 0 || m.chosen[rule] {
			return
		}
		selector, settings := m.rules[rule].Mirror()
		for _, s := range settings {
			left -= len(s.Value) / len(settings)
		}
		if len(settings) > 0 {
			left -= len(selector) + 16
			m.chosen[rule] = true
		}
	}
	for _, rule := range slices.Sorted(maps.Keys(near)) {
		try(rule)
	}
	for _, wanted := range [...]style.Aspects{style.BorderColors, style.FillColor} {
		for i := 0; i < len(m.rules) && left > 0; i++ {
			// A key that changes the geometry too turns the element plain anyway.
			if rule := &m.rules[i]; rule.Trigger != cascaded.NoTrigger && rule.Aspects.Has(wanted) && !catalog.Triggers[rule.Trigger].Aspects.Has(style.Geometry) {
				try(int32(i))
			}
		}
	}
	for rule := range m.chosen {
		_, settings := m.rules[rule].Mirror()
		noteSides(&m.ownSides, settings)
	}
	for _, p := range plans {
		noteSides(&m.ownSides, p.grounds.OwnColors)
	}
	for i := range m.rules {
		if rule := &m.rules[i]; !catalog.Triggers[rule.Trigger].Aspects.Has(style.Geometry) && !m.chosen[int32(i)] {
			m.unmirrored[rule.Trigger] = true
		}
	}
	return m
}

var mirroredVariables = append([]string{style.FillVariable}, style.BorderVariables[:]...)

// registrations make the colours transition, and give one that turns out invalid the initial value of its property.
var registrations = func() (css string) {
	for i, name := range mirroredVariables {
		css += "@property " + name + `{syntax:"<color>";inherits:false;initial-value:` + [...]string{"#0000", "currentcolor"}[min(i, 1)] + "}"
	}
	return css
}()

// pendingSuffix stands for the suffix until the text that it is a digest of is known. No rewritten CSS has a NUL.
const pendingSuffix = "\x00"

// ownName turns --sb-f into the mirror's own name for it.
func (m *mirror) ownName(variable string) string { return "--" + variable[len("--sb-"):] + m.suffix }

// write writes the rules, weakest first. They have no specificity, so their order alone decides.
func (m *mirror) write(out *writer, scope string) {
	w := newWriter()
	defer w.release()
	m.suffix = pendingSuffix
	w.write(":where(", scope, "){")
	for _, s := range m.settings(initialColors, m.ownSides) {
		w.write(s.name, ":", s.value, ";")
	}
	var rules []rule
	var sides [4]bool // No rule needs to reset a side that none before it has set.
	for _, at := range slices.Sorted(maps.Keys(m.chosen)) {
		selector, settings := m.rules[at].Mirror()
		noteSides(&sides, settings)
		for _, atRules := range m.rules[at].Conditions {
			r := rule{atRules, selector, m.settings(settings, sides)}
			if last := len(rules) - 1; last >= 0 && slices.Equal(rules[last].settings, r.settings) && slices.Equal(rules[last].atRules, atRules) {
				rules[last].where += "," + selector
			} else {
				rules = append(rules, r)
			}
		}
	}
	w.rules(rules, nil, "")
	w.close(1)
	m.suffix = paint.Digest(w.String())[:4]
	out.write(registrations, strings.ReplaceAll(w.String(), pendingSuffix, m.suffix))
}

var initialColors = func() (colors []cascaded.Setting) {
	for _, variable := range mirroredVariables {
		colors = append(colors, cascaded.Setting{Variable: variable, Value: "initial"})
	}
	return colors
}()

// allSides stands for the four variables of the border.
const allSides = "--sb-a"

// commonSide returns the setting of the first side, if all four are set.
func commonSide(colors []cascaded.Setting) (common cascaded.Setting, ok bool) {
	sides := slices.DeleteFunc(slices.Clone(colors), func(s cascaded.Setting) bool { return s.Variable == style.FillVariable })
	if len(sides) != 4 || slices.ContainsFunc(sides, func(s cascaded.Setting) bool { return s.Important != sides[0].Important }) {
		return common, false
	}
	return cascaded.Setting{Variable: allSides, Value: sides[0].Value, Important: sides[0].Important}, true
}

func noteSides(sides *[4]bool, colors []cascaded.Setting) {
	common, ok := commonSide(colors)
	for _, s := range colors {
		if side := slices.Index(style.BorderVariables[:], s.Variable); side >= 0 && (!ok || s.Value != common.Value) {
			sides[side] = true
		}
	}
}

func (m *mirror) settings(colors []cascaded.Setting, ownSides [4]bool) (settings []setting) {
	add := func(s cascaded.Setting) {
		if s.Important {
			s.Value += "!important"
		}
		settings = append(settings, setting{m.ownName(s.Variable), s.Value})
	}
	common, hasCommon := commonSide(colors)
	for _, s := range colors {
		side := slices.Index(style.BorderVariables[:], s.Variable)
		if side >= 0 && hasCommon && s.Value == common.Value {
			s.Value = "initial"
		} else if side >= 0 && s.Value == "initial" {
			s.Value = "currentcolor" // or it would fall back to the other sides' colour
		}
		if side < 0 || ownSides[side] {
			add(s)
		}
	}
	if hasCommon {
		add(common)
	}
	return settings
}

// handOver gives a shape this mirror's colours. Each plan does so inside its guard: another sheet in the page may have
// the same look, and a mirror that lacks the element's rules.
func (m *mirror) handOver(w *writer, withBorders bool) {
	w.write(style.FillVariable, ":var(", m.ownName(style.FillVariable), ");")
	if !withBorders {
		return
	}
	for side, variable := range style.BorderVariables {
		if m.ownSides[side] {
			w.write(variable, ":var(", m.ownName(variable), ",var(", m.ownName(allSides), "));")
		} else {
			w.write(variable, ":var(", m.ownName(allSides), ");")
		}
	}
}
