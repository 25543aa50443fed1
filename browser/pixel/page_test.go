package pixel_test

import (
	"fmt"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/middleware"
)

// These tests go through the whole pipeline.

const pageStart = "<!doctype html><style>body{margin:20px;background:#fff}body>*{margin-bottom:20px}</style>"

// inBaked runs a test on a baked page, in a browser with border-shape and in one without.
func inBaked(t *testing.T, body string, test func(t *testing.T, tab *browsertest.Tab)) {
	t.Helper()
	baker, err := middleware.New(middleware.Config{Curves: map[string]middleware.Curve{
		"parabola": func(t float64) (x, y float64) { return t * t, (1 - t) * (1 - t) },
	}})
	if err != nil {
		t.Fatal(err)
	}
	result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(pageStart + body)})
	if len(result.Warnings) > 0 || result.Baked != strings.Count(body, "data-pixel")-strings.Count(body, "data-pixel-") {
		t.Fatalf("baked %d elements: %v", result.Baked, result.Warnings)
	}
	browsertest.BothWays(t, browsertest.Screen{}, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(string(result.HTML))
		test(t, tab)
	})
}

// colorsOf returns the colour at a point of an element, in px from its top left.
func colorsOf(tab *browsertest.Tab) func(selector string, x, y float64) color.NRGBA {
	shot := tab.Screenshot()
	boxes := map[string]browsertest.Rect{}
	return func(selector string, x, y float64) color.NRGBA {
		if _, known := boxes[selector]; !known {
			boxes[selector] = tab.Rect(selector)
		}
		return shot.NRGBAAt(int(boxes[selector].X+x), int(boxes[selector].Y+y))
	}
}

func expect(t *testing.T, what string, got, want color.NRGBA) {
	t.Helper()
	if browsertest.Distance(got, want) > 3 {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestEdgesAreSolidOffTheGridAndZoomed(t *testing.T) {
	const box = `<div data-pixel="4" style="width:203px;height:61px;border:4px solid #000;border-radius:12px;`
	zooms := map[string]float64{"#a": 1, "#b": 1.1, "#c": 1.25}
	inBaked(t, box+`" id=a></div>`+
		`<div style="zoom:1.1">`+box+`" id=b></div></div><div style="zoom:1.25">`+box+`" id=c></div></div>`, func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for id, zoom := range zooms {
			width, height := 211*zoom, 69*zoom
			for x := 10 * zoom; x < width-10*zoom; x++ {
				expect(t, id+" top", at(id, x, 2), black)
				expect(t, id+" bottom", at(id, x, height-2), black)
			}
			for y := 10 * zoom; y < height-10*zoom; y++ {
				expect(t, id+" left", at(id, 2, y), black)
				expect(t, id+" right", at(id, width-2, y), black)
			}
			expect(t, id+" corner", at(id, 2, 2), white)
			expect(t, id+" middle", at(id, width/2, height/2), white)
		}
	})
}

func TestRingsShadowsAndTinyBoxes(t *testing.T) {
	inBaked(t, `
		<div id=ring data-pixel style="width:120px;height:60px;border-radius:24px;border:2px solid red"></div>
		<button id=go data-pixel style="display:block;width:80px;height:40px;border-radius:16px;box-shadow:0 12px #0008;
			outline:2px solid blue;outline-offset:2px">Go</button>
		<div id=tiny data-pixel style="box-sizing:border-box;width:4px;height:0;border:6px solid;border-radius:8px"></div>`, func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for col, row := range []float64{4, 2, 1, 1, 0, 0, 0} { // a circle of six blocks
			expect(t, "the ring", at("#ring", float64(col)*4+2, row*4+2), red)
		}
		expect(t, "the middle of the ring", at("#ring", 60, 30), white)
		expect(t, "the outline", at("#go", 40, -3), blue)
		expect(t, "the gap inside it", at("#go", 40, -1), white)
		expect(t, "its corner", at("#go", 3, 0), blue)
		expect(t, "the shadow", at("#go", 40, 50), color.NRGBA{119, 119, 119, 255})
		if box := tab.Rect("#tiny"); box.Width != 12 || box.Height != 12 {
			t.Errorf("the tiny box is %v, want 12x12", box)
		}
		expect(t, "the tiny box", at("#tiny", 6, 6), black)
		expect(t, "its corner", at("#tiny", 1, 1), white)
	})
}

