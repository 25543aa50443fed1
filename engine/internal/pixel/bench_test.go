package pixel_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/engine/internal/pixel"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

const (
	cardLook = "box-sizing:border-box;border-radius:16px;border:3px solid #333;background:linear-gradient(135deg,#ff6b6b,#4ecdc4);"
	card     = cardLook + "width:280px;height:120px"
)

var pngURL = regexp.MustCompile(`data:image/png;base64,([\w+/=]*)`)

func valueOf(r paint.Result, property paint.Property) string {
	for _, d := range r.Declarations {
		if d.Property == property {
			return d.Value
		}
	}
	return ""
}

// textOf is all the CSS of a result.
func textOf(r paint.Result) string {
	css := strings.Join(r.Rules, "")
	for _, image := range r.Images {
		css += image.Variable + ":" + image.URL + ";"
	}
	for _, d := range r.Declarations {
		css += string(d.Property) + ":" + d.Value + ";"
	}
	return css
}

func BenchmarkBake(b *testing.B) {
	for _, c := range []struct{ name, css string }{
		{"card", card},
		{"fluid card", cardLook},
		{"flat", "background:blue;border-radius:12px"},
		{"button", "background:blue;border-radius:12px;border:1px solid;padding:16px"},
		{"focused button", "background:blue;border-radius:12px;border:1px solid;padding:16px;box-shadow:0 0 0 4px #00f4"},
		{"pill", "background:blue;border-radius:999px;border:1px solid"},
		{"stripes", "background:linear-gradient(#fc0,#f60);border-radius:12px"},
	} {
		s := styleOf(b, "div", c.css, style.Content{Text: true})
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			var r paint.Result
			for b.Loop() {
				r = pixel.Bake(s, options)
			}
			b.ReportMetric(float64(len(textOf(r))), "css-bytes")
			b.ReportMetric(float64(len(pngURL.FindString(textOf(r)))), "png-url-bytes")
		})
	}
}
