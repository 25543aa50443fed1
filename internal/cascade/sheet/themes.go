package sheet

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cssom/selector"
)

// Themes is a sheet's evidence on which classes and attributes of <html> and <body> are theme switches.
type Themes struct {
	Evidence map[Key]Evidence
	// Subjects lists the keys with evidence in their favour that some rule styles directly.
	Subjects []Key
	// Variables lists, for a key that is [OnlyTokens], the custom properties that it sets.
	Variables map[Key][]string
	// RootRules are the rules with custom properties for :root, html or body.
	RootRules []*Rule
}

// Evidence is a set of findings about one class or attribute.
type Evidence uint8

// The findings.
const (
	// OnRoot and OnBody: a selector says so, as in `html.sepia` or `body:not([data-mode])`.
	OnRoot Evidence = 1 << iota
	OnBody
	// Named: it is called "dark", "theme-blue", "data-color-mode" or the like.
	Named
	// OnlyTokens: it alone selects a rule of custom properties and page colours, as in `.ocean { --accent: teal }`.
	OnlyTokens
	// Recolors: it alone is the ancestor in a selector, as in `.ocean .card`.
	Recolors
	// Component: it styles its own element, or lays out others, as no theme does.
	Component
)

var (
	// A name is a theme's if it has a themeWord anywhere, or a shadeWord among nothing but shadeWords and prefixes.
	themeWords    = []string{"theme", "mode", "scheme", "skin", "darkmode"}
	shadeWords    = []string{"dark", "light", "night", "midnight", "day", "dim", "sepia", "contrast", "high"}
	themePrefixes = []string{"data", "wa", "tw", "app", "page", "site", "body", "ui", "force"}
	pageColors    = []string{"color", "color-scheme", "background", "background-color", "background-image"}
)

func isThemeName(name string) bool {
	shade, other := false, false
	for word := range strings.SplitSeq(name, "-") {
		switch {
		case slices.Contains(themeWords, word):
			return !strings.ContainsAny(name, ":[")
		case slices.Contains(shadeWords, word):
			shade = true
		case word != "" && !slices.Contains(themePrefixes, word):
			other = true
		}
	}
	return shade && !other
}

func switchKey(s *selector.Simple) (Key, bool) {
	return Key{s.Kind, s.Name}, s.Kind == selector.Class || s.Kind == selector.Attribute &&
		(strings.HasPrefix(s.Name, "data-") && !strings.HasPrefix(s.Name, "data-pixel") &&
			!strings.HasPrefix(s.Name, "data-squircle") || isThemeName(s.Name))
}

// note records what one selector of a rule tells.
func (t *Themes) note(c *selector.Complex, r *Rule) {
	if c.PseudoElement {
		return
	}
	subject := c.Subject()
	if r.HasCustom && len(c.Compounds) == 1 && frameOf(subject) != 0 {
		t.RootRules = append(t.RootRules, r)
	}
	lone, isLone := loneKey(&c.Compounds[0])
	switch {
	case isLone && len(c.Compounds) == 1 && r.setsOnly(isPageColor):
		t.Evidence[lone] |= OnlyTokens
		for i := range r.Declarations {
			if d := &r.Declarations[i]; d.Property == nil || d.Name == "color-scheme" {
				t.Variables[lone] = append(t.Variables[lone], d.Name)
			}
		}
		return
	case isLone && len(c.Compounds) > 1 && c.Compounds[1].Combinator == selector.Descendant && r.setsOnly(isPaint):
		t.Evidence[lone] |= Recolors
	case isLone:
		t.Evidence[lone] |= Component
	}
	for i := range subject.Parts {
		if key, ok := switchKey(&subject.Parts[i]); ok {
			t.Evidence[key] |= Component
		}
	}
}

func isPageColor(name string) bool { return slices.Contains(pageColors, name) }

func isPaint(name string) bool {
	return isPageColor(name) || name == "box-shadow" || strings.HasPrefix(name, "border") || strings.HasPrefix(name, "outline")
}

func (r *Rule) setsOnly(allowed func(name string) bool) bool {
	for i := range r.Declarations {
		if d := &r.Declarations[i]; d.Property != nil && !allowed(d.Name) {
			return false
		}
	}
	return true
}

func loneKey(compound *selector.Compound) (Key, bool) {
	if len(compound.Parts) != 1 {
		return Key{}, false
	}
	return switchKey(&compound.Parts[0])
}

// frameOf tells whether a compound is for <html> or <body>.
func frameOf(compound *selector.Compound) Evidence {
	var frame Evidence
	for i := range compound.Parts {
		switch part := &compound.Parts[i]; {
		case part.Kind == selector.Pseudo && part.Name == "root", part.Kind == selector.Type && part.Name == "html":
			frame |= OnRoot
		case part.Kind == selector.Type && part.Name == "body":
			frame |= OnBody
		case part.Kind == selector.Is:
			for _, c := range part.Args {
				// One level reaches `:where(html)` and the & of a rule nested in :root.
				if parts := c.Subject().Parts; len(parts) > 0 && parts[0].Kind != selector.Is {
					frame |= frameOf(&selector.Compound{Parts: parts[:1]})
				}
			}
		}
	}
	return frame
}
