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
	for _, sheet := range p.variables.sheets {
		for i := range sheet.settings {
			for _, f := range p.listsOf(&sheet.settings[i]) {
				if sheet.settings[i].showsText(f) {
					p.isText[f.names[0]] = true
				}
			}
		}
	}
	return p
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

// judge tells what a setting is for, and by which list. It is for text only if all its lists are.
func (p *Page) judge(s *setting) (verdict purpose, by families) {
	verdict = forOther
	for i, f := range p.listsOf(s) {
		if one := s.purposeOf(f, p.isText); i == 0 || one != forText {
			verdict, by = one, f
		}
	}
	return verdict, by
}

// Rules returns the rules that must come right after some of the page's stylesheets.
func (p *Page) Rules(links []*Link) (css string, problems []Problem) {
	var out printer
	repeated := ties{}
	walk(links, blocks{}, func(l *Link, around blocks) {
		for i := range l.Sheet.settings {
			s := &l.Sheet.settings[i]
			verdict, by := p.judge(s)
			isNameless := around.isNameless || s.isNameless
			if cause, cure := s.complaint(verdict, by, isNameless); cause != "" {
				problems = append(problems, Problem{l.File, l.FirstLine + ascii.LineBreaks(l.Sheet.text, 0, s.offset), cause, cure})
			}
			if isNameless || by.css == "" || verdict != forText && !repeated.mayBeat(s) {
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
			repeated.add(s)
			out.declare(around.and(s.blocks).preludes, "font-family:"+value)
		}
	})
	return out.finish(), problems
}

// complaint is empty unless text may be left in the author's font.
func (s *setting) complaint(verdict purpose, by families, isNameless bool) (cause, cure string) {
	switch {
	case verdict == forText && isNameless:
		return "text keeps the font " + by.css + ", as its rule is in an @layer without a name or an @scope without a root",
			"name the layer, or give the scope a selector"
	case verdict == unclear:
		return "text keeps the font " + by.css + ", which may be an icon font",
			"if it is for text, end the list with a generic family such as sans-serif"
	case verdict == forCode && s.isFor("html", "body", "root"):
		return "the page's text keeps the font " + by.css + ", which is taken for that of code",
			"give the body a proportional font, in Config.AddedCSS if the site cannot be edited"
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
