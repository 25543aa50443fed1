package browsertest

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Screen is a viewport in CSS px, and its device scale. Zero fields mean 1280x800 at scale 1.
// Each distinct scale starts a browser, so use few.
type Screen struct {
	Width, Height int
	Scale         float64
	// NoBorderShape asks for a Chromium without border-shape, which is a browser of its own.
	NoBorderShape bool
}

// Media is what media queries see. The zero Media is a light screen.
type Media struct {
	Dark, ReducedMotion, ForcedColors, Print bool
}

// Rect is a box in CSS px, from the top left of the viewport.
type Rect struct{ X, Y, Width, Height float64 }

// Tab is one test's page. It closes when the test ends.
type Tab struct {
	t      testing.TB
	ctx    context.Context
	scale  float64
	mouseX float64
	mouseY float64
}

// New opens a blank tab.
func New(t testing.TB, screen Screen) *Tab {
	t.Helper()
	scale := cmp.Or(screen.Scale, 1)
	ctx, cancel := chromedp.NewContext(browserAt(t, launch{scale, screen.NoBorderShape || borderShapeIsOff()}))
	t.Cleanup(cancel)
	if err := start(ctx, cancel); err != nil {
		t.Fatalf("opening a tab: %v", err)
	}
	tab := &Tab{t: t, ctx: ctx, scale: scale}
	// Only one window has the real focus, and :focus matches in no other.
	Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	tab.Resize(cmp.Or(screen.Width, 1280), cmp.Or(screen.Height, 800))
	tab.Emulate(Media{})
	return tab
}

// Open loads a URL and waits for its load event.
func (tab *Tab) Open(url string) {
	tab.t.Helper()
	run(tab, "opening "+url, chromedp.Navigate(url))
}

// Reload loads the page again, and waits for its load event.
func (tab *Tab) Reload() {
	tab.t.Helper()
	run(tab, "reloading", chromedp.Reload())
}

// OpenHandler serves h on loopback until the test ends, and opens path there. It returns the server's origin.
func (tab *Tab) OpenHandler(h http.Handler, path string) string {
	tab.t.Helper()
	server := httptest.NewServer(h)
	tab.t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	tab.Open(server.URL + path)
	return server.URL
}

// OpenHTML opens a UTF-8 page. Without a doctype it is in quirks mode.
func (tab *Tab) OpenHTML(page string) {
	tab.t.Helper()
	mux := http.NewServeMux()
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, page)
	})
	tab.OpenHandler(mux, "/")
}

// Resize sets the viewport, in CSS px.
func (tab *Tab) Resize(width, height int) {
	tab.t.Helper()
	run(tab, "resizing", chromedp.EmulateViewport(int64(width), int64(height), chromedp.EmulateScale(tab.scale)))
}

// Emulate replaces what media queries see.
func (tab *Tab) Emulate(m Media) {
	tab.t.Helper()
	pick := func(on bool, yes, no string) string {
		if on {
			return yes
		}
		return no
	}
	Call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media: pick(m.Print, "print", "screen"),
		Features: []*emulation.MediaFeature{
			{Name: "prefers-color-scheme", Value: pick(m.Dark, "dark", "light")},
			{Name: "prefers-reduced-motion", Value: pick(m.ReducedMotion, "reduce", "no-preference")},
			{Name: "forced-colors", Value: pick(m.ForcedColors, "active", "none")},
		},
	})
}

// Eval returns the value of a script's last expression, through JSON. A promise is awaited.
func Eval[T any](tab *Tab, script string) T {
	tab.t.Helper()
	return run(tab, "evaluating "+script, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}

// Run runs a script for its effect. A promise is awaited.
func (tab *Tab) Run(script string) {
	tab.t.Helper()
	Eval[chromedp.Void](tab, script)
}

// WaitFor waits until a JavaScript expression is truthy.
func (tab *Tab) WaitFor(expression string) {
	tab.t.Helper()
	tab.Run(`(async () => { while (!(` + expression + `)) await new Promise(requestAnimationFrame) })()`)
}

// Rect returns the border box of the first element that matches a selector.
func (tab *Tab) Rect(selector string) Rect {
	tab.t.Helper()
	return Eval[Rect](tab, `document.querySelector(`+strconv.Quote(selector)+`).getBoundingClientRect().toJSON()`)
}

// AwaitPaint returns once the page as it is now has been painted.
func (tab *Tab) AwaitPaint() {
	tab.t.Helper()
	tab.Run(`new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))`)
}

// Screenshot returns the viewport in device pixels.
func (tab *Tab) Screenshot() *image.NRGBA {
	tab.t.Helper()
	tab.AwaitPaint() // An image that a style change asks for is drawn a frame later.
	shot, err := png.Decode(bytes.NewReader(run(tab, "taking a screenshot", chromedp.CaptureScreenshot())))
	if err != nil {
		tab.t.Fatalf("decoding a screenshot: %v", err)
	}
	return crop(shot, shot.Bounds())
}

// ScreenshotOf returns an element's border box, which must be in the viewport. For many elements, take one
// [Tab.Screenshot] and [Tab.Crop] it.
func (tab *Tab) ScreenshotOf(selector string) *image.NRGBA {
	tab.t.Helper()
	return tab.Crop(tab.Screenshot(), tab.Rect(selector))
}

// Crop copies a box out of a screenshot, snapped to device pixels. The copy starts at 0,0.
func (tab *Tab) Crop(shot image.Image, r Rect) *image.NRGBA {
	snap := func(v float64) int { return int(math.Round(v * tab.scale)) }
	return crop(shot, image.Rect(snap(r.X), snap(r.Y), snap(r.X+r.Width), snap(r.Y+r.Height)))
}

func crop(from image.Image, r image.Rectangle) *image.NRGBA {
	to := image.NewNRGBA(image.Rectangle{Max: r.Size()})
	draw.Draw(to, to.Bounds(), from, r.Min, draw.Src)
	return to
}

// Call sends a DevTools command that Tab has no method for.
func Call[P, R any](tab *Tab, command cdp.Command[P, R], params P) R {
	tab.t.Helper()
	return run(tab, command.Method, func(ctx context.Context, target *chromedp.Target) (R, error) {
		return cdp.Call(ctx, target, command, params)
	})
}

func run[T any](tab *Tab, doing string, action chromedp.Action[T]) T {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		tab.t.Fatalf("%.300s: %v", doing, err)
	}
	return value
}
