package style

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/shapebake/shapebake/cssom"
)

// Key is equal for two styles only if they are drawn the same. It is binary, and not for people.
func (s *Style) Key() string {
	k := make(key, 0, 512)
	k = append(k, byte(s.Look), byte(s.Element.Kind), byte(s.FillClip))
	e := &s.Element
	k = k.flags(e.Native, e.HasElements, e.HasPictures, e.Cell, e.Snug, e.Table, e.ListItem, e.HoldsAbsolute, e.HoldsFixed,
		e.HoldsZIndex, e.NeedsBackdrop, e.RadiusInherited, e.InColumns, s.Polyfill, s.Box.Inline, s.Box.Steady, s.BorderImage.Simple, s.ClipsContent,
		s.OwnClip, s.OwnMask, s.Backdrop, s.Stacked, s.Positioned, s.DropShadow, e.HoldsPulled).count(int(e.Overlap)).count(int(s.Colors))
	k = k.flags(e.RadiusInheritedInside, e.FillInherited, e.BorderInherited, e.ShadowInherited, e.ClonedInColumns, s.OwnShadows).count(int(s.Frozen))
	k = k.numbers(s.Box.Width, s.Box.Height, s.Box.MinWidth, s.Box.MinHeight, s.Box.LikelyWidth, s.Box.LikelyHeight)
	for i := range 4 {
		k = k.length(s.Radii[i].X).length(s.Radii[i].Y).text(s.Radii[i].Fluid).flags(s.Shapes[i].Set, s.Borders[i].Hidden)
		k = k.numbers(s.Box.Padding[i], s.Shapes[i].K, s.Borders[i].Width).color(s.Borders[i].Color)
		k = append(k, byte(s.Borders[i].Style))
	}
	k = k.color(s.Fill).image(s.BorderImage.Source).text(s.ImageRendering)
	k = append(k.numbers(s.Outline.Width, s.Outline.Offset).color(s.Outline.Color), byte(s.Outline.Style))

	k = k.count(len(s.Layers))
	for i := range s.Layers {
		l := &s.Layers[i]
		k = k.image(l.Image).length(l.X).length(l.Y).length(l.Width.Length).length(l.Height.Length)
		k = k.flags(l.Width.Auto, l.Height.Auto, l.Fixed, l.Blended)
		k = append(k, byte(l.Fit), byte(l.RepeatX), byte(l.RepeatY), byte(l.Origin), byte(l.Clip))
	}
	k = k.count(len(s.Shadows))
	for i := range s.Shadows {
		shadow := &s.Shadows[i]
		k = k.length(shadow.X).length(shadow.Y).length(shadow.Blur).length(shadow.Spread).color(shadow.Color).flags(shadow.Inset)
	}

	k = s.Pixel.appendKey(s.Stroke.appendKey(s.Corner.appendKey(s.Inks.appendKey(k))))
	if s.Icon != (IconOptions{}) {
		k = s.Icon.appendKey(k)
	}
	if s.Skin != (SkinOptions{}) {
		k = s.Skin.appendKey(append(k, 's'))
	}
	return string(k)
}

// key is written so that each part tells where it ends.
type key []byte

func (k key) count(n int) key { return binary.AppendUvarint(k, uint64(n)) }

func (k key) text(s string) key { return append(k.count(len(s)), s...) }

func (k key) flags(flags ...bool) key {
	set := 0
	for i, flag := range flags {
		if flag {
			set |= 1 << i
		}
	}
	return k.count(set)
}

// numbers writes the exponent last, which makes round numbers short.
func (k key) numbers(numbers ...float64) key {
	for _, n := range numbers {
		k = binary.AppendUvarint(k, bits.ReverseBytes64(math.Float64bits(n)))
	}
	return k
}

func (k key) color(c cssom.Color) key { return k.numbers(c.R, c.G, c.B, c.A) }

func (k key) length(l cssom.Length) key {
	if l.Calc != nil {
		return k.text(l.String())
	}
	return k.count(0).numbers(l.Px, l.Percent)
}

// image leaves out the Gradient, which the text describes in full.
func (k key) image(i cssom.Image) key { return k.text(i.Text).flags(i.Relative) }
