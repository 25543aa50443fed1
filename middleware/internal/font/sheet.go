package font

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

const fontFamily = "font-family"

// Sheet is what a stylesheet says about font families. It depends on no page, so it can be cached.
type Sheet struct {
	text     string
	settings []setting
	// variables holds each value that is given to a custom property, in any rule.
	variables map[string][]string
	// faces holds the families of its @font-face rules, in lower case.
	faces []string
	// imports holds, for each address, the blocks in which its @import puts the rules.
	imports map[string]blocks
}

// setting is a declaration that sets font-family, or a custom property that may hold families.
type setting struct {
	blocks
	property string
	// selectors are those of the innermost style rule, or nil if we cannot read them.
	selectors selector.List
	// isShorthand is set for `font`, whose value ends in the families.
	isShorthand, important bool
	value                  string
	// suggestsIcon is set if its rule has the habits of an icon font's.
	suggestsIcon bool
	offset       int
}

// blocks are the rules around a declaration.
type blocks struct {
	// preludes are in CSS, the outermost first.
	preludes []string
	// isNameless is set inside an @layer without a name or an @scope without a root, which no other rule can enter.
	isNameless bool
}

func (b blocks) and(inner blocks) blocks {
	return blocks{slices.Concat(b.preludes, inner.preludes), b.isNameless || inner.isNameless}
}

// Read parses a stylesheet. Rules in more than maxDepth blocks are left out.
func Read(css string, maxDepth int) *Sheet {
	s := &Sheet{text: css, variables: map[string][]string{}, imports: map[string]blocks{}}
	_ = syntax.WalkSheet(css, maxDepth, func(n *syntax.Node) { s.read(n, nil) }) // It reads on past a fault, as a browser does.
	return s
}

// Bytes estimates the memory that the sheet holds, for a cache.
func (s *Sheet) Bytes() int { return len(s.text) + 512*len(s.settings) + 128*len(s.variables) }

func (s *Sheet) read(n *syntax.Node, around []*syntax.Node) {
	switch {
	case n.Kind == syntax.Declaration:
		s.readDeclaration(n, around)
	case n.Name == "import":
		s.readImport(syntax.Significant(syntax.ParseValues(n.Text)))
	case n.Name == "font-face":
		for _, descriptor := range n.Children {
			if descriptor.Name == fontFamily {
				s.faces = append(s.faces, namesIn(descriptor.Text)...)
			}
		}
	case n.Kind == syntax.QualifiedRule || slices.Contains([]string{"media", "supports", "container", "layer", "scope"}, n.Name):
		around = append(around, n)
		for i := range n.Children {
			s.read(&n.Children[i], around)
		}
	}
}

func (s *Sheet) readDeclaration(n *syntax.Node, around []*syntax.Node) {
	found := setting{property: fontFamily, isShorthand: n.Name == "font", important: n.Important, value: n.Text, offset: n.Offset}
	switch {
	case strings.HasPrefix(n.Name, "--"):
		s.variables[n.Name], found.property = append(s.variables[n.Name], n.Text), n.Name
		if name := ascii.Lower(n.Name); !strings.Contains(name, "font") && !strings.Contains(name, "family") {
			return
		}
	case n.Name == fontFamily, n.Name == "font", n.Name == "all" && syntax.WideKeyword(n.Text) != "":
	default:
		return
	}
	var in selector.Context
	for _, rule := range around {
		prelude := respell(syntax.ParseValues(rule.Text))
		switch {
		case rule.Kind == syntax.QualifiedRule:
			found.selectors, _ = selector.Parse(rule.Text, in)
			found.suggestsIcon, in = suggestsIcon(rule), selector.Context{Parent: found.selectors}
		case rule.Name == "scope":
			found.isNameless, in = found.isNameless || !strings.HasPrefix(prelude, "("), selector.Context{Scoped: true}
		case rule.Name == "layer":
			found.isNameless = found.isNameless || prelude == ""
		}
		if rule.Kind == syntax.AtRule {
			prelude = "@" + rule.Name + " " + prelude
		}
		found.preludes = append(found.preludes, prelude)
	}
	s.settings = append(s.settings, found)
}

// suggestsIcon looks for a selector such as .icon, for ligatures, and for text that is not to be spoken or seen.
func suggestsIcon(rule *syntax.Node) bool {
	return strings.Contains(ascii.Lower(rule.Text), "icon") || slices.ContainsFunc(rule.Children, func(d syntax.Node) bool {
		return d.Name == "speak" || d.Name == "font" && strings.HasPrefix(d.Text, "0/") ||
			strings.HasSuffix(d.Name, "font-feature-settings") && strings.Contains(d.Text, "liga")
	})
}

// readImport turns `@import "a.css" layer(x) supports(y) print` into the blocks that mean the same.
func (s *Sheet) readImport(values []syntax.Value) {
	if len(values) == 0 {
		return
	}
	address, rest := values[0], values[1:]
	if arguments := syntax.Trim(address.Children); len(arguments) > 0 {
		address = arguments[0]
	}
	var b blocks
	for len(rest) > 0 {
		isFunction, taken := rest[0].Kind == syntax.Function, 1
		switch name := ascii.Lower(rest[0].Text); {
		case name == "layer":
			b.preludes, b.isNameless = append(b.preludes, "@layer "+respell(rest[0].Children)), !isFunction
		case name == "supports" && isFunction:
			b.preludes = append(b.preludes, "@supports ("+respell(rest[0].Children)+")")
		default:
			media := "@media"
			for i := range rest {
				media += " " + respell(rest[i:i+1])
			}
			b.preludes, taken = append(b.preludes, media), len(rest)
		}
		rest = rest[taken:]
	}
	// A layer counts only where the conditions hold, so it goes inside them.
	slices.Reverse(b.preludes)
	s.imports[address.Text] = b
}

// respell writes the author's CSS in ASCII, with balanced brackets. A range such as (width < 40em) keeps its sign.
func respell(values []syntax.Value) string {
	return syntax.Rewrite(syntax.Trim(values), func(v syntax.Value) (string, bool) { return "<", v.IsDelim('<') })
}
