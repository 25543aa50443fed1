package middleware

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/csp"
	"github.com/shapebake/shapebake/internal/fetch"
)

// reference is where a stylesheet is asked for.
type reference struct {
	base *url.URL
	file string
	line int
	// chain holds the addresses of the importing sheets, and depth counts the imports.
	chain []string
	depth int
	// encoding is that of the page or sheet that asks, which a sheet with no label inherits.
	encoding   string
	policies   csp.Policies
	attributes linkAttributes
}

func siteOf(page Page, graceEnds time.Time) fetch.Site {
	return fetch.Site{URL: addressOf(page), Handler: page.Handler, GraceEnds: graceEnds}
}

// graceFor is when a page stops waiting to hear whether its stylesheets have changed. Without a visitor it never does.
func graceFor(page Page) time.Time {
	if page.RequestHeader == nil {
		return time.Time{}
	}
	return time.Now().Add(fetch.Grace)
}

// logOutage tells that pages are baked from a copy, which no result shows.
func (b *Baker) logOutage(u *url.URL, failure *fetch.Error) {
	name := cmp.Or(u.Path, "/") // A host or a query could make each line a new one.
	b.logOnce("shapebake: the last good copy of a stylesheet is used", Warning{
		File: name, Cause: "the stylesheet " + name + " was not read again: " + failure.Cause, Cure: failure.Cure,
	})
}

// loadingContext bounds all of a page's loads together.
func (b *Baker) loadingContext(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, 2*b.limits.FetchTime)
}

// labelBytes is enough of a stylesheet for its byte-order mark or @charset.
const labelBytes = 64

// link reads a stylesheet. It returns nil for one that the browser refuses, that does not count or, with a warning, cannot be read.
func (j *job) link(ctx context.Context, href string, from reference) (*cascade.Link, error) {
	u, err := resolve(from.base, href)
	if err != nil {
		j.unread(href, from, &fetch.Error{Cause: "its address is no URL", Cure: "correct the address"})
		return nil, j.count()
	}
	address := u.String()
	if slices.Contains(from.chain, address) || j.ignores(u) {
		return nil, nil
	}
	if !j.browserAsksFor(u, from, false) {
		// Behind a proxy that changes Host, the policy may name the site by another.
		if j.isOwn(u) {
			j.unread(j.nameOf(u), from, errBlocked)
		}
		return nil, nil
	}
	if err := j.count(); err != nil {
		return nil, err
	}
	file, err := j.loader.Load(ctx, siteOf(j.page, j.graceEnds), u)
	j.loads = append(j.loads, load{u, outcomeOf(file, err)})
	if failure, ok := errors.AsType[*fetch.Error](err); ok {
		if failure.Limit || failure.Personal {
			return nil, &refusal{"the stylesheet " + j.nameOf(u) + " was not read: " + failure.Cause, failure.Cure}
		}
		j.unread(j.nameOf(u), from, &fetch.Error{Cause: failure.Cause, Cure: j.orIgnore(failure.Cure, u)})
		return nil, nil
	}
	if !from.attributes.integrity.Accepts(file) || !j.browserAsksFor(file.URL, from, true) {
		return nil, nil
	}
	if stored, ok := readSiteSheet(file.Data); ok {
		return j.linkSiteSheet(ctx, stored, u, from)
	}
	compiled, err := j.compile(sheetKey{sum: file.Sum, charset: file.Charset, environment: from.encoding}, func() string {
		// A file carries no Content-Type, and servers send CSS that is valid UTF-8 as such.
		environment := from.encoding
		if utf8.Valid(file.Data) && bytes.IndexByte(file.Data, 0) < 0 {
			environment = "utf-8"
		}
		text, _ := syntax.Decode(view(file.Data), file.Charset, environment) // A file never changes.
		return text
	})
	if err != nil {
		return nil, err
	}
	if j.noteCompiled(compiled) {
		j.fileBytes += len(file.Data)
	}
	_, from.encoding = syntax.Decode(view(file.Data[:min(len(file.Data), labelBytes)]), file.Charset, from.encoding)
	from.base, from.chain = file.URL, append(slices.Clip(from.chain), address)
	return j.withImports(ctx, &cascade.Link{Sheet: compiled, File: j.nameOf(u), FirstLine: 1}, from)
}

func (j *job) withImports(ctx context.Context, l *cascade.Link, from reference) (*cascade.Link, error) {
	switch {
	case len(l.Sheet.Text()) > j.limits.StylesheetBytes:
		return nil, pastLimit("the size of a stylesheet in "+l.File, "StylesheetBytes", j.limits.StylesheetBytes)
	case errors.Is(l.Sheet.Err(), cascade.ErrNesting):
		return nil, pastLimit("the nesting of rules in "+l.File, "NestingDepth", j.limits.NestingDepth)
	case from.depth > j.limits.ImportDepth:
		return nil, pastLimit("the chain of imports to "+l.File, "ImportDepth", j.limits.ImportDepth)
	}
	from.file, from.depth, from.attributes = l.File, from.depth+1, linkAttributes{}
	for _, rule := range l.Sheet.Imports() {
		from.line = l.FirstLine - 1 + rule.Line
		imported, err := j.link(ctx, rule.URL, from)
		if err != nil {
			return nil, err
		}
		l.Imports = append(l.Imports, imported)
	}
	return l, nil
}

var urlCleaner = strings.NewReplacer("\t", "", "\n", "", "\r", "", `\`, "/")

// resolve forgives what browsers do and net/url does not: line breaks, backslashes and a bare "%".
func resolve(base *url.URL, href string) (*url.URL, error) {
	href = strings.Clone(strings.TrimSpace(href))
	if scheme, rest, ok := strings.Cut(href, ":"); ok && strings.EqualFold(scheme, "data") {
		return &url.URL{Scheme: "data", Opaque: rest}, nil
	}
	href = urlCleaner.Replace(href)
	u, err := base.Parse(href)
	if err != nil {
		u, err = base.Parse(strings.ReplaceAll(href, "%", "%25"))
	}
	return u, err
}

func (j *job) nameOf(u *url.URL) string {
	switch {
	case u.Opaque != "":
		return u.Scheme + ": URL"
	case u.Host == addressOf(j.page).Host:
		return u.Path
	}
	return u.Redacted()
}

func (j *job) unread(name string, from reference, failure *fetch.Error) {
	j.incomplete = true
	j.warnings = append(j.warnings, Warning{
		File: from.file, Line: from.line, Cause: "the stylesheet " + name + " was not read: " + failure.Cause, Cure: failure.Cure,
	})
}

func (j *job) count() error {
	if j.sheetCount++; j.sheetCount > j.limits.Stylesheets {
		return pastLimit("the number of stylesheets", "Stylesheets", j.limits.Stylesheets)
	}
	return nil
}
