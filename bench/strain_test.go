package bench

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/middleware"
)

// strains returns pages that are hard on a server, by name.
func strains(b *testing.B) map[string]sample {
	const pico = "@picocss/pico/css/pico.min.css"
	samples := map[string]sample{}
	add := func(name string, css []byte, body string) { samples[name] = sampleOf(name, css, body) }
	add("buttons", npmFile(b, daisyUI), pagetest.Numbered(200, `<button class="btn" data-pixel style="--btn-color:<color>">Go</button>`))
	add("inputs", npmFile(b, pico), pagetest.Numbered(1000, `<input data-pixel style="--i:<n>;animation-delay:<n>ms">`))
	add("gradients", []byte("div{width:1200px;height:630px;border-radius:24px}"),
		pagetest.Numbered(900, `<div data-pixel style="background:radial-gradient(<color>,gold)"></div>`))
	add("more-gradients", []byte("div{width:1200px;height:630px;border-radius:24px}"),
		pagetest.Numbered(9000, `<div data-pixel style="background:linear-gradient(<color>,gold)"></div>`))
	add("rounded-buttons", npmFile(b, daisyUI), pagetest.Numbered(2000, `<button class="btn" data-pixel style="--radius-field:8.<n>px">Go</button>`))
	add("tailwind", npmFile(b, "tailwind.min.css"),
		pagetest.Numbered(50, `<a class="block p-4 rounded-xl border-2 bg-blue-500 hover:bg-blue-700" data-pixel>Go</a>`))
	add("nesting", []byte(":hover{"+strings.Repeat("&&{", 50)+"color:red"), `<p data-pixel style="border-radius:12px;background:red">`)
	add("siblings", []byte("p{border-radius:12px;background:red}"+pagetest.Numbered(2000, "p:nth-last-child(n+<n>) ~ :not(b) ~ p:has(~ i){border-radius:<n>px}")),
		pagetest.Numbered(4000, "<p data-pixel>x"))
	add("radii", npmFile(b, pico), pagetest.Numbered(10_000, `<input data-pixel style="--pico-border-radius:8.<n>px">`))
	add("states", []byte("p{border:4px solid;background:red}"+pagetest.Numbered(60, "p[data-state=s<n>]{border-radius:calc(var(--r)*1px + <n>*4px);box-shadow:<n>px 8px red}")),
		pagetest.Numbered(1500, `<p data-pixel style="--r:<n>">x`))
	return samples
}

// once measures one call. The peak is that of the heap's objects, garbage included, beyond what was live before.
func once(run func()) (spent time.Duration, peakMegabytes float64) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / 1e6
	}
	runtime.GC()
	runtime.GC() // Pools are emptied by the second collection.
	before, start, done := heap(), processorTime(), make(chan struct{})
	go func() { run(); close(done) }()
	for tick := time.Tick(10 * time.Millisecond); ; {
		peakMegabytes = max(peakMegabytes, heap()-before)
		select {
		case <-done:
			return processorTime() - start, max(peakMegabytes, heap()-before)
		case <-tick:
		}
	}
}

func reportStrain(b *testing.B, out *report) {
	pages := strains(b)
	out.heading("Page", "Baked of marked", "First request", "Peak heap", "The same bytes again", "Limit met")
	for _, page := range [][2]string{
		{"buttons", "daisyUI buttons, each with its own `--btn-color`"}, {"inputs", "Pico inputs, each with its own animation delay"},
		{"tailwind", "Links on all of Tailwind 2"}, {"gradients", "Large radial gradients, all different"}, {"more-gradients", "Ten times as many linear ones"},
		{"rounded-buttons", "daisyUI buttons, each with its own radius"}, {"radii", "Pico inputs, each with its own radius"},
		{"states", "Boxes with 60 states each"}, {"siblings", "Boxes under 2,000 sibling selectors"}, {"nesting", "A box under 50 nested `&&`"},
	} {
		s := pages[page[0]]
		baker, result, limit := newBaker(b, s.config), middleware.Result{}, ""
		first, peak := once(func() { result = baker.Bake(b.Context(), s.page) })
		again, _ := once(func() { baker.Bake(b.Context(), s.page) })
		if _, after, found := strings.Cut(fmt.Sprint(result.Warnings), "Limits."); found {
			limit = "`" + strings.Fields(after)[0] + "`"
		}
		out.row("%s | %d of %d | %v | %.0f MB | %v | %s", page[1], result.Baked, result.Marked, cost{time: first}, peak, cost{time: again}, limit)
	}

	out.heading("Case", "Result")
	buttons := pages["buttons"]
	c := measureIn(5, buttons.firstRequests(b), func() {
		baker := newBaker(b, buttons.config)
		var requests sync.WaitGroup
		for range 20 {
			requests.Go(func() {
				if baker.Bake(b.Context(), buttons.page).Baked == 0 {
					b.Error("a request went out plain")
				}
			})
		}
		requests.Wait()
	})
	out.row("20 first requests for the daisyUI buttons at once, against one | %.2f x", c[1].times(c[0]))
	var slowest time.Duration
	for _, name := range []string{"gradients", "siblings", "radii", "tailwind"} {
		slowest = max(slowest, slowestStop(b, pages[name]))
	}
	out.row("From cancelling a bake to its end, the worst of 36 | %v", cost{time: slowest})
}

// slowestStop cancels bakes at several moments, and returns the most processor time that one took from then on.
func slowestStop(b *testing.B, s sample) (slowest time.Duration) {
	for i := 1; i <= 9; i++ {
		ctx, cancel := context.WithCancel(b.Context())
		baker, ended := newBaker(b, s.config), make(chan time.Duration, 1)
		runtime.GC()
		start := processorTime()
		go func() { baker.Bake(ctx, s.page); ended <- processorTime() }()
		for processorTime()-start < time.Duration(i*i)*3*time.Millisecond && len(ended) == 0 {
			time.Sleep(time.Millisecond)
		}
		cancel()
		cancelled := processorTime()
		slowest = max(slowest, <-ended-cancelled)
	}
	return slowest
}

// BenchmarkStrain is for profiling.
func BenchmarkStrain(b *testing.B) {
	for name, s := range strains(b) {
		b.Run(name, func(b *testing.B) { loop(b, s.firstRequests(b)) })
	}
}
