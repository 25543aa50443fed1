package skin

import (
	"fmt"
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

type inkedShadow struct {
	cssom.Shadow
	ink style.Ink
}

// softShadows is what a pixel skin replaces of the author's shadows.
type softShadows struct {
	// shows is set if there was a blurred outer one, and lift is the largest offset of those, in px. That of a shadow
	// paler than fullShadow counts for less.
	shows bool
	lift  float64
	// hairlines are faint lines that stand in for a border, such as 0 0 0 1px #ddd.
	hairlines []inkedShadow
}

const fullShadow = 0.15

// takeShadows leaves the style without any. It returns those that say something which must stay: rings, glows, hard
// shadows and the inset ones.
func (r *restyled) takeShadows() (kept []inkedShadow, soft softShadows) {
	for i, s := range r.Shadows {
		shadow := inkedShadow{s, r.Inks.Shadows[i]}
		offset := max(math.Abs(s.X.Px), math.Abs(s.Y.Px))
		switch {
		case s.Color.A == 0:
			kept = append(kept, shadow)
		case s.Blur.Px == 0 && offset+s.Spread.Px <= 1 && r.isFaint(s.Color):
			soft.hairlines = append(soft.hairlines, shadow)
		case s.Blur.Px == 0, s.Inset:
			kept = append(kept, shadow)
		case offset == 0 && s.Color.A >= 0.3 && style.IsVivid(s.Color):
			// A glow mostly means focus.
			shadow.Blur, shadow.Spread = px(0), px(r.Pixel.Block)
			kept = append(kept, shadow)
		default:
			soft.shows, soft.lift = true, max(soft.lift, offset*min(1, s.Color.A/fullShadow))
		}
	}
	r.OwnShadows = len(r.Shadows) > 0
	r.Shadows, r.Inks.Shadows = nil, nil
	return kept, soft
}

// isFaint reports whether a line is a grey close to the page's own.
func (r *restyled) isFaint(c cssom.Color) bool {
	if style.IsVivid(c) {
		return false
	}
	if r.Skin.OnDark {
		return c.A <= 0.3 || style.Luminance(c) < 0.1
	}
	return c.A <= 0.3 || style.Luminance(c) > 0.55
}

// asFlatRing makes the translucent focus ring of a control one opaque tone, as pixel art has. It can then be drawn from
// overlapping copies, where it would else take an image for each state.
func (r *restyled) asFlatRing(s inkedShadow) inkedShadow {
	if s.Inset || s.Spread.Px <= 0 || s.Color.A == 0 || s.Color.A == 1 || !r.Box.Steady || r.Element.Kind == style.Replaced {
		return s
	}
	over := func(ink string, ground int) string {
		channel := func(name string) string { return fmt.Sprintf("calc(%d + (%s - %[1]d)*alpha)", ground, name) }
		return "rgb(from " + ink + " " + channel("r") + " " + channel("g") + " " + channel("b") + "/1)"
	}
	const light, dark = 255, 32
	ground := light
	if r.Skin.OnDark {
		ground = dark
	}
	s.ink = style.Ink(r.byGround(over(string(s.ink), light), over(string(s.ink), dark)))
	s.Color, _ = cssom.ParseColor(over(s.Color.String(), ground)) // It is made of a colour that is valid.
	return s
}

// movedOut lets an outer shadow show as much beyond an outline as it did beyond the box.
func movedOut(s cssom.Shadow, margin float64) cssom.Shadow {
	if s.Inset || margin == 0 {
		return s
	}
	if s.Spread.Px > 0 {
		s.Spread = px(max(s.Spread.Px, margin) + margin)
		return s
	}
	further := func(offset cssom.Length) cssom.Length {
		if offset.Px == 0 {
			return offset
		}
		return px(math.Copysign(max(math.Abs(offset.Px), margin)+margin, offset.Px))
	}
	s.X, s.Y = further(s.X), further(s.Y)
	return s
}
