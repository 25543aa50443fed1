package middleware

import (
	"context"
	"hash/maphash"
	"net/url"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch"
)

// pageKey holds all that a bake depends on, but for the stylesheets.
type pageKey struct {
	html            uint64
	address, header string
}

var pageSeed = maphash.MakeSeed()

func keyOf(page Page) pageKey {
	u := addressOf(page)
	header := slices.Concat(page.Header["Content-Type"], []string{""}, page.Header[policyHeader], []string{""}, page.Header[reportOnlyHeader])
	return pageKey{maphash.Bytes(pageSeed, page.HTML), u.Scheme + "://" + u.Host + u.EscapedPath(), strings.Join(header, "\n")}
}

type bakedPage struct {
	// html is compared too, so that one page is never served for another.
	html   string
	loads  []load
	result Result
}

// load is what came of reading one stylesheet.
type load struct {
	url     *url.URL
	outcome loadOutcome
}

type loadOutcome struct {
	sum                     [32]byte
	charset, address, cause string
}

func outcomeOf(file *fetch.File, err error) loadOutcome {
	if err != nil {
		return loadOutcome{cause: err.Error()}
	}
	return loadOutcome{sum: file.Sum, charset: file.Charset, address: file.URL.Path}
}

func (b *Baker) recall(ctx context.Context, key pageKey, page Page) (Result, bool) {
	known, ok := b.pages.Get(key)
	if !ok || known.html != string(page.HTML) {
		return Result{}, false
	}
	ctx, cancel := b.loadingContext(ctx)
	defer cancel()
	for _, l := range known.loads {
		if outcomeOf(b.loader.Load(ctx, siteOf(page), l.url)) != l.outcome {
			return Result{}, false
		}
	}
	result := known.result
	result.Warnings = slices.Clone(result.Warnings)
	if !result.Changed {
		result.HTML = page.HTML
	}
	return result, true
}

func (j *job) remember(key pageKey, result Result) {
	if j.ctx.Err() != nil || j.original == "" {
		return
	}
	if !result.Changed {
		result.HTML = nil
	}
	result.Warnings = slices.Clone(result.Warnings)
	size := len(j.original) + cap(result.HTML) + len(key.address) + len(key.header) + 512*(1+len(j.loads)+len(result.Warnings))
	j.pages.Add(key, &bakedPage{j.original, j.loads, result}, size)
}
