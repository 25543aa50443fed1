package pixel

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// An opaque linear gradient needs no filter. It is drawn twice, half a block early and half a block late, and a mask
// fades from one to the other across each block. The fade cancels the slope, which leaves the colour of the centre.
// That is exact where the colours run straight, so a gradient with bends needs a box on which they are gentle.

// bendContrast is the most that a bend may leave a block uneven, of 255.
const bendContrast = 3

// blendReach returns the largest half block, in percent of the gradient's length, at which layers may be blended.
// It is zero if they never may, and infinite if they always may.
func (p *traits) blendReach(layers []style.Layer) float64 {
	l := layers[0]
	if len(layers) > 1 || p.Pixel.Steps > 0 || !scalesWithBox(l) || !isSolid(l.Image.Gradient) || hasEdges(l) ||
		slices.ContainsFunc(l.Image.Gradient.Stops, func(s cssom.Stop) bool { return s.Hint }) {
		return 0
	}
	const widest, narrowest, ratio = 12, 0.1, 0.8
	line := lineOf(*l.Image.Gradient)
	places := append(line.joints(), 12.5, 25, 37.5, 50, 62.5, 75, 87.5)
	for reach := float64(widest); reach > narrowest; reach *= ratio {
		switch {
		case slices.ContainsFunc(places, func(at float64) bool { return line.bend(at, reach) > bendContrast }):
		case reach == widest:
			return math.Inf(1)
		default:
			return reach
		}
	}
	return 0
}

// bend is how far a colour is from the mean of those on either side.
func (l line) bend(at, reach float64) float64 {
	at = min(max(at, reach), 100-reach)
	a, b := l.at(at-reach), l.at(at+reach)
	mean := func(x, y float64) float64 { return (min(max(x, 0), 1) + min(max(y, 0), 1)) / 2 }
	return style.Contrast(l.at(at), cssom.Color{R: mean(a.R, b.R), G: mean(a.G, b.G), B: mean(a.B, b.B), A: 1})
}

// aroundOrigin returns how much wider and higher the image is than the area of a layer, in px.
func (p *traits) aroundOrigin(l style.Layer) (width, height float64) {
	insets := p.originInsets(l.Origin)
	return insets[style.Left] + insets[style.Right], insets[style.Top] + insets[style.Bottom]
}

// blendQuery returns a media query for the sizes at which half a block is within reach: the least of a few shapes.
func (p *traits) blendQuery(l style.Layer, reach float64) string {
	g := l.Image.Gradient
	sin, cos := math.Sincos(g.Angle * math.Pi / 180)
	sin, cos = math.Abs(sin), math.Abs(cos)
	moreWidth, moreHeight := p.aroundOrigin(l)
	var sizes []string
	for _, shape := range [][2]float64{{1, 1}, {3, 1}, {12, 1}, {1, 3}} {
		share := (sin + cos) / (shape[0]*sin + shape[1]*cos)
		if g.ToX != 0 {
			share = (1/shape[0] + 1/shape[1]) / 2
		}
		unit := 100 * share * p.block / 2 / reach
		sizes = append(sizes, "(min-width:"+px(math.Ceil(unit*shape[0]+moreWidth))+") and (min-height:"+px(math.Ceil(unit*shape[1]+moreHeight))+")")
	}
	return strings.Join(sizes, ",")
}

func (p *traits) blend(t *text, l style.Layer, clip string) {
	g := l.Image.Gradient
	sin, cos := math.Sincos(g.Angle * math.Pi / 180)
	angle, halfBlock := number(g.Angle)+"deg", px(p.block/2*(math.Abs(sin)+math.Abs(cos)))
	if g.ToX != 0 {
		moreWidth, moreHeight := p.aroundOrigin(l)
		angle = "atan2(" + number(float64(g.ToX)) + "*(" + sum("100vh", -moreHeight) + ")," +
			number(float64(-g.ToY)) + "*(" + sum("100vw", -moreWidth) + "))"
		halfBlock = px(p.block/2) + "*(" + number(float64(g.ToX)) + "*sin(" + angle + ") + " + number(float64(-g.ToY)) + "*cos(" + angle + "))"
	}
	offsets := lineOf(*g).Offsets
	var image text
	image.add("linear-gradient(", g.Prelude)
	if g.Interpolation.Space != cssom.SRGB && !strings.Contains(" "+g.Prelude, " in ") {
		image.add(" ", g.Interpolation.String())
	}
	for i, stop := range g.Stops {
		image.add(",", stop.Color.WideString(), " calc(", number(offsets[i]), "% + var(--h))")
	}
	layer := paint.LayerOf(l)
	layer.Image = image.String() + ")"
	// The colours come last, so that what images of one shape share is in one piece.
	t.add(plainObject, divStart, " class='b' style='--s:-1'/></foreignObject>", plainObject, divStart,
		" class='b' style='--s:1;image-rendering:pixelated;mask:linear-gradient(", angle, ",#0000,#000) 0 0/", px(p.block), " ", px(p.block),
		"'/></foreignObject><style>.b{--h:calc(var(--s)*", halfBlock, ")", clip, ";", p.boxCSS([]paint.Layer{layer}, sides{}, false), "}</style>")
}
