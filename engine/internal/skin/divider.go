package skin

import (
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// maxDivider bounds a divider's thickness, in px, and so its copies.
const maxDivider = 8

// thickened makes a divider one block thick, in its own colour. The box is too flat to hold that, so copies of it are
// laid below and above in turn.
func thickened(r restyled) restyled {
	top, bottom := r.Borders[style.Top], r.Borders[style.Bottom]
	height := max(r.Box.LikelyHeight, top.Width+bottom.Width)
	line := ink{css: string(r.Inks.Fill), value: r.Fill, from: style.FillColor}
	switch {
	case top.Width > 0:
		line = ink{string(r.Inks.Borders[style.Top]), top.Color, style.BorderColors}
	case bottom.Width > 0:
		line = ink{string(r.Inks.Borders[style.Bottom]), bottom.Color, style.BorderColors}
	}
	isBroken := func(b style.Border) bool { return b.Style == style.Dashed || b.Style == style.Dotted }
	thickness := min(r.Pixel.Block, maxDivider)
	r.Pixel.Block = 1
	if height < 1 || len(r.Layers)+len(r.Shadows) > 0 || isBroken(top) || isBroken(bottom) {
		return r
	}
	for copies := 1; float64(copies+1)*height <= thickness; copies++ {
		offset := float64((copies+1)/2) * height
		// A second border is mostly a highlight under the line, and must not come between its copies.
		if top.Width > 0 && bottom.Width > 0 {
			offset = -float64(copies) * height
		} else if copies%2 == 0 {
			offset = -offset
		}
		r.ink, r.restsOn = line, style.BoxSize
		r.addShadow(cssom.Shadow{Y: px(offset), Color: line.value}, "var("+inkVariable+")")
	}
	return r
}
