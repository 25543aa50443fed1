package selector

import (
	"strings"
	"sync"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// caseless lists the attributes whose values selectors compare without case (HTML 4.16.2).
var caseless = setOf(`accept accept-charset align alink axis bgcolor charset checked clear codetype color compact
	declare defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple
	nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign
	valuetype vlink`)

func parseAttribute(values []syntax.Value) (Simple, bool) {
	if len(values) > 2 && values[0].IsDelim('*') && values[1].IsDelim('|') {
		values = values[2:]
	} else if len(values) > 1 && values[0].IsDelim('|') {
		values = values[1:]
	}
	if len(values) == 0 || values[0].Kind != syntax.Ident {
		return Simple{}, false
	}
	name := strings.ToLower(values[0].Text)
	s := Simple{Kind: Attribute, Name: name, Detail: &Detail{Text: "[" + syntax.EscapeIdent(name) + "]"}}
	if values = syntax.Trim(values[1:]); len(values) == 0 {
		return s, true
	}
	operator := ""
	for ; len(values) > 0 && values[0].Kind == syntax.Delim; values = values[1:] {
		operator += values[0].Text
	}
	values = syntax.Significant(values)
	ignoreCase := len(values) == 2 && values[1].IsIdent("i")
	if !operators[operator] || len(values) != 1 && !ignoreCase ||
		values[0].Kind != syntax.Ident && values[0].Kind != syntax.String {
		return Simple{}, false
	}
	value := values[0].Text
	if name == "class" && operator == "~=" && !ignoreCase && value != "" {
		return Simple{Kind: Class, Name: value}, true
	}
	if caseless[name] {
		value = strings.ToLower(value)
	}
	written, flag := syntax.Quote(value), ""
	if value != "" && syntax.EscapeIdent(value) == value {
		written = value
	}
	if ignoreCase && !caseless[name] {
		flag = " i"
	}
	s.Text = s.Text[:len(s.Text)-1] + operator + written + flag + "]"
	s.Exact = operator == "=" && flag == ""
	if ignoreCase || caseless[name] {
		flag = " i"
	}
	if value == "" && operator == "~=" {
		return Simple{Kind: Never}, true
	}
	return s, s.setValueTest("[lang" + operator + syntax.Quote(value) + flag + "]")
}

var operators = setOf("= ~= |= ^= $= *=")

// setValueTest compiles a test of the attribute "lang", which stands for whichever attribute is meant.
func (d *Detail) setValueTest(text string) bool {
	test, err := cascadia.Parse(text)
	d.test = test
	return err == nil
}

// TestsValue tells [name=value] and its like from [name].
func (d *Detail) TestsValue() bool { return d.test != nil }

// Accepts reports whether an Attribute or Lang matches an attribute that has this value.
func (d *Detail) Accepts(value string) bool {
	if d.test == nil {
		return true
	}
	node := spareNodes.Get().(*html.Node)
	defer spareNodes.Put(node)
	node.Attr[0].Val = value
	accepts := d.test.Match(node)
	node.Attr[0].Val = ""
	return accepts
}

var spareNodes = sync.Pool{New: func() any { return &html.Node{Type: html.ElementNode, Attr: []html.Attribute{{Key: "lang"}}} }}
