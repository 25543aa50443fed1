package middleware

import (
	"context"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

var damagedBake = style.Problem{
	Cause: "a part of its bake is still there, as an edit has damaged it or a newer release wrote it",
	Cure:  "take data-baked off it, and out of its style attribute all from --bake to --baked",
}

// Unbake returns a page as it was before it was baked, by this release or an earlier one. It reads no stylesheet.
// The result has only HTML, Changed and Warnings, which tell of what could not be taken out and are not logged.
func (b *Baker) Unbake(page Page) Result {
	if !mayNeedBaking(page) {
		return Result{HTML: page.HTML}
	}
	j := b.newJob(context.Background(), page)
	err := j.guard(func() error {
		if err := j.parse(nil); err != nil {
			return err
		}
		for _, e := range splice.Remains(j.doc) {
			j.warnings = append(j.warnings, j.warningAbout(e, damagedBake))
		}
		return nil
	})
	if err != nil && dom.MayHaveBake(view(page.HTML)) {
		why := b.explainFailure(err)
		j.warnings = append(j.warnings, Warning{File: j.file(), Cause: "its bake is not taken out, as " + why.cause, Cure: why.cure})
	}
	return j.result(nil)
}
