package skin

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// bevel gives a box arcade's outline and corners, and a light and a dark inner edge in place of its soft shadows.
// Fields are sunken. The edges are translucent, so they follow any fill.
func bevel(r restyled) restyled {
	if r.Skin.Divider {
		return thickened(r)
	}
	r, soft := outlined(r)
	kind := r.Element.Kind
	isSunken := r.isField() || kind == style.Widget
	if r.ink == (ink{}) || kind == style.Replaced || !isSunken && !r.Skin.StandsOut && !soft.shows && r.Box.Steady {
		return r // There is no face to raise.
	}
	// The edge darkens with the author's shadow, so that a card which rises on hover still changes.
	light, dark := cssom.Color{R: 1, G: 1, B: 1, A: 0.4}, cssom.Color{A: 0.2 + math.Round(min(soft.lift, highLift))/100}
	if r.Skin.OnDark {
		light.A, dark.A = 0.2, 2*dark.A
	}
	if isSunken {
		light, dark = dark, light
	}
	block := r.Pixel.Block
	r.addShadow(cssom.Shadow{X: px(-block), Y: px(-block), Color: dark, Inset: true}, style.Ink(dark.String()))
	r.addShadow(cssom.Shadow{X: px(block), Y: px(block), Color: light, Inset: true}, style.Ink(light.String()))
	return r
}
