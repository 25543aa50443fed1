package static_test

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

// sheetOf returns the name of the one site sheet in a folder.
func sheetOf(t *testing.T, dir string) string {
	t.Helper()
	found, _ := filepath.Glob(filepath.Join(dir, "shapebake-*"))
	if len(found) != 1 {
		t.Fatalf("the sheets are %v", found)
	}
	return filepath.Base(found[0])
}

func TestASheetReplacesTheLastAndCanBeUndone(t *testing.T) {
	for _, out := range []string{"", "../out"} {
		t.Run("out="+out, func(t *testing.T) {
			dir, source := filepath.Join(t.TempDir(), "site"), sampleSite()
			sitetest.Write(t, dir, source)
			options, target := static.Options{Sheet: true}, filepath.Join(dir, out)
			if out != "" {
				options.Out = target
			}
			summary := build(t, dir, options)
			first, built := sheetOf(t, target), sitetest.Read(t, target)
			if sum := sha256.Sum256([]byte(built[first])); first != fmt.Sprintf("shapebake-%x.css", sum[:8]) || summary.Sheet.Name != first || summary.Baked != 4 {
				t.Errorf("%s: %+v", first, summary)
			}
			for _, page := range samplePages {
				if !strings.Contains(built[page], first) || len(built[page]) > len(source[page])+200 {
					t.Errorf("%s is %s", page, built[page])
				}
			}
			if build(t, dir, options); !maps.Equal(sitetest.Read(t, target), built) {
				t.Error("a second build differs")
			}

			source["css/a.css"] += ".card{border-radius:20px}"
			sitetest.Write(t, dir, files{"css/a.css": source["css/a.css"]})
			sitetest.Write(t, target, files{first + ".gz": "another tool's"})
			if build(t, dir, options); sheetOf(t, target) == first || strings.Contains(sitetest.Read(t, target)["index.html"], first) {
				t.Error("the name has outlived a change of the CSS")
			}

			if build(t, target, static.Options{Undo: true, Sheet: true}); !maps.Equal(sitetest.Read(t, target), source) {
				t.Errorf("undone, the site is %q", sitetest.Read(t, target))
			}
		})
	}
}

func TestNoSheetIsWrittenForNothing(t *testing.T) {
	want := files{"a.html": "<!doctype html><link rel=stylesheet href=//cdn.test/a.css><p>text"}
	dir := sitetest.New(t, want)
	if got := build(t, dir, static.Options{Sheet: true}); !maps.Equal(sitetest.Read(t, dir), want) || len(got.Warnings) > 0 {
		t.Errorf("%+v", got)
	}
}

func TestASheetIsMadeFromTheMinifiedPages(t *testing.T) {
	dir := sitetest.New(t, files{"a.html": "<!doctype html>\n<style>\n  /* cards */ " + sitetest.CardCSS + "\n</style>" + sitetest.Card})
	build(t, dir, static.Options{Sheet: true, Minify: true})
	if page := sitetest.Read(t, dir)["a.html"]; !strings.Contains(page, sheetOf(t, dir)) || strings.Count(page, "<style") != 1 {
		t.Error(page)
	}
}

func TestTheOldSheetStaysWhileAPageLinksIt(t *testing.T) {
	dir, out := sitetest.New(t, sampleSite()), t.TempDir()
	old := build(t, dir, static.Options{Sheet: true, Out: out}).Sheet.Name
	sitetest.Write(t, dir, files{"css/a.css": sitetest.CardCSS + ".card{border-radius:20px}"})
	// No page can take the place of a folder.
	sitetest.Must(t, os.Remove(filepath.Join(out, "index.html")))
	sitetest.Write(t, out, files{"index.html/x": ""})
	if _, err := static.Build(t.Context(), dir, static.Options{Config: quiet, Sheet: true, Out: out}); err == nil || sitetest.Read(t, out)[old] == "" {
		t.Errorf("after a failure (%v), the old sheet is gone", err)
	}
}

func TestPagesNearTheWorkLimitAreBakedOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	site := files{}
	for page := range 6 {
		for box := range 40 {
			site[fmt.Sprint(page, ".html")] += fmt.Sprintf(`<p data-pixel style="background:red;border-radius:%dpx">x</p>`, 4+page*5+box)
		}
	}
	// Find a limit that refuses a page at the first try.
	config := quiet
	for config.Limits.SelectorSteps = 1 << 22; ; config.Limits.SelectorSteps /= 2 {
		baker, err := middleware.New(config)
		sitetest.Must(t, err)
		if baker.Bake(t.Context(), middleware.Page{HTML: []byte(site["0.html"])}).Provisional {
			break
		}
		if config.Limits.SelectorSteps == 1 {
			t.Fatal("no limit refuses the page")
		}
	}
	want := sitetest.New(t, site)
	build(t, want, static.Options{})
	for cores := 1; cores <= 2; cores++ {
		runtime.GOMAXPROCS(cores)
		dir := sitetest.New(t, site)
		if summary := build(t, dir, static.Options{Config: config}); !maps.Equal(sitetest.Read(t, dir), sitetest.Read(t, want)) {
			t.Errorf("%d cores: %+v", cores, summary)
		}
	}
}
