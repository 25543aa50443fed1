package cascade

import (
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// browserFile is the File of the browser's default styles.
const browserFile = "browser defaults"

// Source is the declaration that gives a longhand its value.
type Source struct {
	// Selector is the rule's, or "style attribute" or "presentational attribute". It ends in "(inherited from
	// div.card)" if the rule matches an ancestor.
	Selector string
	// File is the [Link.File] of the rule's sheet, or "browser defaults". It is empty for an attribute, whose Line is
	// in the document.
	File string
	Line int
}

// Sources tells where the values of [Page.Style] come from. It leaves out the longhands that nothing sets.
func (p *Page) Sources(e Element) (map[string]Source, error) {
	sources := map[string]Source{}
	err := p.compute(e, func(r *resolver, e *dom.Element) {
		w := r.space.Rest()
		for _, l := range style.Described {
			for at := e; at != nil; at = at.Parent {
				if winner := r.context(at).winnerOf(w, l); winner.from != nil {
					sources[l.String()] = r.sourceOf(winner, at, at != e)
					break
				} else if !l.Inherited() {
					break
				}
			}
		}
	})
	return sources, err
}

func (r *resolver) sourceOf(winner specified, e *dom.Element, inherited bool) Source {
	origin := Source{Selector: winner.from.rule.Selector}
	switch in := winner.from.in; winner.from.tier {
	case inlineTier:
		origin.Selector = "style attribute"
	case hintTier:
		origin.Selector = "presentational attribute"
	case browserTier:
		origin.File = in.File
	default:
		origin.File, origin.Line = in.File, in.FirstLine-1+in.Sheet.Line(int(winner.declaration.Offset))
	}
	if winner.from.in == nil {
		origin.Line = r.doc.Line(e.Start)
	}
	if inherited {
		origin.Selector += " (inherited from " + e.Label() + ")"
	}
	return origin
}
