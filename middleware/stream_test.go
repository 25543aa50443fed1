package middleware_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/middleware"
)

const streamHead = `<!doctype html><link rel=stylesheet href=/a.css><body>`

// patient keeps a busy machine from ending a stream's wait for its stylesheets.
var patient = middleware.Limits{HoldTime: time.Minute}

func streamer(t failer, css string) *middleware.Baker {
	return newBaker(t, middleware.Config{Assets: files("a.css", css), Limits: patient})
}

// streamed flushes a page at each "|".
func streamed(baker *middleware.Baker, page string) middleware.Result {
	var flushes []int
	for at := strings.IndexByte(page, '|'); at >= 0; at = strings.IndexByte(page, '|') {
		page, flushes = page[:at]+page[at+1:], append(flushes, at)
	}
	return baketest.Streamed(baker, middleware.Page{HTML: []byte(page)}, flushes...)
}

func undone(baker *middleware.Baker, html []byte) []byte {
	return baker.Unbake(middleware.Page{HTML: html}).HTML
}

func TestCorpusPagesFlushedAnywhereKeepTheirBytes(t *testing.T) {
	site := os.DirFS(sharedtest.Corpus(t))
	names, _ := fs.Glob(site, "*/index.html")
	baker := newBaker(t, middleware.Config{Assets: site, Limits: patient})
	seeded.Check(t, func(t *rapid.T) {
		name := rapid.SampledFrom(names).Draw(t, "page")
		source, _ := fs.ReadFile(site, name)
		page := middleware.Page{HTML: source, URL: &url.URL{Path: "/" + name}}
		// rapid favours small numbers, which would all be in the head.
		flushes := rapid.SliceOfN(rapid.IntRange(0, 1<<20), 1, 12).Draw(t, "flushes")
		for i := range flushes {
			flushes[i] = (flushes[i] + i) * 7919 % len(source)
		}
		got, whole := baketest.Streamed(baker, page, flushes...), baker.Bake(t.Context(), page)
		if !bytes.Equal(undone(baker, got.HTML), source) {
			t.Fatalf("other bytes changed:\n%s", got.HTML)
		}
		if got.Marked != whole.Marked || got.Plain > whole.Plain {
			t.Fatalf("%d of %d stay plain, and %d of %d in the whole page: %v", got.Plain, got.Marked, whole.Plain, whole.Marked, got.Warnings)
		}
	})
}

func checkStream(t failer, baker *middleware.Baker, page []byte, flushes []int) {
	got := baketest.Streamed(baker, middleware.Page{HTML: page}, flushes...)
	for _, w := range got.Warnings {
		if strings.Contains(w.Cause, "shapebake failed") {
			t.Fatal(w)
		}
	}
	if bytes.Contains(bytes.ToLower(page), []byte("-bake")) {
		return // The input holds an earlier bake, in any state of repair.
	}
	if back := undone(baker, got.HTML); !bytes.Equal(back, page) {
		t.Fatal(fmt.Sprintf("flushed at %v, other bytes changed:\n%q\n%q", flushes, page, back))
	}
}

func TestGeneratedPagesFlushedAnywhereKeepTheirBytes(t *testing.T) {
	more := rapid.SampledFrom([]string{
		`<script>"<p class=a data-pixel>"`, `</script>`, `<style>.a{border-radius:0}</style>`, `<tr>`, `<a>`, `é`, `<`, `<![CDATA[`, `]]>`, `<title>`,
		`</title>`, `<template id="B:0"></template>`, `<div hidden id="S:0">`, `</body>`, `<foreignObject>`, `<textarea class=a data-pixel>`,
	})
	seeded.Check(t, func(t *rapid.T) {
		css := drawCSS(t)
		baker := streamer(t, css)
		for range 8 {
			page := []byte(streamHead + strings.Join(rapid.SliceOfN(rapid.OneOf(markup, more), 1, 16).Draw(t, "markup"), ""))
			flushes := rapid.SliceOfN(rapid.IntRange(len(streamHead)-10, len(page)), 1, 6).Draw(t, "flushes")
			checkStream(t, baker, page, flushes)
			again := func(b *middleware.Baker) []byte {
				return baketest.Streamed(b, middleware.Page{HTML: page}, flushes...).HTML
			}
			if !bytes.Equal(again(baker), again(streamer(t, css))) {
				t.Fatal("caches change the result")
			}
		}
	})
}

func FuzzStream(f *testing.F) {
	for _, tag := range tagForms {
		f.Add(streamHead+tag+"x", []byte{50, 9, 9})
	}
	f.Add("\ufeff<!doctype html><style>.a{border-radius:9px}</style><table><tr><td class=a data-pixel>a<td><svg><title/></svg></table>", []byte{1, 30, 40, 9, 20})
	f.Add(streamHead+`<p><!--$?--><template id="B:0"></template></p><div hidden id="S:0"><b class=a data-pixel>x</b></div><script>1</script>`, []byte{99, 30})
	f.Add(streamHead+`<p class=a data-pixel>x<!-- a --><style>.a{border:0}</style><i><p>y</i><input class=a data-pixel>`, []byte{77, 3, 20, 25})
	baker := streamer(f, hoverCSS+":has(>.a:last-child)+.a,.a:empty{border-radius:4px}")
	f.Fuzz(func(t *testing.T, page string, lengths []byte) {
		var flushes []int
		at := 0
		for _, length := range lengths {
			at = min(at+int(length), len(page))
			flushes = append(flushes, at)
		}
		checkStream(t, baker, []byte(page), flushes)
	})
}

