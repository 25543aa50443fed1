package cascade

import (
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// facts is what has been found out about one element.
type facts uint16

const (
	// The lowest bits are the element's own sheet.Lift.
	knowsLift facts = 4 << iota
	knowsInside
	holdsText
	holdsPictures
	holdsLifted
	knowsBefore
	followsOutOfFlow
)

type contents struct {
	facts []facts
	// lifts holds the selectors that might lift an element, by its start tag.
	lifts map[string]liftCandidates
}

type liftCandidates struct {
	entries []sheet.Entry
	inline  sheet.Lift
}

func (r *Resolver) content(e *dom.Element) style.Content {
	if r.contents.facts == nil {
		r.contents = contents{make([]facts, r.doc.Len()), map[string]liftCandidates{}}
	}
	inside := r.inside(e)
	return style.Content{
		Text: inside&holdsText != 0, Elements: e.FirstChild != nil, Pictures: inside&holdsPictures != 0,
		Layered: inside&holdsLifted != 0 || r.followsOutOfFlow(e),
	}
}

func (r *Resolver) inside(e *dom.Element) facts {
	const summary = holdsText | holdsPictures | holdsLifted
	known := &r.contents.facts[e.Serial]
	if *known&knowsInside == 0 {
		*known |= knowsInside
		if e.HasWords && e.Atom != atom.Style && e.Atom != atom.Script {
			*known |= holdsText
		}
		for child := e.FirstChild; child != nil; child = child.Next {
			*known |= r.inside(child)
			if child.Atom == atom.Img || child.Atom == atom.Video || child.Atom == atom.Canvas || child.Atom == atom.Picture {
				*known |= holdsPictures
			}
			if *known&holdsLifted == 0 && !e.Foreign && r.lift(child) != 0 {
				*known |= holdsLifted
			}
		}
	}
	return *known & summary
}

// followsOutOfFlow reports whether an earlier sibling may be positioned over e, like the icon of a search field.
func (r *Resolver) followsOutOfFlow(e *dom.Element) bool {
	found := false
	for sibling := e.Prev; sibling != nil; sibling = sibling.Prev {
		known := r.contents.facts[sibling.Serial]
		if found = known&followsOutOfFlow != 0 || r.lift(sibling)&sheet.OutOfFlow != 0; found || known&knowsBefore != 0 {
			break
		}
	}
	r.contents.facts[e.Serial] |= knowsBefore
	if found {
		r.contents.facts[e.Serial] |= followsOutOfFlow
	}
	return found
}

// lift errs on the side of yes: it asks whether any rule may lift e, not whether that rule wins.
func (r *Resolver) lift(e *dom.Element) sheet.Lift {
	known := &r.contents.facts[e.Serial]
	if *known&knowsLift == 0 {
		candidates := r.liftCandidates(e)
		lift := candidates.inline
		for _, entry := range candidates.entries {
			if entry.Lift&^lift != 0 && r.matcher.MayMatch(entry.Selector, e) {
				lift |= entry.Lift
			}
		}
		*known |= knowsLift | facts(lift)
	}
	return sheet.Lift(*known) & (sheet.OutOfFlow | sheet.ZIndexed)
}

func (r *Resolver) liftCandidates(e *dom.Element) liftCandidates {
	tag := r.doc.Source[e.Start:e.End]
	candidates, ok := r.contents.lifts[tag]
	if ok && tag != "" {
		return candidates
	}
	candidates = liftCandidates{}
	for _, s := range r.authorSheets {
		lookUp(&s.Lifts, e, func(entries []sheet.Entry) { candidates.entries = append(candidates.entries, entries...) })
	}
	if inline := dom.Lower(e.Value("style")); strings.Contains(inline, "position") || strings.Contains(inline, "z-index") {
		candidates.inline = sheet.LiftOf(cssom.ParseBlock(inline))
	}
	r.contents.lifts[tag] = candidates
	return candidates
}
