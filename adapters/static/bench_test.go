package static_test

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const listingCSS = `:root{--ink:#123;--r:12px}
.card{padding:16px;border:2px solid var(--ink);border-radius:var(--r);background:#fff;box-shadow:4px 4px var(--ink)}
.card a{padding:8px;border-radius:8px;background:gold}.card a:hover{background:orange;border-radius:12px}
@media (prefers-color-scheme:dark){:root{--ink:#def}}`

// listing is a distinct page of about 25 KB, with 40 marked elements.
func listing(n int) string {
	var page strings.Builder
	fmt.Fprintf(&page, `<!doctype html><title>Page %d</title><link rel="stylesheet" href="/site.css">`, n)
	for i := range 20 {
		fmt.Fprintf(&page, `<article class="card" data-squircle><h2>Item %d.%d</h2>%s<a href="#" data-pixel>Buy</a></article>`,
			n, i, strings.Repeat("<p>A line of <em>text</em> about this item, and its <b>price</b>.</p>\n", 16))
	}
	return page.String()
}

// BenchmarkBuild writes a site to a new folder. It reports the peak of the live heap, which should not grow with
// the site. To see how it scales, compare a run under "taskset -c 0": with -cpu 1, system calls still get a second core.
func BenchmarkBuild(b *testing.B) {
	for _, pages := range []int{500, 5000} {
		dir := sitetest.New(b, files{"site.css": listingCSS})
		for n := range pages {
			sitetest.Write(b, dir, files{fmt.Sprintf("%d/%d.html", n/100, n): listing(n)})
		}
		b.Run(fmt.Sprintf("pages=%d", pages), func(b *testing.B) {
			live, peak := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, uint64(0)
			runtime.GC()
			for range b.N {
				build(b, dir, static.Options{Out: b.TempDir(), OnProgress: func(int, int) {
					metrics.Read(live)
					peak = max(peak, live[0].Value.Uint64())
				}})
			}
			b.ReportMetric(float64(peak)/1e6, "peak-MB")
		})
	}
}
