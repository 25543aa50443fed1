package pixel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// plan names a technique for each part of an element. Without a body, the element keeps its plain look.
type plan struct {
	body             *technique
	shadows, outline lineTechnique
	// framesBorder draws the border in a frame, over a body that cannot paint it.
	framesBorder bool
	nativeBorder nativeBorder
	gradients    *gradientTechnique
	restsOn      style.Aspects
	needs        paint.Features
	problems     []style.Problem
}

// technique is a way to give the fill, the border and the content their steps.
type technique struct {
	name string
	fits func(*traits) bool
}

var (
	asItIs = &technique{"in blocks already", (*traits).isInBlocksAlready}
	// borderShape leaves all the drawing to a browser that has that property.
	borderShape = &technique{"border-shape", fitsNative}
	// clippedCorners is for what cannot be painted in shape, and for a gradient where a clip is proven harmless.
	clippedCorners = &technique{"clipped corners", fitsClip}
	// paintedSteps makes each rectangle of each band a background layer in a live colour.
	paintedSteps = &technique{"painted steps", fitsPaint}
	// drawnFrame is an SVG border-image that sizes itself. It can draw anything, but holds its colours.
	drawnFrame = &technique{"drawn frame", fitsFrame}
)

// techniques are in order of preference.
var techniques = []*technique{asItIs, borderShape, clippedCorners, paintedSteps, drawnFrame}

// faint is the opacity up to which a shadow is not missed in a corner.
const faint = 0.3

func fitsClip(t *traits) bool {
	if t.isSquare() || t.edge != (contour{}) || !fitsBorder(t) || t.corners.elastic && !t.isEllipse() {
		return false
	}
	if !t.cutsContent() && t.hasOnlyGradientsAndIcons() {
		savesSVG := t.hasGradient() && (t.mayUsePNG() || t.allStriped(t.Layers) || t.options.NoImages)
		return savesSVG && !t.corners.elastic && len(t.outer)+len(t.outline) == 0 && t.ClipHarm(style.ForFill) == nil
	}
	breaksRing := t.outsideOpacity() > faint || t.deepestCut > 1 && t.hasThickBorder() && t.holdsPictureInCorner()
	return t.ClipHarm(style.ForContent) == nil && (!breaksRing || !fitsFrame(t))
}

// maxPaintedCut bounds the layers of a corner, in blocks.
const maxPaintedCut = 16

func fitsPaint(t *traits) bool {
	if t.hasLegend() || slices.Min(t.edge.inset[:]) < 0 || !fitsBorder(t) {
		return false
	}
	// Only a cell's radius cuts the background of its row, and only a frame can keep that radius.
	needsRadius := t.Element.Cell && t.corners.largest() > 1 && fitsFrame(t)
	return t.isSquare() || (t.deepestCut <= maxPaintedCut || t.fitsPaintedColumns()) && !t.cutsContent() && t.hasOnlyGradientsAndIcons() && !needsRadius &&
		(!t.hasGradient() || !t.options.NoImages)
}

// maxPaintedDepth bounds the work on layers, in blocks.
const maxPaintedDepth = 256

// fitsBorder reports whether the border can be layers, or else a frame of its own where no frame can hold the fill too.
func fitsBorder(t *traits) bool {
	return t.paintedDepth() <= maxPaintedDepth && (!t.hasBorder() || t.mayPaintBorder() || t.mayUseImage() && !fitsFrame(t))
}

// fitsFrame lets content or a backdrop keep its smooth corner where a border or a ring runs round it.
func fitsFrame(t *traits) bool {
	ringed := t.hasBorder() || t.outsideOpacity() > faint
	// WebKit strikes a legend through with a border that is thicker than its layout.
	strikesLegend := t.hasLegend() && t.px(t.thickness(t.Borders[style.Top].Width)) > t.Borders[style.Top].Width
	return t.mayUseImage() && t.mayRewriteBackground() && !strikesLegend && !slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return !isGradient(l) }) &&
		(!t.cutsContent() || ringed && t.corners.allRound())
}

// lineTechnique is a way to draw the outer shadows or the outline.
type lineTechnique uint8

const (
	// byBrowser leaves them to follow a border-shape, or else square corners.
	byBrowser lineTechnique = iota
	// byCopies is a box-shadow for each step, in a live colour.
	byCopies
	byFrame
)

// hasSmallCorners reports whether they may be square to a click. Copies need a border-radius of 0.
func (t *traits) hasSmallCorners() bool {
	const mostBlocks, mostPx = 4, 16
	return t.deepestCut <= mostBlocks || t.px(t.deepestCut) <= mostPx
}

func (t *traits) chooseShadows(body *technique) lineTechnique {
	switch {
	case len(t.outer) == 0, body == borderShape:
		return byBrowser
	case body == drawnFrame:
		return byFrame
	case t.mayUseImage() && (!t.hasSmallCorners() || !t.copiesFit(t.outer)):
		return byFrame
	}
	return byCopies
}

func (t *traits) chooseOutline(body *technique) lineTechnique {
	switch {
	case len(t.outline) == 0, body == borderShape:
		return byBrowser
	case body == drawnFrame:
		return byFrame
	case t.Outline.Offset == 0 && t.Outline.Style == style.Solid && t.hasSmallCorners() && t.copiesFit(t.outline):
		return byCopies
	case t.deepestCut > 1 && t.mayUseImage():
		return byFrame
	}
	return byBrowser
}

