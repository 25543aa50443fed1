package static_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

type files = sitetest.Files

var quiet = middleware.Config{Logger: slog.New(slog.DiscardHandler)}

func build(t testing.TB, dir string, options static.Options) static.Summary {
	t.Helper()
	options.Config.Logger = quiet.Logger
	summary, err := static.Build(t.Context(), dir, options)
	sitetest.Must(t, err)
	return summary
}

func stat(t *testing.T, dir, name string) os.FileInfo {
	t.Helper()
	info, err := os.Lstat(filepath.Join(dir, name))
	sitetest.Must(t, err)
	return info
}

func sampleSite() files {
	return files{
		"index.html":        sitetest.Page("css/a.css"),
		"blog/POST.HTML":    sitetest.Page("../css/a.css?v=3"),
		"blog/old.Htm":      sitetest.Page("/css/a.css"),
		"a b/100% #1?.html": sitetest.Page("my style.css"),
		"a b/my style.css":  sitetest.CardCSS,
		"css/a.css":         sitetest.CardCSS,
		"plain.html":        "<p>no marker",
		"empty.html":        "",
		"notes.txt":         sitetest.InlineCard,
		"page.html/x.bin":   "\x00\xff",
		".well-known/a":     "kept",
	}
}

var samplePages = []string{"index.html", "blog/POST.HTML", "blog/old.Htm", "a b/100% #1?.html"}

func TestNamesNeedNotBeUTF8(t *testing.T) {
	const folder, spaced = "caf\xe9", "<p class=poem>a   b</p>"
	dir := filepath.Join(t.TempDir(), folder)
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Skip("this file system takes only UTF-8:", err)
	}
	sitetest.Write(t, dir, files{
		"index.html": sitetest.Page("caf%E9/a.css"), folder + "/index.html": sitetest.Page("a.css") + spaced,
		folder + "/a.css": sitetest.CardCSS + ".poem{white-space:pre}",
	})
	if got := build(t, dir, static.Options{Minify: true}); got.Baked != 2 || len(got.Warnings) > 0 {
		t.Errorf("%+v", got)
	}
	if page, _ := os.ReadFile(filepath.Join(dir, folder, "index.html")); !strings.Contains(string(page), "a   b") {
		t.Errorf("the minifier missed the stylesheet: %s", page)
	}
}

func TestBakesPagesAndLeavesTheRest(t *testing.T) {
	for _, out := range []string{"", ".", "dist", "css/deep/er", "../beside"} {
		t.Run("out="+out, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "site")
			sitetest.Write(t, dir, sampleSite())
			want := static.Summary{Pages: 6, Changed: 4, Marked: 4, Baked: 4}
			var options static.Options
			if out != "" {
				options.Out = filepath.Join(dir, out)
			}
			if len(out) > 1 {
				want.Copied = 5
			}
			if got := build(t, dir, options); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("summary %+v, want %+v", got, want)
			}
			build(t, dir, options) // an output inside the site must not be copied into itself

			got := sitetest.Read(t, filepath.Join(dir, out))
			if len(got) != len(sampleSite()) {
				t.Errorf("the output holds %v", slices.Sorted(maps.Keys(got)))
			}
			for name, original := range sampleSite() {
				if baked := slices.Contains(samplePages, name); baked && !sitetest.IsBaked(got[name]) || !baked && got[name] != original {
					t.Errorf("%s is %q", name, got[name])
				}
			}
			if source := sitetest.Read(t, dir); len(out) > 1 && source["index.html"] != sampleSite()["index.html"] {
				t.Error("the source was changed")
			}
		})
	}
}

func TestSecondBuildTouchesNothing(t *testing.T) {
	for name, options := range map[string]static.Options{"in place": {}, "out": {Out: t.TempDir()}, "minified": {Minify: true}} {
		t.Run(name, func(t *testing.T) {
			site := sampleSite()
			site["index.html.gz"], site["index.html.br"], site["link"] = "stale", "stale", "-> notes.txt"
			dir := sitetest.New(t, site)
			build(t, dir, options)
			target := options.Out
			if target == "" {
				target = dir
			}
			before := map[string]os.FileInfo{}
			for name := range site {
				before[name] = stat(t, target, name)
			}
			build(t, dir, options)
			for name, was := range before {
				if now := stat(t, target, name); !os.SameFile(was, now) || !was.ModTime().Equal(now.ModTime()) {
					t.Errorf("%s was written again", name)
				}
			}
		})
	}
}

func TestBuildAfterAnEditEqualsAFreshOne(t *testing.T) {
	edit := files{"a.css": ".card{background:blue;border-radius:20px}.card:hover{border-radius:4px}"}
	for _, minify := range []bool{false, true} {
		page := strings.ReplaceAll(sitetest.Page("a.css"), "><", ">\n  <!-- a remark -->\n  <")
		edited := sitetest.New(t, files{"index.html": page, "a.css": sitetest.CardCSS + ".card:focus{border-radius:0}"})
		build(t, edited, static.Options{Minify: minify})
		sitetest.Write(t, edited, edit)
		build(t, edited, static.Options{Minify: minify})

		fresh := sitetest.New(t, files{"index.html": page, "a.css": edit["a.css"]})
		build(t, fresh, static.Options{Minify: minify})
		got, want := sitetest.Read(t, edited)["index.html"], sitetest.Read(t, fresh)["index.html"]
		if got != want || !sitetest.IsBaked(got) || strings.Contains(got, "remark") == minify {
			t.Errorf("minify=%t:\n got %s\nwant %s", minify, got, want)
		}
	}
}

