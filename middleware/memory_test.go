package middleware_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/middleware"
)

// These tests read the heap of the process, so none is parallel.

func heapInUse() int {
	runtime.GC()
	runtime.GC() // Pools are emptied by the second collection.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func allocatedBy(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestManySitesStayWithinTheCacheBudget(t *testing.T) {
	const sites, budget = 12, 16 << 20
	css := daisySheet(t)
	var log strings.Builder
	baker := newBaker(t, middleware.Config{Limits: middleware.Limits{CacheBytes: budget}, Logger: slog.New(slog.NewTextHandler(&log, nil))})
	copies := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/css")
		fmt.Fprintf(w, "%s/*%s*/", css, r.URL.Path)
	})
	visit := func(site int) {
		page := fmt.Sprintf(`<!doctype html><link rel=stylesheet href=/%d.css><button class=btn data-pixel>Go</button><p class=badge data-pixel>%d`, site%sites, site)
		if result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page), Handler: copies}); result.Baked != 2 {
			t.Fatal(result.Warnings)
		}
	}
	before := heapInUse()
	for site := range sites + 1 {
		visit(site)
	}
	held := heapInUse() - before
	if t.Logf("the caches hold %.2f times their budget", float64(held)/budget); held > budget*3/2 {
		t.Errorf("%d bytes are in use, with a budget of %d", held, budget)
	}
	if n := strings.Count(log.String(), "Limits.CacheBytes"); n != 1 {
		t.Errorf("%d lines tell that the cache is too small: %s", n, log.String())
	}
	runtime.KeepAlive(baker)
}

// Each page brings something of its own for every cache.
func TestPagesThatShareNothingStayWithinTheCacheBudget(t *testing.T) {
	const budget = 4 << 20
	baker := newBaker(t, middleware.Config{Limits: middleware.Limits{CacheBytes: budget}})
	css, body := pagetest.Components(4)
	unused := pagetest.Numbered(200, ".unused<n> a:hover{background:<color>;border:<n>px solid}")
	before := heapInUse()
	for i := range 150 {
		page := fmt.Sprintf(`<!doctype html><style>%s%s p{border-width:%dpx}</style>%s`, unused, css, i, body)
		if result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page)}); result.Baked != 4 {
			t.Fatal(result.Warnings)
		}
	}
	held := heapInUse() - before
	if t.Logf("the caches hold %.2f times their budget", float64(held)/budget); held > budget*3/2 {
		t.Errorf("%d bytes are in use, with a budget of %d", held, budget)
	}
	runtime.KeepAlive(baker)
}

func TestLargeStylesheetsMayUseTheWholeBudget(t *testing.T) {
	css := daisySheet(t)
	assets := fstest.MapFS{"a.css": {Data: []byte(css)}, "b.css": {Data: []byte(css + "/*b*/")}}
	var result middleware.Result
	visit := func(baker *middleware.Baker, token int) int {
		page := fmt.Sprintf(`<!doctype html><link rel=stylesheet href=a.css><link rel=stylesheet href=b.css><a class=btn data-pixel>%d</a>`, token)
		return allocatedBy(func() { result = baker.Bake(t.Context(), middleware.Page{HTML: []byte(page)}) })
	}
	withBudget := func(bytes int) *middleware.Baker {
		return newBaker(t, middleware.Config{Assets: assets, Limits: middleware.Limits{CacheBytes: bytes}})
	}
	before, roomy := heapInUse(), withBudget(1<<30)
	visit(roomy, 0)
	needed := heapInUse() - before
	runtime.KeepAlive(roomy)

	// Our count of the bytes may be as far above the truth as it may be below.
	tight := withBudget(needed * 3 / 2)
	visit(tight, 0)
	// The files have no date, so a slow run reads them again. To compile one takes many times its size.
	if allocated := visit(tight, 1); allocated > 3*len(css) || len(result.Warnings) > 0 {
		t.Errorf("with %d bytes needed, the second page allocated %d: %v", needed, allocated, result.Warnings)
	}
	visit(withBudget(needed/2), 0)
	if wantWarning(t, result, "Limits.CacheBytes"); result.Baked != 1 {
		t.Error("a page is not baked for want of a cache")
	}
}
