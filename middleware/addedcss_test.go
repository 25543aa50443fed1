package middleware_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

const cure = ".a{border-radius:20px}"

func TestAddedCSSJoinsEachPageOnce(t *testing.T) {
	config := middleware.Config{Assets: files("a.css", siteCSS), AddedCSS: "\n" + cure, Limits: middleware.Limits{MarkedElements: 1}}
	baker := newBaker(t, config)
	for _, page := range []string{emptyApp, emptyApp + boxA, emptyApp + boxA + boxA} {
		once := baker.Bake(t.Context(), pageAt("/", page)).HTML
		twice := baker.Bake(t.Context(), middleware.Page{HTML: once}).HTML
		if undone := baker.Unbake(middleware.Page{HTML: twice}).HTML; strings.Count(string(twice), cure) != 1 || string(undone) != page {
			t.Errorf("baked twice it is %s, and undone %s", twice, undone)
		}
	}
	if source := explain(t, config, emptyApp+boxA).Sources["border-top-left-radius"]; source.File != "added CSS" || source.Line != 2 {
		t.Errorf("the radius comes from %+v", source)
	}

	config.FragmentStylesheets = []string{"/a.css"}
	fragment := pageAt("/row", boxA)
	fragment.RequestHeader = http.Header{"Hx-Request": {"true"}}
	explained, _ := newBaker(t, config).Explain(t.Context(), fragment)
	if baked := newBaker(t, config).Bake(t.Context(), fragment).HTML; strings.Contains(string(baked), cure) || explained[0].Style["border-top-left-radius"] != "20px" {
		t.Errorf("a fragment finds it in its page, but is %s", baked)
	}
}

func TestAddedCSSFollowsALateStylesheet(t *testing.T) {
	stream := newBaker(t, middleware.Config{AddedCSS: cure}).NewStream(middleware.Page{})
	var sent string
	for _, part := range []string{"<!doctype html><head><style>a{top:0}</style>", "<style>b{top:0}</style></head>", "<p>a</p>", "<style>i{top:0}</style><p>b</p>", "<p>c</p>"} {
		sent += string(stream.Bake(t.Context(), []byte(part)).HTML)
	}
	if between := strings.Split(sent, cure); len(between) != 3 || !strings.Contains(between[0], "b{") || !strings.Contains(between[1], "i{") {
		t.Error(sent)
	}
}

func TestAddedCSSKeepsToThePolicy(t *testing.T) {
	baker := newBaker(t, middleware.Config{AddedCSS: cure})
	const page = "<!doctype html><p>text"
	if got := baker.Bake(t.Context(), pageAt("/", page, "Content-Security-Policy", "style-src 'nonce-abc'")); !strings.Contains(string(got.HTML), `nonce="abc">`+cure) {
		t.Errorf("%s", got.HTML)
	}
	got := baker.Bake(t.Context(), pageAt("/", page, "Content-Security-Policy", "style-src 'self'"))
	if wantWarning(t, got, "Config.AddedCSS is left out"); got.Changed {
		t.Errorf("%s", got.HTML)
	}
}

func TestASiteSheetHoldsTheAddedCSS(t *testing.T) {
	config := withSheet(t, middleware.Config{AddedCSS: cure + strings.Repeat(" a{top:0}", nameBytes)}, siteCSS, siteHead+boxA)
	wantOnlyItsName(t, config, pageAt("/", siteHead+boxA))

	// The browser has it for as long as the page links that sheet.
	config.AddedCSS = ""
	if radius := explain(t, config, siteHead+boxA).Style["border-top-left-radius"]; radius != "20px" {
		t.Errorf("the radius is %s", radius)
	}
}

func TestAddedCSSMustEnd(t *testing.T) {
	for css, isClosed := range map[string]bool{
		"a{top:0": false, "a{top:0} /* b": false, "a{top:calc(0}": false, "a": false, "a{top:0}}": false, `@import "a.css"`: false,
		"/* nothing yet */": true, "\ufeffa{top:0}\r\n": true, `@import "a.css";`: true, "a{colour red}": true,
	} {
		if _, err := middleware.New(middleware.Config{AddedCSS: css}); (err == nil) != isClosed {
			t.Errorf("%q: %v", css, err)
		}
	}
}
