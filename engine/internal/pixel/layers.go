package pixel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// layer is a background layer with its clip.
type layer struct {
	paint.Layer
	clip style.Area
}

// placed returns one tile of an image, at a place in the border box.
func placed(image, position, size string) layer {
	return layer{Layer: paint.Layer{Image: image, Position: position, Size: size, Repeat: "no-repeat", Origin: "border-box"}}
}

// tiled returns an image that starts at the top left of the border box, and repeats if rounding leaves it short.
func tiled(image, size string) layer {
	l := placed(image, "0 0", size)
	l.Repeat = "repeat"
	return l
}

func (l layer) clippedTo(area style.Area) layer {
	l.clip = area
	return l
}

// solid returns a layer of one colour. A colour that is not mirrored goes into a variable, so that elements of all
// colours share their layers.
func (d *drawing) solid(ink style.Ink, position, size string) layer {
	if image, ok := paint.MirroredImage(ink); ok {
		return placed(image, position, size)
	}
	at := slices.Index(d.inks, ink)
	if at < 0 {
		at, d.inks = len(d.inks), append(d.inks, ink)
		d.declare(paint.Property("--sb-"+strconv.Itoa(at)), paint.SolidImage(ink))
	}
	return placed("var(--sb-"+strconv.Itoa(at)+")", position, size)
}

// declareBackground writes the layers, topmost first, and leaves background-color to the browser within an area.
func (d *drawing) declareBackground(layers []layer, fillClip style.Area) {
	if fillClip == hiddenFill {
		d.addRule(paint.ThinFillRule)
	}
	images, clips := make([]string, len(layers)), make([]string, len(layers))
	for i, l := range layers {
		images[i], clips[i] = l.Image, l.clip.String()
	}
	if len(layers) == 0 || layers[len(layers)-1].clip != fillClip { // The colour takes the clip of the last layer.
		images, clips = append(images, "none"), append(clips, fillClip.String())
	}
	d.declare(paint.BackgroundImage, strings.Join(images, ","))
	d.declare(paint.BackgroundClip, repeating(clips))
	if len(layers) == 0 {
		return
	}
	list := func(part func(layer) string) string {
		parts := make([]string, len(layers))
		for i, l := range layers {
			parts[i] = part(l)
		}
		return repeating(parts)
	}
	d.declare(paint.BackgroundPosition, list(func(l layer) string { return l.Position }))
	d.declare(paint.BackgroundSize, list(func(l layer) string { return l.Size }))
	d.declare(paint.BackgroundRepeat, list(func(l layer) string { return l.Repeat }))
	d.declare(paint.BackgroundOrigin, list(func(l layer) string { return l.Origin }))
}

// repeating returns the shortest list that a browser repeats into the given one.
func repeating(list []string) string {
	period := 1
	for !slices.Equal(list[period:], list[:len(list)-period]) {
		period++
	}
	return strings.Join(list[:period], ",")
}
