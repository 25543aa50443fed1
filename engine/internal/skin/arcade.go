package skin

import (
	"fmt"
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// arcade gives a box an ink outline, one hard shadow for all its soft ones, bolder corners and dithered gradients.
func arcade(r restyled) restyled {
	if r.Skin.Divider {
		return thickened(r)
	}
	r, soft := outlined(r)
	if soft.shows && !r.Skin.Drawer {
		r.addDropShadow(soft.lift)
	}
	if r.hasGradient() && !r.Skin.KeepsDither {
		const bayer, steps = 4, 4
		if r.Pixel.Dither = bayer; r.Pixel.Steps == 0 {
			r.Pixel.Steps = steps
		}
	}
	return r
}

const (
	// largeBox is the size, in px, from which a box casts a shadow of two blocks.
	largeBox = 64
	// highLift is the offset, in px, from which a soft shadow earns one more block.
	highLift = 12
)

// addDropShadow grows longer and darker with the author's shadow, so that a card which rises on hover still does.
func (r *restyled) addDropShadow(lift float64) {
	depth := 2.0
	if r.isBelow(largeBox) {
		depth = 1
	}
	if lift >= highLift {
		depth++
	}
	offset := px(depth * r.Pixel.Block)
	percent := math.Round(20 + min(lift, highLift))

	// On a dark page only black is darker than the ground.
	light, dark := cssom.Color{R: 0x22 / 255.0, G: 0x20 / 255.0, B: 0x34 / 255.0, A: percent / 100}, cssom.Color{A: percent / 50}
	color, css := light, r.byGround(light.String(), dark.String())
	switch {
	case r.Skin.InkIs == style.InkGiven:
		color, css = r.Skin.Ink, fmt.Sprintf("color-mix(in srgb,var(%s) %v%%,#0000)", style.InkProperty, percent)
		color.A *= percent / 100
	case r.Skin.OnDark:
		color = dark
	}
	r.addShadow(cssom.Shadow{X: offset, Y: offset, Spread: px(r.margin), Color: color}, style.Ink(css))
}
