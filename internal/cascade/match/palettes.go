package match

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// Each palette multiplies the states of every element, and a sheet like daisyUI's has dozens.
const (
	// With more than fewPalettes, they are followed on <html> or on <body>, not on both.
	fewPalettes = 4
	// MaxPalettes is how many are followed at all.
	MaxPalettes = 8
)

// choosePalettes decides where the page's palettes are switched, and which are left out.
func (m *Matcher) choosePalettes() {
	palettes := m.themes.Palettes
	if len(palettes) <= fewPalettes {
		return
	}
	m.paletteFrame = m.doc.Root
	body := m.doc.Root.LastChild
	if slices.ContainsFunc(palettes, func(p sheet.Palette) bool {
		return carries(body, p.Key) || m.themes.Evidence[p.Key]&(sheet.OnRoot|sheet.OnBody) == sheet.OnBody
	}) {
		m.paletteFrame = body
	}
	isLikely := func(p sheet.Palette) bool {
		served := carries(m.paletteFrame, p.Key) && (p.Key.Kind == selector.Class || p.Test.Accepts(m.paletteFrame.Value(p.Key.Name)))
		return served || strings.Contains(p.Text, "dark") || strings.Contains(p.Text, "light")
	}
	unlikely := slices.DeleteFunc(slices.Clone(palettes), isLikely)
	ordered := append(slices.DeleteFunc(slices.Clone(palettes), func(p sheet.Palette) bool { return !isLikely(p) }), unlikely...)
	for _, p := range ordered[max(min(MaxPalettes, len(ordered)), len(ordered)-len(unlikely)):] {
		m.leftOut = append(m.leftOut, p.Text)
	}
}

// followsPalette reports whether a theme switch, written as CSS, is followed on a frame.
func (m *Matcher) followsPalette(text string, frame *dom.Element) bool {
	if m.paletteFrame == nil || !slices.ContainsFunc(m.themes.Palettes, func(p sheet.Palette) bool { return p.Text == text }) {
		return true
	}
	return frame == m.paletteFrame && !slices.Contains(m.leftOut, text)
}

// LeftOut is the condition that a palette is on that no bake follows.
func (m *Matcher) LeftOut() cond.Node {
	if len(m.leftOut) == 0 {
		return cond.False
	}
	return m.state(m.paletteFrame, cond.Atom{Text: ":is(" + strings.Join(m.leftOut, ",") + ")", Class: cond.OneSided})
}
