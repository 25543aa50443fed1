package cssom

import (
	"encoding/hex"
	"image/color"
	"math"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Color is an sRGB colour with straight alpha. Channels run from 0 to 1, and beyond for colours outside sRGB.
type Color struct{ R, G, B, A float64 }

// NRGBA is the colour as a browser shows it on an sRGB screen: each channel is clipped.
func (c Color) NRGBA() color.NRGBA {
	return color.NRGBA{R: toByte(c.R), G: toByte(c.G), B: toByte(c.B), A: toByte(c.A)}
}

func toByte(v float64) uint8 {
	if !(v > 0) { // NaN too
		return 0
	}
	return uint8(min(v, 1)*255 + 0.500001) // a half that arithmetic left just short still rounds up
}

// String is the shortest hex form of [Color.NRGBA].
func (c Color) String() string {
	n := c.NRGBA()
	channels := []byte{n.R, n.G, n.B, n.A}
	if n.A == 255 {
		channels = channels[:3]
	}
	long := hex.AppendEncode(append(make([]byte, 0, 9), '#'), channels)
	short := append(make([]byte, 0, 5), '#')
	for i := 1; i < len(long); i += 2 {
		if long[i] != long[i+1] {
			return string(long)
		}
		short = append(short, long[i])
	}
	return string(short)
}

// WideString is [Color.String], except that a colour outside sRGB stays so for the screens that can show it.
func (c Color) WideString() string {
	const slack = 0.5 / 255
	if min(c.R, c.G, c.B) >= -slack && max(c.R, c.G, c.B) <= 1+slack {
		return c.String()
	}
	wide := ExactColor{channels: [4]float64{c.R, c.G, c.B, c.A}, modern: true}
	for i, v := range wide.channels {
		wide.channels[i] = math.Round(v*1000) / 1000
	}
	return wide.String()
}

// ExactColor is a colour in the space that it was written in, which mixing needs. The zero value is transparent black.
type ExactColor struct {
	space ColorSpace
	// channels ends with alpha. Missing ones (`none`) are zero.
	channels [4]float64
	missing  [4]bool
	// modern is false for names, hex, rgb(), hsl() and hwb(), which compute to 8 bits and blend in sRGB.
	modern bool
}

const alpha = 3

func rgba(r, g, b uint8, a float64) ExactColor {
	return ExactColor{channels: [4]float64{float64(r) / 255, float64(g) / 255, float64(b) / 255, a}}
}

// Color converts to sRGB.
func (c ExactColor) Color() Color {
	rgb := convert([3]float64(c.channels[:]), c.space, SRGB)
	return Color{finite(rgb[0]), finite(rgb[1]), finite(rgb[2]), c.channels[alpha]}
}

// computed is the colour that String describes.
func (c ExactColor) computed() ExactColor {
	if !c.modern {
		n := c.Color().NRGBA()
		c = rgba(n.R, n.G, n.B, c.channels[alpha])
		c.channels[alpha] = math.Round(c.channels[alpha]*1e6) / 1e6
	} else if c.space == HSL || c.space == HWB {
		c = c.in(SRGB)
	}
	return c
}

// String is the colour as getComputedStyle writes it.
func (c ExactColor) String() string {
	c = c.computed()
	var text [4]string
	for i, v := range c.channels {
		switch {
		case c.missing[i]:
			text[i] = "none"
		case !c.modern && i != alpha:
			text[i] = syntax.FormatNumber(float64(toByte(v)))
		default:
			text[i] = syntax.FormatNumber(finite(v))
		}
	}
	opaque := text[alpha] == "1"
	switch {
	case !c.modern && opaque:
		return "rgb(" + text[0] + ", " + text[1] + ", " + text[2] + ")"
	case !c.modern:
		return "rgba(" + text[0] + ", " + text[1] + ", " + text[2] + ", " + text[alpha] + ")"
	}
	opening, closing := c.space.String()+"(", ")"
	if c.space.predefined() {
		opening = "color(" + c.space.String() + " "
	}
	if !opaque {
		closing = " / " + text[alpha] + ")"
	}
	return opening + text[0] + " " + text[1] + " " + text[2] + closing
}
