package middleware

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/url"
	"time"
	"unsafe"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// job is the work on one page, or on one part of a stream. Its stages are parse, findBoxes, and then those of a [batch].
// [job.bakePage] runs them all; a stream and a site sheet put steps of their own between them.
type job struct {
	*Baker
	ctx  context.Context
	page Page
	// turnBy is the end of its wait for a turn at heavy work.
	turnBy  time.Time
	hasTurn bool
	// waitEnds, unless it is zero, is the end of its wait for stylesheets.
	waitEnds time.Time
	// graceEnds, unless it is zero, is when it takes the last good copy of a stylesheet rather than wait for a new one.
	graceEnds time.Time

	// original is page.HTML itself, which the caller may reuse. What outlives the job must copy any part of it.
	original string
	// sent is how much of it has gone out already.
	sent     int
	encoding pageEncoding
	doc      *dom.Document
	policy   policy
	loaded
	// styles is the page with its stylesheets, and resolver is what it holds for baking.
	styles   *cascade.Page
	resolver cascaded.Page
	// hasCached is set once the job has left work in a cache, from which another try would go on.
	hasCached bool
	// progress is nil unless the job is one of several tries at a page.
	progress *progress

	// output is the page so far, or nil while it is unchanged.
	output []byte
	// kept holds the parts of output that are not additions.
	kept pieces
	// needless counts the marked elements that plain CSS already draws.
	marked, baked, needless int
	// tagless counts those that a selector marks, but that have no start tag.
	tagless int
	// sampled counts the baked elements of the samples.
	sampled   int
	warnings  []Warning
	unmatched []string
}

// loaded is what came of reading a page's stylesheets.
type loaded struct {
	// links are the page's own, and allLinks has those of the config too.
	links, allLinks []*cascade.Link
	loads           []load
	sheetCount      int
	// compiled holds each sheet once, and fileBytes sums up the files that they came from.
	compiled  []lru.Shared
	fileBytes int
	// siteSheets are those that the page links, or is to link.
	siteSheets []*linkedSheet
	// missing is set when the browser is likely to have stylesheets that the page does not name.
	missing *style.Problem
	// incomplete is set when a stylesheet could not be read.
	incomplete bool
	// switches tell the browser that a script has switched a stylesheet.
	switches []cascaded.Test
}

func (b *Baker) newJob(ctx context.Context, page Page) *job {
	return &job{Baker: b, ctx: ctx, page: page, turnBy: b.queueEnds(page)}
}

var siteRoot = &url.URL{Path: "/"}

func addressOf(page Page) *url.URL {
	if page.URL == nil {
		return siteRoot
	}
	return page.URL
}

// guard turns a fault of ours into a warning, since baking must never fail a response.
func (j *job) guard(work func() error) (err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case cond.OverBudget:
			err = cmp.Or(j.ctx.Err(), cascade.ErrSteps)
		default:
			err = faultOf(fault)
		}
		j.endTurn()
		if j.resolver != nil {
			j.resolver.Release()
		}
		if j.doc != nil {
			j.doc.Release()
		}
	}()
	return work()
}

func (j *job) result(err error) Result {
	result := Result{HTML: j.page.HTML, Marked: j.marked, Baked: j.baked, Plain: j.marked - j.baked - j.needless, Warnings: j.warnings, Unmatched: j.unmatched}
	if err == nil {
		result.Sampled = j.sampled
	} else {
		why := j.explainFailure(err)
		result.Baked, result.Plain = 0, j.marked
		result.Provisional = errors.Is(err, errBusy) || j.ctx.Err() != nil || errors.Is(err, cascade.ErrSteps) && j.hasCached
		result.Warnings = append(result.Warnings, Warning{File: j.file(), Cause: "the page is not baked, as " + why.cause, Cure: why.cure})
	}
	if j.output != nil {
		if output := j.encoding.widen(j.output); !bytes.Equal(output, j.page.HTML) {
			result.HTML, result.Changed = output, true
		}
	}
	return result
}

func (j *job) file() string { return cmp.Or(addressOf(j.page).Path, "/") }

func (j *job) warningAbout(e *dom.Element, p style.Problem) Warning {
	return Warning{File: j.file(), Line: j.doc.Line(e.Originating().Start), Element: e.Label(), Cause: p.Cause, Cure: p.Cure}
}

func (j *job) bake() error {
	_, err := j.bakePage()
	return err
}

// bakePage bakes a whole page. The batch is nil if its boxes were not baked.
func (j *job) bakePage() (*batch, error) {
	if err := j.parse(nil); err != nil {
		return nil, err
	}
	return j.bakeDocument()
}

