package command_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// awaitSamples returns the text of the samples in dir, once it has a part.
func awaitSamples(t *testing.T, dir, part string) (text string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(text, part); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%s is missing from the samples:\n%s", part, text)
		}
		names, _ := filepath.Glob(filepath.Join(dir, "samples", "*.html"))
		text = ""
		for _, name := range names {
			content, err := os.ReadFile(name)
			sitetest.Must(t, err)
			text += string(content)
		}
	}
	return text
}

// corner is a corner of a box: its point, and the way into the box.
type corner struct {
	Name         string
	X, Y, DX, DY int
}

// cornersOf lists the rounded corners of the unbaked app, as the browser has computed them.
func cornersOf(tab *browsertest.Tab, within string) []corner {
	return browsertest.Eval[[]corner](tab, `[...document.querySelectorAll('`+within+`, `+within+` *')].flatMap(e => {
		const box = e.getBoundingClientRect(), style = getComputedStyle(e);
		return ['top', 'bottom'].flatMap(y => ['left', 'right'].filter(x => parseFloat(style['border-' + y + '-' + x + '-radius'])).map(x => ({
			Name: [e.localName, y, x].join(' '), DX: x == 'left' ? 1 : -1, DY: y == 'top' ? 1 : -1,
			X: Math.round(box[x]) - (x == 'right'), Y: Math.round(box[y]) - (y == 'bottom'),
		})));
	})`)
}

// smoothCorners returns those that are not staircases. Each box of the app is dark on white. In a staircase of 4px
// blocks, the middle of each block is all dark or all white, and the block at the very corner is white.
func smoothCorners(tab *browsertest.Tab, corners []corner) (smooth []string) {
	shot := tab.Screenshot()
	for _, c := range corners {
		isStepped := true
		for block := range 16 {
			x, y := block%4*4, block/4*4
			var dark, white int
			for pixel := range 4 {
				if green := shot.NRGBAAt(c.X+c.DX*(x+1+pixel%2), c.Y+c.DY*(y+1+pixel/2)).G; green == 255 {
					white++
				} else if green < 60 {
					dark++
				}
			}
			isStepped = isStepped && (white == 4 || dark == 4 && block > 0)
		}
		if !isStepped {
			smooth = append(smooth, c.Name)
		}
	}
	return smooth
}

func openDialog(tab *browsertest.Tab) {
	tab.Click("#opener")
	tab.WaitFor(`document.querySelector('dialog[open]')`)
}

func TestARecordedReactAppIsShapedWithNoScriptOfOurs(t *testing.T) {
	screen := browsertest.Screen{Width: 600, Height: 700}
	tab, dir := browsertest.New(t, screen), t.TempDir()
	open := func(tab *browsertest.Tab, folder string) {
		tab.OpenHandler(http.FileServer(http.Dir(filepath.Join(dir, folder))), "/")
		tab.WaitFor(`document.querySelector('#opener')`)
	}
	sitetest.Must(t, os.CopyFS(dir, os.DirFS("testdata/react")))
	programtest.LendNodeModules(t, dir, "@emotion/styled")
	programtest.Run(t, dir, "node_modules/.bin/vite", "build")

	address := programtest.FreeAddress(t)
	stop := programtest.Serve(t, dir, address, command(t), "serve", "--record", "samples", "--addr", address, "dist")
	tab.Open("http://" + address + "/")
	tab.WaitFor(`document.querySelector('#opener')`)
	openDialog(tab)
	samples := awaitSamples(t, dir, "<dialog")
	stop()
	if strings.Contains(samples, "private") || strings.Contains(samples, "<link") || strings.Count(samples, `class="card"`) != 1 {
		t.Errorf("the samples are:\n%s", samples)
	}

	// The samples must outlive a change of the CSS, and so of its file's name.
	css, err := os.ReadFile("testdata/react/app.css")
	sitetest.Must(t, err)
	sitetest.Write(t, dir, sitetest.Files{"app.css": string(css) + ".card{border-radius:24px}"})
	programtest.Run(t, dir, "node_modules/.bin/vite", "build")
	open(tab, "dist")
	atFirst := cornersOf(tab, "main")
	plain := smoothCorners(tab, atFirst)
	openDialog(tab)
	inDialog := cornersOf(tab, "dialog")
	if plain = append(plain, smoothCorners(tab, inDialog)...); len(plain) != 40 || len(atFirst)+len(inDialog) != 40 {
		t.Fatalf("of the unbaked app's 40 corners, %d are found, and these are smooth: %q", len(atFirst)+len(inDialog), plain)
	}

	programtest.Run(t, dir, command(t), "build", "--strict", "--pixel", "*", "--samples", "samples", "-o", "baked", "dist")
	programtest.Run(t, dir, command(t), "build", "--strict", "--pixel", "*", "--samples", "samples", "--sheet", "-o", "linked", "dist")
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		t.Helper()
		for _, folder := range []string{"baked", "linked"} {
			open(tab, folder)
			smooth := smoothCorners(tab, atFirst)
			openDialog(tab)
			if smooth = append(smooth, smoothCorners(tab, inDialog)...); smooth != nil {
				t.Errorf("%s: these corners are not shaped: %q", folder, smooth)
			}
			page, err := os.ReadFile(filepath.Join(dir, folder, "index.html"))
			if sitetest.Must(t, err); strings.Count(string(page), "<script") != 1 {
				t.Errorf("%s has a script beside the app's:\n%s", folder, page)
			}
		}
	})
}

func TestTheRecorderKeepsWhatSelectorsNeedAndNoMore(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	dir := serve(t, tab, "--record samples", sitetest.Files{
		"own.css":  `#tested, [data-kind="Big" i], [data-file$=".pdf"], [data-flag] {--own: 1}`,
		"late.css": `.late { border: 1px solid var(--line); border-top: 0; background: url(/private.png) }`,
		"index.html": `<!doctype html><link rel=stylesheet href=own.css><style>.served{--own: 2}</style>
			<nav><a class=untouched></a></nav><div id=root></div>
			<script>
			root.innerHTML = '<p id=tested data-kind=big data-file=private.pdf data-flag=private data-other=private><textarea id=private>private</textarea></p>';
			const early = document.createElement('style');
			document.head.prepend(early);
			early.sheet.insertRule('.early{top:0}');
			document.adoptedStyleSheets = [new CSSStyleSheet()];
			document.adoptedStyleSheets[0].replaceSync('.adopted{top:0}');
			document.head.append(Object.assign(document.createElement('link'), {rel: 'stylesheet', href: 'late.css'}));
			</script>`,
	})
	samples := awaitSamples(t, dir, ".late")
	for _, want := range []string{`<p data-file=".pdf" data-flag="_" data-kind="Big" id="tested">`, "<style data-before>\n.early", ".adopted", "1px solid var(--line)"} {
		if !strings.Contains(samples, want) {
			t.Errorf("%s is missing from:\n%s", want, samples)
		}
	}
	if strings.Contains(samples, "private") || strings.Contains(samples, "--own") || strings.Contains(samples, "untouched") {
		t.Errorf("the samples are:\n%s", samples)
	}
}
