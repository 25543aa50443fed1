package pixel

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Any other gradient on a box of unknown size is drawn by the browser inside an SVG, under a filter that keeps one
// device pixel at the centre of each block and grows it to the whole block. Chromium gets a cheaper filter, in which
// each pixel looks up the centre of its block.

// inChromium starts a rule for the only browser that has app-region.
const inChromium = "@supports(-webkit-app-region:drag)"

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", "'", "&apos;", `"`, "&quot;")

// gradientSVG writes gradient layers for an SVG that covers the box and its outset. Its ids start with id.
// If masked is set it lies under an SVG mask, which WebKit would not apply to a blend.
func (p *painter) gradientSVG(t *text, layers []style.Layer, outset sides, id string, masked bool) {
	if p.allStriped(layers) {
		css := make([]paint.Layer, len(layers))
		for i, l := range layers {
			css[i] = p.coveringLayer(p.stripes(l))
		}
		p.backgroundBox(t, css, outset, "", "")
		return
	}
	switch reach := p.blendReach(layers); {
	case reach == 0:
		p.filteredGradient(t, layers, outset, id)
	case math.IsInf(reach, 1) && !masked:
		p.note("blended gradient")
		p.blendedGradient(t, layers[0], outset)
	default:
		p.note("blended gradient")
		rules := "{#" + id + "b{display:block}#" + id + "f{display:none}}"
		if !math.IsInf(reach, 1) {
			rules = "{@media" + p.blendQuery(layers[0], outset, reach) + rules + "}"
		}
		if masked {
			rules = "{" + inChromium + rules + "}"
		}
		t.add("<style>#", id, "b{display:none}@media all", rules, "</style><g id='", id, "b'>")
		p.blendedGradient(t, layers[0], outset)
		t.add("</g><g id='", id, "f'>")
		p.filteredGradient(t, layers, outset, id)
		t.add("</g>")
	}
}

func (p *painter) filteredGradient(t *text, layers []style.Layer, outset sides, id string) {
	p.note("filtered gradient")
	var filtered text
	if p.Pixel.Steps > 0 {
		for i, l := range slices.Backward(layers) {
			p.steppedGradient(&filtered, l, outset, id+strconv.Itoa(i))
		}
	} else {
		css := make([]paint.Layer, len(layers))
		for i, l := range layers {
			css[i] = paint.LayerOf(l)
		}
		p.blockFilter(&filtered, id, jointOf(layers), "")
		p.backgroundBox(&filtered, css, outset, id, "")
	}
	if p.Pixel.Dither > 0 { // at a fractional scale a pattern is resampled, which single blocks would show
		t.add(filtered.String())
		return
	}
	t.cached(filtered.String(), id)
}

var nestedEscaper = strings.NewReplacer("%", "%25", "#", "%23", "<", "%3C", "&", "%26", `"`, "%22")

// cached writes content twice. Chromium gets it as an image in a pattern, whose pixels it keeps: a
// grid of equal cards then runs the filter once. It would blur a large pattern, and Safari may paint before a nested
// image has loaded, so those draw the content itself.
func (t *text) cached(content, id string) {
	t.add("<style>.p{display:none}", inChromium, "{@media(max-width:999px) and (max-height:499px){",
		".p{display:block}.d{display:none}}}</style><g class='d'>", content, "</g><pattern id='", id, "p' width='1' height='1'>",
		`<image class='p' width='100%' height='100%' href="data:image/svg+xml,`, nestedEscaper.Replace(svgStart+">"+content+"</svg>"),
		`"/></pattern><rect class='p' width='100%' height='100%' fill='url(#`, id, "p)'/>")
}

// joint is how the filter closes the seam between two blocks. Browsers round its dot outwards, to one device pixel at
// any scale, and dilation can only make that an odd number of pixels wide.
type joint uint8

const (
	// overlapped blocks share a pixel. It is the only way for a translucent gradient.
	overlapped joint = iota
	// backed blocks leave a pixel, where the gradient itself shows. That needs it to be smooth.
	backed
	// butted blocks fill that pixel with shifted copies, at about three times the cost.
	butted
)

func jointOf(layers []style.Layer) joint {
	switch bottom := layers[len(layers)-1]; {
	case !isSolid(bottom.Image.Gradient) || !coversBox(bottom):
		return overlapped
	case slices.ContainsFunc(layers, hasEdges):
		return butted
	}
	return backed
}

// hasEdges reports whether a layer's colour may jump from one pixel to the next.
func hasEdges(l style.Layer) bool {
	g := l.Image.Gradient
	for i, stop := range g.Stops[1:] {
		if before := g.Stops[i]; stop.Placed && stop.Color != before.Color &&
			stop.Position.Resolve(nominalSize)-before.Position.Resolve(nominalSize) < 2 {
			return true
		}
	}
	return g.Repeating || g.Kind == cssom.Conic || !coversOrigin(l)
}

// nominalSize is a length in px on which stops in px and in percent are compared.
const nominalSize = 100

// isSolid reports whether no stop lets anything through.
func isSolid(g *cssom.Gradient) bool {
	return !slices.ContainsFunc(g.Stops, func(s cssom.Stop) bool { return !s.Hint && !isOpaque(s.Color.A) })
}

func coversBox(l style.Layer) bool {
	return coversOrigin(l) || l.RepeatX == style.Tile && l.RepeatY == style.Tile
}

