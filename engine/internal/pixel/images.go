package pixel

import (
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// gradientTechnique is a way to give each block of a gradient one colour.
type gradientTechnique struct {
	name string
	fits func(t *traits, layers []style.Layer, body *technique) bool
}

var (
	// onePNG has a pixel per block. Off the grid it needs a clip for its steps, and can have only one.
	onePNG = &gradientTechnique{"PNG", func(t *traits, _ []style.Layer, body *technique) bool {
		return body != drawnFrame && t.mayUsePNG() && (t.isOnGrid() || !t.shapesImages(body) || t.hasOneImageArea())
	}}
	stripedGradient = &gradientTechnique{"striped gradient", func(t *traits, layers []style.Layer, _ *technique) bool {
		return t.allStriped(layers)
	}}
	smoothGradient = &gradientTechnique{"smooth gradient", func(t *traits, _ []style.Layer, _ *technique) bool {
		return t.options.NoImages
	}}
	// blendedGradient is not for a frame, whose clips and masks WebKit would not apply to it.
	blendedGradient = &gradientTechnique{"blended gradient", func(t *traits, layers []style.Layer, body *technique) bool {
		return body != drawnFrame && t.blendReach(layers) > 0
	}}
	filteredGradient = &gradientTechnique{"filtered gradient", func(*traits, []style.Layer, *technique) bool { return true }}
)

// gradientTechniques are in order of preference.
var gradientTechniques = []*gradientTechnique{onePNG, stripedGradient, smoothGradient, blendedGradient, filteredGradient}

func (t *traits) chooseGradients(layers []style.Layer, body *technique) *gradientTechnique {
	layers = slices.DeleteFunc(slices.Clone(layers), func(l style.Layer) bool { return !isGradient(l) })
	return gradientTechniques[slices.IndexFunc(gradientTechniques, func(g *gradientTechnique) bool { return g.fits(t, layers, body) })]
}

// shapesImages reports whether a gradient's image must have steps of its own.
func (t *traits) shapesImages(body *technique) bool {
	inner := func(l style.Layer) bool { return t.areaBand(l.Clip, false).outer != contour{} }
	return body != borderShape && (body == paintedSteps && !t.isSquare() || slices.ContainsFunc(t.Layers, inner))
}

// imageLayers returns the author's layers, with each run of gradients that share a background-clip drawn in blocks.
func (d *drawing) imageLayers() (layers []layer) {
	if d.gradients == onePNG {
		return []layer{d.pngLayer()}
	}
	for rest := d.Layers; len(rest) > 0; {
		count := 1
		for count < len(rest) && isGradient(rest[0]) && isGradient(rest[count]) && rest[count].Clip == rest[0].Clip {
			count++
		}
		layers, rest = append(layers, d.runLayers(rest[:count])...), rest[count:]
	}
	return layers
}

// wholePixelsRule cures [paint.StretchedBackground].
var wholePixelsRule = paint.StretchedBackground.Where + "{:root{--sb-whole:round(up,100%,2px) round(up,100%,2px)}}"

func (d *drawing) runLayers(run []style.Layer) (layers []layer) {
	shaped := d.shapesImages(d.body) && !d.options.NoImages
	if shaped && d.gradients == stripedGradient && !slices.ContainsFunc(run, hasSeveralColors) {
		for _, l := range run {
			area := d.areaBand(l.Clip, false)
			area.inks = fourOf(style.Ink(l.Image.Gradient.Stops[0].Color.WideString()))
			layers = append(layers, d.bandLayers(&area)...)
		}
		return layers
	}
	if !isGradient(run[0]) || d.gradients == smoothGradient || d.gradients == stripedGradient && !shaped {
		for _, l := range run {
			css := paint.LayerOf(l)
			if isGradient(l) && d.gradients == stripedGradient {
				css = d.coveringLayer(d.stripes(l))
			}
			layers = append(layers, layer{css, l.Clip})
		}
		return layers
	}
	c, size := canvas{id: "g", technique: d.gradients}, "auto"
	if shaped {
		area := d.areaBand(run[0].Clip, false)
		c.clip = &area.outer
	} else {
		size = "var(--sb-whole,auto)"
		d.addRule(wholePixelsRule)
	}
	var svg text
	svg.add(svgStart, ">")
	d.gradientSVG(&svg, run, c)
	svg.add("</svg>")
	holdsDitherTile := d.Pixel.Dither > 0 && slices.ContainsFunc(run, coversBox)
	return []layer{tiled(d.named(paint.SVGURL(svg.String()), holdsDitherTile), size)}
}

// hasSeveralColors is false for a gradient that only tints the fill.
func hasSeveralColors(l style.Layer) bool {
	g := l.Image.Gradient
	return g == nil || slices.ContainsFunc(g.Stops, func(s cssom.Stop) bool { return s.Hint || s.Color != g.Stops[0].Color })
}

var initialLayer = paint.Layer{Position: "0 0", Size: "auto", Repeat: "repeat", Origin: "padding-box"}

// coveringLayer is an image with no size of its own, over the whole border box.
func (t *traits) coveringLayer(image string) paint.Layer {
	layer := initialLayer
	layer.Image = image
	if t.takesBorderRoom() {
		layer.Origin = "border-box"
	}
	return layer
}

// named returns the reference to a new [paint.Image].
func (d *drawing) named(url string, holdsPNG bool) string {
	image := paint.Image{Variable: "--sb-" + paint.Digest(url), URL: url, HoldsPNG: holdsPNG}
	d.images = append(d.images, image)
	return image.Reference()
}
