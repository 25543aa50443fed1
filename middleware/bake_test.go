package middleware_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"math"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/middleware"
)

func TestOnlyTheMarkedTagChanges(t *testing.T) {
	page := `<svg viewBox='0 0 8 8'><path d="M0 0h8v8z"/></svg> &nbsp; ` + card
	if baked := bake(t, page); baked == page || withoutAdditions(baked) != page {
		t.Errorf("got %s", baked)
	}
}

func TestWhatIsNoMarkerPassesThrough(t *testing.T) {
	for _, page := range []string{
		"", "<p>x", "<!--" + card + "-->", "<script>'" + card + "'</script>", "<textarea>" + card + "</textarea>",
		"<title>" + card + "</title>", "<p title='" + card + "'>", "<p>data-pixel", `<p data-pixelated style="border-radius:9px;background:red">`,
		strings.Replace(card, "data-pixel", `data-pixel="off"`, 1), strings.Replace(card, "data-pixel", `data-squircle=false`, 1),
	} {
		if result := bakeWith(t, middleware.Config{}, page); result.Changed || string(result.HTML) != page || result.Marked != 0 {
			t.Errorf("%s: got %s", page, result.HTML)
		}
	}
}

var tagForms = []string{
	`<p class=a data-pixel>`, `<P CLASS=a DATA-PIXEL>`, `<p class="a" data-pixel/>`, `<p class=a data-pixel=>`, "<p\r\nclass=a\r\ndata-pixel\r\n>",
	`<p style="color:red" class=a data-pixel>`, `<p style='color:red;' class=a data-pixel>`, `<p class=a data-pixel style=color:red>`,
	`<p class=a style data-pixel>`, `<p class=a data-pixel style>`, `<p class=a data-pixel style=>`, `<p class=a style="" data-pixel>`,
	`<p class=a data-pixel STYLE = "color:red" style="top:0">`, `<p class=a data-pixel style=font-family:"A">`, `<p/class=a data-pixel>`,
}

func TestRebakingEqualsAFreshBake(t *testing.T) {
	for _, tag := range tagForms {
		page := func(css string) string { return "<!doctype html><style>" + css + "</style>" + tag + "x" }
		baked := bake(t, page(hoverCSS))
		if !strings.Contains(baked, "--baked") {
			t.Errorf("%s is not baked", tag)
		}
		for _, css := range []string{hoverCSS, ".a{background:red;border-radius:20px}", ""} {
			if got, want := bake(t, strings.Replace(baked, hoverCSS, css, 1)), bake(t, page(css)); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		}
		unmark := strings.NewReplacer(" data-pixel", " data-plain", "\ndata-pixel", "\ndata-plain", "DATA-PIXEL", "DATA-PLAIN")
		if got, want := bake(t, unmark.Replace(baked)), unmark.Replace(page(hoverCSS)); got != want {
			t.Errorf("without its marker got %s\nwant %s", got, want)
		}
	}
}

// Pages baked in place must open in every later release, so this text never changes.
func TestStoredFormatOneIsUndone(t *testing.T) {
	stored := `<head><style data-baked="1" nonce="n">[data-baked~=_0123abc]{--sb-clpa:none!important}</style></head>` +
		`<p style="--bake:1n;clip-path:none!important;--baked:1" data-baked="_0123abc">` +
		`<p style='top:0;--bake:1;clip-path:none!important;--baked:1'>` +
		`<p style="top:0;--bake:1u;clip-path:none!important;--baked:1">` +
		`<p style=";--bake:1v;clip-path:none!important;--baked:1">` +
		`<p style="top:0; --bake: 1; clip-path: none !important; --baked: 1; left: 0">` +
		`<p data-baked="_0123abc _4567def"><p data-baked="potato">` +
		`<i data-baked="_ aria-hidden" aria-hidden="true"></i><i title=a data-baked="_ role" role="img"></i>`
	want := `<head></head><p><p style='top:0'><p style=top:0><p style><p style="top:0; left: 0"><p><p data-baked="potato"><i></i><i title=a></i>`
	if got := bake(t, stored); got != want {
		t.Errorf("got %s", got)
	}
}

