package pixel

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// Any other gradient on a box of unknown size is drawn by the browser inside an SVG, under a filter that keeps one
// device pixel at the centre of each block and grows it to the whole block.

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", "'", "&apos;")

// gradientSVG writes gradient layers for an SVG that covers the box and its outset. Its ids start with id.
func (p *painter) gradientSVG(t *text, layers []style.Layer, outset sides, id string) {
	switch {
	case p.allStriped(layers):
		striped := make([]cssLayer, len(layers))
		for i, l := range layers {
			striped[i] = p.coveringLayer(p.stripes(l))
		}
		p.backgroundBox(t, striped, outset, "", "")
	case p.Pixel.Steps > 0:
		for i, l := range slices.Backward(layers) {
			p.steppedGradient(t, l, outset, id+"s"+strconv.Itoa(i))
		}
	case len(layers) == 1 && scalesWithBox(layers[0]) && isSolid(layers[0].Image.Gradient):
		p.patternGradient(t, layers[0], outset, id)
	default:
		bottom := layers[len(layers)-1]
		plain := make([]cssLayer, len(layers))
		for i, l := range layers {
			plain[i] = cssLayerOf(l)
		}
		p.blockFilter(t, id, isSolid(bottom.Image.Gradient) && coversBox(bottom), "")
		p.backgroundBox(t, plain, outset, id, "")
	}
}

// isSolid reports whether no stop lets anything through. SVG does not premultiply colours as CSS does.
func isSolid(g *cssom.Gradient) bool {
	return !slices.ContainsFunc(g.Stops, func(s cssom.Stop) bool { return !s.Hint && !isOpaque(s.Color.A) })
}

func coversBox(l style.Layer) bool {
	return coversOrigin(l) || l.RepeatX == style.Tile && l.RepeatY == style.Tile
}

// blockFilter writes the filter, with further primitives at its end. Its region reaches past the box, to the centres
// of the blocks that the box cuts short.
//
// Browsers round the dot outwards, to one device pixel at any scale, and dilation can only make it an odd number of
// pixels wide. An opaque one is grown too little, and shifted copies fill the gaps. A translucent one would show
// those copies, so it is grown to overlap its neighbours by a pixel.
func (p *painter) blockFilter(t *text, id string, opaque bool, then string) {
	dot, size, radius := p.block/2-0.1, 0.09, p.block/2
	if opaque {
		dot, radius = math.Floor(p.block/2)+0.5, math.Floor((p.block-1)/2)
		if radius == 0 {
			dot, size = p.block-1, 1
		}
	}
	t.add("<filter id='", id, "' filterUnits='userSpaceOnUse' x='0' y='0' width='150%' height='150%' color-interpolation-filters='sRGB'>",
		"<feFlood x='", number(dot), "' y='", number(dot), "' width='", number(size), "' height='", number(size), "'/>",
		"<feComposite x='0' y='0' width='", number(p.block), "' height='", number(p.block), "'/><feTile/>",
		"<feComposite in='SourceGraphic' operator='in' result='b'/>")
	if radius > 0 {
		t.add("<feMorphology operator='dilate' radius='", number(radius), "' result='b'/>")
	}
	if gap := number(min(p.block-2*radius, p.block-1)); opaque {
		t.add("<feOffset dx='-", gap, "'/><feComposite in='b' result='c'/><feOffset dy='-", gap, "'/><feComposite in='c' result='b'/>")
	}
	t.add(then, "</filter>")
}

