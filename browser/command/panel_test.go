package command_test

import (
	"fmt"
	"image"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const (
	// panel is the script for the panel's shadow root.
	panel    = `document.querySelector('shapebake-inspect')?.shadowRoot`
	boxStyle = `<!doctype html><meta name=viewport content="width=device-width"><title>Boxes</title>
		<style>.box{width:120px;margin:8px;padding:12px;border-radius:16px;background:gold} .wide{border-radius:20px}</style>`
	dialogPage = boxStyle + `<button id=opens onclick="sheet.showModal()">Open</button><p class=box data-pixel>Shaped</p><p class=box id=behind>Plain</p>
		<dialog id=sheet><input id=field><p class=box id=inside>Plain</p></dialog>`
)

// awaitCounts also waits until each plain box has its cause.
func awaitCounts(t *testing.T, tab *browsertest.Tab, want string) {
	t.Helper()
	got := browsertest.Eval[string](tab, `(async () => {
		const shown = () => `+panel+`?.querySelector('.pending') ? 'a pending cause' : `+panel+`?.querySelector('#counts').textContent ?? 'nothing';
		for (let tries = 0; tries < 700 && shown() != '`+want+`'; tries++) await new Promise(done => setTimeout(done, 30));
		return shown();
	})()`)
	if got != want {
		t.Fatalf("the panel shows %s, want %s:\n%s", got, want, inPanel[string](tab, `?.querySelector('dialog').textContent ?? ''`))
	}
}

func inPanel[T any](tab *browsertest.Tab, member string) T {
	return browsertest.Eval[T](tab, panel+member)
}

// wantVerdict checks the section that lists an element.
func wantVerdict(t *testing.T, tab *browsertest.Tab, id string, parts ...string) {
	t.Helper()
	got := inPanel[string](tab, `.querySelector('[title*="#`+id+`"]')?.closest('section').textContent ?? 'not listed'`)
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("#%s lacks %q: %s", id, part, got)
		}
	}
}

func clickInPanel(tab *browsertest.Tab, selector string) {
	r := inPanel[browsertest.Rect](tab, `.querySelector('`+selector+`').getBoundingClientRect().toJSON()`)
	tab.MoveMouse(r.X+r.Width/2, r.Y+r.Height/2)
	tab.Press()
	tab.Release()
}

func pressShortcut(tab *browsertest.Tab) {
	browsertest.Call(tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{
		Type: input.DispatchKeyEventTypeRawKeyDown, Code: "KeyS", Key: "S", Modifiers: int64(chromedp.ModifierAlt | chromedp.ModifierShift),
	})
}

func wantFocus(t *testing.T, tab *browsertest.Tab, want string) {
	t.Helper()
	if got := browsertest.Eval[string](tab, `(e => e.title.includes('#') ? e.title : e.id)(`+panel+`.activeElement ?? document.activeElement)`); got != want {
		t.Errorf("the focus is on %q, want %s", got, want)
	}
}

func TestThePanelGivesEachPlainBoxACauseAndACure(t *testing.T) {
	browsertest.BothWays(t, browsertest.Screen{}, func(t *testing.T, tab *browsertest.Tab) {
		t.Helper()
		serve(t, tab, "--inspect", sitetest.Files{"index.html": boxStyle + `<link rel=stylesheet href=gone.css>
			<style>.clear{background:none} .clear:hover{background:red} #dot::before{content:"";display:block;height:20px;border-radius:8px;background:red}</style>
			<div class=box data-pixel><p class=box id=unmarked>Inside a shaped one</p></div>
			<p class=box data-pixel style="border:4px solid">Shaped</p>
			<p class=box data-pixel id=changed>Changed</p>
			<p class=box data-pixel id=refused style="border-radius:2ch">Refused</p>
			<p class=box data-pixel=off id=off>Off</p>
			<p id=dot></p>
			<p class=box hidden>Hidden</p><p class=box style="background:none">Paints nothing</p><p class="box clear" data-pixel>Nor this</p>`})
		awaitCounts(t, tab, "3 shaped, 3 plain")
		tab.Run(`changed.classList.add('wide'); document.body.insertAdjacentHTML('beforeend', '<div class="box wide" data-pixel id=made>Made</div>')`)
		awaitCounts(t, tab, "2 shaped, 5 plain")
		wantVerdict(t, tab, "unmarked", "Not marked", "data-pixel")
		wantVerdict(t, tab, "dot", "Not marked", "::before")
		wantVerdict(t, tab, "made", "Made by a script", "--record")
		wantVerdict(t, tab, "changed", "Changed in a way", "(wide)", "--state-class")
		wantVerdict(t, tab, "refused", "Refused", "unknown", "px")
		wantVerdict(t, tab, "off", "Left as they are")
		if about := inPanel[string](tab, `.querySelector('.page').textContent`); !strings.Contains(about, "gone.css") {
			t.Errorf("about the page: %s", about)
		}
		tab.AwaitPaint()
		want := browsertest.Eval[[]browsertest.Rect](tab, `[unmarked, changed, refused, dot, made].map(e => e.getBoundingClientRect().toJSON())`)
		if got := inPanel[[]browsertest.Rect](tab, `.querySelectorAll('.frame').values().map(e => e.getBoundingClientRect().toJSON()).toArray()`); !slices.Equal(got, want) {
			t.Errorf("the outlines are at %v, want %v", got, want)
		}
	})
}

