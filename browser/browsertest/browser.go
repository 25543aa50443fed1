// Package browsertest drives headless Chromium from tests. A [Camera] takes pictures in Firefox and WebKit too.
//
//	func TestMain(m *testing.M) { browsertest.Main(m) }
//
//	func TestHover(t *testing.T) {
//		tab := browsertest.New(t, browsertest.Screen{Scale: 2})
//		tab.OpenHTML(page)
//		tab.Hover("#save")
//		corner := tab.ScreenshotOf("#save").NRGBAAt(0, 0)
//		width := browsertest.Eval[float64](tab, `save.offsetWidth`)
//	}
//
// Any error ends the test. Chromium is the program that SHAPEBAKE_CHROMIUM names, or else one on PATH. Without one
// the test is skipped, or fails when CI is set. go test -short skips it too.
//
// With NO_BORDER_SHAPE=1 every Chromium lacks border-shape, and so draws what Firefox and Safari get. One test asks
// for the same with [Screen.NoBorderShape].
package browsertest

import (
	"context"
	"fmt"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds each step. It is long because it only has to end a hang, on a machine that may be busy.
const patience = 2 * time.Minute

// launch is what a Chromium process is started with. The scale is among it because, under an emulated one, Chromium
// draws seams that a real screen does not show.
type launch struct {
	scale         float64
	noBorderShape bool
}

// browsers holds one browser for each launch in use.
var browsers struct {
	sync.Mutex
	running map[launch]context.Context // nil outside Main
	closers []func()
}

// Main runs the tests, then closes the browsers that they started. Call it from TestMain.
func Main(m *testing.M) {
	browsers.running = map[launch]context.Context{}
	m.Run() // the test binary exits with its result
	for _, closeBrowser := range browsers.closers {
		closeBrowser()
	}
}

func skipIfShort(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("browser tests do not run with -short")
	}
}

func browserAt(t testing.TB, how launch) context.Context {
	t.Helper()
	skipIfShort(t)
	browsers.Lock()
	defer browsers.Unlock()
	if browsers.running == nil {
		t.Fatal("this package needs: func TestMain(m *testing.M) { browsertest.Main(m) }")
	}
	if browser, ok := browsers.running[how]; ok {
		return browser
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), flags(findChromium(t), how)...)
	browser, cancel := chromedp.NewContext(allocator)
	browsers.closers = append(browsers.closers, cancel, stop)
	if err := start(browser, cancel); err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	browsers.running[how] = browser
	return browser
}

// start makes a context's first call, which cannot take a deadline: the browser or tab would end with it.
func start(ctx context.Context, cancel context.CancelFunc) error {
	defer time.AfterFunc(patience, cancel).Stop()
	return chromedp.Do(ctx)
}

func findChromium(t testing.TB) string {
	t.Helper()
	if path := os.Getenv("SHAPEBAKE_CHROMIUM"); path != "" {
		return path
	}
	return findProgram(t, "Chromium (put it on PATH, or set SHAPEBAKE_CHROMIUM)", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
}

// flags leaves --no-sandbox to chromedp, which adds it for root only.
func flags(path string, how launch) []chromedp.ExecAllocatorOption {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("hide-scrollbars", true),
		chromedp.Flag("disable-smooth-scrolling", true),
		chromedp.Flag("force-device-scale-factor", fmt.Sprint(how.scale)),
		// Pages under test reach loopback only, whatever they link to.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		// Headless Chromium otherwise reports no mouse, and @media (hover: hover) never matches.
		chromedp.Flag("blink-settings",
			"primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4"),
	)
	if how.noBorderShape {
		options = append(options, chromedp.Flag("disable-blink-features", "CSSBorderShape"))
	}
	return options
}