// overscan is the size of what is filtered. It reaches past the box, to the centres of the blocks that it cuts short.
func (p *painter) overscan() string {
	percent := func(least float64) string { return number(100+min(50, 10*math.Ceil(10*p.block/max(1, least)))) + "%" }
	return " width='" + percent(p.least.X) + "' height='" + percent(p.least.Y) + "'"
}

// blockFilter writes the filter, whose result is named b, with further primitives at its end.
func (p *painter) blockFilter(t *text, id string, j joint, then string) {
	dot, size, radius := p.block/2-0.1, 0.09, p.block/2
	switch {
	case j == overlapped:
	case p.block <= 2:
		j, dot, size, radius = butted, p.block-1, 1, 0
	case j == backed && int(p.block)%2 == 0:
		// WebKit may filter in CSS px, where the seam would show. It alone takes this start for a dot of two pixels.
		dot, radius = p.block/2-1e-6, p.block/2-0.51
	default:
		dot, radius = math.Floor(p.block/2)+0.5, math.Floor((p.block-1)/2)
	}
	t.add("<filter id='", id, "' filterUnits='userSpaceOnUse' x='0' y='0'", p.overscan(), " color-interpolation-filters='sRGB'>",
		"<feFlood x='", paint.Number(dot, 6), "' y='", paint.Number(dot, 6), "' width='", number(size), "' height='", number(size), "'/>",
		"<feComposite x='0' y='0' width='", number(p.block), "' height='", number(p.block), "'/><feTile/>",
		"<feComposite in='SourceGraphic' operator='in' result='b'/>")
	if radius > 0 {
		t.add("<feMorphology operator='dilate' radius='", number(radius), "' result='b'/>")
	}
	switch gap := number(min(p.block-2*radius, p.block-1)); j {
	case backed:
		t.add("<feComposite in2='SourceGraphic' result='b'/>")
	case butted:
		t.add("<feOffset dx='-", gap, "'/><feComposite in='b' result='c'/><feOffset dy='-", gap, "'/><feComposite in='c' result='b'/>")
	}
	t.add(then, "</filter>")
	if p.block <= maxDisplacedBlock {
		p.displacingFilter(t, id, then)
	}
}

// maxDisplacedBlock is in px. On a larger block, the 8 bits of a displacement map could miss the centre's pixel.
const maxDisplacedBlock = 24

// ramps is the displacement map of one block: red falls to the right, and green downwards.
const ramps = "<linearGradient id='x'><stop stop-color='red'/><stop offset='1'/></linearGradient>" +
	"<linearGradient id='y' x2='0' y2='1'><stop stop-color='lime'/><stop offset='1'/></linearGradient>" +
	"<rect width='100%' height='100%' fill='url(#x)'/><rect width='100%' height='100%' fill='url(#y)' style='mix-blend-mode:screen'/>"

// displacingFilter takes the place of filter id in Chromium, which displaces nothing if the map is not an image.
func (p *painter) displacingFilter(t *text, id, then string) {
	// The map is drawn in CSS px and then scaled, so it has a px to spare on each side. It is laid on the second block,
	// where that is inside the filter's area.
	block, start, size := number(p.block), number(p.block-1), number(p.block+2)
	whole := func(length string) string {
		return "max(" + px(3*p.block) + ",round(up," + length + "," + px(p.block) + "))"
	}
	t.add("<style>", inChromium, "{[filter='url(#", id, ")']{filter:url(#", id, "d);width:", whole("100vw"), ";height:", whole("100vh"), "}}</style>",
		"<filter id='", id, "d' x='0' y='0' width='1' height='1' color-interpolation-filters='sRGB'>",
		"<feImage x='", start, "' y='", start, "' width='", size, "' height='", size,
		`' href="data:image/svg+xml,`, nestedEscaper.Replace(svgStart+">"+ramps+"</svg>"), `"/>`)
	// A block's centre may lie between two pixels, so the map aims a little past it.
	past := number(0.15 / (p.block + 2))
	t.add("<feColorMatrix x='", block, "' y='", block, "' width='", block, "' height='", block,
		"' values='1 0 0 0 ", past, " 0 1 0 0 ", past, " 0 0 0 0 0 0 0 0 0 1'/><feTile/>",
		"<feDisplacementMap in='SourceGraphic' scale='", size, "' xChannelSelector='R' yChannelSelector='G' result='b'/>", then, "</filter>")
}

// backgroundBox writes a copy of the box with only a background.
func (p *painter) backgroundBox(t *text, layers []paint.Layer, outset sides, filter, moreCSS string) {
	t.add("<foreignObject", p.overscan())
	size := [2]string{
		calc("100vw", -p.px(outset[style.Left]+outset[style.Right])),
		calc("100vh", -p.px(outset[style.Top]+outset[style.Bottom])),
	}
	borders := p.originInsets(style.PaddingBox)
	if filter != "" {
		t.add(" filter='url(#", filter, ")'")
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
	t.add("><div xmlns='http://www.w3.org/1999/xhtml' style='box-sizing:border-box;width:", size[0], ";height:", size[1])
	if outset != (sides{}) {
		t.add(";margin:", p.sidesInPx(outset))
	}
	if p.hasBorder() {
		t.add(";border:solid #0000;border-width:", lengthsInPx(borders))
	}
	if slices.ContainsFunc(layers, func(l paint.Layer) bool { return l.Origin == "content-box" }) {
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
	t.add(moreCSS, "'/></foreignObject>")
}
