package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// Themes is a sheet's evidence on which classes and attributes of <html> and <body> are theme switches.
type Themes struct {
	Evidence map[Key]Evidence
	// Variables lists, for a key that is [OnlyVariables], the custom properties that it sets.
	Variables map[Key][]string
	// RootRules are the rules with custom properties for :root, html or body.
	RootRules []*Rule
	// Palettes lists the classes and attribute values that select a rule of several custom properties.
	Palettes []Palette
	// components holds the hashes of the keys that are a [Component]. Nearly every class is, so they stay out of the map.
	components []uint64
}

// Palette is one choice of theme, such as [data-theme=forest].
type Palette struct {
	Key  Key
	Text string
	// Test is nil for a class.
	Test *selector.Detail
}

const minPaletteSize = 4

// Evidence is a set of findings about one class or attribute.
type Evidence uint8

// The findings.
const (
	// OnRoot and OnBody: a selector says so, as in `html.sepia` or `body:not([data-mode])`.
	OnRoot Evidence = 1 << iota
	OnBody
	// Named: it is called "dark", "theme-blue", "data-color-mode" or the like.
	Named
	// OnlyVariables: it alone selects a rule of custom properties and page colours, as in `.ocean { --accent: teal }`.
	OnlyVariables
	// Recolors: it alone is the ancestor in a selector, as in `.ocean .card`.
	Recolors
	// Component: it styles its own element, or lays out others, as no theme does.
	Component
	// Guessed: all sheets together suggest a theme, unless the page uses it on an ordinary element.
	Guessed
)

// Switches is what a page's sheets tell together.
type Switches struct {
	// Evidence has only the keys that are [Named], [OnRoot], [OnBody] or [Guessed].
	Evidence map[Key]Evidence
	// Subjects lists those under which some rule is indexed, and Guesses those that are [Guessed].
	Subjects, Guesses []Key
	// Classes sums up the names in Evidence.
	Classes Ancestry
	// Palettes holds those of the sheets that are switches, each once.
	Palettes []Palette
}

// FindSwitches weighs the evidence of a list of sheets.
func FindSwitches(sheets []*Sheet) *Switches {
	keys := 0
	for _, s := range sheets {
		keys += len(s.Themes.Evidence)
	}
	all, unsettled, tokens := make(map[Key]Evidence, keys), make(map[uint64]Key, keys), map[string]bool{"color-scheme": true}
	for _, s := range sheets {
		for key, evidence := range s.Themes.Evidence {
			all[key], unsettled[key.hash()] = all[key]|evidence, key
		}
		for _, r := range s.Themes.RootRules {
			for i := range r.Declarations {
				if d := &r.Declarations[i]; strings.HasPrefix(d.Name, "--") {
					tokens[d.Name] = true
				}
			}
		}
	}
	for _, s := range sheets {
		for _, hash := range s.Themes.components {
			if key, known := unsettled[hash]; known {
				all[key] |= Component
				delete(unsettled, hash)
			}
		}
	}
	switches := &Switches{Evidence: map[Key]Evidence{}}
	for _, s := range sheets {
		for _, key := range s.Themes.guesses(all, tokens) {
			all[key] |= Guessed
		}
	}
	for key, evidence := range all {
		if evidence&(Named|OnRoot|OnBody|Guessed) == 0 {
			continue
		}
		key.Name = strings.Clone(key.Name) // The sheets may be dropped before this is.
		switches.Evidence[key] = evidence
		switches.Classes.Add(key.Name)
		if evidence&Guessed != 0 {
			switches.Guesses = append(switches.Guesses, key)
		}
		if slices.ContainsFunc(sheets, func(s *Sheet) bool { return s.Rules.Has(key) }) {
			switches.Subjects = append(switches.Subjects, key)
		}
	}
	inOrder := func(a, b Key) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Name, b.Name)) }
	slices.SortFunc(switches.Subjects, inOrder)
	slices.SortFunc(switches.Guesses, inOrder)
	seen := map[string]bool{}
	for _, s := range sheets {
		for _, p := range s.Themes.Palettes {
			if switches.Evidence[p.Key] != 0 && !seen[p.Text] {
				p.Key.Name = strings.Clone(p.Key.Name)
				seen[p.Text], switches.Palettes = true, append(switches.Palettes, p)
			}
		}
	}
	return switches
}

