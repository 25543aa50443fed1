package middleware

import (
	"cmp"
	"slices"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// sitePart tracks what a page gains from its site: the added CSS, the rules of the samples, and the element that tells a
// site sheet its name. A stream keeps one for all its parts.
type sitePart struct {
	// from is the offset at which the part starts. isWhole is set if no other will come.
	from    int
	isWhole bool
	// hasStarted is set once the page has the added CSS and the samples' rules.
	// hasEnded is set once a stream has switched off the shapes that it has sent, and with them those of a site sheet.
	hasStarted, hasEnded bool
	// use and sampled are for the part in hand, and told is the use that the page has last told of.
	use, told sheetUse
	sampled   []*emit.Bake
}

// starts reports whether this is where the page gains them. A fragment finds them in its page, unless nothing suggests
// that it has one. A stream waits for the end of its head.
func (p *sitePart) starts(j *job) bool {
	if j.doc.Fragment {
		standsAlone := p.isWhole && !clientOf(j.page).Known && len(j.fragmentStylesheets) == 0
		return standsAlone && (hasStylesheet(j.doc) || len(j.doc.Marked) > 0)
	}
	head, body := j.doc.Root.FirstChild, j.doc.Root.LastChild
	return !p.hasStarted && (p.isWhole || head.ContentEnd != 0 || body.End != 0 || body.FirstChild != nil || body.HasText)
}

// needsAddedCSS also holds for a later part that brings a stylesheet, which the added CSS must follow.
func (p *sitePart) needsAddedCSS(j *job) bool {
	isNew := func(e *dom.Element) bool { return e.Start >= p.from && e.IsStylesheet() }
	return j.site.added.text != "" && (p.starts(j) || p.hasStarted && slices.ContainsFunc(j.doc.Metadata, isNew))
}

// needsStyles reports whether the part may gain something even if nothing in it is marked.
func (p *sitePart) needsStyles(j *job) bool {
	return j.site.changesEveryPage() && p.starts(j) || p.needsAddedCSS(j) || len(j.siteSheets) > 0
}

// begin finds what the site sheets hold, and bakes the samples where the page is to gain them. around gains the
// neighbours that those have.
func (p *sitePart) begin(j *job, around twins) error {
	p.use, p.sampled = sheetUse{}, nil
	// Until it starts, a stream may not have named all its stylesheets.
	if (p.hasStarted || p.starts(j) || j.doc.Fragment) && !p.hasEnded {
		p.use = j.useSiteSheets(around, p.isWhole)
	}
	if !p.starts(j) {
		return nil
	}
	if err := j.joinSampleTwins(around); err != nil {
		return err
	}
	s, err := j.bakeSamples(around)
	if err != nil {
		return err
	}
	j.noteSamples(s)
	for _, bake := range s.bakes() {
		if !isListed(p.use.held.All, bake, false) {
			p.sampled = append(p.sampled, bake)
		}
	}
	return nil
}

// write is [batch.write] without what a site sheet holds, and with the samples.
func (p *sitePart) write(b *batch) bakedElements {
	b.leaveTo(p.use)
	written := b.write()
	switch {
	case p.sampled == nil:
	case b.policy.allowsSheet:
		written.add(b.doc.Root.LastChild, emit.Join(p.sampled)) // The body is in the page's main part.
	default:
		b.warnings = append(b.warnings, Warning{
			File: b.file(), Cause: "some samples are not baked, as the Content-Security-Policy forbids a new <style> element",
			Cure: "add a nonce to style-src-elem, or put them in a site sheet",
		})
	}
	return written
}

// finish adds the elements that hold no bake.
func (p *sitePart) finish(o *outlet) {
	use := p.use
	if use.href != "" {
		o.edits.AddLink(splice.Link{Href: use.href, Name: use.name, Nonce: o.policy.nonce, Place: o.layout.After(nil)})
		use.name = ""
	}
	if p.needsAddedCSS(o.job) {
		o.addCSS()
	}
	if p.hasStarted = p.hasStarted || p.starts(o.job); !o.doc.Fragment && use.name+use.oldName != "" {
		p.tell(o, use)
	}
}

func (p *sitePart) tell(o *outlet, use sheetUse) {
	if use.name == p.told.name && use.oldName == p.told.oldName {
		return
	}
	p.told = use
	place := o.layout.MainPlace(nil)
	if !place.Found() {
		place = o.layout.AtEnd()
	}
	switch {
	case o.policy.allowsSheet:
		// A browser may still have a sheet of version 1 in its cache.
		o.edits.AddStyle(splice.Style{Nonce: o.policy.nonce, Place: place, Name: use.name, OldName: cmp.Or(use.oldName, noOldName)})
	case use.name != "":
		o.edits.AddMeta(use.name, place)
	}
}

// finishUnbaked gives a page that is refused the added CSS, which is no part of a bake.
func (p *sitePart) finishUnbaked(j *job) {
	if !p.needsAddedCSS(j) || j.ctx.Err() != nil {
		return
	}
	_ = j.readPolicy() // addCSS warns of what it forbids.
	edits := splice.New(j.doc)
	defer edits.Release()
	j.siteSheets = slices.DeleteFunc(slices.Clone(j.siteSheets), (*linkedSheet).isBrought)
	if j.newOutlet(edits).addCSS(); !edits.Empty() {
		j.output, j.kept = edits.Apply()
	}
}
