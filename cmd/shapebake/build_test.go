package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

func TestBuildSummary(t *testing.T) {
	const square, faulty = `<p data-squircle style="background:red">x</p>`, `<p data-pixel style="display:contents">x</p>`
	for page, want := range map[string]string{
		"<p>": "Found no marked element in 1 page.\n",
		sitetest.InlineCard + square + square + faulty: "Baked 1 element in 1 page; 2 needed no bake, and 1 was left plain.\n",
		square + faulty + faulty:                       "Baked 0 elements in 1 page; 1 needed no bake, and 2 were left plain.\n",
		strings.Repeat(square, 5):                      "Baked 0 elements in 1 page; 0 needed no bake, and 5 were left plain.\n",
	} {
		enter(t, files{"site/index.html": page})
		if got := shapebake(t, "build site --limit MarkedElements=4", ""); got.out != want {
			t.Errorf("%s: %+v", page, got)
		}
	}
}

func TestBuildTellsOfTheFontWhereNothingIsMarked(t *testing.T) {
	enter(t, files{"a.html": "<!doctype html><p>text"})
	wantText(t, shapebake(t, "build --pixel-font builtin .", "").out, "Set the text of 1 page in the pixel font.")
}

func TestBuildNamesTheSkinIfNoSquircleShows(t *testing.T) {
	for line, isNamed := range map[string]bool{"small": true, "large": false, "small --skin soft": false} {
		enter(t, files{"small/a.html": `<div style="border-radius:6px;background:red">x</div>`, "large/a.html": `<div style="border-radius:40px;background:red">x</div>`})
		if got := shapebake(t, "build --squircle * "+line, ""); strings.Contains(got.out, "--skin soft") != isNamed {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestBuildWithASheetSamplesAndAddedCSS(t *testing.T) {
	const app = "<!doctype html><link rel=stylesheet href=/a.css><div id=root></div>"
	enter(t, files{
		"site/index.html": app, "site/a.css": sitetest.CardCSS, "samples/a.html": sitetest.Card, "cures.css": ".card{position:relative}",
		"s.yaml": "sheet: true\nsamples: samples\nadd-css: cures.css",
	})
	got := shapebake(t, "build --strict --config s.yaml site", "")
	sheets, _ := filepath.Glob("site/shapebake-*.css")
	if got.status != 0 || len(sheets) != 1 {
		t.Fatalf("%+v, %v", got, sheets)
	}
	wantText(t, got.out, "Baked 1 element of the samples.\nWrote "+sheets[0]+": ")
	built := sitetest.Read(t, "site")
	wantText(t, built[filepath.Base(sheets[0])], ".card{position:relative}", "data-pixel")
	if page := built["index.html"]; !strings.Contains(page, `href="/`+filepath.Base(sheets[0])) || strings.Contains(page, "<style") {
		t.Error(page)
	}
	if shapebake(t, "build --undo --config s.yaml site", ""); !maps.Equal(sitetest.Read(t, "site"), files{"index.html": app, "a.css": sitetest.CardCSS}) {
		t.Errorf("undone, the site is %q", sitetest.Read(t, "site"))
	}
	for line, want := range map[string]string{"--sheet -": "needs a folder", "--samples none site": "the samples in none", "--add-css site site": "the added CSS in site"} {
		wantText(t, shapebake(t, "build "+line, "").err, want)
	}
}

func TestUndoNamesAnElementWhoseBakeIsDamaged(t *testing.T) {
	enter(t, files{})
	baked := shapebake(t, "build -", "<!doctype html>\n"+sitetest.InlineCard).out
	for _, mark := range []string{";--baked:1", ";--bake:1"} {
		sitetest.Write(t, ".", files{"a.html": strings.Replace(baked, mark, "", 1)})
		got := shapebake(t, "build --undo --strict .", "")
		if wantText(t, got.err, "a.html:2: div#card: a part of its bake is still there"); got.status != 1 {
			t.Errorf("without %s: %+v", mark, got)
		}
	}
}

func TestBuildTakesFlagsAnywhere(t *testing.T) {
	const summary = "Baked 1 element in 1 page; 0 needed no bake, and 0 were left plain.\n"
	for _, line := range []string{"-o out --strict site", "site -o out --strict", "--strict site -o=out", "-o out -- site"} {
		enter(t, files{"site/index.html": sitetest.Page("a.css"), "site/a.css": sitetest.CardCSS})
		got := shapebake(t, "build "+line, "")
		if got.status != 0 || got.err != "" || got.out != summary || !sitetest.IsBaked(sitetest.Read(t, "out")["index.html"]) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestBuildWarnings(t *testing.T) {
	enter(t, files{"site/blog/a.html": sitetest.Page("https://cdn.example.test/a.css")})
	place := filepath.FromSlash("site/blog/a.html") + ":2: "
	for line, status := range map[string]int{"build site": 0, "build site --strict": 1, "build --base /docs --quiet site": 0} {
		got := shapebake(t, line, "")
		if got.status != status || !strings.HasPrefix(got.err, place) || (got.out == "") != strings.Contains(line, "quiet") {
			t.Errorf("%s: %+v", line, got)
		}
		wantText(t, got.err, "cdn.example.test", "--allow-host")
	}
}

func TestWarningsAreGroupedByCause(t *testing.T) {
	site := files{}
	for i := range 25 {
		site[fmt.Sprintf("%02d.html", i)] = `<b data-pixel="huge">x</b>` + "\n" + `<i data-pixel="vast">x</i>`
	}
	enter(t, site)
	got := shapebake(t, "build .", "").err
	if strings.Count(got, "\n") != 2*(placesPerCause+1) || strings.Count(got, "huge") != 1 {
		t.Errorf("want two groups:\n%s", got)
	}
	wantText(t, got, "00.html:1: b: ", "\n  also 01.html:1: b\n  also 02.html:1: b\n", "\n  and in 20 more places\n00.html:2: i: ")
}

func TestFilter(t *testing.T) {
	enter(t, files{"site/index.html": sitetest.Page("a.css"), "site/a.css": sitetest.CardCSS})
	shapebake(t, "build -o out site", "")
	want := sitetest.Read(t, "out")["index.html"]
	if got := shapebake(t, "build --root site -", sitetest.Page("a.css")); got != (outcome{out: want}) || !sitetest.IsBaked(want) {
		t.Errorf("%+v, want what build writes: %s", got, want)
	}
	got := shapebake(t, "build - --strict", sitetest.Page("a.css"))
	if got.status != 1 || got.out != sitetest.Page("a.css") || !strings.HasPrefix(got.err, "<stdin>:2: ") {
		t.Errorf("without its stylesheet: %+v", got)
	}
	if got := shapebake(t, "build --minify -", "<p>a   b"); got != (outcome{out: "<p>a b"}) {
		t.Errorf("minified: %+v", got)
	}
}

func TestInterruptEndsTheWaitForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, w := io.Pipe()
	defer w.Close()
	if status := run(ctx, []string{"build", "-"}, console{silent, io.Discard, io.Discard}); status != exitInterrupted {
		t.Errorf("status %d", status)
	}
}

// Each flag must give the bake that the same setting gives in markup.
func TestConfigFlags(t *testing.T) {
	enter(t, files{"a.css": sitetest.CardCSS})
	const inline = `<style>` + sitetest.CardCSS + `</style>`
	baked := func(flags, page string) string {
		var states []string
		for _, state := range explained(t, flags+" -", page)[0].States {
			states = append(states, fmt.Sprint(state.Baked))
		}
		return strings.Join(states, "\n")
	}
	for _, c := range []struct{ flags, page, equivalent string }{
		{"--pixel-size 6", inline + `<p class=card data-pixel>`, inline + `<p class=card data-pixel=6>`},
		{"--smoothing 0.9", inline + `<p class=card data-squircle>`, inline + `<p class=card data-squircle=0.9>`},
		{"--smoothing 0", inline + `<p class=card data-squircle>`, inline + `<p class=card data-squircle=0>`},
		{"--fragment-css /a.css", sitetest.Card, inline + sitetest.Card},
		{"--state-class a,lit", inline + `<style>.card.lit{border-radius:24px}</style>` + sitetest.Card,
			inline + `<style>.card:hover{border-radius:24px}</style>` + sitetest.Card},
		{"--state-attr data-lit", inline + `<style>.card[data-lit]{border-radius:24px}</style>` + sitetest.Card,
			inline + `<style>.card:hover{border-radius:24px}</style>` + sitetest.Card},
	} {
		if got, want := baked(c.flags, c.page), baked("", c.equivalent); got != want || got == baked("", c.page) {
			t.Errorf("%s:\n got %.300s\nwant %.300s", c.flags, got, want)
		}
	}
}

func TestIconsFlag(t *testing.T) {
	enter(t, files{"bad.json": "{", "dot.json": `{"name": "dot", "size": 8, "category": "ui", "palette": {"x": "#f00"},
		"grid": [` + strings.Repeat(`"........",`, 7) + `"x......."]}`})
	const page = `<span data-pixel-icon="heart"></span><span data-pixel-icon="dot"></span>`
	for flags, status := range map[string]int{"--icons builtin --icons dot.json": 0, "--icons builtin": 1, "--icons bad.json": 1} {
		if got := shapebake(t, "build --strict - "+flags, page); got.status != status {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestLimitFlag(t *testing.T) {
	page := sitetest.InlineCard + strings.Repeat(" ", 1024)
	if got := shapebake(t, "build - --limit bodybytes=1KiB", page); got.out != page || !strings.Contains(got.err, "--limit BodyBytes") {
		t.Errorf("past the limit: %+v", got)
	}
	if got := shapebake(t, "build - --limit BodyBytes=2KiB --limit fetch-time=5s", page); !sitetest.IsBaked(got.out) {
		t.Errorf("within the limit: %+v", got)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const css = ".名前,.café{background:teal;border-radius:12px}\r\n.名前:hover,.café:hover{border-radius:20px}"
	for name, c := range map[string]struct {
		codec       encoding.Encoding
		head, class string
	}{
		"UTF-8 with a mark": {unicode.UTF8BOM, "", "café"},
		"UTF-16LE":          {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "", "名前"},
		"UTF-16BE":          {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "", "名前"},
		"Windows-1252":      {charmap.Windows1252, "<META CHARSET=windows-1252>", "café"},
		"Shift JIS":         {japanese.ShiftJIS, "<META CHARSET=shift_jis>", "名前"},
	} {
		t.Run(name, func(t *testing.T) {
			body := "\r\n<LINK REL=STYLESHEET HREF='my style.css?v=1'>\r\n<P CLASS=" + c.class + " DATA-PIXEL>" + c.class
			saved, err := c.codec.NewEncoder().String(c.head + body)
			sitetest.Must(t, err)
			enter(t, files{"SAVED.HTM": saved, "clean.html": "<meta charset=utf-8>" + body, "my style.css": "\uFEFF" + css})
			if got := shapebake(t, "build --strict .", ""); got.status != 0 {
				t.Fatalf("%+v", got)
			}
			after := sitetest.Read(t, ".")
			got, err := c.codec.NewDecoder().String(after["SAVED.HTM"])
			sitetest.Must(t, err)
			want := strings.Replace(after["clean.html"], "<meta charset=utf-8>", c.head, 1)
			if got != want || !sitetest.IsBaked(got) || after["SAVED.HTM"][:3] != saved[:3] {
				t.Errorf("\n got %q\nwant %q", got, want)
			}
		})
	}
}

func TestProgressBar(t *testing.T) {
	for _, visible := range []bool{true, false} {
		var screen bytes.Buffer
		bar := &progressBar{w: &screen, visible: visible}
		bar.show(1, 4)
		bar.clear()
		if strings.Contains(screen.String(), "1/4") != visible || strings.Contains(screen.String(), "\n") {
			t.Errorf("visible=%t: %q", visible, screen.String())
		}
	}
}
