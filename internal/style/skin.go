package style

import (
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Skin names a way to restyle a box before it is painted.
type Skin uint8

// The skins.
const (
	NoSkin Skin = iota
	Arcade
	Bevel
	Soft
)

var skins = [...]struct {
	name string
	look Look
}{NoSkin: {"none", 0}, Arcade: {"arcade", Pixel}, Bevel: {"bevel", Pixel}, Soft: {"soft", Squircle}}

func (s Skin) String() string { return skins[s].name }

// Look is the one that the skin belongs to.
func (s Skin) Look() Look { return skins[s].look }

// ParseSkin reads a skin's name. The empty name is no skin.
func ParseSkin(name string) (Skin, error) {
	word := ascii.Lower(strings.TrimSpace(name))
	for skin := range skins {
		if word == skins[skin].name || word == "" {
			return Skin(skin), nil
		}
	}
	return NoSkin, fmt.Errorf("%.40q is not a skin; give arcade or bevel for pixel art, soft for squircles, or none", name)
}

// The names in markup that only skins read.
const (
	PixelSkinAttribute = "data-pixel-skin"
	PixelSkinProperty  = "--pixel-skin"
	InkProperty        = "--pixel-ink"
)

// SkinOptions is the skin of an element, and what that needs to know. It is zero without a skin.
type SkinOptions struct {
	Name Skin
	// Ink is the value of --pixel-ink, where InkIs says that it has one.
	Ink   cssom.Color
	InkIs InkState
	// KeepsSmoothing and KeepsDither are set when the markup gives those, which outranks the skin.
	KeepsSmoothing, KeepsDither bool
	Surface
}

// InkState tells what --pixel-ink holds.
type InkState uint8

// The states of --pixel-ink.
const (
	InkUnset InkState = iota
	InkGiven
	InkInvalid
)

func (o *SkinOptions) appendKey(k key) key {
	k = append(k.color(o.Ink), byte(o.Name), byte(o.InkIs), byte(o.Row), byte(o.Line))
	return k.flags(o.KeepsSmoothing, o.KeepsDither, o.OnDark, o.DarkScheme, o.StandsOut, o.Solid, o.Nested, o.Cramped, o.Divider, o.Drawer)
}

// readSkin takes the skin from its attribute, else from its custom property, else from the config.
func readSkin(src Source, d Defaults, marker Marker) (skin Skin, problems []Problem) {
	if marker.Look == Icon || marker.Polyfill {
		return NoSkin, nil
	}
	if d.Skin.Look() == marker.Look {
		skin = d.Skin
	}
	cure := "give soft or none"
	if marker.Look == Pixel {
		cure = "give arcade, bevel or none"
	}
	r := newShapeReader(src, marker.Look)
	r.read(r.names.skin, cure, func(text string) bool {
		named, err := ParseSkin(text)
		ok := err == nil && text != "" && (named == NoSkin || named.Look() == marker.Look)
		if ok {
			skin = named
		}
		return ok
	})
	return skin, r.problems
}

// readInk must tell an invalid value, as the browser would drop every shadow that holds it.
func (b *builder) readInk() []Problem {
	text, _ := b.Custom(InkProperty)
	if text = strings.TrimSpace(text); text == "" {
		return nil
	}
	color, ok := b.colorOf(text)
	if !ok {
		b.s.Skin.InkIs = InkInvalid
		return []Problem{{fmt.Sprintf("%s has the invalid value %.40q", InkProperty, text), "give a colour, such as #222034"}}
	}
	b.s.Skin.Ink, b.s.Skin.InkIs = color, InkGiven
	return nil
}

// colorOf computes a colour as if it were the element's fill.
func (b *builder) colorOf(text string) (cssom.Color, bool) {
	filled := withFill{b.Source, property.Compute(property.BackgroundColor, text, b.Source)}
	value := property.Used(filled, property.BackgroundColor, nil)
	return value.Color, value.Unknown == ""
}

type withFill struct {
	property.Env
	fill *property.Computed
}

func (w withFill) Get(l property.Longhand) *property.Computed {
	if l == property.BackgroundColor {
		return w.fill
	}
	return w.Env.Get(l)
}
