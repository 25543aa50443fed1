package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/browsertest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const (
	flatCard     = "background:#fff;border:1px solid #bbb;border-radius:20px;"
	gradientCard = "background:linear-gradient(135deg,#ff6b6b,#4ecdc4);border-radius:20px;"
	mixedSizes   = "height:calc(90px + sibling-index() * .25px);"
)

var cardKinds = []struct{ name, marker, css string }{
	{"Squircle, flat", "data-squircle", "background:#cde;border-radius:20px"},
	{"Squircle, border and soft shadow", "data-squircle", flatCard + "box-shadow:0 4px 12px #0003"},
	{"Squircle, strong shadow", `data-squircle="1"`, flatCard + "border-radius:36px;box-shadow:0 3px 6px #000c"},
	{"Pixel, border and shadow", "data-pixel", flatCard + "box-shadow:4px 4px #0005"},
	{"Pixel pill", "data-pixel", flatCard + "border-radius:999px"},
	{"Pixel gradient, fixed size", "data-pixel", gradientCard + "box-sizing:border-box;width:280px;height:120px"},
	{"Pixel gradient, any size", "data-pixel", gradientCard},
	{"Pixel gradient, every row another size", "data-pixel", gradientCard + mixedSizes},
	{"Pixel radial gradient, every row another size", "data-pixel", gradientCard + mixedSizes + "background:radial-gradient(#ff6b6b,#4ecdc4)"},
	{"Pixel dithered gradient, any size", "data-pixel data-pixel-dither", gradientCard},
	{"Scoop, blurred shadow", "data-squircle", flatCard + "corner-shape:scoop;box-shadow:0 4px 12px #0006"},
	{"Bevel by the curve option, blurred shadow", "data-squircle data-squircle-curve=bevel", flatCard + "box-shadow:0 4px 12px #0006"},
}

const firstPaint = `new Promise(done => new PerformanceObserver(list => {
	const paint = list.getEntriesByName('first-contentful-paint')[0]
	if (paint) done(paint.startTime)
}).observe({type: 'paint', buffered: true}))`

const scrollFrames = 40

// scrollFrame is the mean time of a frame while the page scrolls from top to bottom.
var scrollFrame = fmt.Sprintf(`(async () => {
	const frame = () => new Promise(requestAnimationFrame), frames = %d
	const step = (document.documentElement.scrollHeight - innerHeight) / frames
	const start = await frame()
	for (let i = 0; i < frames; i++) { scrollBy(0, step); await frame() }
	return (await frame() - start) / (frames + 1)
})()`, scrollFrames)

// childrenCPU is the processor time of all that a process has started, in ms. It needs Linux's /proc.
func childrenCPU(pid string) (ms float64) {
	const msPerTick = 10
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children") // The pattern is valid.
	for _, list := range lists {
		children, _ := os.ReadFile(list) // A thread may have ended.
		for child := range strings.FieldsSeq(string(children)) {
			stat, err := os.ReadFile("/proc/" + child + "/stat")
			if err != nil {
				continue
			}
			// User and system time, of the process and of its ended children.
			for _, field := range strings.Fields(string(stat[strings.LastIndex(string(stat), ")"):]))[12:16] {
				ticks, _ := strconv.ParseFloat(field, 64)
				ms += msPerTick * ticks
			}
			ms += childrenCPU(child)
		}
	}
	return ms
}

// visit loads and scrolls a page. It returns ms to first paint, of CPU for the load, per frame, and of CPU per frame.
// A frame never takes less than the screen's 16.7 ms, so only its CPU time shows a small cost.
func visit(tab *browsertest.Tab, page string) [4]float64 {
	tab.Open("about:blank")
	start := childrenCPU("self")
	tab.OpenHTML(page)
	paint := browsertest.Eval[float64](tab, firstPaint)
	tab.Run(`new Promise(done => setTimeout(done, 100))`) // for the tiles below the fold
	loaded := childrenCPU("self")
	frame := browsertest.Eval[float64](tab, scrollFrame)
	return [4]float64{paint, loaded - start, frame, (childrenCPU("self") - loaded) / scrollFrames}
}

func reportBrowser(b *testing.B) {
	baker, tab := newBaker(b, middleware.Config{}), browsertest.New(b, browsertest.Screen{})
	heading("500 cards", "First paint, plain", "Baked", "CPU of the load, plain", "Baked",
		"Scroll frame, plain", "Baked", "CPU per frame, plain", "Baked")
	for n, kind := range cardKinds {
		plain := fmt.Sprintf(`<!doctype html><style>body{display:grid;grid-template-columns:repeat(4,1fr);gap:16px;font:16px/1.5 sans-serif}
			article{padding:16px;%s}h2,p{margin:0}</style>%s`, kind.css,
			strings.Repeat("<article "+kind.marker+"><h2>Oak stool</h2><p>Sturdy, folding and made to last, with a natural oil finish.</p></article>", 500))
		result := baker.Bake(b.Context(), middleware.Page{HTML: []byte(plain)})
		if result.Baked != 500 {
			b.Fatalf("%s: baked %d cards: %v", kind.name, result.Baked, result.Warnings)
		}
		if n == 0 {
			visit(tab, plain) // A new browser is busy starting.
		}
		// Each ratio is of two visits in a row, so that a busy moment hits both.
		var times, ratios [4][]float64
		for range 3 {
			before, after := visit(tab, plain), visit(tab, string(result.HTML))
			for i := range before {
				times[i], ratios[i] = append(times[i], before[i]), append(ratios[i], after[i]/before[i])
			}
		}
		cells := kind.name
		for i := range times {
			cells += fmt.Sprintf(" | %.1f ms | %.2f x", median(times[i]), median(ratios[i]))
		}
		row("%s", cells)
	}
}
