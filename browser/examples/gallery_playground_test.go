package examples_test

import (
	"fmt"
	"image"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

func TestAMessageIsInViewAndLeadsToItsLine(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHandler(gallery(t), "/playground")
	edit(tab, `<button class=key data-pixel>Go</button>`, "body { display: block; padding: 0 }\n.key {\n  background: #3b82f;\n}")
	if note := tab.Rect("#notes .warning"); note.Y < 0 || note.Y+note.Height > 800 {
		t.Errorf("the message is at %v", note)
	}
	if names, frame := tab.Rect(".preview-names"), tab.Rect("#after"); names.Y+names.Height > frame.Y {
		t.Errorf("the labels at %v lie over the frame at %v", names, frame)
	}
	tab.Click("#notes button")
	const selected = `(e => e.value.slice(e.selectionStart, e.selectionEnd))(document.activeElement)`
	if got := browsertest.Eval[string](tab, selected); got != "  background: #3b82f;" {
		t.Errorf("the message selects %q", got)
	}
}

func TestACopiedExampleLooksAsPictured(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 1280, Height: 1000})
	origin := tab.OpenHandler(gallery(t), "/")
	for _, c := range [][2]string{{"#card-pixel", ".card"}, {"#card-squircle", ".card"}, {"#squircle-smoothing .after", ".app"}, {"#pixel-buttons .after", ".key"}} {
		example, box := strings.Fields(c[0])[0], c[1]
		tab.Open(origin)
		tab.Run(`navigator.clipboard.writeText = async text => window.copied = text; document.querySelector('` + example + `').scrollIntoView()`)
		tab.Click(example + " .copy")
		tab.MoveMouse(0, 0)
		want := shotOnWhite(tab, c[0]+" "+box)
		copied := browsertest.Eval[string](tab, `copied`)

		tab.Open(origin + "/playground")
		edit(tab, copied, "")
		tab.OpenHTML(browsertest.Eval[string](tab, `source.textContent`))
		got, off := shotOnWhite(tab, box), 0
		for i := range want.Rect.Dx() * want.Rect.Dy() {
			if x, y := i%want.Rect.Dx(), i/want.Rect.Dx(); browsertest.Distance(got.NRGBAAt(x, y), want.NRGBAAt(x, y)) > 48 {
				off++
			}
		}
		if got.Rect != want.Rect || off > want.Rect.Dx()*want.Rect.Dy()/100 {
			t.Errorf("%s is %v against %v, with %d pixels off", example, got.Rect, want.Rect, off)
		}
	}
}

// shotOnWhite moves a box to the corner of the screen, so that it lies on whole pixels, and takes its picture.
func shotOnWhite(tab *browsertest.Tab, selector string) *image.NRGBA {
	tab.Run(fmt.Sprintf(`{ const e = document.querySelector(%q)
		e.before(Object.assign(document.createElement('div'), {style: 'position:fixed;inset:0;background:#fff;z-index:8'}))
		Object.assign(e.style, {position: 'fixed', left: '20px', top: '20px', zIndex: 9}) }`, selector))
	return tab.ScreenshotOf(selector)
}

func TestTheDraftOutlivesAFailedBakeAndAReload(t *testing.T) {
	var isDown atomic.Bool
	site := gallery(t)
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost && isDown.Load() {
			http.Error(w, "down", http.StatusBadGateway)
			return
		}
		site.ServeHTTP(w, r)
	}), "/playground")
	wantKeptByReload := func() {
		t.Helper()
		want := browsertest.Eval[string](tab, `editors.elements.html.value`)
		tab.Reload()
		if got := browsertest.Eval[string](tab, `editors.elements.html.value`); got != want {
			t.Errorf("the editor holds %.40q, want %.40q", got, want)
		}
	}

	isDown.Store(true)
	tab.Run(`editors.elements.html.focus()`)
	tab.Type("typed")
	tab.WaitFor(`notes.textContent.includes('down') && history.state.html.includes('typed')`)
	if browsertest.Eval[bool](tab, `share.querySelector('a') !== null`) {
		t.Error("the link to an older draft is still offered")
	}
	wantKeptByReload()

	isDown.Store(false)
	noise := browsertest.Eval[string](tab, `Array.from({length: 14000}, () => Math.random().toString(36).slice(2, 11)).join(' ')`)
	edit(tab, noise, "")
	tab.WaitFor(`share.textContent.includes('too long')`)
	wantKeptByReload()
}

func TestAPhoneHasLinksToTheSectionsAndTheManual(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 375, Height: 700})
	tab.OpenHandler(gallery(t), "/")
	for _, section := range []string{"#icons", "#pixel", "#squircle"} {
		tab.Click(`.top [href="` + section + `"]`)
		if top := tab.Rect(section).Y; top < 0 || top > 100 {
			t.Errorf("the link leaves %s at %v", section, top)
		}
	}
	if link := tab.Rect(`.top [href$="#readme"]`); link.Width == 0 || link.Y < 0 || link.X+link.Width > 375 {
		t.Errorf("the link to the manual is at %v", link)
	}
}
