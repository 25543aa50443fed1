package browsertest

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
)

// Engine is a browser that tests can take pictures in.
type Engine string

// The engines. WebKit is WebKitGTK, where a fractional scale is the page's zoom.
const (
	Chromium Engine = "Chromium"
	Firefox  Engine = "Firefox"
	WebKit   Engine = "WebKit"
)

// Camera shows a UTF-8 page, and returns the viewport in device pixels.
type Camera func(page string) *image.NRGBA

// NewCamera starts a browser that ends with the test. Firefox and WebKit run in a window on a virtual display, which
// is read directly: their own screenshots draw the page again in another way, and show other seams than a screen does.
// There the viewport is somewhat larger than the picture, and a mark covers its first two px.
func NewCamera(t testing.TB, engine Engine, screen Screen) Camera {
	t.Helper()
	if engine == Chromium {
		tab := New(t, screen)
		return func(page string) *image.NRGBA {
			tab.OpenHTML(page)
			return tab.Screenshot()
		}
	}
	skipIfShort(t)
	scale := cmp.Or(screen.Scale, 1)
	inPixels := func(length int) int { return int(math.Ceil(float64(length) * scale)) }
	w := &window{
		t: t, size: image.Pt(inPixels(cmp.Or(screen.Width, 1280)), inPixels(cmp.Or(screen.Height, 800))),
		pages: make(chan string, 1),
	}
	outer := w.size.Add(image.Pt(inPixels(toolbars/4), inPixels(toolbars)))
	server := httptest.NewServer(w)
	t.Cleanup(server.Close)
	var browser *exec.Cmd
	if engine == Firefox {
		browser = firefox(t, server.URL, outer, scale)
	} else {
		browser, w.head = webKit(t, server.URL, outer, scale)
	}
	w.display = startDisplay(t, outer)
	home := t.TempDir()
	browser.Env = append(browser.Env, "DISPLAY="+w.display.name, "GDK_BACKEND=x11", "HOME="+home, "PATH="+os.Getenv("PATH"))
	startUntilCleanup(t, browser)
	return w.shoot
}

// toolbars is room for what a window has above its page, in CSS px.
const toolbars = 200

func findProgram(t testing.TB, what string, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	sharedtest.Missing(t, what)
	return ""
}

func firefox(t testing.TB, url string, size image.Point, scale float64) *exec.Cmd {
	t.Helper()
	program, profile := findProgram(t, "Firefox", "firefox-esr", "firefox"), t.TempDir()
	var prefs strings.Builder
	for name, value := range map[string]string{
		"layout.css.devPixelsPerPx": fmt.Sprintf(`"%g"`, scale),
		// The test's own server refuses all that is meant for other hosts.
		"network.proxy.type": "1", "network.proxy.failover_direct": "false", "network.proxy.allow_bypass": "false",
		"network.proxy.http": `"127.0.0.1"`, "network.proxy.http_port": portOf(url),
		"network.proxy.ssl": `"127.0.0.1"`, "network.proxy.ssl_port": portOf(url),
		// Nothing may lie over the page.
		"browser.preonboarding.enabled": "false", "browser.aboutwelcome.enabled": "false", "termsofuse.bypassNotification": "true",
		"datareporting.policy.dataSubmissionEnabled": "false", "browser.shell.checkDefaultBrowser": "false",
		"browser.startup.homepage_override.mstone": `"ignore"`, "sidebar.revamp": "false",
	} {
		fmt.Fprintf(&prefs, "user_pref(%q,%s);\n", name, value)
	}
	if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(prefs.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	inCSS := func(pixels int) string { return fmt.Sprint(int(float64(pixels) / scale)) }
	return exec.Command(program, "--no-remote", "--profile", profile, "--width", inCSS(size.X), "--height", inCSS(size.Y), url)
}

func portOf(origin string) string { return origin[strings.LastIndexByte(origin, ':')+1:] }

// webKit also returns the markup that gives a page its scale.
func webKit(t testing.TB, url string, size image.Point, scale float64) (browser *exec.Cmd, head string) {
	t.Helper()
	programs, _ := filepath.Glob("/usr/lib/*/webkit2gtk-*/MiniBrowser")
	if programs == nil {
		sharedtest.Missing(t, "WebKitGTK's MiniBrowser")
	}
	whole := int(scale)
	// Only a popup can be given a size.
	opener := fmt.Sprintf("data:text/html,<script>open('%s','','width=%d,height=%d')</script>", url, size.X/whole, size.Y/whole)
	browser = exec.Command(programs[0], "--javascript-can-open-windows-automatically=true", opener)
	browser.Env = []string{fmt.Sprint("GDK_SCALE=", whole)}
	return browser, fmt.Sprintf("<style>html{zoom:%g}</style>", scale/float64(whole))
}
