package smooth_test

import (
	"fmt"
	"html"
	"image"
	"image/color"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

var (
	white = color.NRGBA{255, 255, 255, 255}
	red   = color.NRGBA{255, 0, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
)

type view struct {
	*browsertest.Tab
	shot *image.NRGBA
}

func asChromium(page string) string { return page }

// eachWay runs a test as in a browser with border-shape and corner-shape, and as in one with neither.
func eachWay(t *testing.T, test func(t *testing.T, browser func(string) string)) {
	t.Run("native", func(t *testing.T) { test(t, asChromium) })
	t.Run("painted", func(t *testing.T) { test(t, asOtherBrowsers) })
}

func open(t *testing.T, browser func(string) string, body string) *view {
	t.Helper()
	const head = `<!doctype html><style>body{margin:20px;background:#fff;display:flex;flex-wrap:wrap;gap:40px;align-items:start}</style><body>`
	v := &view{Tab: browsertest.New(t, browsertest.Screen{Width: 900, Height: 500, Scale: scale})}
	v.OpenHTML(browser(string(bakeWith(t, nil, head+body).HTML)))
	v.shot = v.Screenshot()
	return v
}

func (v *view) at(x, y float64) color.NRGBA {
	return v.shot.NRGBAAt(int(x*scale), int(y*scale))
}

// ray returns the colours on the way from the middle of a box out to 1px beyond its corners.
func (v *view) ray(r browsertest.Rect, degrees float64) (colors []color.NRGBA) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	for d := 0.0; math.Abs(d*cos) < r.Width/2+1 && math.Abs(d*sin) < r.Height/2+1; d += 0.25 {
		colors = append(colors, v.at(r.X+r.Width/2+d*cos, r.Y+r.Height/2+d*sin))
	}
	return colors
}

func nearest(colors []color.NRGBA, want color.NRGBA) uint8 {
	least := uint8(255)
	for _, c := range colors {
		least = min(least, uint8(browsertest.Distance(c, want)))
	}
	return least
}

func (v *view) wantRing(t *testing.T, selector string, want color.NRGBA) {
	t.Helper()
	r := v.Rect(selector)
	for degrees := 0.0; degrees < 360; degrees++ {
		if d := nearest(v.ray(r, degrees), want); d > 40 {
			t.Fatalf("%s: the ring is broken at %v degrees, by %d levels", selector, degrees, d)
		}
	}
}

func TestCasesFromTheField(t *testing.T) { eachWay(t, casesFromTheField) }

func casesFromTheField(t *testing.T, browser func(string) string) {
	v := open(t, browser, `<div id=ring data-squircle style="width:120px;height:60px;border-radius:24px;border:2px solid red"></div>
<button id=go data-squircle style="border-radius:16px;box-shadow:0 6px 12px #0008;outline:2px solid blue;outline-offset:2px">Go</button>
<button id=large data-squircle style="padding:30px;border-radius:16px;box-shadow:0 6px 12px #0008;outline:2px solid blue;outline-offset:2px">Go</button>
<div id=tiny data-squircle style="box-sizing:border-box;width:4px;height:0;border:6px solid red;border-radius:8px"></div>
<div id=cut data-squircle style="box-sizing:border-box;width:4px;height:0;border:6px solid red;border-radius:8px;corner-shape:bevel"></div>
<div id=filtered data-squircle style="width:99px;height:99px;border-radius:16px;background:red;filter:drop-shadow(0 9px blue)"></div>`)

	v.wantRing(t, "#ring", red)
	if r := v.Rect("#ring"); v.at(r.X+r.Width/2, r.Y+r.Height/2) != white {
		t.Error("the ring is not see-through")
	}
	for _, id := range []string{"#go", "#large"} {
		r := v.Rect(id)
		if got := v.at(r.X+r.Width/2, r.Y-3); browsertest.Distance(got, blue) > 40 {
			t.Errorf("%s: the outline is %v", id, got)
		}
		if got := v.at(r.X+r.Width/2, r.Y+r.Height+6); got.R > 230 {
			t.Errorf("%s: the shadow is %v", id, got)
		}
	}
	for _, id := range []string{"#tiny", "#cut"} {
		if r := v.Rect(id); r.Width != 12 || r.Height != 12 || v.at(r.X+6, r.Y+6) != red || v.at(r.X, r.Y) != white {
			t.Errorf("%s is not a solid shape of 12x12: %v", id, r)
		}
	}
	if r := v.Rect("#filtered"); v.at(r.X+50, r.Y+r.Height+5) != blue {
		t.Error("the drop-shadow is gone")
	}
}

func TestNoPaleSliverBesideADarkShadow(t *testing.T) { eachWay(t, noPaleSliverBesideADarkShadow) }

func noPaleSliverBesideADarkShadow(t *testing.T, browser func(string) string) {
	const dark = "border-radius:40px;box-shadow:0 0 6px 8px #000;flex:1 1 170px;height:170px;"
	page := `<div data-squircle=1 style="` + dark + `background:#000"></div>
<div data-squircle=1 style="` + dark + `background:linear-gradient(#000,#111)"></div>
<div data-squircle=1 style="` + dark + `background:#000;border:1px solid #000"></div>
<div data-squircle=1 style="` + dark + urlFill + `"></div>
<img data-squircle=1 style="` + dark + `min-width:0" src="` + photo + `">`
	baked, plain := open(t, browser, page), open(t, browser, strings.ReplaceAll(page, "data-squircle=1", ""))
	for i := 1; i <= 5; i++ {
		// Chromium itself lets some of the page through between a picture and its shadow.
		selector := fmt.Sprintf("body>:nth-child(%d)", i)
		if got, native := baked.palestSliver(selector), plain.palestSliver(selector); got > native+24 {
			t.Errorf("box %d has a sliver of level %d, against %d unbaked", i, got, native)
		}
	}
}

// palestSliver is how much a dark box and its shadow ever get darker again on the way out.
func (v *view) palestSliver(selector string) (level int) {
	r := v.Rect(selector)
	for degrees := 0.0; degrees < 360; degrees += 0.5 {
		palest := uint8(0)
		for _, c := range v.ray(r, degrees) {
			palest = max(palest, c.R)
			level = max(level, int(palest-c.R))
		}
	}
	return level
}

// The shadow reaches an odd number of px, which is not a whole number of device pixels.
func TestBorderCoversTheFillAtAFractionalScale(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 2 * cellWidth, Height: cellHeight, Scale: 1.5})
	tab.OpenHTML(bake(t, sheet([]string{box("data-squircle", "border-radius:48px;background:red;border:2px solid #000;box-shadow:0 0 4px 6px #00f8")})))
	for i := range 2 {
		shot := tab.ScreenshotOf(cellBox(i))
		w, h := shot.Rect.Dx(), shot.Rect.Dy()
		for _, edge := range [4]color.NRGBA{shot.NRGBAAt(w/2, 0), shot.NRGBAAt(0, h/2), shot.NRGBAAt(w/2, h-1), shot.NRGBAAt(w-1, h/2)} {
			if edge.R > 16 {
				t.Errorf("box %d has an edge of %v", i, edge)
			}
		}
	}
}

