// Package compact minifies the CSS and SVG that shapebake generates, with tdewolff/minify.
//
// The author's text never comes here. The library changes the meaning of some values, so it is given one declaration
// at a time, and only in a way in which it is known to be right. What it cannot take is returned as it came.
package compact

import (
	"slices"
	"strings"

	"github.com/tdewolff/minify/v2"
	minifycss "github.com/tdewolff/minify/v2/css"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

var (
	noEmbedded          = minify.New()
	declarationMinifier = &minifycss.Minifier{Inline: true}
)

// understood are the properties whose grammar the library may use. Not background or background-position, as it
// miscalculates `right 10% bottom 20%`.
var understood = []string{
	"background-color", "background-repeat", "background-size", "border", "border-color", "border-width", "box-shadow",
	"color", "fill", "margin", "outline", "outline-color", "padding", "stroke",
}

// anyProperty is a name that the library does not know, so that it shortens a value's tokens and moves none.
const anyProperty = "x"

// maxDepth is far above the nesting of any generated rule.
const maxDepth = 32

// Value minifies the value of a declaration. That of a custom property stays right for whichever property reads it.
func Value(property, value string) string {
	value = strings.TrimSpace(value)
	values := syntax.Significant(syntax.ParseValues(value))
	// A variable may end up in calc(), where a zero needs its unit. In flex, a bare zero is a factor.
	needsUnits := strings.HasPrefix(property, "--") || property == "flex"
	if len(values) == 0 || !safe(values, "") || needsUnits && slices.ContainsFunc(values, isZeroDimension) {
		return value
	}
	// The library takes a var() for one component.
	if !slices.Contains(understood, property) || strings.Contains(value, "var(") || strings.Contains(value, "env(") {
		property = anyProperty
	}
	var out strings.Builder
	if declarationMinifier.Minify(noEmbedded, &out, strings.NewReader(property+":"+value), nil) != nil {
		return value
	}
	if small, ok := strings.CutPrefix(out.String(), property+":"); ok && small != "" && len(small) < len(value) {
		return small
	}
	return value
}

// safe reports whether the library keeps the meaning of the arguments of a function, or of a whole value.
func safe(values []syntax.Value, function string) bool {
	for _, v := range values {
		switch name := v.FunctionName(); {
		case v.Kind == syntax.URL, v.Kind == syntax.String, v.Kind == syntax.Braces:
			return false // It would encode a data: URL again, in a way that compresses worse.
		case v.Kind == syntax.Number && v.Integer && strings.HasSuffix(v.Raw, "000"):
			return false // 1e3 is no <integer>.
		case isZeroDimension(v) && (ascii.Lower(v.Text) != "px" || !survivesZero(function)):
			return false
		case v.Kind == syntax.Function && !safe(v.Children, name), v.Kind == syntax.Parens && !safe(v.Children, function):
			return false
		}
	}
	return true
}

func isZeroDimension(v syntax.Value) bool { return v.Kind == syntax.Dimension && v.Number == 0 }

// survivesZero reports whether the library leaves the unit of 0px in a function, or the function takes a bare 0.
// It drops the unit in all that it does not know, such as round() and hypot().
func survivesZero(function string) bool {
	switch function {
	case "", "calc", "min", "max", "clamp", "var", "polygon", "inset", "shape", "translate":
		return true
	}
	return strings.HasSuffix(function, "-gradient")
}

// Declarations minifies the contents of a style attribute.
func Declarations(text string) string { return string(appendNodes(nil, syntax.ParseBlock(text))) }

// Rules minifies a stylesheet. Selectors and the preludes of at-rules stay as they are written: the library changes
// their case, and loses nested rules.
func Rules(text string) string {
	nodes, _ := syntax.ParseSheet(text, maxDepth)
	return string(appendNodes(nil, nodes))
}

func appendNodes(out []byte, nodes []syntax.Node) []byte {
	for i, n := range nodes {
		switch n.Kind {
		case syntax.Declaration:
			out = append(append(out, syntax.EscapeIdent(n.Name)...), ':')
			if n.Text == "" {
				out = append(out, ' ') // Older browsers refuse "--x:;".
			}
			out = append(out, Value(n.Name, n.Text)...)
			if n.Important {
				out = append(out, "!important"...)
			}
			if i < len(nodes)-1 {
				out = append(out, ';')
			}
			continue
		case syntax.AtRule:
			out = append(out, strings.TrimSpace("@"+n.Name+" "+n.Text)...)
			if !n.HasBlock {
				out = append(out, ';')
				continue
			}
		case syntax.QualifiedRule:
			out = append(out, n.Text...)
		}
		out = append(appendNodes(append(out, '{'), n.Children), '}')
	}
	return out
}
