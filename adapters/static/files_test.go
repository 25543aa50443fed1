//go:build unix

package static_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

func TestModesAndDates(t *testing.T) {
	modes := map[string]os.FileMode{"private.html": 0o600, "frozen.html": 0o444, "shared.html": 0o666, "run.sh": 0o755}
	past := time.Date(2001, 2, 3, 4, 5, 6, 0, time.UTC)
	dir, out := t.TempDir(), t.TempDir()
	for name, mode := range modes {
		sitetest.Write(t, dir, files{name: sitetest.InlineCard})
		sitetest.Must(t, os.Chmod(filepath.Join(dir, name), mode))
		sitetest.Must(t, os.Chtimes(filepath.Join(dir, name), past, past))
	}
	for _, target := range []string{out, dir} {
		build(t, dir, static.Options{Out: target})
		for name, mode := range modes {
			// A baked page needs a new date, or servers would answer 304 for it.
			if info := stat(t, target, name); info.Mode() != mode || info.ModTime().Equal(past) != (name == "run.sh") {
				t.Errorf("%s has mode %v and date %v", name, info.Mode(), info.ModTime())
			}
		}
	}
}

func TestSymbolicLinks(t *testing.T) {
	top := sitetest.New(t, files{"outside/page.html": sitetest.InlineCard, "outside/logo.png": "png"})
	dir, out := filepath.Join(top, "site"), filepath.Join(top, "deep/out")
	sitetest.Write(t, dir, files{
		"v2/index.html": sitetest.Page("/theme.css"),
		"v2/a.css":      sitetest.CardCSS,
		"theme.css":     "-> " + filepath.Join(dir, "v2/a.css"),
		"home.html":     "-> v2/index.html",
		"latest":        "-> v2",
		"loop":          "-> .",
		"broken":        "-> nowhere",
		"logo.png":      "-> ../outside/logo.png",
		"away.html":     "-> ../outside/page.html",
	})
	for _, target := range []string{out, dir} {
		summary := build(t, dir, static.Options{Out: target})
		if summary.Pages != 1 || summary.Baked != 1 || len(summary.Warnings) != 1 || summary.Warnings[0].File != "/away.html" {
			t.Errorf("summary %+v", summary)
		}
	}
	got := sitetest.Read(t, out)
	for name, want := range map[string]string{
		"theme.css": "v2/a.css", "home.html": "v2/index.html", "latest": "v2", "loop": ".", "broken": "nowhere",
		"logo.png": "../../outside/logo.png", "away.html": "../../outside/page.html",
	} {
		if got[name] != "-> "+want {
			t.Errorf("%s is %q, want a link to %s", name, got[name], want)
		}
	}
	if after := sitetest.Read(t, top); after["outside/page.html"] != sitetest.InlineCard || after["site/home.html"] != "-> v2/index.html" {
		t.Error("a link was written through or replaced")
	}
}

func TestReadsStayInsideTheSite(t *testing.T) {
	for _, href := range []string{"../secret.css", "/../secret.css", "%2e%2e/secret.css", "link.css", "up/secret.css", "absolute.css", "pipe.css"} {
		top := sitetest.New(t, files{"secret.css": sitetest.CardCSS, "site/link.css": "-> ../secret.css", "site/up": "-> .."})
		dir := filepath.Join(top, "site")
		sitetest.Write(t, dir, files{"index.html": sitetest.Page(href), "absolute.css": "-> " + filepath.Join(top, "secret.css")})
		sitetest.Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe.css"), 0o644))
		summary := build(t, dir, static.Options{Minify: true})
		if summary.Baked != 0 || !strings.Contains(fmt.Sprint(summary.Warnings), ".css was not read") {
			t.Errorf("%s: %+v, want a warning for the stylesheet", href, summary)
		}
	}
}

func TestWritesStayInsideTheOutput(t *testing.T) {
	top := sitetest.New(t, files{
		"site/a.txt": "new", "site/sub/b.txt": "new",
		"other/a.txt": "old", "other/b.txt": "old",
		"out/a.txt": "-> ../other/a.txt", "out/sub": "-> ../other",
	})
	build(t, filepath.Join(top, "site"), static.Options{Out: filepath.Join(top, "out")})
	for name, content := range sitetest.Read(t, top) {
		if (content == "old") != strings.HasPrefix(name, "other/") || strings.HasPrefix(content, "->") {
			t.Errorf("%s is %q", name, content)
		}
	}
}

func TestPipesAreNotOpened(t *testing.T) {
	dir := t.TempDir()
	sitetest.Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe.html"), 0o644))
	if w := build(t, dir, static.Options{Out: t.TempDir()}).Warnings; len(w) != 1 || !strings.Contains(w[0].Cause, "pipe") {
		t.Errorf("warnings %v", w)
	}
}
