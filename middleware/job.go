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
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// job is the baking of one page.
type job struct {
	*Baker
	ctx  context.Context
	page Page
	// turnBy is the end of its wait for a turn at heavy work.
	turnBy  time.Time
	hasTurn bool
	// original is page.HTML itself, which the caller may reuse. What outlives the job must copy any part of it.
	original string
	encoding pageEncoding
	doc      *dom.Document
	policy   policy
	// styles is the page with its stylesheets, and resolver is what it holds for baking.
	styles   *cascade.Page
	resolver cascaded.Page
	// painted holds the bake of each style met on this page.
	painted map[paintKey]*paint.Result

	// stream is set if the page is an outline and the part after it. sent is how much of that has gone out.
	stream   *Stream
	sent     int
	waitEnds time.Time

	// shared is set if the page links a stylesheet from [Baker.Stylesheet], and sample if it is to make one.
	shared *sharedSheet
	sample *sample

	loads []load
	// missing is set when the browser is likely to have stylesheets that the page does not name.
	missing *style.Problem
	// incomplete is set when a stylesheet could not be read.
	incomplete bool
	sheetCount int
	// switches tell the browser that a script has switched a stylesheet.
	switches []cascaded.Test

	// output is the page so far, or nil while it is unchanged.
	output []byte
	// kept holds the parts of output that are not additions.
	kept          pieces
	marked, baked int
	warnings      []Warning
	unmatched     []string
	// explanations is nil unless they are wanted.
	explanations []Explanation
	// explained narrows the explanations to what it matches, unless it is nil.
	explained selector.List
	// needless counts the elements that plain CSS already draws.
	needless int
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
		if fault := recover(); fault != nil {
			err = faultOf(fault)
		}
		j.endTurn()
		if j.doc != nil {
			j.doc.Release()
		}
	}()
	return work()
}

func (j *job) result(err error) Result {
	result := Result{HTML: j.page.HTML, Marked: j.marked, Baked: j.baked, Plain: j.marked - j.baked - j.needless, Warnings: j.warnings, Unmatched: j.unmatched}
	if err != nil {
		why := j.explainFailure(err)
		result.Baked, result.Plain, result.Provisional = 0, j.marked, errors.Is(err, errBusy) || j.ctx.Err() != nil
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
	if err := j.parse(); err != nil {
		return err
	}
	return j.bakeDocument()
}

func (j *job) bakeDocument() error {
	var marked []markedBox
	for _, e := range j.doc.Marked {
		if style.LookOf(e.Attr) != 0 && e.Start >= j.sent {
			marked = append(marked, markedBox{Element: e})
		}
	}
	j.marked = len(marked)
	clips := j.sentClips()
	if j.marked == 0 && j.marking == nil && clips == nil {
		return nil
	}
	if err := j.checkMarked(); err != nil {
		return err
	}
	if err := j.readPolicy(); err != nil {
		return err
	}
	j.recognizeFragment()
	linked, err := j.stylesheets()
	if err != nil {
		return err
	}
	if err := cmp.Or(j.ctx.Err(), j.checkSheets()); err != nil {
		return err
	}
	doc := cascaded.Document{Document: j.doc, AllowsInline: j.policy.AllowAttribute, Defaults: j.defaults, Pace: j.pace}
	if j.styles, err = j.cascade.NewPage(sealed.Seal[cascade.Document](doc), linked...); err != nil {
		return err
	}
	j.resolver = sealed.Open(*j.styles)
	if j.marking != nil {
		marked, err = j.markBySelector(marked)
		j.marked = len(marked)
		if err = cmp.Or(err, j.checkMarked()); err != nil {
			return err
		}
	}
	warned := len(j.warnings)
	stopped := j.resolver.Run(func() {
		j.warnings, j.explanations, j.painted, j.baked, j.needless = j.warnings[:warned], j.explanations[:0], nil, 0, 0
		j.noteLateOverlap(clips)
		err = j.bakeElements(marked)
	})
	if stopped != nil {
		j.warnings = j.warnings[:warned]
	}
	return cmp.Or(stopped, err)
}

func (j *job) checkMarked() error {
	if j.marked > j.limits.MarkedElements {
		return pastLimit("the number of marked elements", "MarkedElements", j.limits.MarkedElements)
	}
	return nil
}

// view reads bytes as a string without copying them. It is valid while they stay as they are.
func view(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// parse reads the page as it was before any earlier bake.
func (j *job) parse() error {
	if len(j.page.HTML) > j.limits.BodyBytes {
		return pastLimit("its size", "BodyBytes", j.limits.BodyBytes)
	}
	var outline *dom.Outline
	if j.stream != nil {
		outline = &j.stream.outline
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
