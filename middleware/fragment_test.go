package middleware_test

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func header(pairs ...string) http.Header {
	fields := http.Header{}
	for pair := range slices.Chunk(pairs, 2) {
		fields.Add(pair[0], pair[1])
	}
	return fields
}

var byHtmx = header("HX-Request", "true")

func TestAFragmentIsNotBakedAgainstMissingCSS(t *testing.T) {
	const button = `<button class=btn data-pixel>Go</button>`
	for _, c := range []struct {
		page    string
		request http.Header
	}{
		{button, nil},
		{button, byHtmx},
		{`<style>.other{color:red}</style>` + button, byHtmx},
		{`<html><head></head><body><turbo-frame id=a>` + button + `</turbo-frame>`, header("Turbo-Frame", "a")},
	} {
		baker := newBaker(t, middleware.Config{})
		baker.Bake(t.Context(), middleware.Page{HTML: []byte(`<link rel=stylesheet href=site.css>`), URL: &url.URL{Path: "/shop/"}})
		got := baker.Bake(t.Context(), middleware.Page{HTML: []byte(c.page), RequestHeader: c.request})
		if wantWarning(t, got, "Config.FragmentStylesheets, such as /shop/site.css"); got.Changed {
			t.Errorf("%s is baked", c.page)
		}
	}
	got := bakeWith(t, middleware.Config{}, `<!doctype html><script type=module src=/main.js></script>`+button)
	if wantWarning(t, got, "a script may be adding the CSS"); got.Changed {
		t.Error("a page that gets its CSS from a script is baked")
	}
	if got := bakeWith(t, middleware.Config{}, card); got.Baked != 1 {
		t.Errorf("an element that styles itself is not baked: %v", got.Warnings)
	}
}

func TestEachPartThatIsCutOutHasItsRules(t *testing.T) {
	const css = hoverCSS + ".list>:last-child{margin:0}.badge:empty{display:none}.stack{:where(&>:not(:last-child)){margin:1px}}"
	baker := newBaker(t, middleware.Config{Assets: files("a.css", css), FragmentStylesheets: []string{"a.css"}})
	const head = `<!doctype html><link rel=stylesheet href=a.css>`
	for _, c := range []struct {
		request http.Header
		want    string
	}{
		{nil, `<p @>STYLEa</p><div hx-swap-oob=true id=b><p @>STYLEb</p></div>`},
		{nil, `<turbo-stream><template><p @>STYLEa</p></template></turbo-stream><turbo-stream><template><p @>STYLEb</p></template></turbo-stream>`},
		{byHtmx, `<div id=a><p @>STYLEa</p><p @>a</p></div><div id=b><p @>STYLEb</p></div>`},
		{byHtmx, head + `<h1>h</h1><p @>STYLEa</p><div><input @><label>STYLEb</label></div>`},
		{header("Turbo-Frame", "b"), head + `STYLE<turbo-frame id=a><p @>a</p></turbo-frame><turbo-frame id=b><p @>STYLEb</p></turbo-frame>`},
		{header(), head + `STYLE<turbo-frame id=a><p @>a</p></turbo-frame>`},
		{nil, head + `<turbo-frame id=a><p @>STYLEa</p></turbo-frame>`},
		{nil, `<html><head></head><body><turbo-frame id=a><p @>STYLEa</p></turbo-frame>`},

		{nil, `<div x-data><template x-if=on><input @></template>STYLE</div>`},
		{nil, `<div><p x-text=n @>a</p><p x-text=n><b>b</b></p><p @>STYLEc</p></div>`},
		{nil, `<button @><svg><path/></svg>STYLE</button>`},
		{nil, `<i @>STYLE</i>`},
		// In these, any place would change what a selector matches.
		{nil, `<input @>`},
		{nil, `<div class=list><input @></div>`},
		{nil, `<div class=stack><input @></div>`},
		{nil, `<p class=list><i class="a badge" data-pixel></i></p>`},
	} {
		want := strings.ReplaceAll(c.want, "@", "class=a data-pixel")
		got := baker.Bake(t.Context(), middleware.Page{HTML: []byte(strings.ReplaceAll(want, "STYLE", "")), RequestHeader: c.request})
		if placed := withoutAdditions(addedStyle.ReplaceAllString(string(got.HTML), "STYLE")); placed != want {
			t.Errorf("\n got %s\nwant %s", placed, want)
		}
		if !strings.Contains(want, "STYLE") {
			wantWarning(t, got, "no place for a <style>")
		}
	}
}

func TestGuessedPartsAreFew(t *testing.T) {
	baker := newBaker(t, middleware.Config{Assets: files("a.css", hoverCSS)})
	page := `<!doctype html><link rel=stylesheet href=a.css><ul id=list>` + strings.Repeat(`<li class=a data-pixel>x`, 500)
	got := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page), RequestHeader: byHtmx})
	if n := len(addedStyle.FindAll(got.HTML, -1)); n != 1 {
		t.Errorf("%d <style> elements", n)
	}
}

func TestVaryNamesTheRequestFieldsThatCount(t *testing.T) {
	for _, c := range []struct {
		page    string
		request http.Header
		want    []string
	}{
		{card, header(), nil},
		{card, byHtmx, []string{"HX-Request", "HX-History-Restore-Request"}},
		{`<a hx-get=/>` + card, header(), []string{"HX-Request", "HX-History-Restore-Request"}},
		{`<turbo-frame id=a>` + card, header(), []string{"Turbo-Frame"}},
	} {
		baker := newBaker(t, middleware.Config{})
		for range 2 {
			if got := baker.Bake(t.Context(), middleware.Page{HTML: []byte(c.page), RequestHeader: c.request}); !slices.Equal(got.Vary, c.want) {
				t.Errorf("%s for %v: got %q, want %q", c.page, c.request, got.Vary, c.want)
			}
		}
	}
}