func TestMenusStayOnTop(t *testing.T) {
	for _, css := range []string{
		"background:#eee", "background:#eee;border:1px solid", "background:linear-gradient(#eee,#ddd)", "background:#eee;corner-shape:bevel",
		"background:#eee;width:300px", urlFill + "box-shadow:0 4px 8px #000",
	} {
		v := open(t, asOtherBrowsers, `<style>body{display:block}.card{position:relative;height:120px;border-radius:32px;`+html.UnescapeString(css)+`}
.menu{position:absolute;z-index:9;top:100px;left:60px;width:80px;height:300px;background:red}</style>
<div class=card data-squircle><div class=menu></div></div><div class=card data-squircle></div><div class=card></div>`)
		for _, y := range []float64{130, 200, 320, 410} {
			if got := v.at(120, y); got != red {
				t.Errorf("%s: the menu is %v at y=%v", css, got, y)
			}
		}
	}
}

func TestIconOverAFieldStaysVisible(t *testing.T) {
	v := open(t, asOtherBrowsers, `<div style="position:relative"><i style="position:absolute;inset:20px auto auto 20px;padding:5px;background:red"></i>
<input data-squircle style="background:#eee;border:0;border-radius:24px;padding:30px"></div>`)
	if got := v.at(45, 45); got != red {
		t.Errorf("the icon is %v", got)
	}
}

func TestColoursFollowAnUnforeseenChange(t *testing.T) { eachWay(t, coloursFollowAnUnforeseenChange) }

