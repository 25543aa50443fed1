package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// testdata/undo holds a site, and a folder for each release with what that release's
// "shapebake build --icons builtin" made of it.
func TestUndoGivesBackTheOriginalBytes(t *testing.T) {
	original := sitetest.Read(t, "testdata/undo/original")
	sites := map[string]files{"this release": original}
	releases, _ := filepath.Glob("testdata/undo/release-*")
	for _, dir := range releases {
		sites[filepath.Base(dir)] = sitetest.Read(t, dir)
		sites[filepath.Base(dir)+", then this release"] = sitetest.Read(t, dir)
	}
	if len(releases) == 0 {
		t.Fatal("there is no release's bake")
	}
	for name, site := range sites {
		t.Run(name, func(t *testing.T) {
			enter(t, site)
			if strings.HasSuffix(name, "this release") {
				shapebake(t, "build --icons builtin .", "")
			}
			changed := 0
			for file, baked := range sitetest.Read(t, ".") {
				if got := shapebake(t, "build --undo -", baked); got.out != original[file] {
					t.Errorf("%s as a filter gives %+v", file, got)
				}
				if baked != original[file] {
					changed++
				}
			}
			want := fmt.Sprintf("Took the bake out of %d of %d pages.\n", changed, len(original))
			if got := shapebake(t, "build --undo .", ""); got != (outcome{out: want}) || changed == 0 {
				t.Errorf("%+v", got)
			}
			for file, got := range sitetest.Read(t, ".") {
				if got != original[file] {
					t.Errorf("%s:\n got %q\nwant %q", file, got, original[file])
				}
			}
			wantText(t, shapebake(t, "build --undo .", "").out, "out of 0 of")
		})
	}
}

func TestAnEarlierReleasesPagesAreBakedAfresh(t *testing.T) {
	build := func(dir string) files {
		out := t.TempDir()
		shapebake(t, "build --icons builtin -o "+out+" "+dir, "")
		return sitetest.Read(t, out)
	}
	want := build("testdata/undo/original")
	releases, _ := filepath.Glob("testdata/undo/release-*")
	for _, dir := range releases {
		if got := build(dir); !maps.Equal(got, want) || !sitetest.IsBaked(got["attributes.html"]) {
			t.Errorf("%s:\n got %q\nwant %q", dir, got, want)
		}
	}
}

func TestUndoReachesPrecompressedPages(t *testing.T) {
	enter(t, files{"a.html": sitetest.InlineCard, "a.html.gz": "stale"})
	shapebake(t, "build .", "")
	shapebake(t, "build --undo .", "")
	packed, err := gzip.NewReader(strings.NewReader(sitetest.Read(t, ".")["a.html.gz"]))
	sitetest.Must(t, err)
	if page, err := io.ReadAll(packed); err != nil || string(page) != sitetest.InlineCard {
		t.Errorf("%q, %v", page, err)
	}
}
