package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/csp"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/middleware/internal/font"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// fontPart tells which part of a page is to be set in [Config.PixelFont].
type fontPart struct {
	// from is the offset at which it starts.
	from int
	// hasFont is set once the page has the font itself, and isWhole if nothing else will come.
	hasFont, isWhole bool
}

// takes leaves out the stylesheets of drawings, whose text is placed by hand.
func (p *fontPart) takes(e *dom.Element) bool {
	return e.Start >= p.from && e.IsStylesheet() && !e.Foreign
}

// startsFont reports whether this is where a page gains the font itself. A fragment finds it in its page. A stream
// waits for a stylesheet or the body, as its head may yet name its encoding and its policy.
func (p *fontPart) startsFont(doc *dom.Document, standsAlone bool) bool {
	hasSheet := slices.ContainsFunc(doc.Metadata, p.takes)
	if doc.Fragment {
		return hasSheet && standsAlone
	}
	body := doc.Root.LastChild
	return !p.hasFont && (p.isWhole || hasSheet || body.End != 0 || body.FirstChild != nil || body.HasText)
}

// needsFont reports whether the part may have anything to gain.
func (j *job) needsFont(part *fontPart) bool {
	return j.font != nil && (part.startsFont(j.doc, false) || slices.ContainsFunc(j.doc.Metadata, part.takes))
}

// addFont adds the <style> elements that set the part's text in the font.
func (o *outlet) addFont(part *fontPart) {
	if !o.needsFont(part) {
		return
	}
	starts := part.startsFont(o.doc, o.layout.StandsAlone)
	part.hasFont = part.hasFont || starts
	if !o.policyAllowsFont() {
		return
	}
	var all []*font.Link
	byOwner := map[*dom.Element]*font.Link{}
	for _, l := range o.links {
		all = append(all, o.fontLink(l))
		byOwner[sealed.Open(l.Owner)] = all[len(all)-1]
	}
	page := font.NewPage(o.font.family, all)
	runs, hasUnread := o.sheetRuns(part, byOwner)
	if starts && !o.font.isBuiltin && !page.Loads() && !hasUnread && !o.incomplete && part.isWhole {
		o.warnOfFont("no @font-face rule loads the pixel font "+o.font.family+", so only visitors who have installed it will see it",
			"load it in a stylesheet, correct its name, or use builtin")
	}
	for _, run := range runs {
		css, problems := page.Rules(run.links)
		for _, p := range problems {
			o.warnings = append(o.warnings, Warning{File: p.File, Line: p.Line, Cause: p.Cause, Cure: p.Cure})
		}
		if starts && run.endsHead {
			css = font.Defaults(o.font.family, o.resolver.Sheets().FirstLayer()) + css + o.pageFaces()
		}
		switch {
		case css == "":
		case run.place.Found():
			o.edits.AddStyle(splice.Style{CSS: css, Nonce: o.policy.nonce, Place: run.place})
		default:
			o.warnOfFont("some text keeps its font, as the stream has no place for a <style> after a late stylesheet", "send that stylesheet in the head")
		}
	}
}

// pageFaces returns the @font-face rules that the page has to carry itself.
func (j *job) pageFaces() string {
	if j.holdsFont() {
		return ""
	}
	return j.font.Faces()
}

func (j *job) warnOfFont(cause, cure string) {
	j.warnings = append(j.warnings, Warning{File: j.file(), Cause: cause, Cure: cure})
}

// policyAllowsFont warns of a policy that blocks the font, or will report it.
func (j *job) policyAllowsFont() bool {
	const cure = "add data: to font-src, or serve the font's files yourself and name its family"
	switch {
	case !j.policy.allowsSheet:
		j.warnOfFont("text keeps its font, as the Content-Security-Policy forbids a new <style> element", "add a nonce to style-src-elem")
		return false
	case j.font.isBuiltin && !j.policy.AllowDataFonts():
		j.warnOfFont("text keeps its font, as the Content-Security-Policy forbids the pixel font's data: URL", cure)
		return false
	case j.font.isBuiltin && !csp.Parse(j.page.Header[reportOnlyHeader]...).AllowDataFonts():
		j.warnOfFont("its report-only Content-Security-Policy will report the pixel font's data: URL", cure)
	}
	return true
}

func (j *job) fontLink(l *cascade.Link) *font.Link {
	css := l.Sheet.Text()
	link := &font.Link{File: l.File, FirstLine: max(l.FirstLine, 1), Media: l.Media}
	link.Sheet = j.font.sheets.GetOrMake(css, func() (*font.Sheet, int) {
		sheet := font.Read(css, j.limits.NestingDepth)
		return sheet, sheet.Bytes()
	})
	for i, rule := range l.Sheet.Imports() {
		if i < len(l.Imports) && l.Imports[i] != nil {
			imported := j.fontLink(l.Imports[i])
			imported.Address, link.Imports = rule.URL, append(link.Imports, imported)
		}
	}
	return link
}

// sheetRun is a row of stylesheets whose font rules are repeated in one <style> after them.
type sheetRun struct {
	links    []*font.Link
	place    splice.Place
	endsHead bool
}

// sheetRuns gives the head a run, and the body one. A stylesheet that was not read, such as an icon font's on another
// host, ends a run early, so that its rules win the ties that they won before.
func (o *outlet) sheetRuns(part *fontPart, read map[*dom.Element]*font.Link) (runs []sheetRun, hasUnread bool) {
	var head, body sheetRun
	var lastInBody *dom.Element
	for _, e := range o.doc.Metadata {
		if !part.takes(e) {
			continue
		}
		link, inHead := read[e], e.End <= o.doc.HeadEnd
		switch {
		case link != nil && inHead:
			head.links = append(head.links, link)
		case link != nil:
			body.links, lastInBody = append(body.links, link), e
		case inHead && head.links != nil:
			runs, head.links = append(runs, sheetRun{links: head.links, place: o.layout.Before(e)}), nil
		}
		hasUnread = hasUnread || link == nil
	}
	head.place, head.endsHead = o.layout.After(nil), true
	if runs = append(runs, head); lastInBody != nil {
		body.place = o.layout.After(lastInBody)
		runs = append(runs, body)
	}
	return runs, hasUnread
}
