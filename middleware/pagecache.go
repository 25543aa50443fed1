package middleware

import (
	"bytes"
	"context"
	"errors"
	"hash/maphash"
	"net/url"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/fetch"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// pageKey holds all that a bake depends on, but for the stylesheets.
type pageKey struct {
	html            uint64
	address, header string
	client          splice.Client
}

var pageSeed = maphash.MakeSeed()

func keyOf(page Page) pageKey {
	u := addressOf(page)
	header := slices.Concat(page.Header["Content-Type"], []string{""}, page.Header[policyHeader], []string{linkedInHeader(page)}, page.Header[reportOnlyHeader])
	return pageKey{maphash.Bytes(pageSeed, page.HTML), u.Scheme + "://" + u.Host + u.EscapedPath(), strings.Join(header, "\n"), clientOf(page)}
}

type bakedPage struct {
	// source is compared too, so that one page is never served for another.
	source pieces
	loads  []load
	result Result
}

// pieces is a text in parts.
type pieces [][]byte

const sliceBytes = 24

func (p pieces) spell(text []byte) bool {
	for _, piece := range p {
		var found bool
		if text, found = bytes.CutPrefix(text, piece); !found {
			return false
		}
	}
	return len(text) == 0
}

// load is what came of reading one stylesheet.
type load struct {
	url     *url.URL
	outcome loadOutcome
}

type loadOutcome struct {
	sum                     digest.Sum
	charset, address, cause string
	// isPassing is set for a failure that the next page may not meet.
	isPassing bool
}

func bytesOfLoads(loads []load) (bytes int) {
	for _, l := range loads {
		bytes += 512 + len(l.url.Opaque) + len(l.url.Path) + len(l.url.RawQuery) // A data: URL holds a whole stylesheet.
	}
	return bytes
}

func outcomeOf(file *fetch.File, err error) loadOutcome {
	if failure, ok := errors.AsType[*fetch.Error](err); ok {
		return loadOutcome{cause: failure.Error(), isPassing: failure.Passing}
	}
	return loadOutcome{sum: file.Sum, charset: file.Charset, address: file.URL.Path}
}

// bakeOnce takes the page from the cache, or from a job that is baking it just now, or else bakes it.
func (j *job) bakeOnce() (result Result, cached bool) {
	key := keyOf(j.page)
	for {
		isOwn := false
		known, err := j.pages.Share(j.ctx, key, func() (*bakedPage, int, error) {
			isOwn = true
			result, _ = j.run(j.bake)
			result.Vary = varyOf(j.page)
			return j.keep(key, result)
		})
		if isOwn {
			return result, false
		}
		if err == nil {
			if result, cached = j.recall(j.ctx, known, j.page); cached {
				return result, true
			}
		}
		if err = j.ctx.Err(); err != nil {
			return j.result(err), false
		}
		j.pages.Remove(key, known)
	}
}

func (b *Baker) recall(ctx context.Context, known *bakedPage, page Page) (Result, bool) {
	if !known.source.spell(page.HTML) {
		return Result{}, false
	}
	ctx, cancel := b.loadingContext(ctx)
	defer cancel()
	site := siteOf(page, graceFor(page))
	for _, l := range known.loads {
		if outcomeOf(b.loader.Load(ctx, site, l.url)) != l.outcome {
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

var errNotKept = errors.New("the result is not for other requests")

// keep returns a result as the cache holds it, with its size.
func (j *job) keep(key pageKey, result Result) (*bakedPage, int, error) {
	if result.Provisional || j.ctx.Err() != nil || j.original == "" {
		return nil, 0, errNotKept
	}
	if !result.Changed {
		result.HTML = nil
	}
	result.Warnings = slices.Clone(result.Warnings)
	// As a rule the result holds all of the source, which then needs no copy.
	source, size := j.kept, cap(result.HTML)+sliceBytes*cap(j.kept)
	if !result.Changed || !source.spell(j.page.HTML) {
		source, size = pieces{bytes.Clone(j.page.HTML)}, cap(result.HTML)+len(j.page.HTML)
	}
	size += len(key.address) + len(key.header) + len(key.client.Frame) + bytesOfLoads(j.loads) + 512*(1+len(result.Warnings))
	return &bakedPage{source, j.loads, result}, size, nil
}
