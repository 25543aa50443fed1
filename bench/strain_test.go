package bench

import (
	"context"
	"fmt"
	"net/url"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/shapebake/shapebake/middleware"
)

// numbered repeats a text, with <n> as the count so far and <color> as a colour of its own.
func numbered(count int, text string) string {
	var all strings.Builder
	for n := range count {
		all.WriteString(strings.NewReplacer("<n>", strconv.Itoa(n), "<color>", fmt.Sprintf("#%06x", n*9973)).Replace(text))
	}
	return all.String()
}

// strains returns pages that are hard on a server, by name.
func strains(b *testing.B) map[string]sample {
	const pico, daisy = "@picocss/pico/css/pico.min.css", "daisyui/daisyui.css"
	samples := map[string]sample{}
	add := func(name string, css []byte, body string) {
		samples[name] = sample{
			name:   name,
			page:   middleware.Page{HTML: []byte("<!doctype html><link rel=stylesheet href=a.css>" + body), URL: &url.URL{Path: "/" + name + "/"}},
			config: middleware.Config{Assets: fstest.MapFS{name + "/a.css": {Data: css}}},
		}
	}
	add("buttons", npmFile(b, daisy), numbered(200, `<button class="btn" data-pixel style="--btn-color:<color>">Go</button>`))
	add("equal-inputs", npmFile(b, pico), numbered(1000, `<input data-pixel style="--i:100;animation-delay:100ms">`))
	add("inputs", npmFile(b, pico), numbered(1000, `<input data-pixel style="--i:<n>;animation-delay:<n>ms">`))
	add("gradients", []byte("div{width:1200px;height:630px;border-radius:24px}"),
		numbered(900, `<div data-pixel style="background:radial-gradient(<color>,gold)"></div>`))
	add("more-gradients", []byte("div{width:1200px;height:630px;border-radius:24px}"),
		numbered(9000, `<div data-pixel style="background:linear-gradient(<color>,gold)"></div>`))
	add("rounded-buttons", npmFile(b, daisy), numbered(2000, `<button class="btn" data-pixel style="--radius-field:8.<n>px">Go</button>`))
	add("tailwind", npmFile(b, "tailwind.min.css"),
		numbered(50, `<a class="block p-4 rounded-xl border-2 bg-blue-500 hover:bg-blue-700" data-pixel>Go</a>`))
	add("nesting", []byte(":hover{"+strings.Repeat("&&{", 50)+"color:red"), `<p data-pixel style="border-radius:12px;background:red">`)
	add("siblings", []byte("p{border-radius:12px;background:red}"+numbered(2000, "p:nth-last-child(n+<n>) ~ :not(b) ~ p:has(~ i){border-radius:<n>px}")),
		numbered(4000, "<p data-pixel>x"))
	add("radii", npmFile(b, pico), numbered(10_000, `<input data-pixel style="--pico-border-radius:8.<n>px">`))
	add("states", []byte("p{border:4px solid;background:red}"+numbered(60, "p[data-state=s<n>]{border-radius:calc(var(--r)*1px + <n>*4px);box-shadow:<n>px 8px red}")),
		numbered(1500, `<p data-pixel style="--r:<n>">x`))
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

func reportStrain(b *testing.B) {
	pages := strains(b)
	heading("Page", "KB", "Baked", "Added KB", "First request", "Peak heap", "Again", "Limit met")
	for _, name := range []string{"buttons", "inputs", "tailwind", "gradients", "nesting", "siblings", "radii", "states", "rounded-buttons", "more-gradients"} {
		s := pages[name]
		baker, result, limit := newBaker(b, s.config), middleware.Result{}, ""
		first, peak := once(func() { result = baker.Bake(b.Context(), s.page) })
		again := measureIn(1, func() { baker.Bake(b.Context(), s.page) })[0]
		if _, after, found := strings.Cut(fmt.Sprint(result.Warnings), "Limits."); found {
			limit = strings.Fields(after)[0]
		}
		row("%s | %.1f | %d of %d | %d | %v | %.0f MB | %v | %s", name, float64(len(s.page.HTML))/1000, result.Baked, result.Marked,
			(len(result.HTML)-len(s.page.HTML))/1000, cost{time: first}, peak, again, limit)
	}

	heading("Case", "Result")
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
	row("20 first requests for buttons at once, against one | %.2f x", c[1].times(c[0]))
	equal, unread := pages["equal-inputs"], pages["inputs"]
	c = measureIn(5, equal.firstRequests(b), unread.firstRequests(b), equal.newPages(b), unread.newPages(b))
	row("inputs, against equal ones: the first request | %.2f x", c[1].times(c[0]))
	row("inputs, against equal ones: a new page | %.2f x", c[3].times(c[2]))
	for _, name := range []string{"gradients", "siblings", "radii", "tailwind"} {
		row("A bake of %s, from its cancelling to its end, worst of 9 | %v", name, cost{time: slowestStop(b, pages[name])})
	}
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
