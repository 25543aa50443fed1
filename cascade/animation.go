package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
)

func (c *context) animated(w *cond.World) cascaded.Properties {
	var a cascaded.Properties
	if len(c.animating) == 0 {
		return a
	}
	leaf := w.Read(c.variable(property.AnimationName))
	value := c.expansions.values[leaf]
	if value.state != complete {
		return a
	}
	for _, v := range syntax.ParseValues(value.text) {
		for _, s := range c.animating {
			if longhands, ok := s.Keyframes[v.Text]; ok && (v.Kind == syntax.Ident || v.Kind == syntax.String) {
				a.AddAll(&longhands)
			}
		}
	}
	return a
}

var timingKeywords = strings.Fields("ease ease-in ease-out ease-in-out linear step-start step-end allow-discrete normal")

func (r *resolver) transitions(e *dom.Element, into *cond.Space) cascaded.Transitions {
	tree, leaves := r.space.Renumber(r.context(e).variable(property.TransitionProperty))
	names := make([][]string, len(leaves))
	for i, leaf := range leaves {
		value := r.expansions.values[leaf]
		if value.state != complete {
			continue
		}
		for _, item := range syntax.SplitCommas(syntax.ParseValues(value.text)) {
			name := "all"
			for _, v := range item {
				if v.Kind == syntax.Ident && !slices.Contains(timingKeywords, v.Keyword()) {
					name = syntax.EscapeIdent(v.Text)
				}
			}
			names[i] = append(names[i], name)
		}
	}
	return cascaded.Transitions{Tree: into.Copy(r.space, tree), Names: names}
}