func TestBadInputWarnsAndLosesNothing(t *testing.T) {
	const sheet = "<style>" + hoverCSS + "</style>\n"
	for page, warning := range map[string]string{
		sheet + `<p class=a data-pixel=big>x`:                                                                 `/:2: p.a: `,
		sheet + `<p class=a data-squircle="-1">x`:                                                             `data-squircle`,
		sheet + `<p class=a data-pixel style="color:rgb(0,0,0">x`:                                             "unclosed",
		sheet + `<p class=a data-pixel style="color:red/*">x`:                                                 "unclosed",
		sheet + `<p class=a data-pixel data-baked=mine>x`:                                                     "data-baked",
		sheet + `<p class=a data-pixel style="--bake:2;--baked:2">x`:                                          "newer version",
		sheet + `<p class=a data-pixel style="border-radius:env(x)">x`:                                        "env()",
		sheet + `<div><template shadowrootmode=open>` + card:                                                  "shadow root",
		"\n\n<link rel=stylesheet href=gone.css>" + card:                                                      "/:3: the stylesheet /gone.css",
		"<style>\n@import 'gone.css';</style>" + card:                                                         "/:2: the stylesheet /gone.css",
		`<link rel=stylesheet href="https://cdn.example/a.css">` + card:                                       "AllowedHosts",
		strings.Repeat("<div>", 600) + card:                                                                   "cannot be parsed",
		sheet + `<style>@keyframes k{to{border-color:lime}}.a{animation:1s k}</style><p class=a data-pixel>x`: "animation",
	} {
		result := bakeWith(t, middleware.Config{}, page)
		wantWarning(t, result, warning)
		if string(result.HTML) != page && withoutAdditions(string(result.HTML)) != page {
			t.Errorf("%s: got %s", page, result.HTML)
		}
	}
}

func TestAnUnreadSheetLeavesItsElementsPlain(t *testing.T) {
	const button = `<button class="btn btn-primary" data-pixel>x</button>`
	result := bakeWith(t, middleware.Config{}, `<link rel=stylesheet href=framework.css>`+button+card)
	if result.Baked != 1 || !strings.Contains(string(result.HTML), button) {
		t.Errorf("got %s", result.HTML)
	}
	bake(t, `<link rel=stylesheet href="https://fonts.googleapis.com/css2?family=Inter">`+button)
}

func TestAnIconIsNotHiddenWhereCSSWouldHideIt(t *testing.T) {
	config := middleware.Config{Icons: []icon.Pack{icon.Builtin()}}
	for css, want := range map[string]bool{"": true, "[aria-hidden=true]{display:none}": false} {
		baked := bakeWith(t, config, "<style>"+css+"</style><span data-pixel-icon=heart></span>")
		if got := bytes.Contains(baked.HTML, []byte(`aria-hidden="true"`)); got != want || baked.Baked != 1 {
			t.Errorf("with %q: hidden is %v", css, got)
		}
	}
}

func TestStylesheetsAreFound(t *testing.T) {
	assets := files("blog/my site.css", "@import url(../base.css) layer(a); @import 'my%20site.css';", "base.css", ".a{background:red}",
		"blue.css", ".a{background:blue}")
	for links, want := range map[string]string{
		`<link rel="StyleSheet" href=" my site.css?v=2#x ">`:                                        "rgb(255, 0, 0)",
		`<base href=/><link rel=stylesheet href=blue.css>`:                                          "rgb(0, 0, 255)",
		`<link rel=stylesheet href=/blue.css><link rel=stylesheet href="my site.css">`:              "rgb(0, 0, 255)",
		`<link rel=stylesheet href=/blue.css media=print>`:                                          "rgba(0, 0, 0, 0)",
		`<link rel=stylesheet href=/blue.css media=print onload="this.media='all'">`:                "rgb(0, 0, 255)",
		`<link rel="alternate stylesheet" href=/blue.css title=x>`:                                  "rgba(0, 0, 0, 0)",
		`<link rel=stylesheet href="my site.css"><base href=/nope/>`:                                "rgb(255, 0, 0)",
		`<style title=one>.a{background:red}</style><link rel=stylesheet href=/blue.css title=two>`: "rgb(255, 0, 0)",
		`<link rel=stylesheet href=/blue.css disabled>`:                                             "rgba(0, 0, 0, 0)",
		`<link rel=stylesheet href="data:text/css,.a{background:%23f00}">`:                          "rgb(255, 0, 0)",
		`<template><style>.a{background:red}</style></template>`:                                    "rgba(0, 0, 0, 0)",
		`<style type=text/less>.a{background:red}</style>`:                                          "rgba(0, 0, 0, 0)",
	} {
		page := middleware.Page{HTML: []byte(links + "<p class=a data-pixel>"), URL: &url.URL{Path: "/blog/post.html"}}
		elements, warnings := newBaker(t, middleware.Config{Assets: assets}).Explain(t.Context(), page)
		if len(warnings) > 0 || elements[0].Style["background-color"] != want {
			t.Errorf("%s: got %s, %v", links, elements[0].Style["background-color"], warnings)
		}
	}
}

