package pictures_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// The README shows a page of Soft UI Dashboard, copyright 2021 Creative Tim, under the MIT licence. It is fetched from
// npm into a temporary folder, with the two fonts that it would load from other hosts.
const (
	themePage = "pages/billing.html"
	fontLinks = `<link rel=stylesheet href=../text/latin.css><link rel=stylesheet href=../icons/css/all.css>`
)

var themePackages = map[string]string{
	".": "soft-ui-dashboard@1.0.1", "text": "@fontsource/open-sans@5.2.5", "icons": "@fortawesome/fontawesome-free@5.15.4",
}

var otherHosts = regexp.MustCompile(`<link [^>]*href="https?://[^>]*>`)

// comparison shows the top of the page twice, at full size and without its side bar.
const comparison = `<!doctype html><style>
	body { margin: 0; font: bold 15px/36px "DejaVu Sans", sans-serif; color: #fff; background: #1d1b2e }
	p { margin: 0 24px }
	div { height: 280px; overflow: hidden }
	iframe { width: 1280px; height: 900px; margin: -84px 0 0 -274px; border: 0 }
</style>
<p>Before</p><div><iframe scrolling=no src="/before/%[1]s"></iframe></div>
<p>After shapebake build --pixel '*' --skin arcade --pixel-font builtin</p><div><iframe scrolling=no src="/after/%[1]s"></iframe></div>`

func TestTheme(t *testing.T) {
	if !*write {
		t.Skip("it downloads a theme, which only -write has a use for")
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 1006, Height: 632})
	programtest.InstallCommand(t)
	dir := t.TempDir()
	for folder, npmPackage := range themePackages {
		folder = filepath.Join(dir, "before", folder)
		sitetest.Must(t, os.MkdirAll(folder, 0o755))
		archive := strings.TrimSpace(programtest.Run(t, dir, "npm", "pack", "--silent", npmPackage))
		programtest.Run(t, dir, "tar", "xzf", archive, "--strip-components=1", "-C", folder)
	}

	source, err := os.ReadFile(filepath.Join(dir, "before", themePage))
	sitetest.Must(t, err)
	page := otherHosts.ReplaceAllString(string(source), fontLinks)
	sitetest.Write(t, dir, sitetest.Files{"before/" + themePage: page})
	t.Log(programtest.Run(t, dir, "shapebake", "build", "--pixel", "*", "--skin", "arcade", "--pixel-font", "builtin", "-o", "after", "before"))

	sitetest.Write(t, dir, sitetest.Files{"index.html": fmt.Sprintf(comparison, themePage)})
	tab.OpenHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// No script runs, and no other host is asked for anything.
		w.Header().Set("Content-Security-Policy", "default-src 'self' 'unsafe-inline' data:; script-src 'none'")
		http.FileServerFS(os.DirFS(dir)).ServeHTTP(w, r)
	}), "/")
	tab.Run(`Promise.all(Array.from(frames, frame => frame.document.fonts.ready))`)
	save(t, "docs/img/theme.png", tab.Screenshot())
}