func (j *job) bakeDocument() (*batch, error) {
	site := &sitePart{isWhole: true}
	b, err := j.bakeBoxes(site)
	if err != nil {
		site.finishUnbaked(j)
	}
	return b, err
}

func (j *job) bakeBoxes(site *sitePart) (*batch, error) {
	text := &fontPart{isWhole: true}
	marked, err := j.findBoxes(j.needsFont(text) || site.needsStyles(j))
	if err != nil || j.resolver == nil {
		return nil, err
	}
	b := j.newBatch()
	defer b.edits.Release()
	around, err := b.twinsOf(marked)
	if err != nil {
		return nil, err
	}
	if err := site.begin(j, around); err != nil {
		return nil, err
	}
	if err := b.bake(marked, around); err != nil {
		return nil, err
	}
	out := j.newOutlet(b.edits)
	out.addStyles(site.write(b))
	out.addFont(text)
	site.finish(out)
	return b, j.finish(b.edits)
}

// findBoxes returns the boxes to bake. Unless the job has its styles, it reads the stylesheets and sets j.resolver, but
// only if there may be any box or if needsStyles is set.
func (j *job) findBoxes(needsStyles bool) (marked []markedBox, err error) {
	for _, e := range j.doc.Marked {
		if style.LookOf(e.Attr) != 0 && e.Start >= j.sent {
			marked = append(marked, markedBox{Element: e})
		}
	}
	if j.marked = len(marked); j.marked == 0 && j.marking == nil && !needsStyles {
		return nil, nil
	}
	if err := j.checkMarked(); err != nil {
		return nil, err
	}
	if j.resolver == nil {
		err = j.readStyles()
	}
	if err != nil || j.marking == nil {
		return marked, err
	}
	marked, err = j.markBySelector(marked)
	j.marked = len(marked) + j.tagless
	return marked, cmp.Or(err, j.checkMarked())
}

func (j *job) readStyles() error {
	forbidden, warned := j.readPolicy(), len(j.warnings)
	j.recognizeFragment()
	own, err := j.stylesheets()
	if forbidden != nil && !j.hasSiteSheet() {
		j.warnings = j.warnings[:warned]
		return forbidden
	}
	if err != nil {
		return err
	}
	all, err := j.withSiteCSS(own)
	if err := cmp.Or(err, j.ctx.Err(), j.checkSheets()); err != nil {
		return err
	}
	j.links = own
	return j.useStyles(all)
}

func (j *job) useStyles(linked []*cascade.Link) (err error) {
	doc := cascaded.Document{Document: j.doc, AllowsInline: j.policy.AllowAttribute, Defaults: j.defaults, Pace: j.pace}
	if j.styles, err = j.cascade.NewPage(sealed.Seal[cascade.Document](doc), linked...); err != nil {
		return err
	}
	j.allLinks, j.resolver = linked, sealed.Open(*j.styles)
	return nil
}

// finish makes the edits, unless they add too much.
func (j *job) finish(edits *splice.Edits) error {
	if err := j.checkAdded(edits.Added()); err != nil {
		return err
	}
	if !edits.Empty() {
		j.output, j.kept = edits.Apply()
	}
	j.warnOfReports()
	return nil
}

func (j *job) checkMarked() error {
	if j.marked > j.limits.MarkedElements {
		return pastLimit("the number of marked elements", "MarkedElements", j.limits.MarkedElements)
	}
	return nil
}

// view reads bytes as a string without copying them. It is valid while they stay as they are.
func view(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// parse reads the page as it was before any earlier bake. It starts with the outline, unless that is nil.
func (j *job) parse(outline *dom.Outline) error {
	if len(j.page.HTML) > j.limits.BodyBytes {
		return pastLimit("its size", "BodyBytes", j.limits.BodyBytes)
	}
	j.original, j.encoding = view(j.page.HTML), encodingOf(j.page)
	source, err := j.encoding.narrow(j.original)
	if err != nil {
		return err
	}
	if j.doc, err = dom.ParseAfter(outline, source, j.encoding.decoder()); err != nil || !dom.MayHaveBake(source) {
		return err
	}
	edits := splice.New(j.doc)
	defer edits.Release()
	edits.Strip()
	if edits.Empty() {
		return nil
	}
	j.output, _ = edits.Apply()
	j.doc.Release()
	j.doc, err = dom.ParseAfter(outline, view(j.output), j.encoding.decoder())
	return err
}
