package examples_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

func gallery(t *testing.T) http.Handler {
	return httputil.NewSingleHostReverseProxy(start(t, "gallery"))
}

func TestPagesFitPhonesAndDesktops(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	origin := tab.OpenHandler(gallery(t), "/")
	for _, path := range []string{"/", "/playground"} {
		tab.Open(origin + path)
		for _, width := range []int{340, 390, 768, 1280} {
			tab.Resize(width, 800)
			wide := browsertest.Eval[[]string](tab, `[...document.querySelectorAll('html, .stage')]
				.filter(e => e.scrollWidth > e.clientWidth).map(e => e.closest('.look')?.id ?? 'the page')`)
			if len(wide) > 0 {
				t.Errorf("%s at %dpx: too wide are %v", path, width, wide)
			}
		}
	}
}

// edit replaces the text of both editors, types one more character, and waits for the new frame.
func edit(tab *browsertest.Tab, html, css string) {
	tab.Run(fmt.Sprintf(`editors.elements.html.value = %q; editors.elements.css.value = %q;
		editors.elements.html.focus(); after.stale = true`, html, css))
	tab.Type(" ")
	tab.WaitFor(`!document.getElementById('after').stale`)
}

// waitForColour waits until the baked frame shows a colour at a point.
func waitForColour(t *testing.T, tab *browsertest.Tab, x, y int, want [3]uint8) {
	t.Helper()
	var got [3]uint8
	for range 200 {
		c := tab.ScreenshotOf("#after").NRGBAAt(x, y)
		if got = [3]uint8{c.R, c.G, c.B}; got == want {
			return
		}
	}
	t.Fatalf("the frame is %v at %d,%d, want %v", got, x, y, want)
}

func TestPlaygroundShowsWhatIsTyped(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHandler(gallery(t), "/playground?look=squircle-smoothing&stage=none")
	if got := browsertest.Eval[string](tab, `editors.elements.html.value`); !strings.Contains(got, `class="app"`) {
		t.Errorf("the editor holds %q", got)
	}
	edit(tab, `<div data-pixel="20"></div><b data-pixel="huge"></b>`,
		`body{margin:60px;background:#00f} div{width:120px;height:120px;border-radius:20px;background:#f00}`)
	waitForColour(t, tab, 120, 120, [3]uint8{255, 0, 0})
	// A round corner covers this point; the staircase loses the whole first block.
	waitForColour(t, tab, 76, 76, [3]uint8{0, 0, 255})
	report := browsertest.Eval[string](tab, `report.textContent + notes.textContent`)
	for _, want := range []string{" of 2", "+", "HTML line 1", "huge"} {
		if !strings.Contains(report, want) {
			t.Errorf("%q is missing from the report: %s", want, report)
		}
	}
}

func TestPlaygroundOverlaysAndKeepsItsStateInTheAddress(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{Width: 1280, Height: 1000})
	tab.OpenHandler(gallery(t), "/playground")
	preset := browsertest.Eval[string](tab, `[...document.querySelectorAll('.presets a')].at(-1).href`)
	tab.Open(preset)
	if got := browsertest.Eval[string](tab, `document.querySelector('[aria-current]').href`); got != preset {
		t.Errorf("%s opens %s", preset, got)
	}
	tab.Run(`editors.elements.stage.value = 'none'`)
	edit(tab, `<div data-pixel="20">é</div>`,
		`body{margin:60px;background:#00f} div{width:120px;height:120px;border-radius:20px;background:#f00}`)
	tab.Click(`[value=overlaid]`)
	tab.WaitFor(`location.search.endsWith('view=overlaid')`)
	const state = `JSON.stringify([...new FormData(editors)])`
	want, link := browsertest.Eval[string](tab, state), browsertest.Eval[string](tab, `location.href`)

	tab.Open("about:blank")
	tab.Open(link)
	if got := browsertest.Eval[string](tab, state); got != want {
		t.Errorf("the link opens %s, want %s", got, want)
	}
	// Left of the divide the corner is still round.
	waitForColour(t, tab, 76, 76, [3]uint8{255, 0, 0})
	tab.Run(`divide.value = 0; divide.dispatchEvent(new Event('input'))`)
	waitForColour(t, tab, 76, 76, [3]uint8{0, 0, 255})
}

func TestPastedMarkupLoadsAndRunsNothing(t *testing.T) {
	var requests atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer other.Close()
	site := gallery(t)
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Query().Has("pasted") {
			requests.Add(1)
		}
		site.ServeHTTP(w, r)
	}), "/playground?stage=none")

	pasted := `</textarea><a href="` + other.URL + `" style="position:fixed;inset:0"></a><a class="action" data-pixel></a>
		<script>document.body.style.background = 'red'; parent.document.title = 'changed'</script>`
	for _, address := range []string{other.URL + "/a.css", "/assets/site.css?pasted"} {
		pasted += strings.ReplaceAll(`<link rel="stylesheet" href="@"><img src="@"><iframe src="@" hidden></iframe>
			<p style="background:url(@)">x</p><meta http-equiv="refresh" content="0;url=@">`, "@", address)
	}
	edit(tab, pasted, `@import "`+other.URL+`/b.css"; body{background:#0f0} /* </style> */`)
	waitForColour(t, tab, 250, 250, [3]uint8{0, 255, 0})
	if got := browsertest.Eval[string](tab, `source.textContent`); strings.Contains(got, "--bake") {
		t.Errorf("the link was baked with the gallery's stylesheet: %s", got)
	}
	tab.Click("#after")
	edit(tab, "", "body{background:#00f}")
	waitForColour(t, tab, 250, 250, [3]uint8{0, 0, 255})
	if title := browsertest.Eval[string](tab, `document.title`); requests.Load() != 0 || title == "changed" {
		t.Errorf("%d requests were made, and the title is %q", requests.Load(), title)
	}
}
