package middleware

import (
	"cmp"
	"context"
	"iter"
	"net/url"
	"slices"

	"github.com/shapebake/shapebake/internal/paint"
)

// SiteSheet is one stylesheet with the bakes of many pages and of [Config.Samples], which a browser fetches once. It also
// holds [Config.AddedCSS] and the built-in pixel font. It is safe for concurrent use.
//
// A page that links it is baked as with [EmitRules], and gains only the rules that the sheet lacks. If the page's CSS or
// the config has changed since, the sheet is switched off for that page, with a warning.
type SiteSheet struct {
	// CSS is the text of its file.
	CSS []byte
	// Baked counts the elements whose bakes it holds.
	Baked int
	// Pages counts the whole pages that it holds anything for, and Refused the pages that could not be baked.
	Pages, Refused int
	// Variants counts the different lists of stylesheets among the pages. It has rules for each.
	Variants int
	// Warnings are not logged.
	Warnings []Warning

	baker *Baker
	index sheetIndex
	twins map[string]twins
}

// Stylesheet returns the CSS and the warnings of [Baker.NewSiteSheet].
func (b *Baker) Stylesheet(ctx context.Context, pages ...Page) (css []byte, warnings []Warning) {
	sheet := b.NewSiteSheet(ctx, slices.Values(pages))
	return sheet.CSS, sheet.Warnings
}

// NewSiteSheet bakes some pages into a site sheet. It ranges over them twice, and keeps none.
func (b *Baker) NewSiteSheet(ctx context.Context, pages iter.Seq[Page]) *SiteSheet {
	s := &SiteSheet{baker: b, index: sheetIndex{Bakes: map[string]heldBakes{}, AddedCSS: b.site.added.digest}, twins: map[string]twins{}}
	if faces := b.font.Faces(); faces != "" {
		s.index.Font = paint.Digest(faces)
	}
	// Twins on all pages share one look, so the first round only gathers their neighbours.
	for page := range pages {
		_, _ = s.visit(ctx, page, s.gatherTwins) // The second round meets the same faults.
	}
	groups, seen := &sheetGroups{byName: map[string]*sheetGroup{}, twins: s.twins, classes: wordSet{}}, map[Warning]bool{}
	for page := range pages {
		result, err := s.visit(ctx, page, groups.take)
		if s.Baked += result.Baked + result.Sampled; err != nil {
			s.Refused++
		}
		for _, w := range result.Warnings {
			if !seen[w] {
				seen[w], s.Warnings = true, append(s.Warnings, w)
			}
		}
	}
	groups.write(s)
	return s
}

// maxTries bounds how often a page that was refused for its work goes on from what the caches hold.
const maxTries = 32

// progress holds what the tries at one page have finished. The caches cannot be trusted with it: a page is baked up to
// three times for a sheet, and a large one would push its own first elements out.
type progress struct {
	paintings map[paintingKey]*painting
	places    map[placeKey]*placedBake
}

// visit hands work a page's marked boxes, and the neighbours of its twins and of the samples'.
func (s *SiteSheet) visit(ctx context.Context, page Page, work func(*job, []markedBox, twins) error) (result Result, err error) {
	done := &progress{map[paintingKey]*painting{}, map[placeKey]*placedBake{}}
	for range maxTries {
		j := s.baker.newJob(ctx, page)
		j.siteSheets, j.progress = []*linkedSheet{s.linked("")}, done
		err = j.guard(func() error {
			if err := cmp.Or(ctx.Err(), j.parse(nil)); err != nil {
				return err
			}
			marked, err := j.findBoxes(true)
			if j.marked == 0 && !s.baker.MarksBySelector() {
				// It is read only in case a script gives it something to shape.
				j.warnings = nil
			}
			if err != nil {
				return err
			}
			b := j.newRulesBatch()
			defer b.edits.Release()
			own, err := b.twinsOf(marked)
			if err != nil {
				return err
			}
			if err := j.joinSampleTwins(own); err != nil {
				return err
			}
			return work(j, marked, own)
		})
		if result = j.result(err); !result.Provisional || ctx.Err() != nil {
			break
		}
	}
	return result, err
}

func (s *SiteSheet) linked(href string) *linkedSheet {
	return &linkedSheet{storedSheet: storedSheet{version: sheetVersion, sheetIndex: s.index}, href: href, twins: s.twins}
}

func (s *SiteSheet) gatherTwins(j *job, _ []markedBox, own twins) error {
	name := j.sheetName()
	if s.twins[name] == nil {
		s.twins[name] = twins{}
	}
	s.twins[name].join(own)
	return nil
}

// Link is [Baker.Bake] for a site that serves the sheet at an address: the page gains a <link> to it, and the rules that
// it lacks. [Baker.Unbake] takes the link out again. A page that the sheet has nothing for, or whose policy or <base>
// keeps it from the address, is baked without the sheet.
func (s *SiteSheet) Link(ctx context.Context, page Page, address *url.URL) Result {
	j := s.baker.newJob(ctx, page)
	result := j.result(j.guard(func() error {
		if err := j.parse(nil); err != nil {
			return err
		}
		_ = j.readPolicy() // One that forbids all else may allow the link.
		j.recognizeFragment()
		if href, ok := j.hrefFor(address); ok && !j.doc.Fragment {
			j.siteSheets = []*linkedSheet{s.linked(href)}
		} else if j.doc.Fragment && len(j.fragmentStylesheets) > 0 && s.Pages > 0 {
			j.siteSheets = []*linkedSheet{s.linked("")}
		}
		_, err := j.bakeDocument()
		if j.marked == 0 && !s.baker.MarksBySelector() {
			j.warnings = nil
		}
		return err
	}))
	for _, w := range result.Warnings {
		s.baker.Warn(w)
	}
	return result
}
