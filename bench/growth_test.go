package bench

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/middleware"
)

// inFull fails unless all that a page marks is baked, so that a refusal cannot pass for speed.
func (s sample) inFull(b *testing.B) sample {
	if result := s.bakeFirst(b); result.Plain > 0 {
		b.Errorf("%s: %d of %d are plain: %.300v", s.name, result.Plain, result.Marked, fmt.Sprint(result.Warnings))
	}
	return s
}

// reportRows compares tables whose rows differ in what no selector can see with one whose rows are equal.
func reportRows(b *testing.B, out *report) {
	daisy := npmFile(b, daisyUI)
	table := func(attribute string) sample {
		return sampleOf("rows", daisy, pagetest.Rows(300, attribute)).inFull(b)
	}
	out.heading("Each row has", "First request", "Against equal rows")
	equal := table("class=post")
	for _, attribute := range []string{"class=post-<n>", "id=post-<n>", "data-id=<n>", "style=width:<n>px"} {
		c := measureIn(3, equal.firstRequests(b), table(attribute).firstRequests(b))
		out.row("`%s` | %v | %.2f x", strings.ReplaceAll(attribute, "<n>", "N"), c[1], c[1].times(c[0]))
	}
}

// growths returns pairs of pages, of which the second has ten times as much of something.
func growths(b *testing.B) map[string][2]sample {
	daisy := npmFile(b, daisyUI)
	pair := func(name string, count int, page func(count int) (css, body string)) (both [2]sample) {
		for i, count := range [...]int{count, 10 * count} {
			css, body := page(count)
			both[i] = sampleOf(fmt.Sprint(name, count), []byte(css), body)
		}
		return both
	}
	return map[string][2]sample{
		"Distinct daisyUI components, from 50":         pair("daisy", 50, func(count int) (string, string) { return string(daisy), pagetest.DaisyComponents(count) }),
		"Components with rules of their own, from 100": pair("components", 100, pagetest.Components),
		"Descendant rules for one class, from 200":     pair("descendants", 200, pagetest.DescendantRules),
	}
}

func reportGrowth(b *testing.B, out *report) {
	css := bootstrap(b)
	// Nine more frameworks under other class names, beside Bootstrap itself.
	tenfold := slices.Clone(css)
	for i := range 9 {
		tenfold = append(tenfold, regexp.MustCompile(`\.([a-z][a-z-])`).ReplaceAll(css, fmt.Appendf(nil, ".v%d-$1", i))...)
	}
	out.heading("Ten times the", "On", "Time", "Memory allocated")
	compare := func(what, on string, small, large func()) {
		c := measure(small, large)
		out.row("%s | %s | %.1f x | %.1f x", what, on, c[1].times(c[0]), c[1].bytes/c[0].bytes)
	}
	checked := func(page, css []byte) *site {
		s := newSite(b, page, css)
		s.baked(b)
		return s
	}
	first := func(s *site) func() { return func() { s.restart(b); s.samePage() } }
	page, long := listing(listingCards, 1), listing(10*listingCards, 1)
	compare("Listing, with its marks", "A new page", checked(page, css).newPage, checked(long, css).newPage)
	compare("Listing, flushed after each card", "A stream", streams(b, page, css), streams(b, long, css))
	compare("Marks of a long listing", "A new page", checked(listing(10*listingCards, 10), css).newPage, checked(long, css).newPage)
	compare("Rules of Bootstrap", "A new page", checked(page, css).newPage, checked(page, tenfold).newPage)
	compare("Rules of Bootstrap", "The first request", first(checked(page, css)), first(checked(page, tenfold)))
	pairs := growths(b)
	for _, what := range slices.Sorted(maps.Keys(pairs)) {
		compare(what, "The first request", pairs[what][0].inFull(b).firstRequests(b), pairs[what][1].inFull(b).firstRequests(b))
	}
}

// streams returns a function that bakes a listing as a stream.
func streams(b *testing.B, page, css []byte) func() {
	baker, source := newBaker(b, middleware.Config{}), middleware.Page{HTML: page, Handler: newSite(b, page, css)}
	var flushes []int
	for _, at := range regexp.MustCompile(`</article></div>\n`).FindAllIndex(page, -1) {
		flushes = append(flushes, at[1])
	}
	if baketest.Streamed(baker, source, flushes...).Baked == 0 {
		b.Fatal("the stream was not baked")
	}
	return func() {
		stream, from := baker.NewStream(source), 0
		for _, at := range flushes {
			stream.Bake(b.Context(), page[from:at])
			from = at
		}
		stream.End(b.Context(), page[from:])
	}
}

// BenchmarkGrowth is for profiling.
func BenchmarkGrowth(b *testing.B) {
	for _, pair := range growths(b) {
		for _, s := range pair {
			b.Run(s.name, func(b *testing.B) { loop(b, s.inFull(b).firstRequests(b)) })
		}
	}
}
