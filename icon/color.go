package icon

import (
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
)

// ParseColor reads a colour of a [Palette].
func ParseColor(text string) (color.NRGBA, error) {
	if c, ok := parseHex(text); ok {
		return c, nil
	}
	return color.NRGBA{}, fmt.Errorf("%.40q is not a colour; use #RGB, #RRGGBB or #RRGGBBAA", text)
}

func parseHex(text string) (color.NRGBA, bool) {
	digits, ok := strings.CutPrefix(text, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if len(digits) == 6 {
		digits += "ff"
	}
	b, err := hex.DecodeString(digits)
	if !ok || err != nil || len(b) != 4 {
		return color.NRGBA{}, false
	}
	return color.NRGBA{R: b[0], G: b[1], B: b[2], A: b[3]}, true
}

func opaqueHex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func (ic Icon) colorText(frame Frame, key rune) (string, bool) {
	if text, ok := frame.Palette[string(key)]; ok {
		return text, true
	}
	text, ok := ic.Palette[string(key)]
	return text, ok
}

// draw paints a frame of a valid icon, with a pixel for each character.
func (ic Icon) draw(frame Frame, o Options) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, ic.Size, ic.Size))
	inks := map[rune]color.NRGBA{transparent: {}}
	for y, row := range frame.Grid {
		for x, key := range []rune(row) {
			ink, ok := inks[key]
			if !ok {
				text, _ := ic.colorText(frame, key)
				ink, _ = parseHex(text)
				ink = o.recolor(ink)
				inks[key] = ink
			}
			img.SetNRGBA(x, y, ink)
		}
	}
	return img
}

func (o Options) recolor(own color.NRGBA) color.NRGBA {
	if o.Appearance != Tinted && o.Appearance != Solid {
		return own
	}
	ink := color.NRGBA{A: 255}
	if o.Color != nil {
		ink = color.NRGBAModel.Convert(o.Color).(color.NRGBA)
	}
	if o.Appearance == Tinted {
		ink = withLuminosity(ink, luminosity(own))
	}
	ink.A = uint8((int(ink.A)*int(own.A) + 127) / 255)
	return ink
}

// luminosity and withLuminosity are Lum and SetLum of CSS Compositing 1, section 10.2, on channels up to 255.
func luminosity(c color.NRGBA) float64 {
	return 0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B)
}

func withLuminosity(c color.NRGBA, lum float64) color.NRGBA {
	own := luminosity(c)
	below, above := own-float64(min(c.R, c.G, c.B)), float64(max(c.R, c.G, c.B))-own
	saturation := 1.0
	if below > lum {
		saturation = lum / below
	}
	if lum+above > 255 && above > 0 {
		saturation = (255 - lum) / above
	}
	channel := func(v uint8) uint8 { return uint8(math.Round(lum + (float64(v)-own)*saturation)) }
	return color.NRGBA{R: channel(c.R), G: channel(c.G), B: channel(c.B), A: c.A}
}