func TestMenusStayAboveTheNextCard(t *testing.T) {
	looks := []string{"background:blue", "background:blue;border:1px solid", "background:#00f8", "background:linear-gradient(30deg,red,blue)",
		"background:blue;border-radius:999px"}
	var body strings.Builder
	for i, look := range looks {
		card := `<div data-pixel style="position:relative;height:40px;border-radius:12px;` + look + `">`
		body.WriteString(card + `<ul id=m` + string(rune('a'+i)) + ` style="position:absolute;z-index:9;top:40px;left:40px;margin:0;height:50px;background:lime"></ul></div>` +
			card + "</div>")
	}
	inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for i, look := range looks {
			expect(t, "the menu of "+look, at("#m"+string(rune('a'+i)), 10, 45), lime)
		}
	})
}

func TestWhatOverflowsStaysVisible(t *testing.T) {
	word := `<span style="background:lime">` + strings.Repeat("&nbsp;", 10) + `</span>`
	cases := map[string]string{
		"child":  `<div data-pixel id=child style="width:80px;%s"><div style="width:200px;height:40px;background:lime"></div></div>`,
		"word":   `<div data-pixel id=word style="width:80px;font:40px/1 monospace;%s">` + word + `</div>`,
		"text":   `<div data-pixel id=text style="width:80px;height:40px;color:lime;font:40px/1 monospace;%s">██████████</div>`,
		"shadow": `<div data-pixel id=shadow style="width:80px;%s"><div style="height:40px;box-shadow:80px 0 lime"></div></div>`,
	}
	for _, radius := range []string{"8px", "20px"} {
		var body strings.Builder
		for _, markup := range cases {
			fmt.Fprintf(&body, markup, "background:blue;border-radius:"+radius)
		}
		inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
			at := colorsOf(tab)
			for id := range cases {
				expect(t, id+" at a radius of "+radius, at("#"+id, 132, 20), lime)
			}
		})
	}
}

func TestTurnedBoxHasNothingInItsCorners(t *testing.T) {
	const look = "display:block;width:120px;border:0;padding:24px;background:blue;scale:1.05;rotate:1deg;border-radius:"
	inBaked(t, `<button data-pixel id=steps style="`+look+`24px">a</button><button data-pixel id=pill style="`+look+`99px">a</button>`, func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for _, id := range []string{"#steps", "#pill"} {
			for i := range 10 * 10 {
				expect(t, id+" corner", at(id, float64(i%10-3), float64(i/10-3)), white)
			}
		}
	})
}

func TestPrintAndForcedColorsKeepAnUnbrokenBorder(t *testing.T) {
	inBaked(t, `<style>div{box-sizing:border-box;border:4px solid #00f;border-radius:20px}</style>
		<div id=fixed data-pixel style="width:120px;height:60px"></div>
		<div id=fluid data-pixel style="padding:26px;background:linear-gradient(30deg,#fee,#eef)"></div>
		<div id=pill data-pixel style="padding:16px;border-radius:99px"></div>`, func(t *testing.T, tab *browsertest.Tab) {
		for media, want := range map[browsertest.Media]color.NRGBA{{Print: true}: blue, {ForcedColors: true}: black} {
			tab.Emulate(media)
			at := colorsOf(tab)
			for _, id := range []string{"#fixed", "#fluid", "#pill"} {
				expect(t, id+" edge", at(id, 60, 2), want)
				expect(t, id+" corner", at(id, 7, 7), want) // 18px from the centre of the arc
			}
		}
	})
}