// maxGuesses is how many unnamed themes a sheet may seem to have. More are a framework's variants of components.
const maxGuesses = 6

func (t *Themes) guesses(all map[Key]Evidence, tokens map[string]bool) []Key {
	var keys []Key
	for key, evidence := range t.Evidence {
		if evidence&(OnlyVariables|Recolors) == 0 || all[key]&(Component|Named) != 0 {
			continue
		}
		// A class like .btn-primary mostly sets custom properties of its own, where a theme sets those of :root.
		overridden := 0
		for _, name := range t.Variables[key] {
			if tokens[name] {
				overridden++
			}
		}
		if evidence&Recolors != 0 || overridden > 0 && 2*overridden >= len(t.Variables[key]) {
			keys = append(keys, key)
		}
	}
	if len(keys) > maxGuesses {
		return nil
	}
	return keys
}

// Bytes estimates the memory that s holds.
func (s *Switches) Bytes() int { return 128 * (1 + len(s.Evidence) + 4*len(s.Palettes)) }

var pageColors = []string{"color", "color-scheme", "background", "background-color", "background-image"}

func isThemeName(name string) bool {
	theme, shade, other := false, false, 0
	for start, end := 0, 0; start <= len(name); start = end + 1 {
		for end = start; end < len(name) && name[end] != '-'; {
			end++
		}
		switch name[start:end] {
		case "theme", "mode", "scheme", "skin", "darkmode":
			theme = true
		case "dark", "light", "night", "midnight", "day", "dim", "sepia", "contrast", "high":
			shade = true
		case "", "data", "wa", "tw", "app", "page", "site", "body", "ui", "force":
		default:
			other++
		}
	}
	// "bg-dark" is a utility, and "dark:bg-theme" a variant of one.
	return theme && other <= 2 && !strings.ContainsAny(name, ":[") || shade && other == 0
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
	if r.HasCustom && len(c.Compounds) == 1 && rootOrBody(subject) != 0 {
		t.RootRules = append(t.RootRules, r)
	}
	if r.HasCustom && len(c.Compounds) == 1 && len(r.Declarations) >= minPaletteSize && r.setsOnly(isPageColor) {
		for i := range subject.Parts {
			part := &subject.Parts[i]
			if key, ok := switchKey(part); ok && (part.Kind == selector.Class || part.Exact) {
				text, _ := part.CSS()
				t.Palettes = append(t.Palettes, Palette{key, text, part.Detail})
			}
		}
	}
	lone, isLone := loneKey(&c.Compounds[0])
	switch {
	case isLone && len(c.Compounds) == 1 && r.setsOnly(isPageColor):
		t.Evidence[lone] |= OnlyVariables
		for i := range r.Declarations {
			if d := &r.Declarations[i]; strings.HasPrefix(d.Name, "--") || d.Name == "color-scheme" {
				t.Variables[lone] = append(t.Variables[lone], d.Name)
			}
		}
		return
	case isLone && len(c.Compounds) > 1 && c.Compounds[1].Combinator == selector.Descendant && r.setsOnly(isPaint):
		t.Evidence[lone] |= Recolors
	case isLone:
		t.components = append(t.components, lone.hash())
	}
	for i := range subject.Parts {
		if key, ok := switchKey(&subject.Parts[i]); ok && (!isLone || len(c.Compounds) > 1) {
			t.components = append(t.components, key.hash())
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

// rootOrBody tells whether a compound is for <html> or <body>.
func rootOrBody(compound *selector.Compound) Evidence {
	var on Evidence
	for i := range compound.Parts {
		switch part := &compound.Parts[i]; {
		case part.Kind == selector.Pseudo && part.Name == "root", part.Kind == selector.Type && part.Name == "html":
			on |= OnRoot
		case part.Kind == selector.Type && part.Name == "body":
			on |= OnBody
		case part.Kind == selector.Is:
			for _, c := range part.Args {
				// One level reaches `:where(html)` and the & of a rule nested in :root.
				if parts := c.Subject().Parts; len(parts) > 0 && parts[0].Kind != selector.Is {
					on |= rootOrBody(&selector.Compound{Parts: parts[:1]})
				}
			}
		}
	}
	return on
}
