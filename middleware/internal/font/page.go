package font

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Link is a stylesheet as one page uses it.
type Link struct {
	Sheet *Sheet
	// File names it in a [Problem]. Its text starts on FirstLine of that file.
	File      string
	FirstLine int
	// Media is the attribute of its element, and Address is what its @import rule calls it.
	Media, Address string
	Imports        []*Link
}

// Problem tells of a rule whose text keeps its font.
type Problem struct {
	File        string
	Line        int
	Cause, Cure string
}

// Page is what all the stylesheets of a page say about fonts.
type Page struct {
	family    string
	variables variables
	lists     map[spelling][]families
	// isText holds the families that some rule shows to be for text.
	isText map[string]bool
	// repeated holds the properties whose settings are repeated.
	repeated map[string]bool
}

// spelling is all that the families of a setting depend on.
type spelling struct {
	value       string
	isShorthand bool
}

// NewPage prepares to set a page's text in a family.
func NewPage(family string, links []*Link) *Page {
	p := &Page{family: family, variables: variables{known: map[string][]string{}}, lists: map[spelling][]families{}, isText: map[string]bool{}}
	walk(links, blocks{}, func(l *Link, _ blocks) { p.variables.sheets = append(p.variables.sheets, l.Sheet) })
	byProperty := map[string][]*setting{}
	for _, sheet := range p.variables.sheets {
		for i := range sheet.settings {
			s := &sheet.settings[i]
			byProperty[s.property] = append(byProperty[s.property], s)
		}
	}
	for _, s := range byProperty[fontFamily] {
		for _, f := range p.listsOf(s) {
			if s.showsText(f) {
				p.isText[f.names[0]] = true
			}
		}
	}
	p.repeated = map[string]bool{}
	p.repeat(fontFamily, byProperty)
	return p
}

// repeat takes on a property, and the variables that make one of its settings mixed. Our family then goes into those:
//
//	:root { --font: Lato, sans-serif }   code { --font: monospace }   * { font-family: var(--font) }
func (p *Page) repeat(property string, byProperty map[string][]*setting) {
	p.repeated[property] = true
	holdsText := func(s *setting) bool { verdict, _ := p.judge(s); return verdict == forText || verdict == mixed }
	for _, s := range byProperty[property] {
		if verdict, _ := p.judge(s); verdict != mixed {
			continue
		}
		for _, name := range variablesIn(s.value) {
			if !p.repeated[name] && slices.ContainsFunc(byProperty[name], holdsText) {
				p.repeat(name, byProperty)
			}
		}
	}
}

// walk visits each sheet after its imports, with the blocks that its rules count as being in.
func walk(links []*Link, outer blocks, visit func(*Link, blocks)) {
	for _, l := range links {
		around := outer
		if l.Media != "" {
			around = outer.and(blocks{preludes: []string{"@media " + respell(syntax.ParseValues(l.Media))}})
		}
		for i, imported := range l.Imports {
			walk(l.Imports[i:i+1], around.and(l.Sheet.imports[imported.Address]), visit)
		}
		visit(l, around)
	}
}

// Loads reports whether an @font-face rule has the family.
func (p *Page) Loads() bool {
	return slices.ContainsFunc(p.variables.sheets, func(s *Sheet) bool { return slices.Contains(s.faces, ascii.Lower(p.family)) })
}

func (p *Page) listsOf(s *setting) []families {
	key := spelling{s.value, s.isShorthand}
	lists, isKnown := p.lists[key]
	if !isKnown {
		for _, reading := range p.variables.readings(s.value) {
			if f, ok := readFamilies(reading, s.isShorthand, p.family); ok {
				lists = append(lists, f)
			}
		}
		p.lists[key] = lists
	}
	return lists
}

// judge tells what a setting is for, and by which list: the first, or one that is not for text.
func (p *Page) judge(s *setting) (verdict purpose, by families) {
	verdict, hasText := forOther, false
	for i, f := range p.listsOf(s) {
		one := s.purposeOf(f, p.isText)
		if hasText = hasText || one == forText; i == 0 || one != forText {
			verdict, by = one, f
		}
	}
	if hasText && verdict != forText {
		verdict = mixed
	}
	return verdict, by
}

// Rules returns the rules that must come right after some of the page's stylesheets.
func (p *Page) Rules(links []*Link) (css string, problems []Problem) {
	var out printer
	written := ties{}
	walk(links, blocks{}, func(l *Link, around blocks) {
		for i := range l.Sheet.settings {
			s := &l.Sheet.settings[i]
			if !p.repeated[s.property] {
				continue
			}
			verdict, by := p.judge(s)
			isNameless := around.isNameless || s.isNameless
			if cause, cure := p.complaint(s, verdict, by, isNameless); cause != "" {
				problems = append(problems, Problem{l.File, l.FirstLine + ascii.LineBreaks(l.Sheet.text, 0, s.offset), cause, cure})
			}
			if isNameless || by.css == "" || verdict != forText && !written.mayBeat(s) {
				continue
			}
			value := by.css
			if !s.isShorthand {
				value = respell(syntax.ParseValues(s.value)) // Its variables stay live.
			}
			if verdict == forText {
				value = syntax.Quote(p.family) + "," + value
			}
			if s.important {
				value += "!important"
			}
			written.add(s)
			out.declare(around.and(s.blocks).preludes, syntax.EscapeIdent(s.property)+":"+value)
		}
	})
	return out.finish(), problems
}

// complaint is empty unless text may be left in the author's font.
func (p *Page) complaint(s *setting, verdict purpose, by families, isNameless bool) (cause, cure string) {
	switch {
	case verdict == forText && isNameless:
		return "text keeps the font " + by.css + ", as its rule is in an @layer without a name or an @scope without a root",
			"name the layer, or give the scope a selector"
	case verdict == mixed && !slices.ContainsFunc(variablesIn(s.value), func(name string) bool { return p.repeated[name] }):
		return "text keeps its font, as a variable in " + respell(syntax.ParseValues(s.value)) + " may also hold " + by.css,
			"give the families of text a variable of their own"
	case verdict == unclear:
		return "text keeps the font " + by.css + ", which may be an icon font",
			"if it is for text, end the list with a generic family such as sans-serif"
	case verdict == forCode && s.isFor("html", "body", "root"):
		return "the page's text keeps the font " + by.css + ", which is taken for that of code",
			"put " + syntax.Quote(p.family) + " first in that list"
	}
	return "", ""
}

// printer writes declarations in their blocks. Those that follow each other share the blocks that they can.
type printer struct {
	strings.Builder
	open []string
}

func (w *printer) declare(preludes []string, declaration string) {
	shared := 0
	for shared < min(len(w.open), len(preludes)-1) && w.open[shared] == preludes[shared] {
		shared++
	}
	w.WriteString(strings.Repeat("}", len(w.open)-shared))
	for _, prelude := range preludes[shared:] {
		w.WriteString(prelude + "{")
	}
	w.WriteString(declaration + ";")
	w.open = preludes
}

func (w *printer) finish() string { return w.String() + strings.Repeat("}", len(w.open)) }