// colorsOfBorder are what the choice of a [nativeBorder] depends on.
const colorsOfBorder = style.FillColor | style.BorderColors

func choose(t *traits) plan {
	p := plan{problems: t.unknownCurves}
	if t.hasBorder() && !t.Colors.Has(colorsOfBorder) && !t.isInBlocksAlready() && t.nativeShapeFits() {
		p.restsOn = colorsOfBorder // only until they are known
		return p
	}
	if at := slices.IndexFunc(techniques, func(each *technique) bool { return each.fits(t) }); at >= 0 {
		p.body = techniques[at]
	}
	if why := t.obstacle(p.body); why != nil || p.body == nil {
		return plan{problems: append(p.problems, *cmp.Or(why, t.whyNothingFits()))}
	}
	if p.body == borderShape {
		p.nativeBorder = t.chooseNativeBorder()
	}
	p.framesBorder = (p.body == paintedSteps || p.body == clippedCorners) && t.hasBorder() && !t.mayPaintBorder()
	p.shadows, p.outline = t.chooseShadows(p.body), t.chooseOutline(p.body)
	if t.hasGradient() && t.mayRewriteBackground() && (p.body != borderShape || t.shadesFill()) {
		p.gradients = t.chooseGradients(t.Layers, p.body)
	}
	p.restsOn, p.needs, p.problems = p.groundsIn(t), p.featuresIn(t), append(p.problems, p.shortfalls(t)...)
	return p
}

// groundsIn lists what the drawing would be wrong without.
func (p *plan) groundsIn(t *traits) (aspects style.Aspects) {
	for _, ground := range [...]struct {
		holds bool
		style.Aspects
	}{
		{p.body == drawnFrame, style.FillColor | style.BorderColors | style.ShadowColors},
		{p.paintsBackground(t) || p.nativeBorder == overFillLayer, style.LiveColors},
		{p.paintsBackground(t) && t.hasBorder(), style.LiveBorders},
		{p.framesBorder || t.hasShadedBorder(), style.BorderColors},
		{p.shadows == byFrame, style.ShadowColors},
		{p.outline == byFrame, style.OutlineColor},
		{len(t.outline) > 0, style.OutlineLine},
		{len(t.Layers) > 0 && (p.body != borderShape || t.shadesFill() || p.nativeBorder == overFillLayer), style.Layers},
		{p.gradients == onePNG || t.corners.fitted || t.block < t.Pixel.Block, style.BoxSize},
	} {
		if ground.holds {
			aspects |= ground.Aspects
		}
	}
	return aspects
}

// featuresIn lists what the drawing uses that some browsers lack.
func (p *plan) featuresIn(t *traits) (features paint.Features) {
	if p.body == borderShape {
		return paint.HasBorderShape // Every browser that has it has all the rest.
	}
	isFramed := p.body == drawnFrame || p.framesBorder || p.shadows == byFrame || p.outline == byFrame
	isDashed := slices.ContainsFunc(slices.Concat(t.border, t.outline), func(b band) bool { return b.dashed() })
	hasSizedGradient := p.gradients != nil && p.gradients != smoothGradient && p.gradients != onePNG || t.BorderImage.Simple
	for _, use := range [...]struct {
		holds bool
		paint.Features
	}{
		{isFramed || p.gradients != nil && t.shapesImages(p.body), paint.HasImageClips},
		{p.paintsBackground(t) && !isFramed, paint.HasTextClip},
		{t.corners.elastic || isDashed || hasSizedGradient, paint.HasRound},
		{p.gradients == blendedGradient && slices.ContainsFunc(t.Layers, runsToCorner), paint.HasAtan2},
		{slices.ContainsFunc(t.shadows, func(s hardShadow) bool { return s.isMixed }), paint.HasColorMix},
	} {
		if use.holds {
			features |= use.Features
		}
	}
	return features
}

// drawsEdgeOf reports whether the plan can draw an edge that has left the border box.
func (p *plan) drawsEdgeOf(t *traits) bool {
	isUndecided := p.body == nil && p.restsOn != 0
	return t.edge.lift == 0 || isUndecided || p.body == borderShape || t.edge.lift > 0 && p.body != nil && p.body != clippedCorners
}

func (p *plan) String() string {
	if p.body == nil {
		return "plain CSS"
	}
	parts := []string{p.body.name}
	if p.gradients != nil {
		parts = append(parts, p.gradients.name)
	}
	if p.framesBorder {
		parts = append(parts, "border in a drawn frame")
	}
	for i, line := range [...]lineTechnique{p.shadows, p.outline} {
		if line != byBrowser && p.body != drawnFrame {
			parts = append(parts, [...]string{"shadows", "outline"}[i]+[...]string{byCopies: " as offset copies", byFrame: " in a drawn frame"}[line])
		}
	}
	return strings.Join(parts, ", ")
}

// paintsBackground reports whether layers replace the browser's own background, which may do under a clip. A fill that
// is a layer also avoids [paint.WrappedBackdropColor].
func (p *plan) paintsBackground(t *traits) bool {
	needsLayers := t.hasBorder() && !p.framesBorder || len(t.inset) > 0 || t.hasGradient() || t.Backdrop
	return t.mayRewriteBackground() && (p.body == paintedSteps || p.body == clippedCorners && needsLayers)
}
