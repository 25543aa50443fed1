package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/browsertest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const (
	flatCard     = "background:#fff;border:1px solid #bbb;border-radius:20px;"
	gradientCard = "background:linear-gradient(135deg,#ff6b6b,#4ecdc4);border-radius:20px;"
)

var cardKinds = []struct{ name, marker, css string }{
	{"Squircle, flat", "data-squircle", "background:#cde;border-radius:20px"},
	{"Squircle, border and soft shadow", "data-squircle", flatCard + "box-shadow:0 4px 12px #0003"},
	{"Squircle, strong shadow", `data-squircle="1"`, flatCard + "border-radius:36px;box-shadow:0 3px 6px #000c"},
	{"Pixel, border and shadow", "data-pixel", flatCard + "box-shadow:4px 4px #0005"},
	{"Pixel pill", "data-pixel", flatCard + "border-radius:999px"},
	{"Pixel gradient, fixed size", "data-pixel", gradientCard + "box-sizing:border-box;width:280px;height:120px"},
	{"Pixel gradient, any size", "data-pixel", gradientCard},
	{"Pixel gradient, every row another size", "data-pixel", gradientCard + "height:calc(90px + sibling-index() * .25px)"},
	{"Scoop, blurred shadow", "data-squircle", flatCard + "corner-shape:scoop;box-shadow:0 4px 12px #0006"},
}

const firstPaint = `new Promise(done => new PerformanceObserver(list => {
	const paint = list.getEntriesByName('first-contentful-paint')[0]
	if (paint) done(paint.startTime)
}).observe({type: 'paint', buffered: true}))`

// scrollFrame is the mean time of a frame while the page scrolls from top to bottom.
const scrollFrame = `(async () => {
	const frame = () => new Promise(requestAnimationFrame), frames = 60
	const step = (document.documentElement.scrollHeight - innerHeight) / frames
	const start = await frame()
	for (let i = 0; i < frames; i++) { scrollBy(0, step); await frame() }
	return (await frame() - start) / (frames + 1)
})()`

func reportBrowser(b *testing.B) {
	baker, tab := newBaker(b, middleware.Config{}), browsertest.New(b, browsertest.Screen{})
	heading("500 cards", "First paint, plain", "Baked", "Scroll frame, plain", "Baked")
	for _, kind := range cardKinds {
		plain := fmt.Sprintf(`<!doctype html><style>body{display:grid;grid-template-columns:repeat(4,1fr);gap:16px;font:16px/1.5 sans-serif}
			article{padding:16px;%s}h2,p{margin:0}</style>%s`, kind.css,
			strings.Repeat("<article "+kind.marker+"><h2>Oak stool</h2><p>Sturdy, folding and made to last, with a natural oil finish.</p></article>", 500))
		result := baker.Bake(b.Context(), middleware.Page{HTML: []byte(plain)})
		if result.Baked != 500 {
			b.Fatalf("%s: baked %d cards: %v", kind.name, result.Baked, result.Warnings)
		}
		var paints, frames [2][]float64
		for range 5 {
			for i, page := range []string{plain, string(result.HTML)} {
				tab.Open("about:blank")
				tab.OpenHTML(page)
				paints[i] = append(paints[i], browsertest.Eval[float64](tab, firstPaint))
				frames[i] = append(frames[i], browsertest.Eval[float64](tab, scrollFrame))
			}
		}
		row("%s | %.0f ms | %.2f x | %.1f ms | %.2f x", kind.name, median(paints[0]), median(paints[1])/median(paints[0]),
			median(frames[0]), median(frames[1])/median(frames[0]))
	}
}
