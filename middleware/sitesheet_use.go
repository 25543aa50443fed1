package middleware

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// linkedSheet is a site sheet as one page has it.
type linkedSheet struct {
	storedSheet
	// file is its name in warnings, and link its place in the cascade. They are not set for a sheet that the job brings.
	file string
	link *cascade.Link
	// href is set if the page is to gain a <link>.
	href string
	// twins holds the neighbours that its bakes have, by the page's name. A file does not tell them.
	twins map[string]twins
}

// isBrought reports whether the sheet is being made, or is to be linked, and so is not in the page's source.
func (s *linkedSheet) isBrought() bool { return s.link == nil }

// isAfter reports whether no stylesheet of a page follows the site sheet. last is the last of them, or nil.
func (s *linkedSheet) isAfter(last *dom.Element, j *job) bool {
	if s.isBrought() {
		return last == nil || last.End <= j.doc.HeadEnd
	}
	return sealed.Open(s.link.Owner) == last
}

// linkSiteSheet notes a site sheet. To the cascade it is empty, unless it has added CSS that the config does not know.
func (j *job) linkSiteSheet(ctx context.Context, stored storedSheet, u *url.URL, from reference) (*cascade.Link, error) {
	sheet := &linkedSheet{storedSheet: stored, file: j.nameOf(u)}
	css := looseCSS{file: sheet.file}
	if !j.holdsAddedCSS(sheet) && !slices.ContainsFunc(j.siteSheets, (*linkedSheet).isBrought) {
		css.text = strings.Clone(stored.addedText)
	}
	var err error
	from.base = u
	if sheet.link, err = j.linkText(ctx, css, from); err == nil {
		j.siteSheets = append(slices.Clip(j.siteSheets), sheet)
	}
	return sheet.link, err
}

// hasSiteSheet reports whether the page can get bakes from a file, with no help from a <style>.
func (j *job) hasSiteSheet() bool {
	return slices.ContainsFunc(j.siteSheets, func(s *linkedSheet) bool { return s.version == sheetVersion })
}

// sheetName stands for the page's stylesheets, the settings and its policy on images.
func (j *job) sheetName() string {
	name := paint.Digest(strconv.FormatUint(j.resolver.Sheets().Digest(), 16) + " " + j.site.digest)
	if !j.policy.allowsImages {
		name += withoutImages
	}
	return name
}

// sheetUse is what a page makes of its site sheets. The zero sheetUse is for one that has none.
type sheetUse struct {
	held heldBakes
	// name is what it tells those of version 2, and oldName those of version 1. Either may be empty.
	name, oldName string
	// href is the address of one that it is to link.
	href string
}

// useSiteSheets also gives around the neighbours with which a sheet's bakes were made, if they are known.
func (j *job) useSiteSheets(around twins, isWhole bool) (use sheetUse) {
	j.siteSheets = slices.DeleteFunc(j.siteSheets, func(sheet *linkedSheet) bool {
		_, isKnown := sheet.Bakes[j.sheetName()]
		return sheet.isBrought() && !isKnown // It would be fetched for nothing.
	})
	for _, sheet := range j.siteSheets {
		if sheet.version == "1" {
			use.oldName = j.nameForVersion1(sheet, isWhole)
			continue
		}
		use.name = j.sheetName()
		held, isKnown := sheet.Bakes[use.name]
		use.held = heldBakes{use.held.All + " " + held.All, use.held.Native + " " + held.Native}
		around.join(sheet.twins[use.name])
		switch {
		case sheet.isBrought():
			use.href = sheet.href
		case isKnown:
			j.suggestForFragments(sheet)
		default:
			j.warnOfSheet(sheet, "was made from other CSS or settings, so it is switched off")
		}
	}
	return use
}

// nameForVersion1 leaves such a sheet on only if no rule of this release will join it, as the two would draw one element
// in two ways. That holds for an app that renders only in the browser.
func (j *job) nameForVersion1(sheet *linkedSheet, isWhole bool) string {
	name := paint.Digest(fmt.Sprintf("%d %s", j.resolver.Sheets().Fingerprint(), j.site.version1))
	_, isFresh := sheet.Bakes[name]
	if isFresh && j.marked == 0 && !j.site.changesEveryPage() && len(j.fragmentStylesheets) == 0 && isWhole {
		if name == sheet.Default {
			return ""
		}
		return name
	}
	// Without a script nothing is lost: the page gains the rules of all its elements.
	if strings.Contains(j.doc.Source, "<script") {
		j.warnOfSheet(sheet, "is from an earlier release and is switched off, so what only a script makes is plain")
	}
	return noOldName
}

// noOldName switches off all the rules of a sheet of version 1.
const noOldName = "none"

func (j *job) warnOfSheet(sheet *linkedSheet, fault string) {
	w := Warning{
		File: j.file(), Cause: "the site sheet " + sheet.file + " " + fault,
		Cure: "run shapebake css again with the same settings, and name the page among its pages",
	}
	if e := sealed.Open(sheet.link.Owner); e != nil {
		w.Line = j.doc.Line(e.Start)
	}
	j.warnings = append(j.warnings, w)
}

// suggestForFragments only logs, as no element is the worse for it.
func (j *job) suggestForFragments(sheet *linkedSheet) {
	isSheet := func(u *url.URL) bool { return j.nameOf(u) == sheet.file || u.Path == sheet.file }
	if len(j.fragmentStylesheets) > 0 && !j.doc.Fragment && !slices.ContainsFunc(j.fragmentStylesheets, isSheet) {
		j.Warn(Warning{
			File: j.file(), Cause: "each fragment brings its own rules, although the site sheet " + sheet.file + " may have them",
			Cure: "name that sheet in Config.FragmentStylesheets too",
		})
	}
}

// isListed reports whether a site sheet has a bake. A fragment does not show what is around it, so its bakes are seldom
// the very ones of a page. It is enough that the sheet selects the same elements: its guards know the rest.
func isListed(identities string, bake *emit.Bake, inFragment bool) bool {
	return identities != "" && (strings.Contains(identities, bake.Identity()) || inFragment && strings.Contains(identities, bake.SelectorIdentity()))
}

var notInSiteSheet = style.Problem{
	Cause: "the site sheet has no bake for it that the Content-Security-Policy allows, and that forbids a new <style> element",
	Cure:  "make the sheet from a page that has this element, and give that build the policy in Config.ContentSecurityPolicy",
}

// leaveTo marks the boxes that need no rules of their own.
func (b *batch) leaveTo(use sheetUse) {
	for i := range b.boxes {
		box := &b.boxes[i]
		switch {
		case box.bake == nil:
		case isListed(use.held.All, box.bake, b.doc.Fragment):
			box.isHeld = true
		case b.policy.allowsSheet:
		case isListed(use.held.Native, box.bake, b.doc.Fragment):
			box.isHeld, box.leftOut = true, append(slices.Clip(box.leftOut), leftOutWay{emit.WithoutBorderShape, notInSiteSheet})
		default:
			box.placedBake, box.obstacle = placedBake{}, &notInSiteSheet
		}
	}
}

// holdsFont reports whether a site sheet has the @font-face rules.
func (j *job) holdsFont() bool {
	return slices.ContainsFunc(j.siteSheets, func(s *linkedSheet) bool { return s.Font != "" && s.Font == paint.Digest(j.font.Faces()) })
}
