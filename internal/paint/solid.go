package paint

import "github.com/shapebake/shapebake/internal/style"

// SolidImage is a background image of one colour.
func SolidImage(ink style.Ink) string { return "linear-gradient(" + string(ink) + " 0 0)" }

// mirroredImages name the solid image of each mirrored colour, since a shape repeats them many times.
var mirroredImages = [...]struct{ color, image string }{
	{style.FillVariable, "--sb-F"}, {style.BorderVariables[style.Top], "--sb-T"}, {style.BorderVariables[style.Right], "--sb-R"},
	{style.BorderVariables[style.Bottom], "--sb-B"}, {style.BorderVariables[style.Left], "--sb-L"},
}

// MirroredImage is a short [SolidImage], if the ink is a mirrored colour. It needs [MirroredImages].
func MirroredImage(ink style.Ink) (image string, ok bool) {
	for _, m := range mirroredImages {
		if string(ink) == "var("+m.color+")" {
			return "var(" + m.image + ")", true
		}
	}
	return "", false
}

// OpaqueFillImage is the solid image of the mirrored fill while that is opaque, and else transparent.
const OpaqueFillImage = "var(--sb-O)"

// ThinFillRule cures [WideTextClip] for the mirrored fill. Under a layer of opacity m, a fill of opacity a shows at m·a, so
// the two give a where m + (1 - m)·m·a = a.
var ThinFillRule = WideTextClip.Where + " and " + HasRelativeColor.Test() +
	"{:root{--sb-alpha:calc(2*alpha/(1 + alpha + sqrt((1 - alpha)*(1 + 3*alpha))))}}"

// MirroredImages returns the declarations that an element with such images needs. ifRelative follows those, in the
// browsers that have [HasRelativeColor].
func MirroredImages() (always []Declaration, ifRelative Declaration) {
	for _, m := range mirroredImages {
		color := "var(" + m.color + ")"
		if m.color == style.FillVariable { // --sb-thin is valid only under [ThinFillRule].
			always = append(always, Declaration{Property: "--sb-thin", Value: "rgb(from " + color + " r g b/var(--sb-alpha))"})
			color = "var(--sb-thin," + color + ")"
		}
		always = append(always, Declaration{Property: Property(m.image), Value: SolidImage(style.Ink(color))})
	}
	opaque := SolidImage("rgb(from var(" + style.FillVariable + ") r g b/calc(alpha*999 - 998))")
	return append(always, Declaration{Property: "--sb-O", Value: "none"}), Declaration{Property: "--sb-O", Value: opaque}
}
