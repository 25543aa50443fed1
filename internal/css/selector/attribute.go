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
	name := values[0].Text
	if values = syntax.Trim(values[1:]); len(values) == 0 {
		return newAttribute(name, "", "", false), true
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
	return newAttribute(name, operator, values[0].Text, ignoreCase), true
}

// newAttribute makes [name=value] and its like, or [name] if there is no operator.
func newAttribute(name, operator, value string, ignoreCase bool) Simple {
	switch name = strings.ToLower(name); {
	case operator == "":
		return Simple{Kind: Attribute, Name: name, Detail: &Detail{Text: "[" + syntax.EscapeIdent(name) + "]"}}
	case operator == "~=" && value == "":
		return Simple{Kind: Never}
	case operator == "~=" && name == "class" && !ignoreCase:
		return Simple{Kind: Class, Name: value}
	}
	if caseless[name] {
		value = strings.ToLower(value)
	}
	written, flag := value, ""
	if value == "" || syntax.EscapeIdent(value) != value {
		written = syntax.Quote(value)
	}
	if ignoreCase && !caseless[name] {
		flag = " i"
	}
	return Simple{Kind: Attribute, Name: name, Detail: &Detail{
		Text: "[" + syntax.EscapeIdent(name) + operator + written + flag + "]", Exact: operator == "=" && flag == "",
		test: &valueTest{operator: operator, value: value, ignoreCase: ignoreCase || caseless[name]},
	}}
}

var operators = setOf("= ~= |= ^= $= *=")

// valueTest is what an attribute's value must be.
type valueTest struct {
	operator, value string
	ignoreCase      bool
	// An icon font has thousands of tests, so each is compiled when a value first comes near it.
	compile  sync.Once
	compiled cascadia.Sel
}

// TestsValue tells [name=value] and its like from [name].
func (d *Detail) TestsValue() bool { return d.test != nil }

// OnlyValue returns the one value that an Attribute accepts, if it is so.
func (d *Detail) OnlyValue() (value string, ok bool) {
	if d.test == nil || d.test.operator != "=" || d.test.ignoreCase {
		return "", false
	}
	return d.test.value, true
}

// Needle is text that every accepted value contains.
func (d *Detail) Needle() string {
	if d.test == nil || d.test.ignoreCase {
		return ""
	}
	return d.test.value
}

// Accepts reports whether an Attribute or Lang matches an attribute that has this value.
func (d *Detail) Accepts(value string) bool {
	return d.test == nil || strings.Contains(value, d.Needle()) && d.test.matches(value)
}

// matches asks cascadia about the attribute "lang", which stands for whichever attribute is meant.
func (t *valueTest) matches(value string) bool {
	t.compile.Do(func() {
		flag := ""
		if t.ignoreCase {
			flag = " i"
		}
		t.compiled, _ = cascadia.Parse("[lang" + t.operator + syntax.Quote(t.value) + flag + "]") // A quoted value is always valid.
	})
	node := spareNodes.Get().(*html.Node)
	defer spareNodes.Put(node)
	node.Attr[0].Val = value
	accepts := t.compiled.Match(node)
	node.Attr[0].Val = ""
	return accepts
}

var spareNodes = sync.Pool{New: func() any { return &html.Node{Type: html.ElementNode, Attr: []html.Attribute{{Key: "lang"}}} }}
