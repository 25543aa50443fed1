// Package minify makes pages smaller without changing how they look or behave.
//
// Given a whole page, tdewolff/minify rewrites CSS values wrongly, replaces the doctype, drops <colgroup> and an
// empty value="", and collapses whitespace that CSS preserves. So it is given one start tag at a time, and its
// answer is kept only if it parses to the same tag. CSS loses comments and blanks, and nothing else.
package minify

import (
	"bytes"
	"context"
	"io/fs"
	"unicode/utf8"

	"github.com/shapebake/shapebake/middleware"
)

// Minifier minifies the pages of one site. It is safe for concurrent use.
type Minifier struct {
	preserving nameSet
}

// New returns a Minifier that has learnt from the stylesheets among files which elements show their whitespace.
func New(files fs.FS) *Minifier {
	return &Minifier{preserving: preservingInSite(files)}
}

// Baker is what [Minifier.Bake] needs of a [middleware.Baker].
type Baker interface {
	Bake(ctx context.Context, page middleware.Page) middleware.Result
	Explain(ctx context.Context, page middleware.Page) ([]middleware.Explanation, []middleware.Warning)
}

// Bake minifies a page and then bakes it. In that order, what the Baker writes stays as it wrote it.
// A nil Minifier only bakes.
func (m *Minifier) Bake(ctx context.Context, baker Baker, page middleware.Page) middleware.Result {
	if m == nil {
		return baker.Bake(ctx, page)
	}
	small := page
	small.HTML = m.Page(page.HTML)
	result := baker.Bake(ctx, small)
	if len(result.Warnings) > 0 && len(small.HTML) != len(page.HTML) {
		// The user needs the line numbers of the file that they edit.
		_, result.Warnings = baker.Explain(ctx, page)
	}
	result.Changed = !bytes.Equal(result.HTML, page.HTML)
	return result
}

// Page returns a smaller page, or page itself if it is not UTF-8.
func (m *Minifier) Page(page []byte) []byte {
	// NUL and ESC betray UTF-16 and ISO-2022-JP, whose bytes can pass for UTF-8.
	if !utf8.Valid(page) || bytes.ContainsAny(page, "\x00\x1b") {
		return page
	}
	w := writer{
		out:        make([]byte, 0, len(page)),
		site:       m.preserving,
		page:       preservingInPage(page),
		keepStyles: hashSource.Match(page),
	}
	return w.write(page)
}