func TestThePanelTellsWhatThisBrowserLacks(t *testing.T) {
	browsertest.BothWays(t, browsertest.Screen{}, func(t *testing.T, tab *browsertest.Tab) {
		t.Helper()
		// A clip would lift the picture over the badge.
		serve(t, tab, "--inspect", sitetest.Files{"index.html": boxStyle + `<div style="position:relative">
			<i style="position:absolute">Badge</i><p class=box style="overflow:hidden;padding:0;height:60px" data-pixel id=framed><img></p></div>`})
		if tab.HasBorderShape() {
			awaitCounts(t, tab, "1 shaped, 0 plain")
			return
		}
		awaitCounts(t, tab, "0 shaped, 1 plain")
		wantVerdict(t, tab, "framed", "Not supported by this browser", "position: relative")
	})
}

func TestThePanelFollowsALoginUnderAStrictPolicy(t *testing.T) {
	// A script cannot wait across a navigation, so the second page tells when it is there.
	loaded := make(chan struct{})
	app := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'none'; img-src 'self'; style-src 'unsafe-inline'; require-trusted-types-for 'script'")
		w.Header().Set("Referrer-Policy", "no-referrer")
		switch {
		case r.URL.Path == "/loaded":
			close(loaded)
		case r.Method == http.MethodPost:
			w.Header().Set("Cache-Control", "no-transform")
			fmt.Fprint(w, boxStyle+`<p class=box data-pixel id=account>Hello</p><img src=/loaded>`)
		default:
			fmt.Fprint(w, boxStyle+`<form method=post class=box data-pixel><button>Log in</button></form>`)
		}
	}))
	defer app.Close()
	tab := browsertest.New(t, browsertest.Screen{})
	openCommand(t, tab, t.TempDir(), "proxy --inspect --upstream "+app.URL)
	awaitCounts(t, tab, "1 shaped, 0 plain")
	clickInPanel(tab, "#toggle")
	tab.Run(`document.forms[0].submit()`)
	<-loaded
	awaitCounts(t, tab, "0 shaped, 1 plain")
	wantVerdict(t, tab, "account", "Refused", "no-transform", "--ignore-no-transform")
	if inPanel[bool](tab, `.querySelector('#details').hidden`) {
		t.Error("the panel did not stay open")
	}
}

func TestThePanelTellsOfAPageThatALimitLeftUnbaked(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	// The limit is passed by the page as it was sent, and not by what is left of it.
	serve(t, tab, "--inspect --limit MarkedElements=2", sitetest.Files{
		"index.html": boxStyle + `<p class=box data-pixel id=left>Plain</p><p id=gone><b data-pixel></b><b data-pixel></b></p><script>gone.remove()</script>`,
	})
	awaitCounts(t, tab, "0 shaped, 1 plain")
	wantVerdict(t, tab, "left", "Refused", "--limit MarkedElements")
}

func TestThePanelsCureForAScriptsBoxWorks(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	serve(t, tab, "--inspect --pixel * --record samples --samples samples", sitetest.Files{
		"index.html": boxStyle + `<div id=root></div><script>root.innerHTML = '<p class=box id=made>Made</p>'</script>`,
	})
	awaitCounts(t, tab, "0 shaped, 1 plain")
	wantVerdict(t, tab, "made", "Made by a script", "reload")
	tab.Open(browsertest.Eval[string](tab, `location.href`))
	awaitCounts(t, tab, "1 shaped, 0 plain")
}