func TestEncodingIsKept(t *testing.T) {
	for _, c := range []struct {
		codec       encoding.Encoding
		head, class string
		contentType string
	}{
		{unicode.UTF8BOM, "", "thé", ""},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "", "表😀", ""},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "", "thé", "text/html; charset=utf-8"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "", "thé", "text/html; charset=utf-16le"},
		{charmap.Windows1252, "", "thé", ""},
		{charmap.KOI8R, "", "чай", "text/html; charset=koi8-r"},
		{japanese.ShiftJIS, "<meta charset=shift_jis>", "表", ""},
		{unicode.UTF8, "<!--" + strings.Repeat(" ", 1100) + "-->", "thé", ""},
	} {
		config := middleware.Config{Assets: files("a.css", strings.ReplaceAll(hoverCSS, ".a", "."+c.class))}
		page := "<!doctype html>\r\n" + c.head + "<link rel=stylesheet href=a.css><p class=" + c.class + " data-pixel>" + c.class
		clean := newBaker(t, config).Bake(t.Context(), middleware.Page{HTML: []byte(page), Header: http.Header{"Content-Type": {"text/html; charset=utf-8"}}})
		saved, _ := c.codec.NewEncoder().Bytes([]byte(page))
		want, _ := c.codec.NewEncoder().Bytes(clean.HTML)
		got := newBaker(t, config).Bake(t.Context(), middleware.Page{HTML: saved, Header: http.Header{"Content-Type": {c.contentType}}})
		if clean.Baked != 1 || !bytes.Equal(got.HTML, want) {
			t.Errorf("%v: got %.300q, %v", c.codec, got.HTML, got.Warnings)
		}
	}
}