func coloursFollowAnUnforeseenChange(t *testing.T, browser func(string) string) {
	page := `<style>div{flex:1;height:120px;border-radius:32px;background:#0f0;border-color:#0f0}.new{background:blue;border-color:red}</style>`
	styles := []string{"", "box-shadow:0 4px 8px #000", "border:4px solid", "--squircle-curve:scoop;border:4px solid"}
	for _, css := range styles {
		page += fmt.Sprintf(`<div data-squircle=1 style="%s"></div>`, strings.ReplaceAll(css, "border:4px solid", "border-width:4px;border-style:solid"))
	}
	v := open(t, browser, page)
	v.Run(`document.querySelectorAll("div").forEach(e => e.className = "new")`)
	v.shot = v.Screenshot()
	for i, css := range styles {
		r, edge := v.Rect(fmt.Sprintf("div:nth-of-type(%d)", i+1)), blue
		if strings.Contains(css, "border") {
			edge = red
		}
		if fill, got := v.at(r.X+r.Width/2, r.Y+9), v.at(r.X+r.Width/2, r.Y+2); fill != blue || got != edge {
			t.Errorf("%q: the fill is %v and the edge %v", css, fill, got)
		}
	}
	// An arc of 32px covers this point, and the curve is 0.9px short of it.
	if r := v.Rect("div"); v.at(r.X+30, r.Y).R < 200 {
		t.Error("a box with only a fill has lost its shape")
	}
}

// At smoothing 0.6 the curve is 1.25% of the radius from the arc.
func TestNothingIsBakedUpToATenthOfAPixel(t *testing.T) {
	for radius, want := range map[int]bool{8: false, 9: true} {
		page := fmt.Sprintf(`<!doctype html><div data-squircle style="height:90px;background:red;border-radius:%dpx"></div>`, radius)
		if baked := bake(t, page) != page; baked != want {
			t.Errorf("at %dpx it is baked: %v", radius, baked)
		}
	}
}

func TestBoxesSmallerThanExpectedKeepPlainArcs(t *testing.T) {
	const cell = `<div style="display:grid;width:%dpx;height:%dpx"><div %s style="border-radius:40px;%s"></div></div>`
	pages := map[string]string{}
	for _, marker := range []string{"data-squircle=1", ""} {
		for _, css := range []string{"background:#000", "border:3px solid", "background:#00f;box-shadow:0 0 0 4px #000", urlFill + "box-shadow:0 0 0 4px #00f8"} {
			pages[marker] += fmt.Sprintf(cell+cell, 200, 40, marker, css, 50, 170, marker, css)
		}
	}
	got, want := open(t, asOtherBrowsers, pages["data-squircle=1"]).shot, open(t, asOtherBrowsers, pages[""]).shot
	if n := countOff(got, want, got.Rect, 80); n > 0 {
		t.Errorf("%d device pixels differ from the plain pills", n)
	}
}

func TestPrintAndForcedColoursKeepABorder(t *testing.T) {
	const shadow = "box-shadow:0 4px 8px #000;"
	var elements []string
	for _, css := range []string{"", "corner-shape:bevel", "--squircle-curve:scoop", shadow, shadow + strings.ReplaceAll(urlFill, "%3Crect", "%3Crect fill='ivory'")} {
		elements = append(elements, box("data-squircle=1", "border-radius:32px;background:#ffe;border:2px solid red;"+css))
	}
	v := openSheet(t, elements)
	for media, want := range map[browsertest.Media]color.NRGBA{{Print: true}: red, {ForcedColors: true}: {A: 255}} {
		v.Emulate(media)
		v.shot = v.Screenshot()
		for i := range 2 * len(elements) {
			v.wantRing(t, cellBox(i), want)
		}
	}
}

func TestFocusRingStaysWhole(t *testing.T) { eachWay(t, focusRingStaysWhole) }

func focusRingStaysWhole(t *testing.T, browser func(string) string) {
	v := open(t, browser, `<style>button{padding:50px;border:0;background:#eee;border-radius:32px;outline-color:red}</style>
<button data-squircle=1 id=a></button><button data-squircle id=b style="corner-shape:bevel"></button>
<button data-squircle id=c style="border-radius:8px"></button>`)
	for _, id := range []string{"#a", "#b", "#c"} {
		v.Type("\t")
		v.shot = v.Screenshot()
		v.wantRing(t, id, red)
	}
}

