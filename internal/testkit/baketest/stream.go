package baketest

import (
	"context"
	"slices"

	"github.com/shapebake/shapebake/middleware"
)

// Streamed bakes a page as if it were flushed at each of the offsets, and joins the parts.
func Streamed(baker *middleware.Baker, page middleware.Page, flushes ...int) middleware.Result {
	stream := baker.NewStream(page)
	var all middleware.Result
	add := func(bake func(context.Context, []byte) middleware.Result, html []byte) {
		html = slices.Clone(html)
		defer clear(html) // A server reuses its buffer.
		part := bake(context.Background(), html)
		all.HTML, all.Warnings = append(all.HTML, part.HTML...), append(all.Warnings, part.Warnings...)
		all.Marked, all.Baked, all.Plain = all.Marked+part.Marked, all.Baked+part.Baked, all.Plain+part.Plain
	}
	from := 0
	for _, at := range slices.Sorted(slices.Values(flushes)) {
		add(stream.Bake, page.HTML[from:at])
		from = at
	}
	add(stream.End, page.HTML[from:])
	return all
}
