package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/lint"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// Mistakes implements [cascaded.Page].
func (r *resolver) Mistakes(elements []*dom.Element) (found cascaded.Mistakes, err error) {
	err = r.within(func() {
		dropped := map[*sheet.Sheet][]lint.Mistake{}
		for _, in := range r.instances {
			if _, isRead := dropped[in.Sheet]; isRead || in.layers == nil {
				continue
			}
			dropped[in.Sheet] = nil
			for _, m := range lint.Sheet(in.Sheet.Text) {
				switch m.Kind {
				case lint.BadSyntax:
					found.InSheets = append(found.InSheets, in.locate(m))
				case lint.BadDeclaration:
					dropped[in.Sheet] = append(dropped[in.Sheet], m)
				}
			}
		}
		for _, e := range elements {
			found.OfElements = append(found.OfElements, r.mistakesOf(e, dropped))
		}
	})
	return found, err
}

func (r *resolver) mistakesOf(e *dom.Element, dropped map[*sheet.Sheet][]lint.Mistake) (found []cascaded.Mistake) {
	if r.quirks {
		return nil // It takes values that lint does not, such as lengths without a unit.
	}
	for _, rule := range slices.Backward(r.context(e).rules()) {
		if rule.in == nil {
			continue
		}
		at := int(rule.rule.Declarations[0].Offset)
		for _, m := range dropped[rule.in.Sheet] {
			if m.BlockStart <= at && at < m.BlockEnd && !slices.Contains(found, rule.in.locate(m)) {
				found = append(found, rule.in.locate(m))
			}
		}
	}
	for _, m := range lint.Declarations(e.Value("style")) {
		found = append(found, cascaded.Mistake{Problem: style.Problem{Cause: m.Cause, Cure: m.Cure}, Line: r.doc.Line(e.Originating().Start)})
	}
	return found
}

func (in *instance) locate(m lint.Mistake) cascaded.Mistake {
	return cascaded.Mistake{Problem: style.Problem{Cause: m.Cause, Cure: m.Cure}, File: in.File, Line: in.FirstLine - 1 + in.Sheet.Line(m.Offset)}
}
