package skin

import (
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// inkVariable holds the outline's colour, which a drawing repeats many times.
const inkVariable = "--sb-k"

// ink is the colour of an outline: as CSS that follows the box's colours, and as a value for those that the style has.
type ink struct {
	css   string
	value cssom.Color
	// from holds the colours that it comes from.
	from style.Aspects
}

// darkInk and lightInk keep the hue of a fill.
func darkInk(fill string) string {
	return "oklch(from " + fill + " clamp(.2,l,.28) calc(c*.5) h/1)"
}

func lightInk(fill string) string {
	return "oklch(from " + fill + " clamp(.6,l*alpha + .25,.9) calc(c*.6) h/1)"
}

// withAccent gives way to a border's colour while that is vivid, as on a field with an error. CSS cannot choose between
// colours, but it weighs a mix by opacity, and a relative colour can turn chroma into opacity.
func (r *restyled) withAccent(ink, border string) string {
	chroma := "c"
	if r.isField() {
		chroma = "max(c,.13)" // The colours of focus and of errors are often pale.
	}
	accent := "oklch(from " + border + " clamp(.5,l,.62) " + chroma + " h/calc((c - .045)*alpha*9999))"
	return "oklab(from color-mix(in oklab," + ink + " 1%," + accent + ") l a b/1)"
}

func (r *restyled) newInk() ink {
	var k ink
	live, known := string(r.Inks.Fill), r.Fill.String()
	if k.from = style.FillColor; r.hasGradient() && r.Layers[0].Image.Gradient != nil {
		known = style.MeanColor(r.Layers[0].Image.Gradient).String()
		live, k.from = known, 0
	}
	live = r.byGround(darkInk(live), lightInk(live))
	if r.Skin.InkIs != style.InkInvalid {
		live = "var(" + style.InkProperty + "," + live + ")"
	}
	switch {
	case r.Skin.InkIs == style.InkGiven:
		known = r.Skin.Ink.String()
	case r.Skin.OnDark:
		known = lightInk(known)
	default:
		known = darkInk(known)
	}
	// A solid fill's border is mostly of that colour too. The bottom comes first, as a field is never without it.
	for _, side := range [...]int{style.Bottom, style.Top, style.Left, style.Right} {
		if border := r.Borders[side]; border.Hidden && (!r.Skin.Solid || r.isField()) {
			live, known = r.withAccent(live, string(r.Inks.Borders[side])), r.withAccent(known, border.Color.String())
			k.from |= style.BorderColors
			break
		}
	}
	k.css = live
	k.value, _ = cssom.ParseColor(known) // It is made of colours that are valid.
	return k
}

// byGround picks a colour for a light or a dark page. Where the colour scheme agrees with the page, the browser picks,
// which also serves a theme that the bake did not foresee.
func (r *restyled) byGround(onLight, onDark string) string {
	switch {
	case r.Skin.OnDark == r.Skin.DarkScheme:
		return "light-dark(" + onLight + "," + onDark + ")"
	case r.Skin.OnDark:
		return onDark
	}
	return onLight
}

// mirrored is what the CSS needs of the mirror.
func (k ink) mirrored(frozen style.Aspects) style.Aspects {
	switch live := k.from &^ frozen; {
	case live.Has(style.BorderColors):
		return style.LiveColors | style.LiveBorders
	case live != 0:
		return style.LiveColors
	}
	return 0
}
