package middleware_test

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
	"sort"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/middleware"
)

// boundsOnContent are the limits that a small page can be made to meet, whatever the caches hold.
var boundsOnContent = strings.Fields(`AddedBytes AddedBytes States ImagePixels VariableBytes
	MarkedElements BodyBytes StylesheetBytes Stylesheets ImportDepth NestingDepth`)

func TestNearALimitCachesAndCoresMakeNoDifference(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	met := map[string]bool{}
	seeded.Check(t, func(t *rapid.T) {
		const head = "<!doctype html><link rel=stylesheet href=a.css>"
		const gradient = "<p data-pixel style='width:80px;height:40px;background:linear-gradient(30deg,red,blue)'></p>"
		assets := files("a.css", "@import 'b.css';"+drawCSS(t), "b.css", "@import 'c.css';", "c.css", "p{a{b{color:red}}}"+drawCSS(t))
		tags := rapid.SliceOfN(markup, 1, 12).Draw(t, "markup")
		page, field := head+gradient+strings.Join(tags, ""), rapid.SampledFrom(boundsOnContent).Draw(t, "limit")
		bakerAt := func(limit, cacheBytes int) *middleware.Baker {
			limits := middleware.Limits{CacheBytes: cacheBytes}
			reflect.ValueOf(&limits).Elem().FieldByName(field).SetInt(int64(limit))
			return newBaker(t, middleware.Config{Assets: assets, Limits: limits})
		}
		outcome := func(b *middleware.Baker, page string) string {
			result := b.Bake(context.Background(), middleware.Page{HTML: []byte(page)})
			return fmt.Sprintf("%s\n%v", result.HTML, result.Warnings)
		}
		const ample = 1 << 20
		unlimited := outcome(bakerAt(ample, 0), page)
		least := 1 + sort.Search(ample, func(n int) bool { return outcome(bakerAt(n+1, 0), page) == unlimited })
		met[field] = met[field] || least > 1

		for limit := max(1, least-1); limit <= least; limit++ {
			want := outcome(bakerAt(limit, 0), page)
			for cores := 1; cores <= 2; cores++ {
				runtime.GOMAXPROCS(cores)
				// Other pages fill the cache with the same components, some of them at the same time.
				warm, others := bakerAt(limit, 0), new(sync.WaitGroup)
				for n := range tags {
					outcome(warm, head+strings.Join(tags[:n/2], ""))
					others.Go(func() { outcome(warm, head+gradient+strings.Join(tags[:n], "")) })
				}
				got := map[string]string{"warm": outcome(warm, page), "full": outcome(warm, page), "disabled": outcome(bakerAt(limit, -1), page)}
				others.Wait()
				for cache, result := range got {
					if result != want {
						t.Fatalf("%s %d, %d cores, a %s cache:\ngot  %s\nwant %s", field, limit, cores, cache, result, want)
					}
				}
			}
		}
	})
	if !met["AddedBytes"] {
		t.Errorf("too few limits were met: %v", met)
	}
}

func TestAPageRefusedForItsWorkGoesOnWhereItStopped(t *testing.T) {
	page := "<!doctype html><style>p{background:red}</style>" + repeat(200, `<p data-pixel style=border-radius:12.<n>1px>x`)
	bakeOn := func(b *middleware.Baker) middleware.Result {
		return b.Bake(context.Background(), middleware.Page{HTML: []byte(page)})
	}
	baker := newBaker(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 100_000}})
	result := bakeOn(baker)
	wantWarning(t, result, "Limits.SelectorSteps")
	for tries := 0; result.Provisional && tries < 200; tries++ {
		result = bakeOn(baker)
	}
	if string(result.HTML) != bake(t, page) {
		t.Errorf("it never comes out as it does with no limit: %v", result.Warnings)
	}
	uncached := bakeOn(newBaker(t, middleware.Config{Limits: middleware.Limits{SelectorSteps: 100_000, CacheBytes: -1}}))
	if wantWarning(t, uncached, "Limits.SelectorSteps"); uncached.Provisional {
		t.Error("with no cache, another try would do no better")
	}
}

func TestOutputCannotGrowOutOfProportion(t *testing.T) {
	page := "<!doctype html><style>p{background:conic-gradient(red var(--a),blue)}</style>" + repeat(1600, `<p data-pixel style=--a:.<n>1turn>`)
	for _, cacheBytes := range []int{0, -1} {
		result := bakeWith(t, middleware.Config{Limits: middleware.Limits{CacheBytes: cacheBytes}}, page)
		if wantWarning(t, result, "Limits.Growth"); string(result.HTML) != page {
			t.Errorf("%d bytes became %d", len(page), len(result.HTML))
		}
	}
}

func TestPastItsBudgetOfPNGsAPageLeavesGradientsToTheBrowser(t *testing.T) {
	const boxes = 150
	result := bakeWith(t, middleware.Config{}, "<!doctype html><style>p{width:1200px;height:630px}</style>"+
		repeat(boxes, `<p data-pixel style="background:radial-gradient(hsl(<n> 90% 30%),gold)">`))
	if pngs := strings.Count(string(result.HTML), "url(data:image/png"); result.Baked != boxes || pngs == 0 || pngs == boxes {
		t.Errorf("%d boxes are baked, %d of them as PNGs: %v", result.Baked, pngs, result.Warnings)
	}
}
