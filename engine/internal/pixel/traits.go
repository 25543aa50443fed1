package pixel

import (
	"cmp"
	"math"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// traits is a style measured in blocks. Nothing changes it once it is made.
type traits struct {
	*style.Style
	options paint.Options
	block   float64
	least   curve.Point
	corners corners
	// edge is the contour of the box, which offsets may move from the border edge.
	edge contour

	// deepestCut is the most blocks that a corner of the edge loses along either side.
	deepestCut int
	// shadows are topmost first.
	shadows []hardShadow
	// The bands, bottom first.
	outer, inset, border, outline []band
	// wildShadows is set when box-shadow is too large to draw in blocks.
	wildShadows bool
	// unknownCurves names the corner curves that do not exist.
	unknownCurves []style.Problem
}

// describe measures a style. With movesEdge, the edge may leave the border box to meet the children: a border that
// they would cover gains its thickness outwards.
func describe(s *style.Style, o paint.Options, movesEdge bool) *traits {
	s = withSmoothDetails(withoutShrinkingRadii(s))
	t := &traits{Style: s, options: o, block: blockOf(s), least: leastSize(s)}
	t.measureCorners()
	t.measureEdge(contour{})
	// border-shape cuts such content at the inner edge of the border.
	isCut := o.BorderShape && (s.ClipsContent || s.Element.Kind == style.Replaced)
	switch {
	case t.offsets() != sides{} && !t.cutsContent() && t.hasOnlyGradientsAndIcons():
		t.measureEdge(contour{inset: t.offsets(), shrink: t.offsets()})
	case movesEdge && t.childrenReachBorder() && !isCut && !t.corners.elastic:
		// Its inner edge has the box's own stairs, which is where the corners of children are. A picture keeps its
		// arc, and would cover so thin a line.
		edge := contour{}
		if !t.holdsPictureInCorner() {
			edge = edge.within(sides{}.minus(t.borderWidths()))
		}
		edge.inset, edge.lift = sides{}, t.excess()
		t.measureEdge(edge)
	case movesEdge && o.BorderShape && t.childrenReachHiddenBorder():
		t.measureEdge(contour{lift: -t.Borders[style.Top].Width})
	}
	t.border, t.outline = t.borderBands(), t.outlineBands()
	var tame bool
	t.shadows, tame = t.hardShadows()
	t.outer, t.inset = t.shadowBands()
	t.wildShadows = !tame
	return t
}

// blockOf returns smaller blocks for a rounded box whose likely size would hold too few.
func blockOf(s *style.Style) float64 {
	size := curve.Point{X: cmp.Or(s.Box.Width, s.Box.LikelyWidth, endless), Y: endless}
	if s.Box.Steady {
		size.Y = cmp.Or(s.Box.Height, s.Box.LikelyHeight, endless)
	}
	// An avatar is often a link that a picture fills.
	wrapsPicture := s.Box.Padding == [4]float64{} && size.X < 2*size.Y
	small := pixelart.Box{
		Size: size, IsRinged: s.Borders[style.Top].Width > 0 && s.Borders[style.Bottom].Width > 0,
		IsPicture: s.Element.Kind == style.Replaced || s.Element.HasPictures && (s.ClipsContent || wrapsPicture),
	}
	for _, r := range s.Radii {
		small.Radius = max(small.Radius, min(r.X.Resolve(size.X), r.Y.Resolve(size.Y)))
	}
	return small.Block(max(1, s.Pixel.Block))
}

func (t *traits) measureEdge(edge contour) {
	t.edge, t.deepestCut = edge, math.MaxInt32
	if !t.corners.elastic {
		t.deepestCut = 0
		for _, steps := range t.corners.shapeOf(&edge).corners {
			t.deepestCut = max(t.deepestCut, len(steps), steps.Cut(0))
		}
	}
}

func (t *traits) offsets() (offsets sides) {
	for side, offset := range t.Corner.Offsets {
		offsets[side] = t.blocks(min(max(offset, -maxReach), maxReach))
	}
	return offsets
}

func (t *traits) isSquare() bool { return !t.corners.elastic && t.corners.largest() == 0 }

// cutsContent reports whether more than the background reaches a corner, and must take its shape.
func (t *traits) cutsContent() bool { return !t.isSquare() && (t.Backdrop || t.holdsPictureInCorner()) }

// holdsPictureInCorner is also true for a child that overflow cuts to the corner.
func (t *traits) holdsPictureInCorner() bool {
	e := &t.Element
	return e.Kind == style.Replaced ||
		t.ClipsContent && e.Kind != style.Select && (e.HoldsAbsolute || e.HoldsPulled || e.HasElements && !t.paddingClearsCorners())
}

func (t *traits) mayBeFilledByContent() bool {
	return t.Element.Kind == style.Replaced && t.Box.Padding == [4]float64{} ||
		t.Element.HasElements && (t.Box.Padding == [4]float64{} || t.Element.HoldsPulled)
}

// paddingClearsCorners reports whether padding keeps the flow out of the blocks that the corners lose.
func (t *traits) paddingClearsCorners() bool {
	insets, cut := t.originInsets(style.ContentBox), float64(t.deepestCut)*t.block
	across, down := min(insets[style.Left], insets[style.Right]), min(insets[style.Top], insets[style.Bottom])
	if t.corners.elastic {
		return false
	}
	diagonal := cut / 2
	if hole := t.edge.within(t.borderWidths()); t.hasThickBorder() { // The steps of the border are to be cleared too.
		for corner, steps := range t.corners.shapeOf(&hole).corners {
			inset, _ := hole.inset.at(corner)
			diagonal = max(diagonal, t.px(inset+steps.Diagonal())-hole.lift)
		}
	}
	return across >= max(cut, diagonal) || min(across, down) >= diagonal
}

// isIcon reports whether a layer is a small picture that reaches no corner, such as the arrow of a select.
func (t *traits) isIcon(l style.Layer) bool {
	const largest = 64
	small := func(s style.Size) bool { return !s.Auto && s.Length.Fixed() && s.Length.Px <= largest }
	isControl := t.Element.Kind == style.Field || t.Element.Kind == style.Select || t.Element.Kind == style.Widget
	return l.Image.Gradient == nil && l.RepeatX == style.NoRepeat && l.RepeatY == style.NoRepeat &&
		(isControl || l.Fit == style.Sized && (small(l.Width) || small(l.Height)))
}

// mayRewriteBackground is false where a layer would not mean the same in the page's own CSS, or among other layers,
// and where a child would inherit the layers.
func (t *traits) mayRewriteBackground() bool {
	return t.FillClip != style.TextArea && !t.Element.FillInherited && !slices.ContainsFunc(t.Layers, func(l style.Layer) bool {
		return l.Image.Relative || l.Fixed || l.Blended || l.Clip == style.TextArea
	})
}

func (t *traits) hasOnlyGradientsAndIcons() bool {
	return t.mayRewriteBackground() &&
		!slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return !isGradient(l) && !t.isIcon(l) && !t.isSquare() })
}

