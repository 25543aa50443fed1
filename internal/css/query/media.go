package query

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// NotMedia starts the negation of a media test, in a form that every browser reads.
const NotMedia = "not all and "

// The tests that others need to name.
var (
	PrefersDark = Query{Op: MediaTest, Text: "(prefers-color-scheme:dark)"}
	Print       = Query{Op: MediaTest, Text: "print"}
)

// Media reads a media query list. An empty one always holds, and an invalid member never does.
func Media(values []syntax.Value) Query {
	if len(syntax.Trim(values)) == 0 {
		return Query{}
	}
	list := never
	for _, member := range syntax.SplitCommas(values) {
		var p mediaParser
		q, ok := p.query(syntax.Significant(member))
		if ok && p.sawUnknown {
			q = Query{Op: MediaTest, Opaque: true}
			q.Text, ok = asPrelude(member)
		}
		if ok {
			list.Args = append(list.Args, q)
		}
	}
	return list
}

type mediaParser struct {
	// sawUnknown is set by a feature that only the browser can judge, with the query around it.
	sawUnknown bool
}

func (p *mediaParser) query(values []syntax.Value) (Query, bool) {
	if q, ok := logic(values, p.feature); ok || len(values) == 0 {
		return q, ok
	}
	negated := values[0].IsIdent("not")
	if negated || values[0].IsIdent("only") {
		values = values[1:]
	}
	if len(values) == 0 || values[0].Kind != syntax.Ident {
		return never, false
	}
	q := never
	switch strings.ToLower(values[0].Text) {
	case "all":
		q = Query{}
	case "print":
		q = Print
	case "screen":
		q = not(Print)
	case "not", "only", "and", "or", "layer":
		return never, false
	}
	if len(values) > 1 {
		features, ok := logic(values[2:], p.feature)
		if !ok || !values[1].IsIdent("and") || len(values) > 3 && values[3].IsIdent("or") {
			return never, false
		}
		q = Query{Args: []Query{q, features}}
	}
	if negated {
		q = not(q)
	}
	return q, true
}

func (p *mediaParser) feature(v syntax.Value) Query {
	if v.Kind == syntax.Parens {
		values := syntax.Significant(v.Children)
		if q, ok := discreteFeature(values); ok {
			return q
		}
		if q, ok := rangeFeature(values); ok {
			return q
		}
	}
	p.sawUnknown = true
	return never
}

// discreteFeatures lists each feature's values, the one at rest first.
var discreteFeatures = map[string][]string{
	"prefers-color-scheme":   {"light", "dark"},
	"prefers-reduced-motion": {"no-preference", "reduce"},
	"prefers-contrast":       {"no-preference", "more", "less", "custom"},
	"forced-colors":          {"none", "active"},
	"hover":                  {"hover", "none"},
	"any-hover":              {"hover", "none"},
	"pointer":                {"fine", "coarse", "none"},
	"any-pointer":            {"fine", "coarse", "none"},
	"orientation":            {"landscape", "portrait"},
	"color-gamut":            {"srgb", "p3", "rec2020"},
	"dynamic-range":          {"standard", "high", ""},
	"scripting":              {"enabled", "initial-only", "none"},
	"update":                 {"fast", "slow", "none"},
	"display-mode":           {"browser", "standalone", "minimal-ui", "fullscreen", "picture-in-picture"},
}

func discreteFeature(values []syntax.Value) (Query, bool) {
	if len(values) == 0 || values[0].Kind != syntax.Ident {
		return never, false
	}
	name := strings.ToLower(values[0].Text)
	known := discreteFeatures[name]
	is := func(value string) Query {
		if len(known) == 2 && value == known[0] {
			return not(Query{Op: MediaTest, Text: "(" + name + ":" + known[1] + ")"})
		}
		return Query{Op: MediaTest, Text: "(" + name + ":" + value + ")", Rest: value == known[0]}
	}
	switch {
	case known == nil:
	case len(values) == 1:
		for _, off := range []string{"none", "no-preference"} {
			if slices.Contains(known, off) {
				return not(is(off)), true
			}
		}
		return Query{}, true
	case len(values) == 3 && values[1].Kind == syntax.Colon && values[2].Kind == syntax.Ident:
		if value := strings.ToLower(values[2].Text); slices.Contains(known, value) {
			return is(value), true
		}
	}
	return never, false
}