func TestFlatFillFollowsAChangeThatNobodyForesaw(t *testing.T) {
	looks := map[string]string{
		"clipped": "border-radius:12px", "bordered": "border-radius:12px;border:1px solid", "pill": "border-radius:99px",
		"fixed": "width:96px;height:48px;box-sizing:border-box;border:4px solid;border-radius:12px", "shadowed": "border-radius:12px;box-shadow:0 4px #0004",
	}
	var body strings.Builder
	for id, look := range looks {
		body.WriteString(`<div data-pixel id=` + id + ` style="padding:22px;background:red;` + look + `"></div>`)
	}
	inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
		tab.Run(`for (const e of document.querySelectorAll('div')) e.style.backgroundColor = 'lime'`)
		at := colorsOf(tab)
		for id := range looks {
			expect(t, id, at("#"+id, 40, 24), lime)
			expect(t, id+" corner", at("#"+id, 1, 1), white)
		}
	})
}

func TestFocusRingsAndPhotosSurvive(t *testing.T) {
	inBaked(t, `
		<a id=link href=# data-pixel style="display:block;padding:8px;width:80px;background:#fdd;border-radius:99px">Go</a>
		<div data-pixel style="width:96px;height:48px;background:linear-gradient(30deg,red,blue)"><p><img id=photo></p></div>`, func(t *testing.T, tab *browsertest.Tab) {
		tab.Type(browsertest.KeyTab)
		at := colorsOf(tab)
		if ring := min(at("#link", 48, -1).G, at("#link", 48, -2).G); ring > 100 {
			t.Errorf("the darkest pixel of the focus ring is %d", ring)
		}
		if got := browsertest.Eval[string](tab, `getComputedStyle(photo).imageRendering`); got != "auto" {
			t.Errorf("the photo has image-rendering: %s", got)
		}
	})
}

// fixedAndFluid returns an element as #fixed, and as #fluid in a grid that gives it the same size.
func fixedAndFluid(tag, attributes, css string, size int) string {
	return fmt.Sprintf(`<%[1]s id=fixed %[2]s style="display:block;box-sizing:border-box;width:%[4]dpx;height:%[4]dpx;%[3]s"></%[1]s>
		<div style="display:grid;grid-template:%[4]dpx/%[4]dpx">
		<%[1]s id=fluid %[2]s style="box-sizing:border-box;width:100%%;height:100%%;%[3]s"></%[1]s></div>`, tag, attributes, css, size)
}

// clothoidCorner walks a turn of 90 degrees whose curvature rises evenly to that of the radius, stays, and falls again.
func clothoidCorner(radius, smoothing float64) string {
	const steps = 2000
	spiral := math.Pi / 2 * smoothing * radius
	length := math.Pi/2*radius + spiral
	var moves strings.Builder
	var heading, reach float64
	for i := range steps {
		at := (float64(i) + 0.5) * length / steps
		turn := min(at, length-at, spiral) / spiral / radius * length / steps
		sin, cos := math.Sincos(heading + turn/2)
		fmt.Fprintf(&moves, "l%f %f", sin*length/steps, -cos*length/steps)
		heading, reach = heading+turn, reach+sin*length/steps
	}
	return fmt.Sprintf("M0 %f%s", reach, &moves)
}

func TestCurvesKeepTheBlocksWhoseCentreIsInside(t *testing.T) {
	const radius, size = 64, 288
	// Figma's corner at full smoothing is two cubics that meet on the diagonal.
	d := radius * (1 - math.Sqrt2/2)
	b := (2*radius - 2*d) / 3
	for attributes, corner := range map[string]string{
		"data-pixel-curve=clothoid data-pixel-smoothing=.8": clothoidCorner(radius, 0.8),
		"data-pixel-curve=parabola":                         "M0 64Q0 0 64 0",
		"data-pixel-curve=figma data-pixel-smoothing=1":     fmt.Sprintf("M0 128C0 %f 0 %f %f %[3]fC%[2]f 0 %[1]f 0 128 0", 128-2*b, 128-3*b, d),
	} {
		inBaked(t, fixedAndFluid("div", "data-pixel "+attributes, "background:blue;border-radius:64px", size), func(t *testing.T, tab *browsertest.Tab) {
			inside := browsertest.Eval[[]bool](tab, `const path = new Path2D('`+corner+`H200V200H0Z'), c = new OffscreenCanvas(1, 1).getContext('2d');
			Array.from({length: 32 * 32}, (_, i) => c.isPointInPath(path, i % 32 * 4 + 2, (i >> 5) * 4 + 2))`)
			at := colorsOf(tab)
			for i, in := range inside {
				want := map[bool]color.NRGBA{true: blue, false: white}[in]
				for _, id := range []string{"#fixed", "#fluid"} {
					expect(t, fmt.Sprint(attributes, id, " block ", i), at(id, float64(i%32*4), float64(i/32*4)), want)
				}
			}
		})
	}
}

