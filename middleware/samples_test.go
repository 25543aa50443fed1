package middleware_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

const emptyApp = `<!doctype html><link rel=stylesheet href=/a.css><div id=root></div><script src=app.js></script>`

func TestSamplesAreBakedWithEachPagesStylesheets(t *testing.T) {
	config := middleware.Config{
		Assets: files("a.css", siteCSS), PixelSelector: ".a,.none",
		Samples: files("whole.html", "<!doctype html><link rel=stylesheet href=gone.css><p class=a>x", "more/bare.HTM", boxB, "notes.txt", boxA),
	}
	baker := newBaker(t, config)
	result := baker.Bake(t.Context(), pageAt("/", emptyApp))
	if result.Sampled != 2 || result.Marked != 0 || len(result.Warnings) > 0 || strings.Join(result.Unmatched, ",") != ".none" {
		t.Errorf("%+v", result)
	}
	if got := baker.Unbake(middleware.Page{HTML: result.HTML}); string(got.HTML) != emptyApp || !result.Changed {
		t.Errorf("undone, it is %s", got.HTML)
	}
	if square := baker.Bake(t.Context(), pageAt("/", emptyApp+"<style>.b{border-radius:0}</style>")); square.Sampled != 1 {
		t.Errorf("with other CSS, %d are baked", square.Sampled)
	}
	for _, other := range []middleware.Config{config, {Assets: config.Assets, PixelSelector: config.PixelSelector, Samples: config.Samples, Limits: middleware.Limits{CacheBytes: -1}}} {
		const page = emptyApp + boxA
		if cold, warm := bakeWith(t, other, page), baker.Bake(t.Context(), pageAt("/", page)); string(cold.HTML) != string(warm.HTML) {
			t.Errorf("the bytes depend on the cache:\n%s\n%s", cold.HTML, warm.HTML)
		}
	}

	fragment := pageAt("/row", "<p>text</p>")
	fragment.RequestHeader = http.Header{"Hx-Request": {"true"}}
	if result := baker.Bake(t.Context(), fragment); result.Changed {
		t.Errorf("a fragment repeats them: %s", result.HTML)
	}
}

func TestTheOrderOfASamplesStyles(t *testing.T) {
	config := middleware.Config{
		Assets:   files("a.css", `.a{border-top-left-radius:2px;border-top-right-radius:2px;border-bottom-right-radius:2px}`),
		Samples:  files("a.html", `<style data-before>.a{border-radius:1px}</style><style>.a{border-top-left-radius:4px}</style>`),
		AddedCSS: `.a{border-top-left-radius:3px;border-top-right-radius:3px}`,
	}
	got := explain(t, config, emptyApp+boxA).Style
	for corner, want := range map[string]string{"top-left": "4px", "top-right": "3px", "bottom-right": "2px", "bottom-left": "1px"} {
		if radius := got["border-"+corner+"-radius"]; radius != want {
			t.Errorf("%s is %s, want %s", corner, radius, want)
		}
	}
}

func TestABadSampleSparesTheOthers(t *testing.T) {
	result := bakeWith(t, middleware.Config{
		Assets: files("a.css", siteCSS), Limits: middleware.Limits{MarkedElements: 2},
		Samples: files("a.html", boxA+"\n<b data-pixel=huge>x</b>", "many.html", boxB+boxB+boxB, "new.html", `<meta name=shapebake-sample content=2>`+boxB),
	}, emptyApp)
	wantWarning(t, result, "a.html:2: b: ")
	wantWarning(t, result, "many.html: the sample is not baked, as the number of marked elements")
	if wantWarning(t, result, "new.html: the sample is not baked, as it was recorded by a newer release"); result.Sampled != 1 {
		t.Errorf("%d are baked", result.Sampled)
	}
}

func TestASiteSheetHoldsTheSamples(t *testing.T) {
	const page = siteHead + "<div id=root></div>"
	config := withSheet(t, middleware.Config{Samples: files("a.html", boxA+boxB)}, siteCSS, page)
	wantOnlyItsName(t, config, pageAt("/", page))
	wantOnlyItsName(t, config, pageAt("/", page+boxA))
}
