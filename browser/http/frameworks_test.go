package http_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

type builtApp struct{ HTML, Script string }

func buildApp(t *testing.T, frameworkAndScope ...string) (app builtApp) {
	node := exec.CommandContext(t.Context(), "node", append([]string{"testdata/frameworks/build.cjs"}, frameworkAndScope...)...)
	node.Env = append(os.Environ(), "NODE_PATH="+filepath.Dir(npmFile(t, frameworkAndScope[0])))
	node.Stderr = t.Output()
	out, err := node.Output()
	if err == nil {
		err = json.Unmarshal(out, &app)
	}
	if err != nil {
		t.Fatal(err)
	}
	return app
}

const (
	appCSS = `body{margin:8px} p{display:flex;margin:4px 0}
		.chip{display:block;width:120px;height:40px;font-size:0;border-radius:12px;background:red} .big{border-radius:20px}`
	listenToConsole = `messages = []; for (const level of ['warn', 'error']) console[level] = (...all) => messages.push(all.join(' '));
		onerror = message => messages.push(message);`
)

// checkApp looks at each marked element. The third block of the top row is inside a corner of 12px, and outside one of 20px.
func checkApp(t *testing.T, tab *browsertest.Tab, when string, rows int, big bool) {
	t.Helper()
	for row := range rows {
		chip := tab.ScreenshotOf(fmt.Sprintf("p:nth-of-type(%d) .chip", row+1))
		if !isStaircase(chip) || (chip.NRGBAAt(9, 1) == white) != big {
			t.Errorf("%s: the chip in row %d lacks its shape", when, row+1)
		}
		if heart := tab.ScreenshotOf(fmt.Sprintf("p:nth-of-type(%d) span", row+1)); heart.Rect.Dx() != 32 || centre(heart) == white {
			t.Errorf("%s: the icon in row %d is not drawn", when, row+1)
		}
	}
}

func TestFrameworksKeepTheirShapesUnderRules(t *testing.T) {
	config := middleware.Config{Emit: middleware.EmitRules, Icons: []icon.Pack{icon.Builtin()}}
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 300})
	for _, name := range []string{"react", "react document", "react18", "react18 document", "vue", "svelte"} {
		app := buildApp(t, strings.Fields(name)...)
		pages := map[string][]string{"whole": {"<!doctype html>" + app.HTML}}
		if !strings.HasSuffix(name, "document") {
			start, rest := `<!doctype html><link rel=stylesheet href=/a.css><div id=app>`, app.HTML+`</div><script src=/app.js></script>`
			pages = map[string][]string{"whole": {start + rest}, "flushed at its root": {start, rest}}
		}
		for how, parts := range pages {
			t.Run(name+", "+how, func(t *testing.T) { checkHydration(t, tab, config, app.Script, parts) })
		}
	}
}

// inParts flushes after each part but the last. With a trailer, no flush is held back.
func inParts(parts ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		html(parts[0], "Trailer", "Done")(w, q)
		for _, part := range parts[1:] {
			_ = http.NewResponseController(w).Flush()
			_, _ = io.WriteString(w, part)
		}
	}
}

func checkHydration(t *testing.T, tab *browsertest.Tab, config middleware.Config, script string, parts []string) {
	mux := http.NewServeMux()
	mux.Handle("/a.css", css(appCSS))
	mux.Handle("/app.js", html(listenToConsole+script, "Content-Type", "text/javascript"))
	mux.Handle("/{$}", inParts(parts...))
	s := site{t: t, config: config}
	s.serve(mux.ServeHTTP)
	tab.Open(s.server.URL)
	tab.WaitFor(`window.change || messages.length`)
	checkApp(t, tab, "once hydrated", 2, false)
	for _, step := range []struct {
		change, done string
		big          bool
	}{
		{`{rows: 4}`, `p:nth-of-type(4)`, false},
		{`{margin: 8}`, `[style*="8px"]`, false},
		{`{big: true}`, `p .big`, true},
		{`{view: 1}`, `[data-view="1"]`, true},
	} {
		tab.Run(`change(` + step.change + `)`)
		tab.WaitFor(`document.querySelector('` + step.done + `')`)
		checkApp(t, tab, "after "+step.change, 4, step.big)
	}
	if messages := browsertest.Eval[[]string](tab, `messages`); len(messages) > 0 || s.log.String() != "" {
		t.Errorf("the console has %q, and the log %s", messages, s.log.String())
	}
}

