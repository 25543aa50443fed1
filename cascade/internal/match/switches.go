package match

import (
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// This file matches classes and attributes, some of which scripts switch.

func isRootOrBody(e *dom.Element) bool { return e.Depth == 0 || e.Depth == 1 && e.Atom == atom.Body }

func themeClass(e *dom.Element) cond.Class {
	if e.Depth == 0 {
		return cond.Theme
	}
	return cond.BodyTheme
}

func (m *Matcher) class(s *selector.Simple, e *dom.Element) cond.Node {
	m.space.Spend((e.End - e.Start) / 256)
	state := cond.Atom{Class: cond.Toggle, Rest: e.HasClass(s.Name)}
	switch {
	case isRootOrBody(e) && m.isTheme(sheet.Key{Kind: s.Kind, Name: s.Name}, e) && m.followsPalette("."+syntax.EscapeIdent(s.Name), e):
		state.Class = themeClass(e)
	case s.Toggle == selector.Toggled, s.Toggle == selector.ToggledOnStem && e.HasClass(m.toggles.Stem(s.Name)):
	default:
		return cond.Bool(state.Rest)
	}
	if !m.probing {
		state.Text = "." + syntax.EscapeIdent(s.Name)
	}
	return m.state(e, state)
}

func (m *Matcher) attribute(s *selector.Simple, e *dom.Element) cond.Node {
	value, present := e.Attr(s.Name)
	state := cond.Atom{Text: s.Text, Class: cond.Toggle, Rest: present && s.Accepts(value)}
	switch {
	case isRootOrBody(e) && m.isTheme(sheet.Key{Kind: s.Kind, Name: s.Name}, e) && m.followsPalette(s.Text, e):
		state.Class = themeClass(e)
	case s.Toggle != selector.Toggled, !present && !mayGain(e, s.Name):
		return cond.Bool(state.Rest)
	case s.Name == "disabled" && !s.TestsValue() && canDisable(e) && !inFieldset(e):
		return m.disabled(e)
	}
	if s.Exact {
		state.Family, state.Rank = s.Name, 1
	} else if !s.TestsValue() {
		state.Family, state.Implied = s.Name, true
	}
	return m.state(e, state)
}

// mayGain rules out the toggled attributes that mean nothing on e.
func mayGain(e *dom.Element, attribute string) bool {
	switch attribute {
	case "open":
		return e.Marked || canOpen(e)
	case "aria-invalid", "aria-required", "aria-readonly":
		return !e.Is(atom.Input) || !isSubmit(e) && kindOf(e) != barredInput
	}
	return true
}

// isTheme reports whether a class or attribute may be switched on <html> or <body>.
func (m *Matcher) isTheme(key sheet.Key, host *dom.Element) bool {
	place := sheet.OnBody
	if host.Depth == 0 {
		place = sheet.OnRoot
	}
	evidence := m.themes.Evidence[key]
	if evidence&place == 0 && key.Kind == selector.Attribute && !carries(host, key) && carries(m.doc.Root, key) {
		return false // The page shows that it switches this on <html>.
	}
	return evidence&(sheet.Named|place) != 0 || evidence&sheet.Guessed != 0 && (carries(host, key) || !m.usedInBody(key))
}

func carries(e *dom.Element, key sheet.Key) bool {
	if key.Kind == selector.Class {
		return e.HasClass(key.Name)
	}
	return e.Has(key.Name)
}

func (m *Matcher) usedInBody(key sheet.Key) bool {
	used, known := m.inBody[key]
	if known {
		return used
	}
	m.space.Spend(len(m.doc.Source) / 256)
	if ascii.Contains(m.doc.Source, key.Name) {
		for e := range m.doc.Elements() {
			// Reading its attributes is dearer than searching its start tag.
			mayCarry := e.End == 0 || key.Kind != selector.Class || strings.Contains(m.doc.Source[e.Start:e.End], key.Name)
			if used = mayCarry && !isRootOrBody(e) && carries(e, key); used {
				break
			}
		}
	}
	m.inBody[key] = used
	return used
}

// AppendGuesses writes which of the classes and attributes that look like theme switches are on an ordinary element,
// and so are none. A match can depend on that without being [Matcher.Positional].
func (m *Matcher) AppendGuesses(key []byte) []byte {
	for _, guess := range m.themes.Guesses {
		key = strconv.AppendBool(key, m.usedInBody(guess))
	}
	return key
}

// ThemeKeys returns the keys of the rules that may match <html> or <body> once a theme is switched.
func (m *Matcher) ThemeKeys(e *dom.Element) []sheet.Key {
	if !isRootOrBody(e) {
		return nil
	}
	return m.themes.Subjects
}

// ThemeClasses returns those that <html> or <body> may gain.
func (m *Matcher) ThemeClasses() sheet.Ancestry { return m.themes.Classes }

// MaySwitchTheme is false for a class or attribute that <html> and <body> are sure to keep as it is, unless it is toggled.
func (m *Matcher) MaySwitchTheme(s *selector.Simple) bool {
	return m.themes.Evidence[sheet.Key{Kind: s.Kind, Name: s.Name}] != 0
}