func isGradient(l style.Layer) bool { return l.Image.Gradient != nil }

func runsToCorner(l style.Layer) bool { return isGradient(l) && l.Image.Gradient.ToX != 0 }

func (t *traits) hasGradient() bool { return slices.ContainsFunc(t.Layers, isGradient) }

// shadesFill is false if its gradients only tint the fill.
func (t *traits) shadesFill() bool {
	return slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return isGradient(l) && hasSeveralColors(l) })
}

// hasOwnBorderImage is false for `border-image: <gradient> 1`, which is drawn as a border.
func (t *traits) hasOwnBorderImage() bool {
	return t.BorderImage.Source.Text != "" && !t.BorderImage.Simple
}

// mayUseImage is about a border-image, and avoids [paint.BrokenBox].
func (t *traits) mayUseImage() bool {
	return !t.options.NoImages && !t.hasOwnBorderImage() && !t.MayBreakAcrossColumns()
}

// hasLegend: only a border and its image leave a gap for a fieldset's legend.
func (t *traits) hasLegend() bool { return t.Element.Kind == style.Fieldset && t.Element.HasElements }

// mayPaintBorder reports whether the border is known rectangles of flat colour, which can join the background's layers.
func (t *traits) mayPaintBorder() bool {
	return t.mayRewriteBackground() && (!t.corners.elastic || t.fitsPaintedColumns()) && (t.edge.lift == 0 || t.hasSmallCorners() && len(t.border) == 1) &&
		!slices.ContainsFunc(t.border, func(b band) bool { return b.dashed() && (t.corners.elastic || t.edge.lift > 0) || b.layers != nil })
}

// paintedDepth is how many blocks into the box a border, an inset shadow or the edge of a background reaches.
func (t *traits) paintedDepth() (blocks int) {
	bands := slices.Concat(t.border, t.inset, t.layerBands(false), []band{t.areaBand(t.FillClip, false)})
	for _, b := range bands {
		if blocks = max(blocks, slices.Max(b.outer.inset[:])); b.hollow {
			blocks = max(blocks, slices.Max(b.hole.inset[:]))
		}
	}
	return blocks
}

// hasShadedBorder reports whether the border's colours are worked out from the author's, as those of groove are.
func (t *traits) hasShadedBorder() bool {
	return slices.ContainsFunc(t.Borders[:], func(b style.Border) bool { return b.Style >= style.Groove })
}

// isInBlocksAlready reports whether the browser's own drawing follows the pixel rules.
func (t *traits) isInBlocksAlready() bool {
	offGrid := func(b style.Border) bool {
		return b.Hidden || b.Style > style.Solid || t.px(t.thickness(b.Width)) != b.Width
	}
	return t.isSquare() && t.Radii == [4]style.Radius{} && t.edge == contour{} && !t.hasGradient() && !t.Element.Native &&
		!t.OwnShadows && !t.Corner.OwnRadius &&
		len(t.Shadows)+len(t.outline) == 0 && t.BorderImage.Source.Text == "" && !slices.ContainsFunc(t.Borders[:], offGrid)
}

// outsideOpacity is that of the strongest shadow or outline, which a clip would take out of the corners.
func (t *traits) outsideOpacity() (opacity float64) {
	for _, b := range slices.Concat(t.outer, t.outline) {
		opacity = max(opacity, b.colors[0].A)
	}
	return opacity
}

// hasThickBorder reports whether content would break the border by reaching the outer steps.
func (t *traits) hasThickBorder() bool {
	return t.edge.lift > 0 || !slices.ContainsFunc(t.Borders[:], func(b style.Border) bool { return b.Hidden || 2*b.Width < t.block })
}