func TestASharedStylesheetServesAnAppWithNoServer(t *testing.T) {
	const (
		head = `<!doctype html><link rel=stylesheet href=/a.css><link rel=stylesheet href=/shapes.css>`
		row  = `<p><a class=chip data-pixel>Go</a><span data-pixel-icon=heart></span></p>`
	)
	config := middleware.Config{Icons: []icon.Pack{icon.Builtin()}}
	mux := http.NewServeMux()
	mux.Handle("/a.css", css(appCSS+`.late{background:blue} .square{border-radius:0}`))
	sample := middleware.Page{HTML: []byte(`<!doctype html><link rel=stylesheet href=/a.css>` + row), Handler: mux}
	shapes, warnings := baketest.Baker(t, config).Stylesheet(t.Context(), sample)
	if len(warnings) > 0 {
		t.Fatal(warnings)
	}
	mux.Handle("/shapes.css", css(string(shapes)))
	mux.Handle("/{$}", html(head+`<body><script>document.body.innerHTML = '`+row+row+`'</script>`))
	mux.Handle("/restyled", html(head+`<style>.chip{border-radius:20px}</style>`+row))

	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 300})
	tab.OpenHandler(mux, "/")
	checkApp(t, tab, "made in the browser", 2, false)
	tab.Run(`document.querySelector('.chip').classList.add('late')`)
	if chip := tab.ScreenshotOf(".chip"); !isStaircase(chip) || centre(chip) != blue {
		t.Error("a class that only colours does not keep the shape in the new colour")
	}
	tab.Run(`document.querySelector('.chip').classList.add('square')`)
	if tab.ScreenshotOf(".chip").NRGBAAt(0, 0) != blue {
		t.Error("a variant that no sample had took another's geometry")
	}

	s := site{t: t, config: config}
	s.serve(mux.ServeHTTP)
	tab.Open(s.server.URL + "/restyled")
	checkApp(t, tab, "with other CSS than the sample's", 1, true)
}

func TestPseudoElementsFollowTheirElementsStates(t *testing.T) {
	const page = `<!doctype html><style>body{margin:8px} div{position:relative;width:120px;height:40px;--fill:red}
		div::before{content:"";position:absolute;inset:0;border-radius:12px;background:var(--fill)}
		div:hover::before{background:blue} .flat::before{border-radius:0}</style><div></div>`
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 100})
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		tab.MoveMouse(190, 90)
		tab.OpenHTML(baketest.HTML(t, middleware.Config{PixelSelector: "::before", Emit: emit}, page))
		if box := tab.ScreenshotOf("div"); !isStaircase(box) || centre(box) != red {
			t.Errorf("emit %d: it is not baked at rest", emit)
		}
		tab.Hover("div")
		if box := tab.ScreenshotOf("div"); !isStaircase(box) || centre(box) != blue {
			t.Errorf("emit %d: it is not baked on hover", emit)
		}
		tab.MoveMouse(190, 90)
		tab.Run(`document.querySelector('div').style.setProperty('--fill', 'blue')`)
		if centre(tab.ScreenshotOf("div")) != blue {
			t.Errorf("emit %d: it is stale after a variable has changed", emit)
		}
		tab.Run(`document.querySelector('div').style = ''; document.querySelector('div').className = 'flat'`)
		if tab.ScreenshotOf("div").NRGBAAt(0, 0) != red {
			t.Errorf("emit %d: it is stale after a class has changed", emit)
		}
	}
}

func TestAnInheritedRadiusRestsOnTheParent(t *testing.T) {
	const page = `<!doctype html><style>body{margin:8px} p{width:120px;height:40px;border-radius:inherit;background:red}
		.group{border-radius:12px} .group:nth-of-type(2),.flat{border-radius:0}</style>
		<div class=group><p id=round></p></div><div class=group><p id=square></p></div>`
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 200})
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		tab.OpenHTML(baketest.HTML(t, middleware.Config{PixelSelector: "p", Emit: emit}, page))
		if !isStaircase(tab.ScreenshotOf("#round")) || tab.ScreenshotOf("#square").NRGBAAt(0, 0) != red {
			t.Errorf("emit %d: twins under unlike parents do not have their own shapes", emit)
		}
		tab.Run(`document.querySelector('div').classList.add('flat')`)
		if tab.ScreenshotOf("#round").NRGBAAt(0, 0) != red {
			t.Errorf("emit %d: it is stale after its parent has changed", emit)
		}
	}
}
