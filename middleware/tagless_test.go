package middleware_test

import (
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func TestMisnestedTagsHideNothingFromASelector(t *testing.T) {
	const css = `<!doctype html><style>a,b,code,tbody,p:empty{display:block;background:gold;border-radius:12px}</style>`
	for page, want := range map[string]struct{ baked, plain int }{
		`<a>x</a><b>x</b><code>x</code><div><i></div></i>`: {3, 0},
		`<p><b>x<p>y`:                     {1, 0},
		`<a>x</a><p>x<div>y</div></p>`:    {1, 1}, // The end tag makes an empty <p>.
		`<a>x</a><table><tr><td></table>`: {1, 1},
	} {
		result := bakeWith(t, middleware.Config{PixelSelector: "*"}, css+page)
		if result.Baked != want.baked || result.Plain != want.plain || len(result.Warnings) != want.plain {
			t.Errorf("%s: %d baked and %d plain, want %+v: %v", page, result.Baked, result.Plain, want, result.Warnings)
		} else if want.plain > 0 {
			wantWarning(t, result, "no start tag")
		}
	}
}
