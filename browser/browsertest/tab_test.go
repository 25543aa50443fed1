package browsertest_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const page = `<!doctype html><style>
button { position: absolute; left: 20px; top: 20px; width: 40px; height: 20px; border: 0; background: #010000 }
@media (hover: hover) { button:hover { background: #020000 } }
button:active { background: #030000 }
button:focus-visible { background: #040000; outline: 0 }
</style><button></button>`

func TestInputAndScreenshots(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 100, Scale: 1.5})
	tab.OpenHTML(page)
	if got := tab.Screenshot().Bounds().Size(); got != image.Pt(300, 150) {
		t.Errorf("the screenshot is %v, want 300x150", got)
	}
	for _, step := range []struct {
		name string
		act  func()
		red  uint8
	}{
		{"rest", func() {}, 1},
		{"hover", func() { tab.Hover("button") }, 2},
		{"press", tab.Press, 3},
		{"release", tab.Release, 2},
		{"tab", func() { tab.OpenHTML(page); tab.Type(browsertest.KeyTab) }, 4},
	} {
		step.act()
		shot := tab.ScreenshotOf("button")
		want := color.NRGBA{R: step.red, A: 255}
		if shot.Bounds() != image.Rect(0, 0, 60, 30) || shot.NRGBAAt(0, 0) != want || shot.NRGBAAt(59, 29) != want {
			t.Errorf("%s: got %v of %v, want 60x30 of %v", step.name, shot.Bounds(), shot.NRGBAAt(0, 0), want)
		}
	}

	for query, media := range map[string]browsertest.Media{
		"(prefers-color-scheme: dark)":     {Dark: true},
		"(prefers-reduced-motion: reduce)": {ReducedMotion: true},
		"(forced-colors: active)":          {ForcedColors: true},
		"print":                            {Print: true},
	} {
		for m, want := range map[browsertest.Media]bool{{}: false, media: true} {
			tab.Emulate(m)
			if got := browsertest.Eval[bool](tab, `matchMedia("`+query+`").matches`); got != want {
				t.Errorf("%s under %+v is %v", query, m, got)
			}
		}
	}
}

func TestBorderShapeCanBeSwitchedOff(t *testing.T) {
	if browsertest.New(t, browsertest.Screen{NoBorderShape: true}).HasBorderShape() {
		t.Error("Screen.NoBorderShape left border-shape on")
	}
	t.Setenv("NO_BORDER_SHAPE", "1")
	if browsertest.New(t, browsertest.Screen{}).HasBorderShape() {
		t.Error("NO_BORDER_SHAPE=1 left border-shape on")
	}
}
