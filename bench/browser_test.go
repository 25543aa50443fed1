package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/middleware"
)

const (
	flatCard     = "background:#fff;border:1px solid #bbb;border-radius:20px;"
	gradientCard = "background:linear-gradient(135deg,#ff6b6b,#4ecdc4);border-radius:20px;"
	pillCard     = flatCard + "border-radius:999px;"
)

var cardKinds = []struct{ name, marker, css string }{
	{"Squircle, flat", "data-squircle", "background:#cde;border-radius:20px"},
	{"Squircle, soft shadow", "data-squircle", flatCard + "box-shadow:0 4px 12px #0003"},
	{"Squircle, strong shadow", `data-squircle="1"`, flatCard + "border-radius:36px;box-shadow:0 3px 6px #000c"},
	{"Pixel, border and shadow", "data-pixel", flatCard + "box-shadow:4px 4px #0005"},
	{"Pixel, flat and clips its children", "data-pixel", "background:#cde;border-radius:20px;overflow:hidden"},
	{"Pixel pill", "data-pixel", pillCard},
	{"Pixel pill with a shadow", "data-pixel", pillCard + "box-shadow:4px 4px #0005"},
	{"Pixel gradient border", "data-pixel", flatCard + "border:4px solid;border-image:linear-gradient(135deg,red,blue) 1"},
	{"Pixel gradient, fixed size", "data-pixel", gradientCard + "box-sizing:border-box;width:280px;height:120px"},
	{"Pixel linear gradient", "data-pixel", gradientCard},
	{"Pixel radial gradient", "data-pixel", gradientCard + "background:radial-gradient(#ff6b6b,#4ecdc4)"},
	{"Pixel dithered gradient", "data-pixel data-pixel-dither", gradientCard},
	{"Bevel by the curve option, blurred shadow", "data-squircle data-squircle-curve=bevel", flatCard + "box-shadow:0 4px 12px #0006"},
}

const firstPaint = `new Promise(done => new PerformanceObserver(list => {
	const paint = list.getEntriesByName('first-contentful-paint')[0]
	if (paint) done(paint.startTime)
}).observe({type: 'paint', buffered: true}))`

const scrollFrames = 20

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

// visit loads and scrolls a page. It returns ms to first paint, per frame, and of CPU per frame.
// A frame never takes less than the screen's 16.7 ms, so only its CPU time shows a small cost.
func visit(tab *browsertest.Tab, page string) [3]float64 {
	tab.Open("about:blank")
	tab.OpenHTML(page)
	paint := browsertest.Eval[float64](tab, firstPaint)
	tab.Run(`new Promise(done => setTimeout(done, 100))`) // for the tiles below the fold
	loaded := childrenCPU("self")
	frame := browsertest.Eval[float64](tab, scrollFrame)
	return [3]float64{paint, frame, (childrenCPU("self") - loaded) / scrollFrames}
}

const cards, columns = 500, 4

// A browser can reuse an image only between cards of one size. So in one grid all have the same, and in the other no two.
const oneSize = "grid-template-columns:repeat(4,1fr)"

func manySizes() string {
	grid := "grid-template-columns:1.03fr 1.01fr .99fr .97fr;grid-template-rows:"
	for row := range cards / columns {
		grid += fmt.Sprintf(" %dpx", 120+row*37%(cards/columns))
	}
	return grid
}

func cardsPage(marker, css, grid string) string {
	return fmt.Sprintf(`<!doctype html><style>body{display:grid;%s;gap:16px;font:16px/1.5 sans-serif}article{padding:16px;%s}h2,p{margin:0}</style>%s`,
		grid, css, strings.Repeat("<article "+marker+"><h2>Oak stool</h2><p>Sturdy, folding and made to last, with a natural oil finish.</p></article>", cards))
}

// ratiosTo visits two pages in turns, so that a busy moment hits both, and returns the median of each ratio.
func ratiosTo(tab *browsertest.Tab, plain, baked string) (medians [3]float64) {
	const pairs = 3
	var ratios [3][]float64
	for range pairs {
		before, after := visit(tab, plain), visit(tab, baked)
		for i := range ratios {
			ratios[i] = append(ratios[i], after[i]/before[i])
		}
	}
	for i := range medians {
		medians[i] = median(ratios[i])
	}
	return medians
}

func reportBrowser(b *testing.B, out *report) {
	baker := newBaker(b, middleware.Config{})
	newer, older := browsertest.New(b, browsertest.Screen{}), browsertest.New(b, browsertest.Screen{NoBorderShape: true})
	for _, tab := range []*browsertest.Tab{newer, older} {
		visit(tab, cardsPage("", flatCard, oneSize)) // A new browser is busy starting.
	}
	out.heading("First paint, scroll frame (its processor time)", "One size", "500 sizes", "500 sizes, no `border-shape`")
	for _, kind := range cardKinds {
		cell := func(tab *browsertest.Tab, grid string) string {
			plain := cardsPage(kind.marker, kind.css, grid)
			result := baker.Bake(b.Context(), middleware.Page{HTML: []byte(plain)})
			if result.Baked != cards {
				b.Fatalf("%s: baked %d cards: %v", kind.name, result.Baked, result.Warnings)
			}
			ratios := ratiosTo(tab, plain, string(result.HTML))
			return fmt.Sprintf("%.1f, %.1f (%.1f)", ratios[0], ratios[1], ratios[2])
		}
		out.row("%s | %s | %s | %s", kind.name, cell(newer, oneSize), cell(newer, manySizes()), cell(older, manySizes()))
	}
}
