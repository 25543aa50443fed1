package match

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// This file matches classes and attributes, some of which scripts switch.

// isFrame reports whether e is <html> or <body>.
func isFrame(e *dom.Element) bool { return e.Depth == 0 || e.Depth == 1 && e.Atom == atom.Body }

func themeClass(e *dom.Element) cond.Class {
	if e.Depth == 0 {
		return cond.Theme
	}
	return cond.BodyTheme
}

func (m *Matcher) class(s *selector.Simple, e *dom.Element) cond.Node {
	classes := e.Value("class")
	state := cond.Atom{Class: cond.Toggle, Rest: dom.HasWord(classes, s.Name)}
	switch {
	case isFrame(e) && m.isTheme(sheet.Key{Kind: s.Kind, Name: s.Name}, e):
		state.Class = themeClass(e)
	case s.Toggle == selector.Toggled, s.Toggle == selector.ToggledOnStem && dom.HasWord(classes, m.toggles.Stem(s.Name)):
	default:
		return cond.Bool(state.Rest)
	}
	if !m.probing {
		state.Text = "." + cssom.EscapeIdent(s.Name)
	}
	return m.state(e, state)
}

func (m *Matcher) attribute(s *selector.Simple, e *dom.Element) cond.Node {
	value, present := e.Attr(s.Name)
	state := cond.Atom{Text: s.Text, Class: cond.Toggle, Rest: present && s.Accepts(value)}
	switch {
	case isFrame(e) && m.isTheme(sheet.Key{Kind: s.Kind, Name: s.Name}, e):
		state.Class = themeClass(e)
	case s.Toggle != selector.Toggled, s.Name == "open" && !e.Marked && !present && !canOpen(e):
		return cond.Bool(state.Rest)
	case s.Name == "disabled" && s.Values == nil && canDisable(e) && !inFieldset(e):
		return m.disabled(e)
	}
	if s.Exact {
		state.Family, state.Rank = s.Name, 1
	} else if s.Values == nil {
		state.Family, state.Implied = s.Name, true
	}
	return m.state(e, state)
}

type themeQuestion struct {
	key    sheet.Key
	onRoot bool
}

// isTheme reports whether a class or attribute may be switched on <html> or <body>.
func (m *Matcher) isTheme(key sheet.Key, frame *dom.Element) bool {
	var evidence sheet.Evidence
	for _, s := range m.sheets {
		evidence |= s.Themes.Evidence[key]
	}
	place := sheet.OnBody
	if frame.Depth == 0 {
		place = sheet.OnRoot
	}
	switch {
	case evidence&(sheet.Named|place) != 0:
		return true
	case evidence&sheet.Component != 0 || evidence&(sheet.OnlyTokens|sheet.Recolors) == 0:
		return false
	}
	question := themeQuestion{key, frame.Depth == 0}
	answer, ok := m.themes[question]
	if !ok {
		answer = (evidence&sheet.Recolors != 0 || m.overridesTokens(key)) && (carries(frame, key) || !m.usedInBody(key))
		m.themes[question] = answer
	}
	return answer
}

// overridesTokens reports whether the key's own rules set a colour scheme, or a variable that the root also sets.
func (m *Matcher) overridesTokens(key sheet.Key) bool {
	for _, s := range m.sheets {
		for _, name := range s.Themes.Variables[key] {
			setsIt := func(r *sheet.Rule) bool {
				m.space.Spend(1)
				return r.Custom(name) != nil
			}
			if name == "color-scheme" || slices.ContainsFunc(m.sheets, func(s *sheet.Sheet) bool {
				return slices.ContainsFunc(s.Themes.RootRules, setsIt)
			}) {
				return true
			}
		}
	}
	return false
}

func carries(e *dom.Element, key sheet.Key) bool {
	if key.Kind == selector.Class {
		return dom.HasWord(e.Value("class"), key.Name)
	}
	return e.Has(key.Name)
}

func (m *Matcher) usedInBody(key sheet.Key) bool {
	m.space.Spend(len(m.doc.Source) / 256)
	if !strings.Contains(m.doc.Source, key.Name) {
		return false
	}
	for e := range m.doc.Elements() {
		if !isFrame(e) && (e.End == 0 || strings.Contains(m.doc.Source[e.Start:e.End], key.Name)) && carries(e, key) {
			return true
		}
	}
	return false
}

// ThemeKeys returns the keys of the rules that may match <html> or <body> once a theme is switched.
func (m *Matcher) ThemeKeys(e *dom.Element) []sheet.Key {
	if !isFrame(e) {
		return nil
	}
	var keys []sheet.Key
	for _, s := range m.sheets {
		for _, key := range s.Themes.Subjects {
			if m.isTheme(key, e) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}
