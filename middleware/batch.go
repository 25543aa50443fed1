package middleware

import (
	"slices"
	"strings"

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
	painted   map[paintKey]*paint.Result
	bakesMet  map[bakeKey]*bake
	placesMet map[placeKey]*placedBake
	ids       emit.IDs
	// lookBytes is at least the size of their rules. checkedBytes is what it was at the last check of growth.
	lookBytes, checkedBytes int
	pngBytes                int
}

// bakedBox is what came of a marked box.
type bakedBox struct {
	markedBox
	match cascaded.Match
	bake  *bake
	// placed is nil if it stays plain, and obstacle then tells why, unless the bake does.
	placed   *placedBake
	obstacle *style.Problem
}

func (box bakedBox) problems() []style.Problem {
	if box.obstacle != nil {
		return []style.Problem{*box.obstacle}
	}
	return box.bake.problems
}

func (j *job) newBatch() *batch {
	return &batch{
		job: j, edits: splice.New(j.doc), asRules: j.emit == EmitRules || j.shared != nil,
		bakesMet: map[bakeKey]*bake{}, placesMet: map[placeKey]*placedBake{}, ids: emit.IDs{},
	}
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
	box.markedBox = marked
	if box.match, err = b.resolver.Match(box.Element, cascaded.StandIns); err != nil {
		return box, err
	}
	if around != nil {
		box.match.Content.Neighbours = around[box.twin]
	}
	if box.bake, err = b.bakeOf(box.Element, box.match.Key); err != nil {
		return box, err
	}
	if box.obstacle = b.obstacle(box.Element, box.bake); box.obstacle != nil || box.bake.look.IsEmpty() {
		return box, nil
	}
	// revert-layer could not give back a property that the style attribute has already.
	if b.policy.allowsAttributes && !box.bake.overridesOwn && !b.asRules && box.Pseudo() == "" {
		if box.placed, err = b.place(box, true); err != nil || !box.isNoticed() {
			return box, err
		}
	}
	if box.placed, box.obstacle = nil, obstacleToRules(box.bake); box.obstacle == nil {
		box.placed, err = b.place(box, false)
	}
	return box, err
}

// isNoticed reports whether the inline bake would change what a selector says of the element.
func (box bakedBox) isNoticed() bool {
	return slices.ContainsFunc(box.match.StyleTests, func(test *selector.Detail) bool {
		own, has := box.Attr("style")
		return test.Accepts(own+";"+box.placed.plan.Declarations) != (has && test.Accepts(own))
	})
}

// write gives the start tags their bakes, and warns of what stays plain. It returns the elements that need rules, but for
// those whose identities held has.
func (b *batch) write(held string) (written bakedElements) {
	for _, box := range b.boxes {
		for _, p := range box.problems() {
			b.warnings = append(b.warnings, b.warningAbout(box.Element, p))
		}
		switch {
		case box.placed != nil:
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
		b.writeElement(rest[:n], held, &written)
		rest = rest[n:]
	}
	return written
}

func (b *batch) writeElement(boxes []bakedBox, held string, written *bakedElements) {
	var plan *emit.Plan
	var inline splice.Declarations
	var role splice.Role
	for _, box := range boxes {
		switch {
		case box.placed == nil || held != "" && strings.Contains(held, box.placed.plan.Identity()):
			continue
		case plan == nil:
			plan = box.placed.plan
		default:
			plan = plan.With(box.placed.plan)
		}
		if box.Pseudo() == "" {
			inline, role = box.placed.inline, b.roleOf(box.bake)
		}
	}
	if plan == nil {
		return
	}
	e := boxes[0].Originating()
	if written.add(e, plan); !b.asRules {
		b.edits.Bake(e, inline, plan.IDs, role)
	}
}

func (b *batch) roleOf(drawn *bake) (role splice.Role) {
	switch {
	case !drawn.isIcon:
		return role
	case b.resolver.Sheets().TestAttribute("aria-hidden"):
		return splice.UnhiddenIcon
	}
	return splice.Icon
}

// bakedElements lists the elements that gained a bake, each with its plan.
type bakedElements struct {
	elements []*dom.Element
	plans    []*emit.Plan
}

func (b *bakedElements) add(e *dom.Element, plan *emit.Plan) {
	b.elements, b.plans = append(b.elements, e), append(b.plans, plan)
}
