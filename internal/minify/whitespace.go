package minify

import (
	"bytes"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

const (
	maxRuleDepth = 64
	everything   = "*"
)

var (
	// A variable may hold any value.
	preservingValue = regexp.MustCompile(`(?i)pre|break-spaces|var\(`)
	// preservingClass catches utility classes whose rules come from a CDN or a script.
	preservingClass = regexp.MustCompile(`(?i)white-?space|pre-?(wrap|line)|-pre\b`)
)

// nameSet holds lower-case simple selectors, such as p, .poem, #log and [wrap. Every element that CSS tells to show
// its whitespace has one of them, or lies inside an element that has.
type nameSet map[string]bool

func preservingInSite(files fs.FS) nameSet {
	names := nameSet{}
	// A stylesheet that cannot be read is not served either.
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		if strings.EqualFold(path.Ext(name), ".css") {
			if info, err := fs.Stat(files, name); err == nil && info.Mode().IsRegular() {
				sheet, _ := fs.ReadFile(files, name)
				text, _ := syntax.Decode(string(sheet), "", "")
				names.addSheet(text)
			}
		}
		return nil
	})
	return names
}

func preservingInPage(page []byte) nameSet {
	names := nameSet{}
	if !bytes.Contains(bytes.ToLower(page), []byte("white-space")) {
		return names
	}
	tokens := html.NewTokenizer(bytes.NewReader(page))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if name, _ := tokens.TagName(); kind == html.StartTagToken && string(name) == "style" && tokens.Next() == html.TextToken {
			names.addSheet(string(tokens.Raw()))
		}
	}
	return names
}

func (s nameSet) addSheet(text string) {
	rules, _ := syntax.ParseSheet(text, maxRuleDepth)
	s.addRules(rules, "")
}

func (s nameSet) addRules(nodes []syntax.Node, selector string) {
	for _, node := range nodes {
		switch {
		case node.Kind == syntax.QualifiedRule && selector != "" && !strings.ContainsAny(node.Text, "+~"):
			// With no sibling combinator, a nested rule styles its parent's elements or what is inside them.
			s.addRules(node.Children, selector)
		case node.Kind == syntax.QualifiedRule:
			s.addRules(node.Children, node.Text)
		case node.Kind == syntax.AtRule:
			s.addRules(node.Children, selector)
		case preserves(node):
			s.addSelectors(syntax.ParseValues(selector))
		}
	}
}

func preserves(declaration syntax.Node) bool {
	return strings.HasPrefix(declaration.Name, "white-space") && preservingValue.MatchString(declaration.Text)
}

func (s nameSet) addSelectors(list []syntax.Value) {
	for _, selector := range syntax.SplitCommas(list) {
		s.addSelector(selector)
	}
}

// addSelector adds the last name in a selector, which belongs to the styled element or to one around it.
func (s nameSet) addSelector(selector []syntax.Value) {
	for i, v := range slices.Backward(selector) {
		var before syntax.Value
		if i > 0 {
			before = selector[i-1]
		}
		switch {
		case v.IsDelim('+') || v.IsDelim('~'):
			s[everything] = true
		case v.Kind == syntax.Colon && before.Kind == syntax.Colon:
			// A pseudo-element's text is not the page's.
		case v.FunctionName() == "is" || v.FunctionName() == "where":
			s.addSelectors(v.Children)
		case v.Kind == syntax.Hash:
			s["#"+ascii.Lower(v.Text)] = true
		case v.Kind == syntax.Brackets && len(syntax.Trim(v.Children)) > 0:
			s["["+syntax.Trim(v.Children)[0].Keyword()] = true
		case v.Kind == syntax.Ident && before.IsDelim('.'):
			s["."+v.Keyword()] = true
		case v.Kind == syntax.Ident && before.Kind != syntax.Colon:
			s[v.Keyword()] = true
		default:
			continue
		}
		return
	}
	s[everything] = true
}

func (s nameSet) matches(tag html.Token) bool {
	if len(s) == 0 {
		return false
	}
	// The parser adds html, body and tbody where their tags are left out.
	if s[everything] || s["html"] || s["body"] || s[tag.Data] || tag.Data == "table" && s["tbody"] {
		return true
	}
	for _, a := range tag.Attr {
		if s["["+a.Key] || a.Key == "id" && s["#"+ascii.Lower(a.Val)] {
			return true
		}
		if a.Key == "class" && slices.ContainsFunc(strings.Fields(ascii.Lower(a.Val)), func(class string) bool { return s["."+class] }) {
			return true
		}
	}
	return false
}

// showsWhitespace reports whether the tag's own attributes say so.
func showsWhitespace(tag html.Token) bool {
	_, editable := attribute(tag, "contenteditable")
	class, _ := attribute(tag, "class")
	style, _ := attribute(tag, "style")
	return editable || preservingClass.MatchString(class) || slices.ContainsFunc(syntax.ParseBlock(style), preserves)
}
