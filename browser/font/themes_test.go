package font_test

import (
	"io/fs"
	"math"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

// layout is what a font can change of a page.
type layout struct {
	Width, Height float64
	// Overflowing names the boxes whose contents stick out by more than 2px.
	Overflowing []string
	// Icons has the family of each icon, be it a character for private use or a ligature.
	Icons []string
	// Letters counts those that show, and PixelLetters those of them in our font.
	Letters, PixelLetters float64
}

const measure = `document.fonts.ready.then(() => {
	const {scrollWidth: width, scrollHeight: height} = document.documentElement;
	const found = {width, height, overflowing: [], icons: [], letters: 0, pixelLetters: 0};
	document.querySelectorAll("body :not(style)").forEach((e, i) => {
		if (!e.checkVisibility()) return;
		const name = i + " " + e.localName + "." + e.classList.value + " " + (e.childElementCount ? "" : e.textContent.trim().slice(0, 30));
		if (e.clientWidth > 1 && e.scrollWidth > e.clientWidth + 2) found.overflowing.push(name + ": too wide");
		// Glyphs may reach a little past a tight line. Half a line more is a new line.
		const style = getComputedStyle(e);
		if (e.clientHeight > 1 && e.scrollHeight > e.clientHeight + parseFloat(style.fontSize) / 2) found.overflowing.push(name + ": too tall");
		for (const pseudo of ["::before", "::after"]) {
			const {content, fontFamily} = getComputedStyle(e, pseudo);
			if (/\p{Co}/u.test(content)) found.icons.push(fontFamily);
		}
		if (/material icons/i.test(style.fontFamily)) return found.icons.push(style.fontFamily);
		if (/monospace/.test(style.fontFamily)) return;
		const letters = [...e.childNodes].filter((n) => n instanceof Text).map((n) => n.data.trim()).join("").length;
		found.letters += letters;
		if (style.fontFamily.startsWith('"Shapebake Pixel"')) found.pixelLetters += letters;
	});
	return found;
})`

// open serves a site, where the query "baked" adds the font.
func open(t *testing.T, site fs.FS, pattern string) (tab *browsertest.Tab, origin string, paths []string) {
	t.Helper()
	files, err := fs.Glob(site, pattern)
	sitetest.Must(t, err)
	if len(files) == 0 {
		t.Fatal("there are no pages")
	}
	for _, file := range files {
		paths = append(paths, "/"+strings.TrimSuffix(file, "index.html"))
	}
	plain := http.FileServerFS(site)
	baked := nethttp.Middleware(baketest.Baker(t, middleware.Config{Assets: site, PixelFont: "builtin"}))(plain)
	tab = browsertest.New(t, browsertest.Screen{})
	origin = tab.OpenHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// No script runs, and no other host is asked for anything.
		w.Header().Set("Content-Security-Policy", "default-src 'self' 'unsafe-inline' data:; script-src 'none'")
		if r.URL.Query().Has("baked") {
			baked.ServeHTTP(w, r)
		} else {
			plain.ServeHTTP(w, r)
		}
	}), "/")
	return tab, origin, paths
}

// The corpus is on seven frameworks, which each name their fonts in another way.
func TestFrameworksTakeTheFont(t *testing.T) {
	site := os.DirFS(sharedtest.Corpus(t))
	tab, origin, pages := open(t, site, "*/index.html")
	for _, page := range pages {
		tab.Open(origin + page + "?baked")
		if found := browsertest.Eval[layout](tab, measure); found.Letters == 0 || found.PixelLetters != found.Letters {
			t.Errorf("%s: %v of %v letters are in our font", page, found.PixelLetters, found.Letters)
		}
	}
}

func TestThemesKeepTheirLayout(t *testing.T) {
	tab, origin, pages := open(t, os.DirFS(sharedtest.Themes(t)), "*-pixel/index.html")
	widths := []int{1280, 390}
	layouts := func(path string) (found []layout) {
		tab.Open(origin + path)
		tab.Run(`document.head.appendChild(document.createElement("style")).append("*{transition:none!important}")`)
		for _, width := range widths {
			tab.Resize(width, 400) // A page is as tall as its window at least.
			found = append(found, browsertest.Eval[layout](tab, measure))
		}
		return found
	}
	for _, page := range pages {
		before := layouts(page)
		for i, after := range layouts(page + "?baked") {
			growth := after.Height/before[i].Height - 1
			t.Logf("%s at %dpx: the height changes by %+.1f%%; %d icons", page, widths[i], 100*growth, len(after.Icons))
			if math.Abs(growth) >= 0.03 {
				t.Errorf("%s at %dpx: the height went from %v to %v", page, widths[i], before[i].Height, after.Height)
			}
			// On a phone, a word that already sticks out of its box may now reach the window's edge.
			if after.Width > before[i].Width && (i == 0 || after.Width > 1.02*before[i].Width) {
				t.Errorf("%s at %dpx: the width went from %v to %v", page, widths[i], before[i].Width, after.Width)
			}
			for _, box := range after.Overflowing {
				if !slices.Contains(before[i].Overflowing, box) {
					t.Errorf("%s at %dpx: %q", page, widths[i], box)
				}
			}
			if !slices.Equal(after.Icons, before[i].Icons) || after.Letters == 0 || after.PixelLetters != after.Letters {
				t.Errorf("%s at %dpx: %v of %v letters are in our font, and the icons are in %q", page, widths[i], after.PixelLetters, after.Letters, after.Icons)
			}
		}
	}
}
