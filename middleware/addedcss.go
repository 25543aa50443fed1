package middleware

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// addedCSS is [Config.AddedCSS]. The zero addedCSS is none.
type addedCSS struct {
	// text is in ASCII, so that it means the same in a page of any encoding. It keeps its lines.
	text   string
	digest string
}

// addedCSSFile stands for its file in warnings and explanations.
const addedCSSFile = "added CSS"

func newAddedCSS(css string, limits Limits) (addedCSS, error) {
	css = strings.TrimRight(strings.TrimPrefix(css, "\ufeff"), " \t\r\n")
	if css == "" {
		return addedCSS{}, nil
	}
	if len(css) > limits.StylesheetBytes {
		return addedCSS{}, fmt.Errorf("shapebake: Config.AddedCSS is past Limits.StylesheetBytes (%d)", limits.StylesheetBytes)
	}
	// In a site sheet our rules follow it, and must not end up inside it.
	const next = "\nnext{}"
	rules, _ := syntax.ParseSheet(css+next, limits.NestingDepth)
	if len(rules) == 0 || rules[len(rules)-1].Offset != len(css)+1 {
		_, fault := syntax.ParseSheet(css, limits.NestingDepth)
		return addedCSS{}, errors.Join(errors.New("shapebake: Config.AddedCSS ends inside a rule, bracket, string or comment; close it"), fault)
	}
	text := inASCII(css)
	return addedCSS{text, paint.Digest(text)}, nil
}

// inASCII escapes the other characters. They can stand only in names, strings, URLs and comments, which all allow that.
func inASCII(css string) string {
	var out strings.Builder
	isEscaped := false
	for _, r := range css {
		switch {
		case r < utf8.RuneSelf && r != 0:
			out.WriteRune(r)
		case isEscaped:
			fmt.Fprintf(&out, "%x ", r)
		default:
			fmt.Fprintf(&out, `\%x `, r)
		}
		isEscaped = r == '\\' && !isEscaped
	}
	return out.String()
}

// takesAddedCSS reports whether the browser will have the added CSS.
func (j *job) takesAddedCSS() bool {
	return j.site.added.text != "" && (j.policy.allowsSheet || slices.ContainsFunc(j.siteSheets, j.holdsAddedCSS))
}

func (j *job) holdsAddedCSS(sheet *linkedSheet) bool { return sheet.AddedCSS == j.site.added.digest }

// addCSS puts the added CSS after the last stylesheet, unless that is a site sheet which holds it.
func (o *outlet) addCSS() {
	if o.site.added.text == "" {
		return
	}
	last := lastStylesheet(o.doc)
	isDelivered := func(sheet *linkedSheet) bool { return o.holdsAddedCSS(sheet) && sheet.isAfter(last, o.job) }
	switch {
	case slices.ContainsFunc(o.siteSheets, isDelivered):
	case o.policy.allowsSheet:
		o.edits.AddStyle(splice.Style{CSS: o.site.added.text, Nonce: o.policy.nonce, Place: o.layout.After(last)})
	default:
		cause := "Config.AddedCSS is left out, as the Content-Security-Policy forbids a new <style> element"
		if o.takesAddedCSS() {
			cause = "Config.AddedCSS comes before a stylesheet of the page, as the Content-Security-Policy forbids a new <style> element"
		}
		o.warnings = append(o.warnings, Warning{File: o.file(), Cause: cause, Cure: "add a nonce to style-src-elem, or link a site sheet last"})
	}
}

func lastStylesheet(doc *dom.Document) (last *dom.Element) {
	for _, e := range doc.Metadata {
		if e.IsStylesheet() && (last == nil || e.Start > last.Start) {
			last = e
		}
	}
	return last
}
