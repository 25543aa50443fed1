package pixel

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// On a box of unknown size, the browser draws a gradient inside an SVG, where stripes, a blend or a filter make blocks.

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", "'", "&apos;", `"`, "&quot;")

// canvas is the SVG that a gradient is drawn in, which covers the box and its outset.
type canvas struct {
	outset sides
	// id starts the ids that the gradient may use.
	id        string
	technique *gradientTechnique
	// clip, if set, holds all that will show.
	clip *contour
	// strips, if any, are clip-paths that together hold all that will show.
	strips []string
}

func (p *traits) gradientSVG(t *text, layers []style.Layer, c canvas) {
	// WebKit applies no SVG clip to a blend, so a copy of the box carries the clip itself.
	clip := ""
	if c.clip != nil {
		clip = ";clip-path:" + p.outlineOf(c.clip, bleed)
	}
	switch c.technique {
	case stripedGradient:
		css := make([]paint.Layer, len(layers))
		for i, l := range layers {
			css[i] = p.coveringLayer(p.stripes(l))
		}
		p.backgroundBox(t, css, c.outset, blockFilter{}, clip)
	case blendedGradient:
		reach := p.blendReach(layers)
		if math.IsInf(reach, 1) {
			p.blend(t, layers[0], clip)
			return
		}
		t.add("<style>#b{display:none}@media", p.blendQuery(layers[0], reach), "{#b{display:block}#f{display:none}}</style><g id='b'>")
		p.blend(t, layers[0], clip)
		t.add("</g><g id='f'>")
		p.filter(t, layers, c)
		t.add("</g>")
	default:
		p.filter(t, layers, c)
	}
}

func (p *traits) filter(t *text, layers []style.Layer, c canvas) {
	if c.clip != nil {
		t.add("<g style='clip-path:", p.outlineOf(c.clip, 0), "view-box'>")
		defer t.add("</g>")
	}
	write := func(t *text, displaced bool) {
		if p.Pixel.Steps > 0 {
			for i, l := range slices.Backward(layers) {
				p.steppedGradient(t, l, c.outset, blockFilter{id: c.id + strconv.Itoa(i), displaced: displaced})
			}
			return
		}
		css := make([]paint.Layer, len(layers))
		for i, l := range layers {
			css[i] = paint.LayerOf(l)
		}
		f := blockFilter{id: c.id, joint: jointOf(layers), displaced: displaced}
		p.defineFilter(t, f)
		p.backgroundBox(t, css, c.outset, f, "")
	}
	var dilated, inner text
	write(&dilated, false)
	write(&inner, p.block <= maxDisplacedBlock)
	t.forChromium(inner.String(), dilated.String(), c)
}

var nestedEscaper = strings.NewReplacer("%", "%25", "#", "%23", "<", "%3C", "&", "%26", `"`, "%22")

// forChromium gives Chromium its own content, as an image in a pattern. It keeps a pattern's pixels, so cards of one
// size run the filter once. The tile is a hair short, so that it is not rounded up and resampled. A large one would
// be blurred, so there the image is drawn as it is. So are strips, as then only they are filtered.
func (t *text) forChromium(its, others string, c canvas) {
	image := "<image id='" + c.id + `i' width='100%' height='100%' href="data:image/svg+xml,` + nestedEscaper.Replace(svgStart+">"+its+"</svg>") + `"/>`
	t.add("<style>.p,.q,.s{display:none}", paint.SlowFilters.Where, "{.d{display:none}.q,.s{display:block}@media(max-width:999px) and (max-height:499px){",
		".q{display:none}.p{display:block}}}</style><g class='d'>", others, "</g>")
	if c.strips == nil {
		t.add("<pattern id='", c.id, "p' width='.99999' height='.99999'>", image,
			"</pattern><rect class='p' width='100%' height='100%' fill='url(#", c.id, "p)'/><use class='q' href='#", c.id, "i'/>")
		return
	}
	t.add("<defs>", image, "</defs>")
	for _, strip := range c.strips {
		t.add("<use class='s' href='#", c.id, "i' style='clip-path:", strip, "'/>")
	}
}

// bleed is how much larger than the box its unfiltered copy is, in px. Chromium rounds the image's size to whole px,
// which can leave the last device pixel bare. With less, browsers would differ on where the copy's clip ends.
const bleed = 1

const (
	// plainObject has room for the bleed on a box of any size.
	plainObject = "<foreignObject width='200%' height='200%'>"
	divStart    = "<div xmlns='http://www.w3.org/1999/xhtml'"
)

// backgroundBox writes a copy of the box with only a background.
func (p *traits) backgroundBox(t *text, layers []paint.Layer, outset sides, filter blockFilter, moreCSS string) {
	switch {
	case filter.id == "":
		t.add(plainObject)
	case filter.displaced:
		whole := "max(" + px(3*p.block) + ",round(up,100%," + px(p.block) + "))"
		t.add("<foreignObject style='width:", whole, ";height:", whole, "' filter='url(#", filter.id, ")'>")
	default:
		t.add("<foreignObject", p.overscan(), " filter='url(#", filter.id, ")'>")
	}
	t.add(divStart, " style='", p.boxCSS(layers, outset, filter.id != ""), moreCSS, "'/></foreignObject>")
}

// boxCSS returns the declarations of that copy.
func (p *traits) boxCSS(layers []paint.Layer, outset sides, filtered bool) string {
	size := p.boxSize(outset, "100vw", "100vh")
	borders := p.originInsets(style.PaddingBox)
	if !filtered {
		around := p.aroundBox(outset)
		size = [2]string{calc("100vw", bleed-around[0]), calc("100vh", bleed-around[1])}
	} else {
		// The gradient's area must reach the centre of its last block, which would else be empty or wrap around.
		toBorder := slices.ContainsFunc(layers, func(l paint.Layer) bool { return l.Origin == "border-box" && l.Size == "auto" })
		for axis, side := range [2]int{style.Right, style.Bottom} {
			area, border := size[axis], 0.0
			if !toBorder && borders[side] > 0 {
				area = calc(area, -borders[side])
				borders[side] += p.block
				border = borders[side]
			}
			size[axis] = calc("max("+area+","+sum("round(up,"+area+","+px(p.block)+")", -math.Floor((p.block-1)/2))+")", border)
		}
	}
	var t text
	t.add("width:", size[0], ";height:", size[1])
	if outset != (sides{}) {
		t.add(";margin:", p.sidesInPx(outset))
	}
	padded := slices.ContainsFunc(layers, func(l paint.Layer) bool { return l.Origin == "content-box" })
	if p.takesBorderRoom() || padded {
		t.add(";box-sizing:border-box")
	}
	if p.takesBorderRoom() {
		t.add(";border:solid #0000;border-width:", lengthsInPx(borders))
	}
	if padded {
		t.add(";padding:", lengthsInPx(p.Box.Padding))
	}
	separator := ";background:"
	for _, l := range layers {
		t.add(separator, xmlEscaper.Replace(l.Image))
		if l.Position != initialLayer.Position || l.Size != initialLayer.Size {
			t.add(" ", l.Position, "/", l.Size)
		}
		if l.Repeat != initialLayer.Repeat {
			t.add(" ", l.Repeat)
		}
		if l.Origin != initialLayer.Origin {
			t.add(" ", l.Origin, " border-box")
		}
		separator = ","
	}
	return t.String()
}
