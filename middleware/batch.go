package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// batch bakes the marked boxes of one job, and then writes their start tags.
type batch struct {
	*job
	edits *splice.Edits
	// asRules is set if no start tag may change.
	asRules bool
	// overlapped is set if every box must count as lying under another.
	overlapped bool
	// mayGrow is set if the rules are not for this page, whose size then does not limit them.
	mayGrow bool

	boxes []bakedBox

	// space holds the diagrams of the element that is being painted.
	space *cond.Space
	// What has been met on this page need not wait for the shared caches, or depend on them.
	painted      map[paintKey]*paint.Result
	paintingsMet map[paintingKey]*painting
	placesMet    map[placeKey]*placedBake
	ids          emit.IDs
	// paintedBytes is at least the size of their rules. checkedBytes is what it was at the last check of growth.
	paintedBytes, checkedBytes int
	pngBytes                   int
}

// bakedBox is what came of a marked box.
type bakedBox struct {
	markedBox
	match    cascaded.Match
	filling  filling
	painting *painting
	// forks part it from the twins that it clashes with.
	forks *fork
	// obstacle is set if it stays plain whatever its painting is.
	obstacle *style.Problem
	// placedBake is zero if it has an obstacle, or an empty painting.
	placedBake
	// isHeld is set if a site sheet has its rules.
	isHeld bool
}

func (box bakedBox) problems() []style.Problem {
	if box.obstacle != nil {
		return []style.Problem{*box.obstacle}
	}
	problems := slices.Clip(box.painting.problems)
	for _, left := range box.leftOut {
		problems = append(problems, problemIn(left.in, left.why))
	}
	return problems
}

func (j *job) newBatch() *batch {
	return &batch{
		job: j, edits: splice.New(j.doc), asRules: j.emitsRules(),
		paintingsMet: map[paintingKey]*painting{}, placesMet: map[placeKey]*placedBake{}, ids: emit.IDs{},
	}
}

// emitsRules also holds where rules from elsewhere select the page's elements, as one must not be drawn in two ways.
func (j *job) emitsRules() bool {
	return j.emit == EmitRules || len(j.siteSheets) > 0 || len(j.site.samples.pages) > 0
}

// newRulesBatch returns one whose rules go elsewhere than into its page.
func (j *job) newRulesBatch() *batch {
	b := j.newBatch()
	b.asRules, b.mayGrow = true, true
	return b
}

// bake fills b.boxes. Unless around is nil, each box is baked with the neighbours that it has for its twins.
func (b *batch) bake(marked []markedBox, around twins) error {
	b.boxes = make([]bakedBox, 0, len(marked))
	for _, m := range marked {
		box, err := b.bakeBox(m, around)
		if err != nil {
			return err
		}
		b.boxes = append(b.boxes, box)
		if err := b.checkGrowth(); err != nil {
			return err
		}
	}
	return nil
}

func (b *batch) bakeBox(marked markedBox, around twins) (box bakedBox, err error) {
	box.markedBox, box.filling = marked, fillingOf(marked.Element)
	if box.match, err = b.resolver.Match(box.Element, cascaded.StandIns); err != nil {
		return box, err
	}
	if around != nil {
		box.match.Content.Neighbours, box.forks = around[box.twin].Neighbours, around[box.twin].forks()
	}
	if box.painting, err = b.paintingOf(box.Element, box.match.Key); err != nil {
		return box, err
	}
	if box.obstacle = b.obstacle(box.Element, box.painting); box.obstacle != nil || box.painting.isEmpty() {
		return box, nil
	}
	placed, err := b.place(box, b.policy.allowsAttributes && !b.asRules && box.Pseudo() == "")
	if err == nil && placed.bake != nil && box.notices(placed.bake.Declarations) {
		placed, err = b.place(box, false)
	}
	if err != nil {
		return box, err
	}
	if box.placedBake = *placed; box.bake != nil && b.asRules && box.Unseen != 0 && box.FirstChild == nil {
		err = b.coverAllFillings(&box)
	}
	return box, err
}

// notices reports whether an inline bake would change what a selector says of the element.
func (box bakedBox) notices(declarations string) bool {
	return declarations != "" && slices.ContainsFunc(box.match.StyleTests, func(test *selector.Detail) bool {
		own, has := box.Attr("style")
		return test.Accepts(own+";"+declarations) != (has && test.Accepts(own))
	})
}

// write gives the start tags their bakes, and warns of what stays plain. It returns the elements that need rules.
func (b *batch) write() (written bakedElements) {
	for _, box := range b.boxes {
		for _, p := range box.problems() {
			b.warnings = append(b.warnings, b.warningAbout(box.Element, p))
		}
		switch {
		case box.bake != nil:
			b.baked++
		case len(box.problems()) == 0:
			b.needless++
		}
	}
	for rest := b.boxes; len(rest) > 0; {
		// An element's pseudo-elements follow it.
		n := 1
		for n < len(rest) && rest[n].Originating() == rest[0].Originating() {
			n++
		}
		b.writeElement(rest[:n], &written)
		rest = rest[n:]
	}
	return written
}

func (b *batch) writeElement(boxes []bakedBox, written *bakedElements) {
	var bake *emit.Bake
	var inline splice.Declarations
	var role splice.Role
	for _, box := range boxes {
		switch {
		case box.bake == nil || box.isHeld:
			continue
		case bake == nil:
			bake = box.bake
		default:
			bake = bake.With(box.bake)
		}
		if box.Pseudo() == "" {
			inline, role = box.inline, b.roleOf(box.painting)
		}
	}
	if bake == nil {
		return
	}
	e := boxes[0].Originating()
	if written.add(e, bake); !b.asRules {
		b.edits.Bake(e, inline, bake.IDs, role)
	}
}

func (b *batch) roleOf(p *painting) (role splice.Role) {
	switch {
	case !p.isIcon:
		return role
	case b.resolver.Sheets().TestAttribute("aria-hidden"):
		return splice.UnhiddenIcon
	}
	return splice.Icon
}

// bakedElements lists the elements that gained a bake, each with its bake.
type bakedElements struct {
	elements []*dom.Element
	bakes    []*emit.Bake
}

func (b *bakedElements) add(e *dom.Element, bake *emit.Bake) {
	b.elements, b.bakes = append(b.elements, e), append(b.bakes, bake)
}
