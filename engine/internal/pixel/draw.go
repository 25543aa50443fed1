package pixel

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// drawing is the declarations of a plan, in the making.
type drawing struct {
	*traits
	plan
	declarations []paint.Declaration
	rules        []string
	images       []paint.Image
	pngPixels    int
	// inks holds those that have a variable of their own.
	inks []style.Ink
}

func (p *plan) draw(t *traits) *drawing {
	d := &drawing{traits: t, plan: *p, declarations: make([]paint.Declaration, 0, 8)}
	if p.body == nil || p.body == asItIs {
		return d
	}
	if p.body == borderShape {
		d.drawNatively()
		return d
	}
	var copied, framed []band
	place := func(bands []band, by lineTechnique) {
		switch by {
		case byCopies:
			copied = append(copied, bands...)
		case byFrame:
			framed = append(framed, bands...)
		case byBrowser:
		}
	}
	place(t.outer, p.shadows)
	if p.framesBorder {
		place(t.border, byFrame)
	}
	place(t.outline, p.outline)
	switch p.body {
	case paintedSteps:
		d.paintBackground(copied)
		isHighEnough := !t.corners.elastic || t.Box.LikelyHeight > 0 && !t.Element.HasElements
		d.declareRadius(len(copied) == 0 && t.edge.lift == 0 && isHighEnough)
	case clippedCorners:
		d.declare(paint.ClipPath, d.clipPath())
		d.declareRadius(false)
		d.paintBackground(nil)
	case drawnFrame:
		framed = d.wholeFrame()
	}
	d.declareShadows(d.copiedShadows(copied))
	d.declareOutline()
	// Any border-image hides the browser's own border.
	if len(framed) > 0 {
		d.declare(paint.BorderImage, d.frame(framed))
		d.addRule(paint.WholeImageRule)
	} else if t.takesBorderRoom() && (p.paintsBackground(t) || !t.hasBorder()) {
		d.declare(paint.BorderImage, "conic-gradient(#0000 0 0)")
	}
	if t.takesBorderRoom() && p.paintsBackground(t) && t.mayBeFilledByContent() { // paint.CulledBackground
		d.declareBorderStyle("double")
	}
	return d
}

// declareBorderStyle gives a line style to the sides that take room, and none to the others.
func (d *drawing) declareBorderStyle(line string) {
	var styles [4]string
	for side, b := range d.Borders {
		styles[side] = map[bool]string{true: line, false: "none"}[b.Width > 0]
	}
	d.declare(paint.BorderStyle, property.JoinSides(styles))
}

func (d *drawing) declare(p paint.Property, value string) {
	d.declarations = append(d.declarations, paint.Declaration{Property: p, Value: value})
}

func (d *drawing) addRule(rule string) {
	if !slices.Contains(d.rules, rule) {
		d.rules = append(d.rules, rule)
	}
}

// declareRadius squares the corners, which would else cut into the steps. Where it may, it keeps the largest arcs
// that spare them, so that a click beside a large corner still misses.
func (d *drawing) declareRadius(mayStayRound bool) {
	if d.Radii == [4]style.Radius{} && !d.Corner.OwnRadius {
		return
	}
	const clearance = 2 // px, which keep the arc's soft edge off the steps
	radii := [4]string{"0", "0", "0", "0"}
	if mayStayRound && d.deepestCut > 1 {
		for corner, steps := range d.corners.shapeOf(&d.edge).corners {
			radii[corner] = px(max(0, math.Floor(steps.CoveringRadius()*d.block)-clearance))
		}
		if d.Shapes != [4]style.CornerShape{} {
			d.declare(paint.CornerShape, "round")
		}
	}
	d.declare(paint.BorderRadius, property.JoinSides(radii))
}

// copiedShadows returns the layers of box-shadow for a box with square corners, topmost first.
func (d *drawing) copiedShadows(copied []band) (list []string) {
	if d.edge.lift > 0 && d.body == paintedSteps && !d.framesBorder {
		list = d.borderStrips()
	}
	for _, b := range slices.Backward(copied) {
		copies, _ := d.copiesOf(&b)
		for _, c := range copies {
			list = append(list, c.css()+" "+string(b.inks[0]))
		}
	}
	for _, s := range d.traits.shadows {
		if s.Inset && !d.mayRewriteBackground() {
			list = append(list, d.shadowCSS(s))
		}
	}
	return list
}

func (d *drawing) declareShadows(list []string) {
	if !d.wildShadows && (len(d.Shadows)+len(list) > 0 || d.OwnShadows) {
		d.declare(paint.BoxShadow, cmp.Or(strings.Join(list, ","), "none"))
	}
}

func (d *drawing) declareOutline() {
	switch {
	case len(d.traits.outline) == 0:
	case d.plan.outline != byBrowser:
		d.declare(paint.OutlineColor, "#0000")
	case d.px(d.thickness(d.Outline.Width)) != d.Outline.Width && d.Outline.Offset >= 0:
		d.declare(paint.OutlineWidth, px(d.px(d.thickness(d.Outline.Width))))
	}
}

// radiusInsideRing rounds the content enough to clear the steps of the line around it.
func (t *traits) radiusInsideRing() string {
	var across, down [4]string
	hole := t.edge.within(t.borderWidths())
	for corner, steps := range t.corners.shapeOf(&hole).corners {
		radius := t.corners.radii[corner].Mul(t.block)
		if inset, _ := hole.inset.at(corner); radius.X == radius.Y && len(steps) > 0 {
			radius.X = max(radius.X, math.Round(steps.ClearingRadius()*t.block+t.px(inset)-hole.lift))
			radius.Y = radius.X
		}
		across[corner], down[corner] = px(radius.X), px(radius.Y)
	}
	return strings.Join(slices.Compact([]string{property.JoinSides(across), property.JoinSides(down)}), "/")
}

// wholeFrame returns all the bands, and hides the browser's own background. The radius stays, as it does not cut a
// border-image.
func (d *drawing) wholeFrame() []band {
	if len(d.Layers) > 0 {
		d.declare(paint.BackgroundImage, "none")
	}
	if shows(d.Fill) {
		d.declare(paint.BackgroundClip, hiddenFill.String())
	}
	if d.holdsPictureInCorner() && !d.corners.elastic && (d.hasBorder() || d.outsideOpacity() > faint) {
		d.declare(paint.BorderRadius, d.radiusInsideRing())
	}
	bands := slices.Concat(d.outer, d.fillBands(d.borderIsOpaque()), d.inset, d.border)
	if d.Element.Kind == style.Replaced && d.Box.Padding == [4]float64{} {
		// The innermost ring runs on under the picture, which closes the gaps between its steps and the picture's arc.
		for i := len(bands) - 1; i >= 0; i-- {
			if b := &bands[i]; b.hollow {
				b.hole.shrink, b.hole.peel = b.hole.shrink.plus(b.hole.peel).plus(even(-3)), sides{}
				break
			}
		}
	}
	return append(bands, d.traits.outline...)
}
