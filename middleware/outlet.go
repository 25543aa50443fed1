package middleware

import (
	"iter"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// outlet adds the <style> elements of one job.
type outlet struct {
	*job
	edits  *splice.Edits
	layout *splice.Layout
	// unless switches all of their shapes off.
	unless []cascaded.Test
}

func (j *job) newOutlet(edits *splice.Edits) *outlet {
	l := &splice.Layout{Doc: j.doc, Client: clientOf(j.page), HasNonce: j.policy.nonce != "", Sent: j.sent}
	l.EndMatters = func(e *dom.Element) bool { return j.resolver == nil || j.resolver.Sheets().TestEnd(e) }
	l.StandsAlone = !l.Client.Known && len(j.fragmentStylesheets) == 0
	return &outlet{job: j, edits: edits, layout: l, unless: j.switches}
}

// addStyles gives each part that a client may take on its own the rules of its elements.
func (o *outlet) addStyles(baked bakedElements) {
	if o.policy.allowsSheet {
		for part, own := range o.divide(baked) {
			o.addPart(part.Place, own)
		}
	}
}

// divide yields each part with its elements.
func (o *outlet) divide(baked bakedElements) iter.Seq2[splice.Part, bakedElements] {
	return func(yield func(splice.Part, bakedElements) bool) {
		parts := o.layout.Divide(baked.elements)
		if len(parts) == 1 {
			yield(parts[0], baked)
			return
		}
		bakeOf := make(map[*dom.Element]*emit.Bake, len(baked.bakes))
		for i, e := range baked.elements {
			bakeOf[e] = baked.bakes[i]
		}
		for _, part := range parts {
			var own bakedElements
			for _, e := range part.Elements {
				own.add(e, bakeOf[e])
			}
			if !yield(part, own) {
				return
			}
		}
	}
}

func (o *outlet) addPart(place splice.Place, baked bakedElements) {
	if place.Found() {
		o.addStyle(o.sheetOf(baked), place)
		return
	}
	for _, e := range baked.elements {
		o.warnings = append(o.warnings, o.warningAbout(e, noRoomForRules))
	}
}

var noRoomForRules = style.Problem{
	Cause: "its fragment has no place for a <style> that selectors would not notice, so it has only the rules that the page has already",
	Cure:  "send it together with an element that holds text, such as its <label>",
}

func (o *outlet) sheetOf(baked bakedElements) *emit.Sheet {
	rules := &emit.Sheet{Unless: o.unless}
	for _, bake := range baked.bakes {
		rules.Add(bake)
	}
	for _, e := range baked.elements {
		rules.Spare(e)
	}
	rules.SpareClasses(o.site.samples.classes)
	return rules
}

// textOf prints rules once for all the pages and parts that have the same components.
func (j *job) textOf(rules *emit.Sheet) string {
	return rules.CachedCSS(func(key [32]byte, compute func() *emit.Printed) *emit.Printed {
		return j.rules.GetOrMake(key, func() (*emit.Printed, int) {
			printed := compute()
			return printed, printed.Bytes()
		})
	})
}

func (o *outlet) addStyle(rules *emit.Sheet, place splice.Place) {
	if o.checkAdded(o.edits.Added()) != nil {
		return
	}
	// A site sheet that is switched off still sets defaults, which must not win over these.
	isFirst := rules.WantsFirstLayer() && len(o.siteSheets) == 0
	if rules.WantsFirstLayer() && (!isFirst || !place.MayLead()) && o.resolver != nil {
		rules.Layer = o.resolver.Sheets().FirstLayer()
	}
	if css := o.textOf(rules); css != "" {
		o.edits.AddStyle(splice.Style{CSS: css, Nonce: o.policy.nonce, Place: place, First: isFirst, Unsaved: o.layout.LosesNonce()})
	}
}
