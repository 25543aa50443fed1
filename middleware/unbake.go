package middleware

import (
	"bytes"
	"context"
)

// Unbake returns a page as it was before it was baked, by this release or an earlier one. It reads no stylesheet.
// The result has only HTML and Changed.
func (b *Baker) Unbake(page Page) Result {
	j := b.newJob(context.Background(), page)
	// A page that cannot be read was never baked.
	if !mayNeedBaking(page) || j.guard(func() error { return j.parse(nil) }) != nil || j.output == nil {
		return Result{HTML: page.HTML}
	}
	original := j.encoding.widen(j.output)
	return Result{HTML: original, Changed: !bytes.Equal(original, page.HTML)}
}
