package compact_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/minify/compact"
)

// The module browser checks in Chromium that nothing changes its meaning. These are the savings not to miss.
func TestSavings(t *testing.T) {
	for _, c := range []struct {
		shorten    func(string) string
		text, want string
	}{
		{compact.Declarations, "margin: 0px 0.50px 0px 0.50px; color: #FF0000 !important;", "margin:0 .5px;color:red!important"},
		{compact.Declarations, "--fill: linear-gradient(90deg, var(--c) 0px, rgb(0, 0, 255) 4.0px)", "--fill:linear-gradient(90deg,var(--c) 0px,#00f 4px)"},
		{compact.Declarations, "--on: ; --zero: 0px", "--on: ;--zero:0px"},
		{compact.Rules, "/* why */ @layer a; @media print { .A { top: 0px; &:hover { top: 1.0px } } }", "@layer a;@media print{.A{top:0;&:hover{top:1px}}}"},
		{compact.SVG, `<svg width="8px"> <g style="opacity: 0.50"><path fill="#ff0000" d="M0 0h4z"></path></g> </svg>`,
			"<svg width='8'><g style='opacity:.5'><path fill='red' d='M0 0h4z'/></g></svg>"},
		{compact.Path, "M 100 100 L 100.5 100.25 L 100.5 120", "M1e2 1e2l.5.25V120"},
	} {
		if got := c.shorten(c.text); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func BenchmarkCompact(b *testing.B) {
	const layer = "linear-gradient(var(--fill), var(--fill)) 4px 0px / calc(100% - 8px) 100% no-repeat, "
	background := func(text string) string { return compact.Value("background", text) }
	for _, c := range []struct {
		name    string
		shorten func(string) string
		text    string
	}{
		{"short value", background, "rgb(255, 0, 0)"},
		{"six layers", background, strings.Repeat(layer, 6) + "none"},
		{"polygon of 40 points", background, "polygon(" + strings.Repeat("calc(100% - 4px) 0px, 8.50px 12px, ", 20) + "0 0)"},
		{"rule", compact.Rules, "[data-baked~=a]:hover { border-radius: 0px; background: " + layer + "none }"},
		{"image", compact.SVG, "<svg xmlns='http://www.w3.org/2000/svg'><path fill='#ff0000' d='" + strings.Repeat("M12 10h4v2h-4z", 30) + "'/></svg>"},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(c.text)))
			for b.Loop() {
				c.shorten(c.text)
			}
		})
	}
}