func TestThePanelWorksByKeyboardAndOverAModalDialog(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	serve(t, tab, "--inspect", sitetest.Files{"index.html": dialogPage})
	awaitCounts(t, tab, "1 shaped, 1 plain")
	wantFocus(t, tab, "")
	tab.Type(browsertest.KeyTab + browsertest.KeyTab + browsertest.KeyEnter + browsertest.KeyTab + " ")
	wantFocus(t, tab, "outline")
	tab.WaitFor(`!` + panel + `.querySelector('.frame')`)
	tab.Type(" " + browsertest.KeyEscape)
	wantFocus(t, tab, "toggle")

	// Like a library's dialog, this one holds the focus and closes on a click elsewhere.
	tab.Run(`document.addEventListener('focusin', () => field.focus()); onclick = event => event.target != opens && sheet.close()`)
	tab.Click("#opens")
	awaitCounts(t, tab, "1 shaped, 2 plain")
	wantFocus(t, tab, "field")
	tab.WaitFor(panel + `.querySelector('.frame')?.offsetLeft > 400`) // The box behind the dialog has none.
	pressShortcut(tab)
	tab.Type(strings.Repeat(browsertest.KeyTab, 5) + browsertest.KeyEnter)
	wantFocus(t, tab, "p#inside.box")
	tab.WaitFor(panel + `.querySelector('.chosen')?.offsetWidth == inside.offsetWidth`)
	tab.Type(browsertest.KeyEscape)
	wantFocus(t, tab, "field")
	clickInPanel(tab, "#toggle")
	wantFocus(t, tab, "toggle")
	if !browsertest.Eval[bool](tab, `sheet.open`) {
		t.Error("using the panel has closed the page's dialog")
	}
}

func TestThePanelFitsAPhoneAndPassesAxe(t *testing.T) {
	axe, err := os.ReadFile(filepath.Join(sharedtest.ModuleRoot(t), ".ci/node_modules/axe-core/axe.min.js"))
	if err != nil {
		sharedtest.Missing(t, "axe-core (run npm ci in .ci)")
	}
	page := boxStyle
	for i := range 40 {
		page += fmt.Sprintf(`<p class="box %s" id=p%d>Plain</p>`, strings.Repeat("long", 30), i)
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 320, Height: 568})
	serve(t, tab, "--inspect", sitetest.Files{"index.html": page})
	awaitCounts(t, tab, "0 shaped, 40 plain")
	clickInPanel(tab, "#toggle")
	box := inPanel[browsertest.Rect](tab, `.querySelector('dialog').getBoundingClientRect().toJSON()`)
	if box.X < 0 || box.X+box.Width > 320 || box.Y < 568*0.4 || inPanel[int](tab, `.querySelector('#list').scrollWidth`) > 320 {
		t.Errorf("the panel is at %v", box)
	}
	inPanel[any](tab, `.querySelector('[title^="p#p20"]').click() ?? 0`)
	if found := tab.Rect("#p20"); found.Y < 0 || found.Y+found.Height > box.Y {
		t.Errorf("the box that was asked for is at %v, and the panel at %v", found, box)
	}
	tab.Run(string(axe))
	audit := browsertest.Eval[struct{ Passes, Violations []struct{ ID string } }](tab, `axe.run('shapebake-inspect').then(r => JSON.parse(JSON.stringify(r)))`)
	if len(audit.Passes) == 0 || len(audit.Violations) > 0 {
		t.Errorf("axe finds %+v", audit)
	}
}

func TestThePanelAndThePageDoNotStyleEachOther(t *testing.T) {
	const page = boxStyle + `<style>body > :last-child{margin-left:40px}</style><h2>Title</h2><button>Button</button><p class=box data-pixel>Shaped</p>`
	const hostile = `<style>html{font-size:40px;direction:rtl;transform:scale(.9);--text:red}
		*,::before,::after,::backdrop{color:red!important;letter-spacing:9px!important;padding:9px!important;opacity:.5!important;content:"x"}
		:not(:defined){display:none!important}</style>`
	tab := browsertest.New(t, browsertest.Screen{Width: 800, Height: 600})
	dir := serve(t, tab, "--inspect", sitetest.Files{"index.html": page, "hostile.html": page + hostile})
	lookOfPanel := func() *image.NRGBA {
		awaitCounts(t, tab, "1 shaped, 0 plain")
		box := inPanel[browsertest.Rect](tab, `.querySelector('dialog').getBoundingClientRect().toJSON()`)
		return tab.Crop(tab.Screenshot(), browsertest.Rect{X: box.X + 1, Y: box.Y + 1, Width: box.Width - 2, Height: box.Height - 2})
	}
	lookOfPage := func() []byte { return tab.Crop(tab.Screenshot(), browsertest.Rect{Width: 400, Height: 600}).Pix }
	awaitCounts(t, tab, "1 shaped, 0 plain")
	inPanel[any](tab, `.querySelector('#toggle').click() ?? 0`)
	calm, inspected := lookOfPanel(), lookOfPage()
	tab.Open(browsertest.Eval[string](tab, `location.origin`) + "/hostile.html")
	if !slices.Equal(lookOfPanel().Pix, calm.Pix) {
		t.Error("the page's CSS changes the panel")
	}
	openCommand(t, tab, dir, "serve . --no-reload")
	if !slices.Equal(lookOfPage(), inspected) {
		t.Error("the panel changes the page")
	}
}
