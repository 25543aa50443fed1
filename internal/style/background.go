package style

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
)

var (
	areas = map[string]Area{
		"padding-box": PaddingBox, "content-box": ContentBox, "text": TextArea, "border-area": BorderArea,
	}
	repeats = map[string]Repeat{"no-repeat": NoRepeat, "space": Space, "round": Round}
	fits    = map[string]Fit{"cover": Cover, "contain": Contain}
)

func (b *builder) readBackground() {
	b.s.Fill, b.s.Inks.Fill = b.mirroredColor(property.BackgroundColor, FillColor, FillVariable)
	images := b.need(property.BackgroundImage).Images
	if len(images) == 0 {
		return
	}
	b.s.FillClip = areas[b.ofLayer(property.BackgroundClip, len(images)-1)[0].Keyword]
	for i, image := range images {
		if image.Text == "" {
			continue
		}
		first := func(l property.Longhand) property.Part { return b.ofLayer(l, i)[0] }
		size, repeat := b.ofLayer(property.BackgroundSize, i), b.ofLayer(property.BackgroundRepeat, i)
		b.s.Layers = append(b.s.Layers, Layer{
			Image:   image,
			X:       first(property.BackgroundPositionX).Length,
			Y:       first(property.BackgroundPositionY).Length,
			Fit:     fits[size[0].Keyword],
			Width:   Size{size[0].Length, size[0].Keyword != ""},
			Height:  Size{size[1].Length, size[1].Keyword != ""},
			RepeatX: repeats[repeat[0].Keyword],
			RepeatY: repeats[repeat[1].Keyword],
			Origin:  areas[first(property.BackgroundOrigin).Keyword],
			Clip:    areas[first(property.BackgroundClip).Keyword],
			Fixed:   first(property.BackgroundAttachment).Keyword == "fixed",
			Blended: first(property.BackgroundBlendMode).Keyword != "normal",
		})
	}
}

// ImagesHoldColors reports whether a background or border image is made of CSS colours, as all but a url() may be.
func (s *Style) ImagesHoldColors() bool {
	holdsColors := func(image cssom.Image) bool { return image.Text != "" && !strings.HasPrefix(image.Text, "url(") }
	return holdsColors(s.BorderImage.Source) || slices.ContainsFunc(s.Layers, func(l Layer) bool { return holdsColors(l.Image) })
}

// ofLayer returns a layer's entry in a list, which repeats if it is shorter than the list of images.
func (b *builder) ofLayer(l property.Longhand, layer int) [2]property.Part {
	list := b.need(l).Pairs
	if len(list) == 0 {
		return [2]property.Part{}
	}
	return list[layer%len(list)]
}
