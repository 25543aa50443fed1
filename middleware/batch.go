package middleware

import (
	"cmp"
	"strings"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// additions gathers what a page gains.
type additions struct {
	*job
	edits   *splice.Edits
	sheet   emit.Sheet
	written bakedElements
	// asRules is set if no start tag may change. held then joins the plans that a shared stylesheet has.
	asRules bool
	held    string
	twins   twins
	// pending is the latest bake, to which those of the element's pseudo-elements are added.
	pending pendingBake
	// What has been met on this page need not wait for the shared caches, or depend on them.
	bakesMet  map[bakeKey]*bake
	placesMet map[placeKey]*placedBake
	ids       emit.IDs
	// lookBytes is at least the size of their rules. checkedBytes is what it was at the last check of growth.
	lookBytes, checkedBytes int
	pngBytes                int
}

func (j *job) bakeElements(marked []markedBox) error {
	out := additions{job: j, edits: splice.New(j.doc), bakesMet: map[bakeKey]*bake{}, placesMet: map[placeKey]*placedBake{}, ids: emit.IDs{}}
	out.sheet.Unless = j.switches
	defer out.edits.Release()
	var group *sampleGroup
	if j.sample != nil {
		if group = j.sample.groupFor(j); j.sample.isFinal {
			out.twins = group.twins
		}
	}
	if out.asRules = j.emit == EmitRules || j.shared != nil || j.sample != nil; out.asRules {
		if j.stream == nil || j.stream.ended == 0 && len(marked) > 0 { // Until then its head may be incomplete.
			out.held = out.heldPlans()
		}
		out.joinTwins(marked)
	}
	for _, box := range marked {
		if err := cmp.Or(out.element(box), out.checkGrowth()); err != nil {
			return err
		}
	}
	if out.flush(); group != nil {
		j.sample.take(group, &out)
		return nil
	}
	j.addStyles(out.edits, &out.sheet, out.written)
	if err := j.checkAdded(out.edits.Added()); err != nil {
		return err
	}
	if !out.edits.Empty() {
		j.output, j.kept = out.edits.Apply()
	}
	j.warnOfReports()
	return nil
}

func (a *additions) element(box markedBox) error {
	e := box.Element
	key, err := a.styles.Key(sealed.Seal[cascade.Element](e))
	if err != nil {
		return err
	}
	b := a.bakeOf(e, key)
	obstacle := a.obstacle(e, b)
	var placed *placedBake
	if obstacle == nil && !b.look.IsEmpty() {
		placed, obstacle = a.placeWhereAllowed(box, b)
	}
	problems := b.problems
	if obstacle != nil {
		problems = []style.Problem{*obstacle}
	}
	from := len(a.warnings)
	for _, p := range problems {
		a.warnings = append(a.warnings, a.warningAbout(e, p))
	}
	if len(problems) == 0 && b.look.IsEmpty() {
		a.needless++
	}
	if a.explains(e) {
		if err := a.explain(e, b, obstacle == nil, a.warnings[from:]); err != nil {
			return err
		}
	}
	if placed != nil {
		a.write(e, b, placed)
		a.noteSent(e, b)
	}
	return nil
}

// placeWhereAllowed puts the bake into the style attribute, unless the page forbids that or would notice it, or the
// attribute has one of its properties already, which revert-layer could not give back.
func (a *additions) placeWhereAllowed(box markedBox, b *bake) (*placedBake, *style.Problem) {
	e := box.Element
	if a.policy.allowsAttributes && !b.overridesOwn && !a.asRules && e.Pseudo() == "" {
		if placed := a.place(box, b, true); !a.resolver.Disturbs(e, placed.plan.Declarations) {
			return placed, nil
		}
	}
	switch {
	case b.look.NeedsAttribute:
		return nil, &style.Problem{
			Cause: "a container query changes how it is drawn, which needs its style attribute, and that is not free",
			Cure:  "move its own inline styles to a class, or allow style attributes, and emit inline",
		}
	case b.overridesOwn && strings.Contains(e.Value("style"), "!"):
		return nil, &style.Problem{Cause: "its style attribute has an important declaration, which no rule can override", Cure: "remove !important"}
	}
	return a.place(box, b, false), nil
}

// obstacle tells why an element must stay plain whatever its bake is, or returns nil.
func (a *additions) obstacle(e *dom.Element, b *bake) *style.Problem {
	switch {
	case e.Shadowed:
		return &style.Problem{Cause: "it is in a shadow root, whose styles are not read", Cure: "mark the shadow host instead"}
	case e.Stray:
		return &strayElement
	case a.awaitsCSS(e) && (!b.look.IsEmpty() || len(b.problems) == 0):
		return a.missing
	case a.incomplete && !a.resolver.IsStyled(e):
		return &style.Problem{Cause: "it may be styled by a stylesheet that was not read", Cure: "make that stylesheet readable, or name it in Config.IgnoredStylesheets"}
	case b.look.IsEmpty():
		return nil
	case b.isDefault && a.mayGainCSS(e):
		return &style.Problem{Cause: "it has the browser's default look, and a script may be adding its CSS", Cure: "give it a border or background in a stylesheet of the page"}
	case !a.policy.allowsSheet:
		return &style.Problem{Cause: "it needs a <style> element, which the Content-Security-Policy forbids", Cure: "add a nonce to style-src-elem"}
	case a.asRules:
		return nil
	}
	return a.edits.Obstacle(e.Originating())
}

type pendingBake struct {
	element *dom.Element
	plan    *emit.Plan
	inline  splice.Declarations
	role    splice.Role
}

func (a *additions) write(e *dom.Element, b *bake, placed *placedBake) {
	a.baked++
	switch {
	case a.asRules:
		if !strings.Contains(a.held, placed.plan.Identity()) {
			a.written.add(e.Originating(), placed.plan)
			a.sheet.Add(placed.plan)
		}
		return
	case a.pending.element == e.Originating():
		a.pending.plan = a.pending.plan.With(placed.plan)
		if e.Pseudo() == "" {
			a.pending.inline = placed.inline
		}
		return
	}
	a.flush()
	a.pending = pendingBake{element: e.Originating(), plan: placed.plan, inline: placed.inline}
	if b.isIcon {
		a.pending.role = splice.Icon
		if a.resolver.TestsAttribute("aria-hidden") {
			a.pending.role = splice.UnhiddenIcon
		}
	}
}

func (a *additions) flush() {
	if p := a.pending; p.element != nil {
		a.written.add(p.element, p.plan)
		a.sheet.Add(p.plan)
		a.edits.Bake(p.element, p.inline, p.plan.IDs, p.role)
	}
}

// mayGainCSS reports whether the page has a script, and the element a class that no stylesheet names.
func (j *job) mayGainCSS(e *dom.Element) bool {
	return !j.resolver.KnowsClasses(e) && strings.Contains(j.doc.Source, "<script")
}