func TestPlayingVideoTakesTheSteps(t *testing.T) {
	inBaked(t, fixedAndFluid("video", "data-pixel muted", "border-radius:24px", 96), func(t *testing.T, tab *browsertest.Tab) {
		tab.Run(`Promise.all([fixed, fluid].map(video => {
		const canvas = document.createElement('canvas'), c = canvas.getContext('2d')
		canvas.width = canvas.height = 96
		setInterval(() => { c.fillStyle = 'blue'; c.fillRect(0, 0, 96, 96) }, 20)
		video.srcObject = canvas.captureStream()
		video.play()
		return new Promise(done => video.requestVideoFrameCallback(done))
	}))`)
		at := colorsOf(tab)
		for _, id := range []string{"#fixed", "#fluid"} {
			for i := range 6 * 6 {
				x, y := float64(i%6), float64(i/6)
				want := map[bool]color.NRGBA{true: blue, false: white}[math.Hypot(5.5-x, 5.5-y) <= 6]
				expect(t, fmt.Sprint(id, " block ", i), at(id, 4*x, 4*y), want)
			}
		}
	})
}

func TestPictureStaysInsideAnUnbrokenRing(t *testing.T) {
	for _, border := range []string{"2px", "4px"} {
		inBaked(t, fixedAndFluid("img", `data-pixel src="`+picture+`"`, "border-radius:50%;border:solid red "+border, 40), func(t *testing.T, tab *browsertest.Tab) {
			at := colorsOf(tab)
			for _, id := range []string{"#fixed", "#fluid"} {
				expect(t, id+" picture", at(id, 20, 7), blue)
				expectRing(t, tab, id, border)
			}
		})
	}
}

func TestRoundPicturesFollowTheirParent(t *testing.T) {
	cases := []struct {
		parent, radius string
		blocks         float64
	}{{"width:48px", "9999px", 12}, {"width:48px", "50%", 12}, {"width:48px;max-width:32px", "50%", 8}, {"max-width:96px", "50%", 24}}
	var body strings.Builder
	for i, c := range cases {
		fmt.Fprintf(&body, `<div style="%s"><img id=e%d data-pixel src="%s" style="display:block;width:100%%;aspect-ratio:1;border-radius:%s"></div>`,
			c.parent, i, picture, c.radius)
	}
	inBaked(t, body.String(), func(t *testing.T, tab *browsertest.Tab) {
		at := colorsOf(tab)
		for i, c := range cases {
			for n := range int(c.blocks * c.blocks) {
				x, y, r := math.Mod(float64(n), c.blocks), math.Floor(float64(n)/c.blocks), c.blocks/2
				want := map[bool]color.NRGBA{true: blue, false: white}[math.Hypot(r-0.5-x, r-0.5-y) <= r]
				expect(t, fmt.Sprint(c, " block ", n), at(fmt.Sprint("#e", i), 4*x, 4*y), want)
			}
		}
	})
}

func TestPictureThatAScriptFocusesShowsItsRing(t *testing.T) {
	inBaked(t, `<img id=photo data-pixel width=40 height=40 src="`+picture+`" style="border:2px solid red;border-radius:50%">`, func(t *testing.T, tab *browsertest.Tab) {
		tab.Run(`photo.tabIndex = 0`)
		tab.Type(browsertest.KeyTab)
		if got := browsertest.Eval[string](tab, `getComputedStyle(photo).outlineStyle`); got != "auto" {
			t.Errorf("the outline is %s", got)
		}
	})
}