func TestInlineBoxKeepsItsShapeOverLines(t *testing.T) {
	const page = `<p style="width:150px;font:20px/60px monospace;color:#0000">a <span %s style="padding:9px;border-radius:12px;
background:#000;%s">box that breaks over lines</span></p>`
	got := open(t, asOtherBrowsers, fmt.Sprintf(page, "data-squircle data-squircle-curve=bevel", "")).shot
	want := open(t, asChromium, fmt.Sprintf(page, "", "corner-shape:bevel")).shot
	if n := countOff(got, want, got.Rect, 200); n > 24 {
		t.Errorf("%d device pixels differ from the native bevel", n)
	}
}

func TestNativeControlIsNotReshaped(t *testing.T) {
	const page = `<select data-squircle=12></select><progress data-squircle=6></progress>`
	if result := bakeWith(t, nil, page); len(result.Warnings) != 2 || string(result.HTML) != page {
		t.Errorf("%v\n%s", result.Warnings, result.HTML)
	}
}

func TestAuthorsClipsAreRespected(t *testing.T) {
	marked := func(marker string) []string {
		const css = "border-radius:32px;background:linear-gradient(red,blue);"
		return []string{
			box(marker, css+"clip-path:circle(40%)"), box(marker, css+"mask:radial-gradient(#000 50px,#0000 0)"),
			box(marker, css+urlFill+"box-shadow:0 4px 8px #000;mask:radial-gradient(#000 50px,#0000 0)"),
			strings.Replace(box(marker, css+"background-clip:text;color:#0000;text-align:center;font:bold 90px serif"), "><", ">Aa<", 1),
		}
	}
	got, want := openSheet(t, marked("data-squircle")).shot, openSheet(t, marked("")).shot
	if n := countOff(got, want, got.Rect, 16); n > 0 {
		t.Errorf("%d device pixels changed", n)
	}
}

func TestDashesAreEvenAtAnySize(t *testing.T) {
	const period = 16
	for _, width := range []int{203, 211, 300} {
		v := open(t, asChromium, fmt.Sprintf(`<div style="display:grid;width:%dpx;height:150px"><div id=a data-squircle data-squircle-dash=10 data-squircle-gap=6
style="border:4px dashed red;border-radius:24px"></div></div>
<div id=b data-squircle data-squircle-dash=6 data-squircle-gap=10 data-squircle-cap=round style="box-sizing:border-box;width:%[1]dpx;height:150px;
border:4px dashed red;border-radius:24px;corner-shape:bevel"></div>`, width))
		for _, id := range []string{"#a", "#b"} {
			r, start, dashes := v.Rect(id), 0.0, 0
			for x := 26.0; x < r.Width-26; x += 0.5 {
				was, is := v.at(r.X+x-0.5, r.Y+2).G < 128, v.at(r.X+x, r.Y+2).G < 128
				if was == is {
					continue
				}
				// Round caps add the line's width to a dash, so both boxes have 10 on and 6 off.
				if want := map[bool]float64{true: 10, false: 6}[was]; start > 0 && math.Abs(x-start-want) > 1.6 {
					t.Errorf("%s at %dpx: a run of %v at x=%v, want %v", id, width, x-start, x, want)
				}
				start, dashes = x, dashes+1
			}
			if want := 2 * (width - 52) / period; dashes < want-2 || dashes > want+2 {
				t.Errorf("%s at %dpx: %d ends of dashes, want about %d", id, width, dashes, want)
			}
			if corner := v.at(r.X+2, r.Y+2); corner != white {
				t.Errorf("%s: the corner is %v", id, corner)
			}
		}
	}
}

func TestWithoutImagesNothingGoesBlank(t *testing.T) {
	header := http.Header{"Content-Security-Policy": {"img-src 'self'"}}
	result := bakeWith(t, header, `<!doctype html><body style="margin:20px">
<div id=a data-squircle=1 style="height:150px;border-radius:32px;background:blue;border:3px solid red;box-shadow:0 4px 8px #000"></div>`)
	if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0].Cure, "img-src") || strings.Contains(string(result.HTML), "data:") {
		t.Fatalf("warnings: %v", result.Warnings)
	}
	v := &view{Tab: browsertest.New(t, browsertest.Screen{Width: 300, Height: 200, Scale: scale})}
	v.OpenHTML(string(result.HTML))
	v.shot = v.Screenshot()
	v.wantRing(t, "#a", red)
	if got := v.at(150, 100); got != blue {
		t.Errorf("the fill is %v", got)
	}
}