func TestOnlyAnUnfinishedTagWaits(t *testing.T) {
	for written, waiting := range map[string]string{
		`<p>text`: "", `<p>a <`: "<", `<p class="a`: `<p class="a`, `<p>a</`: "</", `<!-- a`: "", `<script>a<b`: "", `<style>a{`: "",
		`<textarea class=a data-pixel>a`: `<textarea class=a data-pixel>a`, "<p>\xc3": "",
	} {
		got := streamer(t, hoverCSS).NewStream(middleware.Page{}).Bake(t.Context(), []byte(streamHead+written)).HTML
		if want := streamHead + strings.TrimSuffix(written, waiting); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAStreamSendsRulesOnce(t *testing.T) {
	got := streamed(streamer(t, hoverCSS), streamHead+"<ul>|"+strings.Repeat("<li><b class=a data-pixel>x</b></li>|", 50))
	if n := len(addedStyle.FindAll(got.HTML, -1)); n != 1 || got.Baked != 50 {
		t.Errorf("%d <style> elements for %d baked ones", n, got.Baked)
	}
}

func TestRulesWaitForAPlace(t *testing.T) {
	got := streamed(streamer(t, hoverCSS), streamHead+"<form>|<input class=a data-pixel>|<label>a</label>")
	if want := streamHead + "<form><input class=a data-pixel><label>STYLEa</label>"; withoutAdditions(addedStyle.ReplaceAllString(string(got.HTML), "STYLE")) != want {
		t.Errorf("got %s", got.HTML)
	}
}

func TestAStreamReplacesAnEarlierBake(t *testing.T) {
	baker := streamer(t, hoverCSS)
	page := []byte(streamHead + "<p class=a data-pixel>x</p>")
	baked := baker.Bake(t.Context(), middleware.Page{HTML: page}).HTML
	for at := 0; at < len(baked); at += 37 {
		got := baketest.Streamed(baker, middleware.Page{HTML: baked}, at)
		if got.Baked != 1 || len(addedStyle.FindAll(got.HTML, -1)) != 1 || !bytes.Equal(undone(baker, got.HTML), page) {
			t.Fatalf("flushed at %d: %s", at, got.HTML)
		}
	}
}

func TestOnlyALateStylesheetThatMayApplyEndsEarlierBakes(t *testing.T) {
	for late, ends := range map[string]bool{
		`<style>.other{border:0}</style>`: false, `<style>.a{margin-top:0}</style>`: false, `<style>.b{--c:red}</style>`: false,
		`<style>.a{border:0}</style>`: true, `<style>main{font-size:2em}</style>`: true, `<link rel=stylesheet href=/none.css>`: true,
	} {
		got := streamed(streamer(t, hoverCSS), streamHead+"<main><style>.b{--c:red}</style><p class='a b' data-pixel>x</p></main>\n|"+late)
		if bytes.Contains(got.HTML, []byte(` data-outdates=`)) != ends {
			t.Errorf("%s: %s", late, got.HTML)
		}
		if ends {
			wantWarning(t, got, "/:2: a stylesheet came after a flush")
		}
	}
}

func TestAStreamsWarningsHaveThePagesLines(t *testing.T) {
	got := streamed(streamer(t, hoverCSS), streamHead+"<style>\n\n</style>\n<p>\n|\n<p>\n|<b class=a data-pixel=big>x</b>")
	wantWarning(t, got, "/:7: b.a")
}

func TestContentWithNoKnownDestinationStaysPlain(t *testing.T) {
	for _, late := range []string{
		`<div hidden id="S:0"><p class=a data-pixel>x</p></div>`,
		`<template id=late><p class=a data-pixel>x</p></template><script>move("late")</script>`,
	} {
		got := streamed(streamer(t, hoverCSS), streamHead+"<aside></aside>|"+late)
		if wantWarning(t, got, "a script will move it"); got.Baked != 0 {
			t.Errorf("%s is baked", late)
		}
	}
}

func TestAStreamIsReportedOnce(t *testing.T) {
	var stats []middleware.Stats
	baker := newBaker(t, middleware.Config{OnBake: func(s middleware.Stats) { stats = append(stats, s) }})
	got := streamed(baker, card+"|"+card)
	if len(stats) != 1 || stats[0].Baked != 2 || stats[0].BytesIn != 2*len(card) || stats[0].BytesOut != len(got.HTML) {
		t.Errorf("got %+v", stats)
	}
}

func TestAStreamsMemoryDoesNotGrow(t *testing.T) {
	heap := func() uint64 {
		runtime.GC()
		runtime.GC() // Pools are emptied by the second collection.
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	stream := streamer(t, hoverCSS).NewStream(middleware.Page{})
	stream.Bake(t.Context(), []byte(streamHead+"<table>"))
	var early uint64
	for i := range 3000 {
		row := fmt.Sprintf(`<tr id=r%d><td><style>.row{color:red}</style><b class=a data-pixel>%s</b><i><p></i>`, i, strings.Repeat("text ", 400))
		if got := stream.Bake(t.Context(), []byte(row)); got.Baked != 1 {
			t.Fatalf("row %d: %v", i, got.Warnings)
		}
		if i == 500 {
			early = heap()
		}
	}
	// The rows in between are 5 MB.
	if late := heap(); late > early+1<<20 {
		t.Errorf("the heap grew from %d to %d", early, late)
	}
	stream.End(t.Context(), nil)
}

// BenchmarkStream gives the cost of one flush, of a row with one marked element.
func BenchmarkStream(b *testing.B) {
	stream := streamer(b, hoverCSS).NewStream(middleware.Page{})
	stream.Bake(b.Context(), []byte(streamHead+"<main><table>"))
	row := []byte(`<tr><td>Name</td><td><a class=a data-pixel href=/edit>Edit</a></td></tr>`)
	b.ReportAllocs()
	for b.Loop() {
		stream.Bake(b.Context(), row)
	}
}
