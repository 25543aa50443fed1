package pixel

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// plan names a technique for each part of an element. Without a body, the element keeps its plain look.
type plan struct {
	body             *technique
	shadows, outline lineTechnique
	// framesBorder draws the border in a frame, over a body that cannot paint it.
	framesBorder bool
	gradients    *gradientTechnique
	restsOn      style.Aspects
	problems     []style.Problem
}

// technique is a way to give the fill, the border and the content their steps.
type technique struct {
	name string
	fits func(*traits) bool
}

var (
	asItIs = &technique{"in blocks already", (*traits).isInBlocksAlready}
	// clippedCorners is for what cannot be painted in shape, and for a gradient where a clip is proven harmless.
	clippedCorners = &technique{"clipped corners", fitsClip}
	// paintedSteps makes each rectangle of each band a background layer in a live colour.
	paintedSteps = &technique{"painted steps", fitsPaint}
	// drawnFrame is an SVG border-image that sizes itself. It can draw anything, but holds its colours.
	drawnFrame = &technique{"drawn frame", fitsFrame}
)

// techniques are in order of preference.
var techniques = []*technique{asItIs, clippedCorners, paintedSteps, drawnFrame}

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
	breaksRing := t.deepestCut() > 1 && (t.outsideOpacity() > faint || t.hasThickBorder() && !t.Backdrop)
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
	return t.isSquare() || t.deepestCut() <= maxPaintedCut && !t.cutsContent() && t.hasOnlyGradientsAndIcons() && !needsRadius &&
		(!t.hasGradient() || !t.options.NoImages)
}

// fitsBorder reports whether the border can be layers, or else a frame of its own where no frame can hold the fill too.
func fitsBorder(t *traits) bool {
	return !t.hasBorder() || t.mayPaintBorder() || t.mayUseImage() && !fitsFrame(t)
}

// fitsFrame lets content keep its smooth corner where a border or a ring runs round it.
func fitsFrame(t *traits) bool {
	ringed := t.hasBorder() || t.outsideOpacity() > faint
	// WebKit strikes a legend through with a border that is thicker than its layout.
	strikesLegend := t.hasLegend() && t.px(t.thickness(t.Borders[style.Top].Width)) > t.Borders[style.Top].Width
	return t.mayUseImage() && t.mayRewriteBackground() && !strikesLegend && !slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return !isGradient(l) }) &&
		(!t.cutsContent() || ringed && !t.Backdrop && t.corners.allRound())
}

// lineTechnique is a way to draw the outer shadows or the outline.
type lineTechnique uint8

const (
	// byBrowser leaves them as they are, around square corners.
	byBrowser lineTechnique = iota
	// byCopies is a box-shadow for each step, in a live colour.
	byCopies
	byFrame
)

// maxCopiedCut is the deepest corner, in blocks, that may be square to a click. Copies need a border-radius of 0.
const maxCopiedCut = 4

func (t *traits) chooseShadows(body *technique) lineTechnique {
	switch {
	case len(t.outer) == 0:
		return byBrowser
	case body == drawnFrame:
		return byFrame
	case t.mayUseImage() && (t.deepestCut() > maxCopiedCut || !t.copiesFit(t.outer)):
		return byFrame
	}
	return byCopies
}

func (t *traits) chooseOutline(body *technique) lineTechnique {
	switch {
	case len(t.outline) == 0:
		return byBrowser
	case body == drawnFrame:
		return byFrame
	case t.Outline.Offset == 0 && t.Outline.Style == style.Solid && t.deepestCut() <= maxCopiedCut && t.copiesFit(t.outline):
		return byCopies
	case t.deepestCut() > 1 && t.mayUseImage():
		return byFrame
	}
	return byBrowser
}

func choose(t *traits) plan {
	p := plan{problems: t.unknownCurves}
	if why := t.obstacle(); why != nil {
		p.problems = append(p.problems, *why)
		return p
	}
	at := slices.IndexFunc(techniques, func(each *technique) bool { return each.fits(t) })
	if at < 0 {
		p.problems = append(p.problems, t.whyNothingFits())
		return p
	}
	p.body = techniques[at]
	p.framesBorder = (p.body == paintedSteps || p.body == clippedCorners) && t.hasBorder() && !t.mayPaintBorder()
	p.shadows, p.outline = t.chooseShadows(p.body), t.chooseOutline(p.body)
	if t.hasGradient() && t.mayRewriteBackground() {
		p.gradients = t.chooseGradients(t.Layers, p.body)
	}
	p.restsOn, p.problems = p.groundsIn(t), append(p.problems, p.shortfalls(t)...)
	return p
}

// groundsIn lists what the drawing would be wrong without.
func (p *plan) groundsIn(t *traits) (aspects style.Aspects) {
	for _, ground := range [...]struct {
		holds bool
		style.Aspects
	}{
		{p.body == drawnFrame, style.FillColor | style.BorderColors | style.ShadowColors},
		{p.paintsBackground(t), style.LiveColors},
		{p.paintsBackground(t) && t.hasBorder(), style.LiveBorders},
		{p.framesBorder || t.hasShadedBorder(), style.BorderColors},
		{p.shadows == byFrame, style.ShadowColors},
		{p.outline == byFrame, style.OutlineColor},
		{len(t.outline) > 0, style.OutlineLine},
		{len(t.Layers) > 0, style.Layers},
		{p.gradients == onePNG || t.corners.fitted, style.BoxSize},
	} {
		if ground.holds {
			aspects |= ground.Aspects
		}
	}
	return aspects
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
