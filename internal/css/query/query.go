// Package query parses the conditions of @media, @supports and @container into logic over tests that a browser makes.
package query

import (
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Op is what a [Query] does.
type Op uint8

// The operations. And of nothing always holds, and Or of nothing never does.
const (
	And Op = iota
	Or
	Not
	MediaTest
	SupportsTest
	ContainerTest
)

// Query is a condition. The zero Query always holds.
type Query struct {
	Op   Op
	Args []Query

	// Text is a test's prelude, in ASCII.
	Text string
	// Rest is a test's answer in Chromium, on a light [cssom.ReferenceViewport] with a mouse.
	Rest bool
	// Opaque marks a test that a browser may not know, such as (foo: bar). Then both it and its negation fail.
	Opaque bool
	// A test with an Axis, "width" or "height", holds from a window size of From px upwards.
	Axis string
	From float64
}

var never = Query{Op: Or}

func not(q Query) Query { return Query{Op: Not, Args: []Query{q}} }

// AtRest answers the query as [Query.Rest] describes.
func (q Query) AtRest() bool {
	switch q.Op {
	case And, Or:
		for _, arg := range q.Args {
			if arg.AtRest() == (q.Op == Or) {
				return q.Op == Or
			}
		}
		return q.Op == And
	case Not:
		return !q.Args[0].AtRest()
	}
	return q.Rest
}

// logic reads `not a`, `a and b` or `a or b`, with test reading the parts that are not such logic in parentheses.
func logic(values []syntax.Value, test func(syntax.Value) Query) (Query, bool) {
	values = syntax.Significant(values)
	if len(values) == 2 && values[0].IsIdent("not") {
		q, ok := operand(values[1], test)
		return not(q), ok
	}
	var all Query
	word := "and"
	if len(values) > 1 && values[1].IsIdent("or") {
		all.Op, word = Or, "or"
	}
	for i, v := range values {
		if i%2 == 1 {
			if !v.IsIdent(word) {
				return never, false
			}
			continue
		}
		q, ok := operand(v, test)
		if !ok {
			return never, false
		}
		all.Args = append(all.Args, q)
	}
	if len(values) == 1 {
		return all.Args[0], true
	}
	return all, len(values)%2 == 1
}

func operand(v syntax.Value, test func(syntax.Value) Query) (Query, bool) {
	if v.Kind != syntax.Parens && v.Kind != syntax.Function {
		return never, false
	}
	if v.Kind == syntax.Parens {
		if q, ok := logic(v.Children, test); ok {
			return q, true
		}
	}
	return test(v), true
}

// asPrelude writes values in ASCII, with brackets closed, and with nothing that ends a rule or a <style>.
// [syntax.Serialize] would change a query's meaning: it leaves out the `<` of a range, and any token that it cannot
// write. This keeps the one, and returns false for the others.
func asPrelude(values []syntax.Value) (string, bool) {
	var b strings.Builder
	for _, v := range syntax.Trim(values) {
		switch v.Kind {
		case syntax.Ident:
			b.WriteString(syntax.EscapeIdent(v.Text))
		case syntax.Hash:
			b.WriteString("#" + syntax.EscapeIdent("x" + v.Text)[1:])
		case syntax.String:
			b.WriteString(syntax.Quote(v.Text))
		case syntax.Number:
			b.WriteString(v.Raw)
		case syntax.Percentage:
			b.WriteString(strconv.FormatFloat(v.Number, 'f', -1, 64) + "%")
		case syntax.Dimension:
			b.WriteString(strconv.FormatFloat(v.Number, 'f', -1, 64) + syntax.EscapeIdent(v.Text))
		case syntax.Whitespace:
			b.WriteByte(' ')
		case syntax.Colon, syntax.Comma, syntax.Delim:
			if len(v.Raw) != 1 || !strings.ContainsAny(v.Raw, ":,<>=+-*/.&|~^$") {
				return "", false
			}
			b.WriteString(v.Raw)
		case syntax.Function, syntax.Parens, syntax.Brackets:
			inside, ok := asPrelude(v.Children)
			if !ok || strings.EqualFold(v.Text, "url") {
				return "", false
			}
			switch v.Kind {
			case syntax.Function:
				b.WriteString(syntax.EscapeIdent(v.Text) + "(" + inside + ")")
			case syntax.Parens:
				b.WriteString("(" + inside + ")")
			default:
				b.WriteString("[" + inside + "]")
			}
		default:
			return "", false
		}
	}
	// Dropping a comment can bring tokens together.
	text := b.String()
	return text, !strings.Contains(text, "</") && !strings.Contains(text, "/*") && !strings.Contains(strings.ToLower(text), "url(")
}

// Container reads the prelude of @container. A server cannot know a container's size, so it fails at rest.
func Container(prelude string) Query {
	text, ok := asPrelude(syntax.ParseValues(prelude))
	if !ok || text == "" {
		return never
	}
	return Query{Op: ContainerTest, Text: text, Opaque: true}
}