func TestBase(t *testing.T) {
	for _, c := range []struct {
		base, href string
		found      bool
	}{
		{"/docs/", "/docs/a.css", true},
		{"docs", "/docs/a.css", true},
		{"/docs", "a.css", true},
		{"/docs/", "../docs/a.css", true},
		{"/my%20docs/", "/my%20docs/a.css", true},
		{"https://example.test/docs/", "https://example.test/docs/a.css", true},
		{"https://example.test", "//example.test/a.css", true},
		{"/docs/", "/a.css", false},
		{"/docs/", "/docsa.css", false},
		{"", "/docs/a.css", false},
	} {
		dir := sitetest.New(t, files{"index.html": sitetest.Page(c.href), "a.css": sitetest.CardCSS})
		if got := build(t, dir, static.Options{Base: c.base}); (len(got.Warnings) == 0) != c.found || c.found && got.Baked != 1 {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}

func TestWarningsAreSortedAndDistinct(t *testing.T) {
	site := files{}
	for i := range 30 {
		site[fmt.Sprintf("%02d.html", i)] = "\n\n" + `<b data-pixel="huge">x</b>`
	}
	warnings := build(t, sitetest.New(t, site), static.Options{}).Warnings
	if len(warnings) != len(site) {
		t.Fatalf("%d warnings, want %d", len(warnings), len(site))
	}
	for i, w := range warnings {
		if w.File != fmt.Sprintf("/%02d.html", i) || w.Line != 3 {
			t.Errorf("warning %d is %v", i, w)
		}
	}
}

func TestMinifyKeepsTheLinesOfWarnings(t *testing.T) {
	dir := sitetest.New(t, files{"a.html": "<p>\n\n\n\n" + `<b data-pixel="huge">x</b>`})
	if w := build(t, dir, static.Options{Minify: true}).Warnings; len(w) != 1 || w[0].Line != 5 {
		t.Errorf("warnings %v, want one on line 5", w)
	}
}

func TestInterruptedBuildLeavesEveryFileWhole(t *testing.T) {
	site := files{"a.css": sitetest.CardCSS}
	for i := range 300 {
		site[fmt.Sprintf("%d.html", i)] = sitetest.Page("a.css")
	}
	finished := sitetest.New(t, site)
	build(t, finished, static.Options{})
	want := sitetest.Read(t, finished)

	dir := sitetest.New(t, site)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	summary, err := static.Build(ctx, dir, static.Options{Config: quiet, OnProgress: func(done, _ int) {
		if done == 10 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || summary.Pages == 300 {
		t.Fatalf("%d pages and error %v, want a build that stops", summary.Pages, err)
	}
	for name, content := range sitetest.Read(t, dir) {
		if content != site[name] && content != want[name] || content == "" {
			t.Errorf("%s is neither old nor new: %q", name, content)
		}
	}

	sitetest.Write(t, dir, files{".shapebake-KILLED.tmp": "half a pa"})
	build(t, dir, static.Options{})
	if !maps.Equal(sitetest.Read(t, dir), want) {
		t.Error("the next build did not finish the job and clear up")
	}
}

func TestProgressCountsEveryFile(t *testing.T) {
	var seen []int
	build(t, sitetest.New(t, sampleSite()), static.Options{Out: t.TempDir(), OnProgress: func(done, total int) {
		seen = append(seen, total-done)
	}})
	if want := []int{10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}; !slices.Equal(seen, want) {
		t.Errorf("files left: %v, want %v", seen, want)
	}
}

func TestOneFailureDoesNotStopTheRest(t *testing.T) {
	dir := sitetest.New(t, files{"a.html": sitetest.InlineCard, "b.html": sitetest.InlineCard})
	out := sitetest.New(t, files{"a.html/in the way": ""})
	_, err := static.Build(t.Context(), dir, static.Options{Config: quiet, Out: out})
	if err == nil || !strings.Contains(err.Error(), "cannot write "+filepath.Join(out, "a.html")) {
		t.Errorf("error %v", err)
	}
	if got := sitetest.Read(t, out); len(got) != 2 || !sitetest.IsBaked(got["b.html"]) {
		t.Errorf("the output holds %v", got)
	}
}

func TestRefusals(t *testing.T) {
	top := sitetest.New(t, files{"site/index.html": "outer", "site/site/index.html": "inner", "file": ""})
	for want, c := range map[string]struct{ dir, out, base string }{
		"does not exist":                {"nowhere", "out", ""},
		"is a file":                     {"file", "out", ""},
		"cannot make the output folder": {"site", "file", ""},
		"overwrite the site itself":     {"site", ".", ""},
		"is not an address":             {"site", "out", "localhost:8080"},
	} {
		_, err := static.Build(t.Context(), filepath.Join(top, c.dir), static.Options{Out: filepath.Join(top, c.out), Base: c.base})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want %q", c, err, want)
		}
	}
	if got := sitetest.Read(t, top); len(got) != 3 || got["site/index.html"] != "outer" {
		t.Errorf("a refused build wrote: %v", got)
	}
}

func TestRepositoriesAreLeftAlone(t *testing.T) {
	out := sitetest.New(t, files{".git/HEAD": "pages"})
	build(t, sitetest.New(t, files{".git/HEAD": "main", "a.txt": "a"}), static.Options{Out: out})
	if got, want := sitetest.Read(t, out), (files{".git/HEAD": "pages", "a.txt": "a"}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
