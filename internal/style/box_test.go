package style_test

import (
	"testing"

	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

// The package conformance checks in a browser that what is called fixed is so. These are the sizes not to miss.
func TestFixedSizes(t *testing.T) {
	const size, row = "width: 100px; height: 40px;", "display: flex"
	for _, c := range []struct {
		tag, parent, own string
		want             [2]float64
	}{
		{"div", "", size + "padding: 5px; border: 2px solid", [2]float64{114, 54}},
		{"div", "", size + "box-sizing: border-box; padding: 5px; border: 1.5px solid", [2]float64{100, 40}},
		{"div", "", "box-sizing: border-box; width: 4px; height: 0; border: 6px solid", [2]float64{12, 12}},
		{"div", "", size + "max-width: 80px; min-height: 3rem", [2]float64{80, 48}},
		{"div", "", size + "max-width: 100%", [2]float64{0, 40}},
		{"div", "", size + "border: 1.5px solid", [2]float64{}},
		{"div", "", size + "display: table-cell", [2]float64{}},
		{"div", "display: grid", size, [2]float64{100, 40}},
		{"div", row, size, [2]float64{0, 40}},
		{"div", row + "; flex-direction: column", size, [2]float64{100, 0}},
		{"div", row, size + "flex: none", [2]float64{100, 40}},
		{"div", row, size + "flex: 0 0 100px", [2]float64{100, 40}},
		{"div", row, size + "min-width: 100px", [2]float64{100, 40}},
		{"div", row, size + "position: absolute", [2]float64{100, 40}},
		{"span", "", size + "display: inline", [2]float64{}},
		{"span", row, size + "display: inline; flex-shrink: 0", [2]float64{100, 40}},
		{"img", "", size + "display: inline", [2]float64{100, 40}},
		{"img", "", "width: 100px; aspect-ratio: 2", [2]float64{100, 50}},
		{"img", "", "width: 100px; aspect-ratio: auto 2", [2]float64{100, 0}},
	} {
		src := styletest.New(t, c.tag, marked, c.own)
		src.Above = styletest.New(t, "div", nil, c.parent)
		s, _ := style.Build(src, style.Defaults{}, style.FillColor|style.BorderColors)
		expect(t, c.parent+" > "+c.own, [2]float64{s.Box.Width, s.Box.Height}, c.want)
	}
}

func TestFloorsAndLikelySizes(t *testing.T) {
	s := styletest.Parse(t, "div", marked, "padding: max(6px, 1vw) 5%; border: 1px solid; line-height: 1.5; min-width: 50px")
	expect(t, "box", s.Box, style.Box{MinWidth: 52, MinHeight: 14, LikelyHeight: 38, Padding: [4]float64{6, 0, 6, 0}})
}
