package middleware

import (
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
)

// A cache that is too small changes no page, but makes each one slow. This file tells of that.

// noteCompiled reports whether the page had not used a sheet before.
func (j *job) noteCompiled(sheet *cascade.Sheet) bool {
	if slices.Contains(j.compiled, lru.Shared(sheet)) {
		return false
	}
	j.compiled = append(j.compiled, sheet)
	return true
}

// holds names the sheets and catalogs that anything made from the page so far may keep alive.
func (j *job) holds() lru.Holding { return j.resolver.(lru.Holder).Holds() }

// weighSheets counts what the page's sheets have gained by its work, and warns if they cannot be cached together.
func (j *job) weighSheets() {
	if len(j.compiled) == 0 || j.limits.CacheBytes < 0 {
		return
	}
	j.budget.Reweigh(j.compiled...)
	if lru.BytesOf(j.compiled)+j.fileBytes > j.limits.CacheBytes {
		j.warnings = append(j.warnings, Warning{
			File: j.file(), Cause: "its stylesheets are too large for the cache, and are compiled again for every page",
			Cure: fmt.Sprintf("raise Limits.CacheBytes (%d)", j.limits.CacheBytes),
		})
	}
}

// watchRecompiling logs once that a file is compiled a second time. Other pages have then pushed it out of the cache.
func (b *Baker) watchRecompiling(key sheetKey) {
	if key.sum != (digest.Sum{}) && b.limits.CacheBytes > 0 && !b.everCompiled.AddNew(key, struct{}{}, 0) {
		b.logOnce("shapebake: the cache is too small", Warning{
			Cause: "a stylesheet was compiled again, as others had pushed it out of the cache",
			Cure:  fmt.Sprintf("raise Limits.CacheBytes (%d), if pages are slow", b.limits.CacheBytes),
		})
	}
}
