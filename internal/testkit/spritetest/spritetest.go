// Package spritetest holds two icons for tests.
package spritetest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/icon"
)

// Flag has no symmetry, and a colour with alpha.
var Flag = icon.Icon{
	Name: "flag", Size: 8, Category: "test",
	Palette: icon.Palette{"R": "#f00", "G": "#336699", "a": "#00ff0080"},
	Grid:    []string{"RRRRGGa.", "RRRRGGa.", "RG.aG...", "R.......", "RaRaRaRa", "R..GG...", "R..GG..R", "GGGGGGGG"},
}

// FrameMS is so long that no frame passes by itself during a test.
const FrameMS = 600_000

// Film has four frames. Each paints a column of its own, in a colour from its own palette but for the first.
func Film() icon.Icon {
	ic := icon.Icon{Name: "film", Size: 8, Category: "test", FrameDuration: FrameMS, Loop: true, Palette: icon.Palette{"A": "#000"}}
	for i := range 4 {
		frame := icon.Frame{Grid: slices.Repeat([]string{strings.Repeat(".", i) + "A" + strings.Repeat(".", 7-i)}, 8)}
		if i > 0 {
			frame.Palette = icon.Palette{"A": fmt.Sprintf("#%02x0000", i*40)}
		}
		ic.Frames = append(ic.Frames, frame)
	}
	return ic
}

// Pack holds both icons.
func Pack() icon.Pack { return icon.Pack{ID: "test", Icons: []icon.Icon{Flag, Film()}} }
