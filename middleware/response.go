package middleware

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/csp"
)

// This file holds what a response's header means for a bake, beside the policy in force.

// loadingContext bounds the loads of one part of a stream by the time that a flush can wait.
func (j *job) loadingContext(ctx context.Context) (context.Context, context.CancelFunc) {
	if j.waitEnds.IsZero() {
		return j.Baker.loadingContext(ctx)
	}
	return context.WithDeadline(ctx, j.waitEnds)
}

var stylesheetLink = regexp.MustCompile(`(?i)<([^>]*)>[^<]*;\s*rel\s*=\s*(?:"(?:[^"]*\s)?)?stylesheet\b`)

// linkedInHeader returns the address of a stylesheet that a Link field names, or "".
func linkedInHeader(page Page) string {
	for _, line := range page.Header["Link"] {
		if found := stylesheetLink.FindStringSubmatch(line); found != nil {
			return found[1]
		}
	}
	return ""
}

// checkSheets looks for CSS that the browser has beyond what was read.
func (j *job) checkSheets() error {
	if j.incomplete && !j.waitEnds.IsZero() && !time.Now().Before(j.waitEnds) {
		return &refusal{"it was flushed, and its stylesheets took longer than Limits.HoldTime", "put them in Config.Assets, or raise the limit"}
	}
	if address := linkedInHeader(j.page); address != "" {
		j.incomplete = true
		j.warnings = append(j.warnings, Warning{
			File: j.file(), Cause: "the stylesheet " + address + " was not read: it is named in a Link header, which only some browsers apply",
			Cure: "name it in a <link> element, and keep the header for rel=preload",
		})
	}
	j.missing = j.missingCSS()
	return nil
}

// warnOfReports tells of the violations that a report-only policy will find in the bake.
func (j *job) warnOfReports() {
	values := j.page.Header[reportOnlyHeader]
	if len(values) == 0 || j.baked == 0 {
		return
	}
	trial := csp.Parse(values...)
	gained := func(text string) bool { return bytes.Count(j.output, []byte(text)) > strings.Count(j.doc.Source, text) }
	warn := func(what, cure string) {
		j.warnings = append(j.warnings, Warning{
			File: j.file(), Cause: "its report-only Content-Security-Policy will report the bake's " + what,
			Cure: cure + ", or enforce the policy, and the bake will keep to it",
		})
	}
	if j.policy.allowsAttributes && !trial.AllowAttributes() {
		warn("style attributes", "add style-src-attr 'unsafe-inline'")
	}
	if !trial.AllowStyle(j.policy.nonce, "") && gained("<style") {
		warn("<style> element", "add a nonce to style-src")
	}
	if !trial.AllowDataImages() && gained("data:image/") {
		warn("data: images", "add data: to img-src")
	}
}

// nonceSwap pairs the spellings of a page's script nonces with what stands in for each while the page is baked.
// No bake depends on them, so pages that differ in nothing else share one.
type nonceSwap []string

const (
	standIn = "shapebake-stand-in-"
	// longNonce is the length from which a quoted string is not equal to a nonce by chance.
	longNonce = 16
)

// maskNonces returns the page with stand-ins for its script nonces.
func maskNonces(page Page) (Page, nonceSwap) {
	if page.Header[policyHeader] == nil && page.Header[reportOnlyHeader] == nil {
		return page, nil
	}
	nonces := csp.Parse(slices.Concat(page.Header[policyHeader], page.Header[reportOnlyHeader])...).ScriptOnlyNonces()
	if len(nonces) == 0 || bytes.Contains(page.HTML, []byte(standIn)) {
		return page, nil
	}
	var swap nonceSwap
	page.Header = page.Header.Clone()
	for i, nonce := range nonces {
		mask := standIn + strings.Repeat("n", i+1)
		for _, line := range [][]string{page.Header[policyHeader], page.Header[reportOnlyHeader]} {
			for k := range line {
				line[k] = strings.ReplaceAll(line[k], "-"+nonce+"'", "-"+mask+"'")
			}
		}
		before := "nonce="
		if len(nonce) >= longNonce {
			before = ""
		}
		swap = append(swap, before+`"`+nonce+`"`, before+`"`+mask+`"`, before+`'`+nonce+`'`, before+`'`+mask+`'`,
			"nonce="+nonce+">", "nonce="+mask+">", "nonce="+nonce+" ", "nonce="+mask+" ")
		if escaped := strings.ReplaceAll(nonce, "+", "&#43;"); escaped != nonce { // as html/template writes it
			swap = append(swap, `"`+escaped+`"`, `"`+mask+`-"`)
		}
	}
	page.HTML = swap.replace(page.HTML, 0, 1)
	return page, swap
}

// unmask gives a result the page's own nonces.
func (s nonceSwap) unmask(result Result, page Page) Result {
	if !result.Changed {
		result.HTML = page.HTML
	} else {
		result.HTML = s.replace(result.HTML, 1, 0)
	}
	return result
}

func (s nonceSwap) replace(html []byte, from, to int) []byte {
	for pair := range slices.Chunk(s, 2) {
		if bytes.Contains(html, []byte(pair[from])) {
			html = bytes.ReplaceAll(html, []byte(pair[from]), []byte(pair[to]))
		}
	}
	return html
}