// backgroundBox writes a copy of the box with only a background.
func (p *painter) backgroundBox(t *text, layers []cssLayer, outset sides, filter, moreCSS string) {
	t.add("<foreignObject width='150%' height='150%'")
	size := [2]string{
		calc("100vw", -p.px(outset[style.Left]+outset[style.Right])),
		calc("100vh", -p.px(outset[style.Top]+outset[style.Bottom])),
	}
	if filter != "" {
		t.add(" filter='url(#", filter, ")'")
		for axis, s := range size { // at least to the centre of the last block
			size[axis] = "max(" + s + "," + sum("round(up,"+s+","+px(p.block)+")", -math.Floor((p.block-1)/2)) + ")"
		}
	}
	t.add("><div xmlns='http://www.w3.org/1999/xhtml' style='box-sizing:border-box;width:", size[0], ";height:", size[1])
	if outset != (sides{}) {
		t.add(";margin:", p.sidesInPx(outset))
	}
	if p.hasBorder() {
		t.add(";border:solid #0000;border-width:",
			shortest([4]string{px(p.Borders[0].Width), px(p.Borders[1].Width), px(p.Borders[2].Width), px(p.Borders[3].Width)}))
	}
	if slices.ContainsFunc(layers, func(l cssLayer) bool { return l.origin == "content-box" }) {
		padding := p.Box.Padding
		t.add(";padding:", shortest([4]string{px(padding[0]), px(padding[1]), px(padding[2]), px(padding[3])}))
	}
	separator := ";background:"
	for _, l := range layers {
		t.add(separator, xmlEscaper.Replace(l.image))
		if l.position != initialLayer.position || l.size != initialLayer.size {
			t.add(" ", l.position, "/", l.size)
		}
		if l.repeat != initialLayer.repeat {
			t.add(" ", l.repeat)
		}
		if l.origin != initialLayer.origin {
			t.add(" ", l.origin, " border-box")
		}
		separator = ","
	}
	t.add(moreCSS, "'/></foreignObject>")
}

// patternGradient draws a linear gradient with SVG's own, which can go into a pattern. Chromium keeps a pattern's
// pixels, so a grid of equal cards runs the filter once and not once each.
func (p *painter) patternGradient(t *text, l style.Layer, outset sides, id string) {
	g := l.Image.Gradient
	insets := p.originInsets(l.Origin)
	for side := range insets {
		insets[side] += p.px(outset[side])
	}
	lessX, lessY := insets[style.Left]+insets[style.Right], insets[style.Top]+insets[style.Bottom]
	place := "translate(" + calc("50%", (insets[style.Left]-insets[style.Right])/2) + "," +
		calc("50%", (insets[style.Top]-insets[style.Bottom])/2) + ")"

	// The rectangle is twice as large as the gradient, which runs through its middle half.
	var halfWidth, halfHeight string
	t.add("<linearGradient id='", id, "g' x1='.25' x2='.75'")
	if g.ToX != 0 {
		t.add(" y1='.25' y2='.75'")
		halfWidth, halfHeight = sum("100vw", -lessX), sum("100vh", -lessY)
		place += "scale(" + strconv.Itoa(g.ToX) + "," + strconv.Itoa(g.ToY) + ")"
	} else {
		sin, cos := math.Sincos(g.Angle * math.Pi / 180)
		sin, cos = math.Abs(sin), math.Abs(cos)
		halfWidth = sum(number(math.Round(1e4*sin)/100)+"vw + "+number(math.Round(1e4*cos)/100)+"vh", -math.Round(sin*lessX+cos*lessY))
		halfHeight = "100vmax"
		place += "rotate(" + number(g.Angle-90) + "deg)"
	}
	t.add(">")
	lineOf(*g).svgStops(t)
	t.add("</linearGradient>")
	p.blockFilter(t, id, true, "")
	t.add("<pattern id='", id, "p' width='1' height='1'><g filter='url(#", id, ")'><rect fill='url(#", id, "g)' style='--w:(", halfWidth,
		");--h:(", halfHeight, ");x:calc(-1*var(--w));y:calc(-1*var(--h));width:calc(2*var(--w));height:calc(2*var(--h));transform:", place,
		"'/></g></pattern><rect width='100%' height='100%' fill='url(#", id, "p)'/>")
}

// svgStops writes the stops, and more where the gradient strays from a straight line in sRGB.
func (l line) svgStops(t *text) {
	last := ""
	stop := func(at float64, c cssom.Color) {
		if next := "<stop offset='" + number(math.Round(at*10)/1000) + "' stop-color='" + c.String() + "'/>"; next != last {
			t.add(next)
			last = next
		}
	}
	var divide func(from, to float64, depth int)
	divide = func(from, to float64, depth int) {
		a, b, middle := l.at(from+justInside), l.at(to-justInside), (from+to)/2
		straight := cssom.Color{R: (a.R + b.R) / 2, G: (a.G + b.G) / 2, B: (a.B + b.B) / 2, A: 1}
		if depth > 0 && contrast(l.at(middle), straight) > stripeContrast/2 {
			divide(from, middle, depth-1)
			divide(middle, to, depth-1)
			return
		}
		stop(from, a)
		stop(to, b)
	}
	joints := l.joints()
	for i, to := range joints[1:] {
		divide(joints[i], to, 6)
	}
}
