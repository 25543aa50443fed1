package main

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

func TestEachOptionChangesTheBake(t *testing.T) {
	d := draft{
		"<p data-pixel>A</p><p data-squircle>B</p>",
		"p { width: 200px; height: 200px; border-radius: 24px; background: gold; box-shadow: 0 4px 8px #0004 }",
	}
	seen := map[string]string{}
	for i, c := range (settings{}).Controls() {
		for _, o := range c.Options[min(i, 1):] {
			name := c.Name + "=" + o.Value
			r := bake(t.Context(), d, settingsOf(url.Values{c.Name: {o.Value}}), false)
			if r.Baked != 2 || seen[r.Source] != "" {
				t.Errorf("%s bakes %d, like %q, with the warnings %v", name, r.Baked, seen[r.Source], r.Warnings)
			}
			seen[r.Source] = name
		}
	}
	if s := settingsOf(url.Values{"skin": {"<b>"}, "block": {"1e9"}}); s != (settings{}) {
		t.Errorf("unknown values give %+v", s)
	}
}

func TestALookMarksTheRestAndSparesWhatIsOff(t *testing.T) {
	const html = `<p data-pixel="8" data-pixel-steps=4><p data-pixel=off><i data-pixel-icon="heart"></i><p data-squircle=1>`
	if got, want := (settings{Marker: "squircle"}).remark(html), strings.Replace(html, `data-pixel="8"`, "data-squircle", 1); got != want {
		t.Errorf("got %s", got)
	}
	if r := bake(t.Context(), draft{"<p>A", "p { border-radius: 16px; background: red }"}, settings{Marker: "pixel"}, false); r.Baked != 1 {
		t.Errorf("%d unmarked boxes were baked", r.Baked)
	}
}

func TestTheGalleryTakesTheSettingsAndHandsThemOn(t *testing.T) {
	site, err := newHandler(middleware.Config{})
	sitetest.Must(t, err)
	response := httptest.NewRecorder()
	site.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/?skin=arcade&font=builtin&block=6", nil))
	for _, want := range []string{
		"@font-face", "--skin arcade --pixel-size 6 --pixel-font builtin", `/playground?look=pixel-buttons&amp;skin=arcade&amp;block=6&amp;font=builtin`,
	} {
		if !strings.Contains(response.Body.String(), want) {
			t.Errorf("%s is missing", want)
		}
	}
}

func TestTheDownloadIsTheBakedPageInUTF8(t *testing.T) {
	form := url.Values{"html": {"<p data-pixel>Café ☕"}, "css": {"p { border-radius: 16px; background: red }"}}
	request := httptest.NewRequest(http.MethodPost, "/playground/download", strings.NewReader(form.Encode()))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	response := httptest.NewRecorder()
	gallery(t).ServeHTTP(response, request)
	// A browser looks for the encoding in the first 1024 bytes.
	page := response.Body.String()
	if !strings.Contains(page[:1024], `<meta charset="utf-8">`) || !strings.Contains(page, "Café ☕") || !strings.Contains(page, "data-baked") ||
		!strings.HasPrefix(response.Header().Get("Content-Disposition"), "attachment") {
		t.Errorf("%v\n%s", response.Header(), page)
	}
}
