package middleware_test

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

// What a browser makes of these rules is tested in browser/font.

const (
	fontPage   = `<!doctype html><head><meta charset=utf-8><style>body{font:1em Lato,serif}</style></head><body><p>Text</p>`
	pixelRule  = `body{font-family:"Shapebake Pixel",Lato,serif;}`
	fontSource = "data:font/woff2"
)

var builtinFont = middleware.Config{PixelFont: "builtin"}

func TestFontIsAddedOnceAndCanBeUndone(t *testing.T) {
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		for _, page := range []string{fontPage, fontPage + card} {
			config := middleware.Config{PixelFont: "builtin", Emit: emit}
			result := bakeWith(t, config, page)
			baked := string(result.HTML)
			if strings.Count(baked, pixelRule) != 1 || strings.Count(baked, fontSource) != 2 || len(result.Warnings) > 0 {
				t.Errorf("got %.400s, %v", baked, result.Warnings)
			}
			if again := bakeWith(t, config, baked); again.Changed {
				t.Errorf("a second bake changed %s", page)
			}
			if withoutAdditions(baked) != page {
				t.Errorf("more than styles were added to %s", page)
			}
			if plain := bakeWith(t, middleware.Config{}, baked); bytes.Contains(plain.HTML, []byte("Shapebake Pixel")) {
				t.Errorf("a bake without the font kept it in %s", page)
			}
		}
	}
}

func TestFontCostsUnder10KB(t *testing.T) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	if _, err := w.Write(bakeWith(t, builtinFont, fontPage).HTML); err != nil || w.Close() != nil || zipped.Len() > 10_000 {
		t.Errorf("%d bytes after gzip, %v", zipped.Len(), err)
	}
}

func TestFragmentFindsTheFontInItsPage(t *testing.T) {
	baker := newBaker(t, middleware.Config{PixelFont: "builtin", Assets: files("a.css", `:root{--text:Lato,serif}`), FragmentStylesheets: []string{"/a.css"}})
	bakeFragment := func(html string) string {
		return string(baker.Bake(t.Context(), middleware.Page{HTML: []byte(html), RequestHeader: http.Header{"Hx-Request": {"true"}}}).HTML)
	}
	if got := bakeFragment(`<li>Text</li>`); got != `<li>Text</li>` {
		t.Errorf("got %s", got)
	}
	got := bakeFragment(`<style>li{font-family:var(--text)}</style><li>Text</li>`)
	if !strings.Contains(got, `li{font-family:"Shapebake Pixel",var(--text);}`) || strings.Contains(got, fontSource) {
		t.Errorf("got %.400s", got)
	}
}

func TestFontKeepsToThePolicy(t *testing.T) {
	for _, c := range []struct {
		field, policy, warning string
		isAdded                bool
	}{
		{"Content-Security-Policy", "font-src 'self'", "add data: to font-src", false},
		{"Content-Security-Policy", "default-src *; style-src 'unsafe-inline'", "add data: to font-src", false},
		{"Content-Security-Policy", "style-src-elem 'self'", "add a nonce", false},
		{"Content-Security-Policy", "default-src 'none'; style-src 'nonce-abc'; font-src data:", "", true},
		{"Content-Security-Policy-Report-Only", "font-src 'self'", "will report", true},
	} {
		result := newBaker(t, builtinFont).Bake(t.Context(), middleware.Page{HTML: []byte(fontPage), Header: http.Header{c.field: {c.policy}}})
		if result.Changed != c.isAdded {
			t.Errorf("%s: changed is %t", c.policy, result.Changed)
		}
		if c.warning != "" {
			wantWarning(t, result, c.warning)
		} else if len(result.Warnings) > 0 || !bytes.Contains(result.HTML, []byte(`nonce="abc"`)) {
			t.Errorf("%s: got %.300s, %v", c.policy, result.HTML, result.Warnings)
		}
	}
}

func TestSitesOwnFontNeedsNoDataAndStaysText(t *testing.T) {
	const page = `<!doctype html><style>@font-face{font-family:Tiny Type;src:url(t.woff2)}p{font-family:serif}</style><p>Text`
	result := newBaker(t, middleware.Config{PixelFont: "tiny type"}).Bake(t.Context(), middleware.Page{
		HTML: []byte(page), Header: http.Header{"Content-Security-Policy": {"font-src 'self'"}},
	})
	if got := string(result.HTML); !strings.Contains(got, `p{font-family:"tiny type",serif;}`) || strings.Contains(got, fontSource) || len(result.Warnings) > 0 {
		t.Errorf("got %s, %v", got, result.Warnings)
	}
	result = bakeWith(t, middleware.Config{PixelFont: "a}</style><b>\\"}, page)
	if wantWarning(t, result, "no @font-face"); withoutAdditions(string(result.HTML)) != page {
		t.Errorf("got %s", result.HTML)
	}
	for _, name := range []string{" ", `"Tiny Type"`, "Tiny, serif"} {
		if _, err := middleware.New(middleware.Config{PixelFont: name}); err == nil || !strings.Contains(err.Error(), "PixelFont") {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

func TestTextThatKeepsItsFontIsReported(t *testing.T) {
	for css, warning := range map[string]string{
		"\n.title{font-family:Lobster}":                 "/:2: text keeps the font Lobster",
		"body{font-family:Menlo,monospace}":             "taken for that of code",
		"*{--a:serif;font-family:var(--a)}i{--a:Icons}": "may also hold Icons",
		"@layer{p{font-family:serif}}":                  "@layer without a name",
	} {
		wantWarning(t, bakeWith(t, builtinFont, "<!doctype html><style>"+css+"</style>"), warning)
	}
}

func TestFontSurvivesVariablesThatCycleOrExplode(t *testing.T) {
	css := "p{font-family:var(--a)}:root{--a:var(--b),serif;--b:var(--a)}i{font:var(--v)}*{"
	for name := "--v"; len(name) < 60; name += "v" {
		css += name + ":var(" + name + "v) var(" + name + "v);"
	}
	if result := bakeWith(t, builtinFont, "<!doctype html><style>"+css+"}"+"body{font:1em Lato,serif}</style>"); !bytes.Contains(result.HTML, []byte(pixelRule)) {
		t.Errorf("got %v", result.Warnings)
	}
}