func TestABakeForScreensHasNoRulesForPrint(t *testing.T) {
	const box = "<style>.a{border:4px solid red;border-radius:12px}%s</style><p class=a data-pixel>x"
	want := addedStyle.FindString(bake(t, fmt.Sprintf(box, "")))
	got := addedStyle.FindString(bake(t, fmt.Sprintf(box, "@media print,(forced-colors:active){.a{border-radius:24px}}")))
	if got != want || !strings.Contains(got, "@media screen and (forced-colors:none)") {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestFragmentsKeepTheirStructure(t *testing.T) {
	config := middleware.Config{Assets: files("a.css", hoverCSS), FragmentStylesheets: []string{"a.css"}}
	for fragment, want := range map[string]string{
		`<tr><td><b class=a data-pixel>x</b></td></tr>`:                                          `<tr><td><b class=a data-pixel>STYLEx</b></td></tr>`,
		`<li><input class=a data-pixel><p>y</p></li>`:                                            `<li><input class=a data-pixel><p>STYLEy</p></li>`,
		`<turbo-stream><template><hr class=a data-pixel></template></turbo-stream>`:              `<turbo-stream><template><hr class=a data-pixel></template></turbo-stream>`,
		`<div><template><p class=a data-pixel>t</p></template><p class=a data-pixel>x</p></div>`: `<div><template><p class=a data-pixel>t</p></template><p class=a data-pixel>STYLEx</p></div>`,
		`<link rel=stylesheet href=a.css><body hx-boost=true><h1>y</h1><p class=a data-pixel>x`:  `<link rel=stylesheet href=a.css><body hx-boost=true><h1>STYLEy</h1><p class=a data-pixel>x`,
		`<!doctype html><p class=a data-pixel>x`:                                                 `<!doctype html><p class=a data-pixel>x`,
	} {
		baked := string(bakeWith(t, config, fragment).HTML)
		if got := withoutAdditions(addedStyle.ReplaceAllString(baked, "STYLE")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAFragmentsStyleOutlivesItsRows(t *testing.T) {
	config := middleware.Config{Assets: files("a.css", hoverCSS), FragmentStylesheets: []string{"a.css"}}
	const mark = `<b class=a data-pixel>x</b>`
	for _, want := range []string{
		`<table><thead><tr><th>STYLEh</th></tr></thead><tbody><tr><td>@</td></tr><tr><td>@</td></tr></tbody></table>`,
		`<section><p>Saved</p><h2>STYLEh</h2><ul><li>@</li><li>@</li></ul></section>`,
		`<div><div class="row new"><h3>r</h3>@</div><div class=row>@</div><footer><h4>STYLEh</h4></footer></div>`,
		// These headings are not swapped in with the rows.
		`<h2 hx-swap-oob=true>h</h2><ul><li><b class=a data-pixel>STYLEx</b></li><li>@</li></ul>`,
		`<div><h2>h</h2><turbo-frame><p><b class=a data-pixel>STYLEx</b></p><p>@</p></turbo-frame></div>`,
	} {
		want = strings.ReplaceAll(want, "@", mark)
		baked := string(bakeWith(t, config, strings.Replace(want, "STYLE", "", 1)).HTML)
		if got := withoutAdditions(addedStyle.ReplaceAllString(baked, "STYLE")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWarningsAreLoggedOnceAndBakesAreCounted(t *testing.T) {
	var log bytes.Buffer
	var stats []middleware.Stats
	baker := newBaker(t, middleware.Config{
		Logger: slog.New(slog.NewTextHandler(&log, nil)), OnBake: func(s middleware.Stats) { stats = append(stats, s) },
	})
	for _, path := range []string{"/1", "/2", "/2"} {
		baker.Bake(t.Context(), middleware.Page{HTML: []byte(card + `<p data-pixel=big>`), URL: &url.URL{Path: path}})
	}
	if lines := strings.Count(log.String(), "\n"); lines != 1 {
		t.Errorf("logged %d lines: %s", lines, &log)
	}
	if last := stats[2]; stats[1].Cached || !last.Cached || last.Path != "/2" || last.Marked != 2 || last.Baked != 1 || last.Warnings != 1 || last.BytesOut <= last.BytesIn {
		t.Errorf("got %+v", stats)
	}
}

func TestBadConfigNamesItsField(t *testing.T) {
	for field, config := range map[string]middleware.Config{
		"PixelSize": {PixelSize: -1}, "Smoothing": {Smoothing: math.NaN()}, "States": {Limits: middleware.Limits{States: -1}},
		"AllowedHosts": {AllowedHosts: []string{"a b/c"}}, "FragmentStylesheets": {FragmentStylesheets: []string{"%"}},
		"Curves": {Curves: map[string]middleware.Curve{"x": nil}},
	} {
		if _, err := middleware.New(config); err == nil || !strings.Contains(err.Error(), field) {
			t.Errorf("%s: got %v", field, err)
		}
	}
}

func TestSelectorsOnTheStyleAttributeKeepTheirAnswers(t *testing.T) {
	const box = `<style>.a{border:4px solid red;border-radius:16px}</style><p class=a data-pixel>x`
	for selector, inline := range map[string]bool{"html :where([style*=background])": false, ".a:not([style])": false, "img:not([style])": true} {
		_, tag, _ := strings.Cut(bake(t, "<style>"+selector+"{margin:9px}</style>"+box), "<p ")
		if strings.Contains(tag, "style=") != inline || !strings.Contains(tag, "data-baked") {
			t.Errorf("%s: got %s", selector, tag)
		}
	}
}

func TestAnAnimationInOneStateKeepsItsPropertyOutOfTheStyleAttribute(t *testing.T) {
	result := bakeWith(t, middleware.Config{}, "<style>"+hoverCSS+"@keyframes k{to{border-radius:0}}.a:hover{animation:k 1s}</style><p class=a data-pixel>x")
	if wantWarning(t, result, "animation"); result.Baked != 1 || strings.Contains(string(result.HTML), "--sb-bora,revert-layer") {
		t.Errorf("got %s", result.HTML)
	}
}

// A colour well is 50x27 px in Chromium and 64x32 in Firefox.
func TestOnlyTheAuthorFixesTheSizeOfAWidget(t *testing.T) {
	for size, fixed := range map[string]bool{"": false, "width:50px": false, "width:50px;height:27px": true} {
		page := bake(t, `<style>input{border:0;padding:0;background:radial-gradient(red,blue);`+size+`}</style><input type=color data-pixel>`)
		if strings.Contains(page, "data:image/svg") == fixed {
			t.Errorf("%q: want one PNG to be %v:\n%s", size, fixed, page)
		}
	}
}
