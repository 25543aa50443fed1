package middleware

import (
	"context"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/fetch"
	"github.com/shapebake/shapebake/internal/sealed"
)

// sheetKey is the text of a <style>, or the digest of a file with the labels that decide its encoding.
type sheetKey struct {
	text                 string
	sum                  digest.Sum
	charset, environment string
}

// cachedSheet is counted as shared memory, as what is made from a sheet keeps it alive too.
type cachedSheet struct{ *cascade.Sheet }

func (s cachedSheet) Holds() []lru.Shared { return []lru.Shared{s.Sheet} }

// stylesheets returns the stylesheets that apply to the page, in cascade order. It also sets j.switches.
func (j *job) stylesheets() ([]*cascade.Link, error) {
	ctx, cancel := j.loadingContext(j.ctx)
	defer cancel()
	var linked []*cascade.Link
	if j.doc.Fragment {
		for _, u := range j.fragmentStylesheets {
			l, err := j.link(ctx, u.String(), j.pageReference(""))
			if err != nil {
				return nil, err
			}
			if l != nil {
				linked = append(linked, l)
			}
		}
	}
	j.switches = nil
	for _, s := range j.doc.Stylesheets(j.policiesAt) {
		if s.MediaUnknown {
			j.warnUnknownMedia(s)
		}
		if j.watchSwitch(s); s.Off {
			continue
		}
		l, err := j.stylesheet(ctx, s)
		if err != nil {
			return nil, err
		}
		if l != nil {
			linked = append(linked, l)
		}
	}
	if len(j.siteSheets) > 0 {
		j.doc.Root.Unseen &^= dom.Ancestors // The site sheet has the bakes for each place that its pages showed.
	}
	return linked, nil
}

func (j *job) warnUnknownMedia(s dom.Stylesheet) {
	j.incomplete = true
	j.warnings = append(j.warnings, Warning{
		File: j.file(), Line: j.doc.Line(s.Start),
		Cause: "a stylesheet is not applied, as its onload gives it a media that only the browser knows",
		Cure:  `write the value out, as in onload="this.media='all'"`,
	})
}

// pageReference is the page itself, under the href of its <base>.
func (j *job) pageReference(base string) reference {
	from := reference{base: siteRoot.ResolveReference(addressOf(j.page)), file: j.file(), encoding: j.encoding.name}
	if base != "" {
		if u, err := resolve(from.base, base); err == nil {
			from.base = u
		}
	}
	return from
}

// stylesheet reads a <style> or <link> with its imports. It returns nil as [job.link] does.
func (j *job) stylesheet(ctx context.Context, s dom.Stylesheet) (l *cascade.Link, err error) {
	from := j.pageReference(s.Base)
	from.policies = s.Policies
	if s.Atom == atom.Style {
		l, err = j.styleElement(ctx, s.Element, from)
	} else {
		from.line = j.doc.Line(s.Start)
		from.attributes = linkAttributes{s.Value("nonce"), fetch.ParseIntegrity(s.Value("integrity")), s.Has("crossorigin")}
		l, err = j.link(ctx, s.Value("href"), from)
	}
	if l != nil {
		l.Media, l.Owner = strings.Clone(s.Media), sealed.Seal[cascade.Element](s.Element)
	}
	return l, err
}

func (j *job) styleElement(ctx context.Context, e *dom.Element, from reference) (*cascade.Link, error) {
	cached, ok := j.sheets.Get(sheetKey{text: e.Text})
	compiled := cached.Sheet
	if !ok {
		text := strings.Clone(e.Text)
		var err error
		if compiled, err = j.compile(sheetKey{text: text}, func() string { return text }); err != nil {
			return nil, err
		}
	}
	j.noteCompiled(compiled)
	return j.withImports(ctx, &cascade.Link{Sheet: compiled, File: from.file, FirstLine: j.doc.Line(e.End)}, from)
}

// compile compiles a stylesheet once for all pages. Work that has begun is finished even if the job ends, or a sheet that
// takes longer than clients wait would never be cached.
func (j *job) compile(key sheetKey, text func() string) (*cascade.Sheet, error) {
	if cached, ok := j.sheets.Get(key); ok {
		return cached.Sheet, nil
	}
	var compiled cachedSheet
	b, ctx, turnBy, done := j.Baker, j.ctx, j.turnBy, make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if fault := recover(); fault != nil {
				err = faultOf(fault)
			}
			done <- err
		}()
		compiled, err = b.sheets.Share(ctx, key, func() (cachedSheet, int, error) {
			if err := b.turns.take(ctx, turnBy); err != nil {
				return cachedSheet{}, 0, err
			}
			defer b.turns.give()
			b.watchRecompiling(key)
			return cachedSheet{b.cascade.Compile(text())}, 0, nil
		})
	}()
	select {
	case err := <-done:
		return compiled.Sheet, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
