package sheet

import (
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/query"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// IsRead reports whether baking reads a property that is not a custom one.
func IsRead(name string) bool {
	return property.Lookup(name) != nil || isAnimation(name) || isTransition(name)
}

func isFunction(values []syntax.Value, name string) bool {
	return len(values) > 0 && values[0].Kind == syntax.Function && strings.EqualFold(values[0].Text, name)
}

func (c *compiler) importRule(n *cssom.Rule) {
	values := syntax.Trim(syntax.ParseValues(n.Prelude))
	target := values
	if isFunction(values, "url") {
		target = syntax.Trim(values[0].Children)
	}
	if len(target) == 0 || target[0].Kind != syntax.String && target[0].Kind != syntax.URL {
		return
	}
	rule := Import{URL: target[0].Text, Line: 1}
	if last := len(c.Imports) - 1; last >= 0 {
		rule.Line = c.Imports[last].Line
	}
	rule.Line += ascii.LineBreaks(c.Text, c.lastImport, n.Offset)
	values = syntax.Trim(values[1:])
	var layer []string
	if len(values) > 0 && values[0].IsIdent("layer") {
		layer, values = []string{""}, syntax.Trim(values[1:])
	} else if isFunction(values, "layer") {
		if layer = layerName(values[0].Children); layer == nil {
			return
		}
		values = syntax.Trim(values[1:])
	}
	if isFunction(values, "supports") {
		condition := "(" + values[0].Raw[strings.IndexByte(values[0].Raw, '(')+1:]
		rule.When.Args = append(rule.When.Args, query.Supports(syntax.ParseValues(condition)))
		values = values[1:]
	}
	rule.When.Args = append(rule.When.Args, query.Media(values))
	rule.Layer = c.layer(layer, place{dormant: !rule.When.AtRest()})
	rule.LayersBefore = len(c.Layers)
	c.Imports, c.lastImport = append(c.Imports, rule), n.Offset
}

// layerName splits a.b.c. It returns nil if the values are no name.
func layerName(values []syntax.Value) []string {
	values = syntax.Trim(values)
	var names []string
	for i, v := range values {
		switch {
		case i%2 == 0 && v.Kind == syntax.Ident:
			names = append(names, v.Text)
		case i%2 == 0 || !v.IsDelim('.') || i == len(values)-1:
			return nil
		}
	}
	return names
}

func (c *compiler) layer(names []string, at place) int {
	id := at.layer
	for _, name := range names {
		layer := Layer{Parent: id, Name: name, Dormant: at.dormant}
		var known bool
		if id, known = c.layerIDs[layer]; !known || name == "" {
			id = len(c.Layers)
			c.Layers, c.layerIDs[layer] = append(c.Layers, layer), id
		}
	}
	return id
}

func (c *compiler) layerRule(n *cssom.Rule, at place) {
	names := [][]string{{""}}
	if values := syntax.Trim(syntax.ParseValues(n.Prelude)); len(values) > 0 {
		names = nil
		for _, member := range syntax.SplitCommas(values) {
			name := layerName(member)
			if name == nil {
				return
			}
			names = append(names, name)
		}
	}
	if !n.HasBlock {
		for _, name := range names {
			c.layer(name, at)
		}
	} else if len(names) == 1 {
		at.layer = c.layer(names[0], at)
		c.block(n, at)
	}
}

func (c *compiler) scopeRule(n *cssom.Rule, at place) {
	values := syntax.Significant(syntax.ParseValues(n.Prelude))
	scope, ok := &Scope{Outer: at.scope}, true
	if len(values) > 0 && values[0].Kind == syntax.Parens {
		scope.Start, ok = selector.ParseValues(values[0].Children, at.in)
		values = values[1:]
	}
	if ok && len(values) == 2 && values[0].IsIdent("to") && values[1].Kind == syntax.Parens {
		scope.End, ok = selector.ParseValues(values[1].Children, selector.Context{Scoped: true})
		values = nil
	}
	if !ok || len(values) > 0 {
		return
	}
	c.survey(scope.Start, 0)
	c.survey(scope.End, 0)
	at.scope, at.in, at.selector = scope, selector.Context{Scoped: true}, "@scope "+n.Prelude
	c.block(n, at)
}

func (c *compiler) propertyRule(n *cssom.Rule) {
	name := syntax.Significant(syntax.ParseValues(n.Prelude))
	if len(name) != 1 || name[0].Kind != syntax.Ident || !strings.HasPrefix(name[0].Text, "--") {
		return
	}
	var r Registration
	hasInherits := false
	for _, descriptor := range n.Declarations {
		switch value := syntax.Significant(syntax.ParseValues(descriptor.Value)); {
		case descriptor.Property == "initial-value":
			r.Initial, r.HasInitial = descriptor.Value, true
		case len(value) != 1:
		case descriptor.Property == "syntax" && value[0].Kind == syntax.String:
			r.Syntax = strings.TrimSpace(value[0].Text)
		case descriptor.Property == "inherits" && (value[0].IsIdent("true") || value[0].IsIdent("false")):
			r.Inherits, hasInherits = value[0].IsIdent("true"), true
		}
	}
	if hasInherits && r.Syntax != "" && (r.Syntax == "*" || r.HasInitial && isIndependent(r)) {
		// It is substituted as computed, so a <length> of 0 is 0px, which may stand in calc().
		r.Initial, _ = property.ComputeRegistered(r.Syntax, r.Initial, nil)
		c.Registered[name[0].Text] = r
	}
}

// isIndependent reports whether a registration's initial value is valid and needs no font, as it must.
func isIndependent(r Registration) bool {
	var env fontWatcher
	_, ok := property.ComputeRegistered(r.Syntax, r.Initial, &env)
	return ok && !env.readFont && !strings.Contains(r.Initial, "var(")
}

// fontWatcher is a [property.Env] of initial values.
type fontWatcher struct{ readFont bool }

func (w *fontWatcher) Get(l property.Longhand) *property.Computed {
	w.readFont = w.readFont || l == property.FontSize
	return l.InitialValue()
}

func (w *fontWatcher) Parent(l property.Longhand) *property.Computed { return w.Get(l) }
func (w *fontWatcher) Root(l property.Longhand) *property.Computed   { return w.Get(l) }
func (*fontWatcher) IsRoot() bool                                    { return false }
func (*fontWatcher) PrefersDark() bool                               { return false }
