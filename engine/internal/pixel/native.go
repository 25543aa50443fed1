package pixel

import (
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// With border-shape, the browser is given the stairs of the border's two edges, and draws all else by itself.

// nativeBorder is how border-shape draws a border. Between two shapes the browser paints no background
// ([paint.BareBorder]), so the choice depends on the colours. The bake does not: with any other colour, each of these
// still shows a stepped box in that colour.
type nativeBorder uint8

const (
	// betweenShapes is for a border that hides what is under it, or has nothing there.
	betweenShapes nativeBorder = iota
	// overFillLayer paints the fill under a translucent border, as a layer.
	overFillLayer
	// alongOneShape is for a border that cannot be told from the fill. The browser strokes it at its layout width.
	alongOneShape
	// notDrawn is for a box without a border.
	notDrawn
)

func fitsNative(t *traits) bool {
	if !t.nativeShapeFits() || !t.hasOneBorderColor() {
		return false
	}
	// One shape has only one area for the background, and two have none under the border.
	switch t.chooseNativeBorder() {
	case alongOneShape:
		return !slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return l.Clip != style.BorderBox })
	case overFillLayer:
		return !t.hasGradient()
	default:
		return true
	}
}

// nativeShapeFits is the part of [fitsNative] that needs no colour.
func (t *traits) nativeShapeFits() bool {
	isPatterned := func(b style.Border) bool { return b.Style > style.Solid && !b.Hidden }
	clipsToContent := t.FillClip == style.ContentBox || slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return l.Clip == style.ContentBox })
	// Each piece of a broken box gets a whole shape, and so a border where it has none.
	mayBreak := t.MayBreakAcrossColumns() || t.Box.Inline && t.hasBorder()
	return t.options.BorderShape && !t.Element.Native && !mayBreak && slices.Min(t.edge.inset[:]) >= 0 && !clipsToContent &&
		!slices.ContainsFunc(t.Borders[:], isPatterned) && t.BorderImage.Source.Text == "" &&
		(len(t.outline) == 0 || t.Outline.Style == style.Solid) &&
		(!t.corners.elastic || t.isEllipse() || t.fitsNativeColumns()) && (!t.Backdrop || t.isSquare()) // paint.SquareBackdrop
}

// borderColors returns the colour of each side that takes room.
func (t *traits) borderColors() (colors []cssom.Color) {
	for _, b := range t.Borders {
		if b.Width > 0 {
			colors = append(colors, b.Color)
		}
	}
	return colors
}

func (t *traits) hasOneBorderColor() bool {
	return !t.hasBorder() || len(slices.CompactFunc(t.borderColors(), func(a, b cssom.Color) bool { return style.Contrast(a, b) < 1 })) == 1
}

func (t *traits) chooseNativeBorder() nativeBorder {
	colors := t.borderColors()
	switch {
	case len(colors) == 0:
		return notDrawn
	case !t.hasBorder() || t.FillClip != style.BorderBox && !isOpaque(colors[0].A):
		return betweenShapes
	case !shows(colors[0]), t.borderMeltsIntoFill():
		return alongOneShape
	case !isOpaque(colors[0].A) && (shows(t.Fill) || t.hasGradient()) && t.mayRewriteBackground():
		return overFillLayer
	}
	return betweenShapes
}

// borderMeltsIntoFill reports whether two shapes would only add a seam, as on a button with a border in its own colour.
func (t *traits) borderMeltsIntoFill() bool {
	top := t.Borders[style.Top]
	return t.Borders == fourOf(top) && isOpaque(top.Color.A) && style.Contrast(top.Color, t.Fill) <= style.Unnoticed &&
		len(t.Layers)+len(t.inset) == 0 && t.Element.Kind != style.Replaced && !t.ClipsContent && !t.childrenReachBorder()
}

func (d *drawing) drawNatively() {
	if shape := d.borderShape(); shape != "" {
		d.declare(paint.BorderShape, shape)
	}
	// The whole border takes the colour of the first side that has a line style, even if that has no width.
	if sides := len(d.borderColors()); sides > 0 && sides < 4 {
		d.declareBorderStyle("solid")
	}
	if d.isSquare() && d.Corner.OwnRadius {
		d.declare(paint.BorderRadius, "0")
	}
	if d.gradients != nil || d.nativeBorder == overFillLayer {
		layers := d.imageLayers()
		if d.nativeBorder == overFillLayer {
			layers = append(layers, d.solid(d.Inks.Fill, "0 0", "100% 100%").clippedTo(style.BorderArea))
		}
		d.declareBackground(layers, d.FillClip)
	}
	d.declareShadows(d.nativeShadows())
	d.declareOutline()
}

func (d *drawing) borderShape() string {
	switch {
	case d.nativeBorder == notDrawn && d.isSquare() && d.Radii == [4]style.Radius{} && d.edge == contour{}:
		return ""
	case d.nativeBorder == notDrawn, d.nativeBorder == alongOneShape && shows(d.borderColors()[0]):
		return d.shapeCSS(&d.edge) // The browser runs it along the middle of the border.
	case d.nativeBorder == alongOneShape:
		return d.shapeCSS(&d.edge) + "border-box"
	}
	outer, hole := d.shapeCSS(&d.edge), d.edge.within(d.borderWidths())
	inner := d.shapeCSS(&hole)
	if inner == outer {
		// Two that are written alike count as one, along which a hidden border would be drawn.
		hole.lift += 1.0 / 64
		return d.shapeCSS(&hole) + inner + "border-box"
	}
	return outer + inner + "border-box"
}

// shapeCSS returns a contour as a basic shape.
func (d *drawing) shapeCSS(c *contour) string {
	if d.isSquare() {
		var insets [4]float64
		for side, blocks := range c.inset {
			insets[side] = d.px(blocks) - c.lift
		}
		return "inset(" + lengthsInPx(insets) + ")"
	}
	if !d.corners.elastic && !d.mayBeTiny() {
		return d.fixedShape(c)
	}
	around := func(staircase func(c *contour, corner int) []vertex) string {
		points := aroundCorners(func(corner int) []vertex { return staircase(c, corner) })
		var t text
		t.add(points[0].x, " ", points[0].y)
		for i, to := range points[1:] {
			switch from := points[i]; {
			case to.x != from.x && to.y != from.y:
				t.add(",line to ", to.x, " ", to.y)
			case to.x != from.x:
				t.add(",hline to ", to.x)
			case to.y != from.y:
				t.add(",vline to ", to.y)
			}
		}
		return t.String() + ",close"
	}
	switch {
	case !d.corners.elastic:
		return "shape(from " + around(d.squeezedStaircase) + ")"
	case d.isEllipse():
		return "shape(from " + around(d.ellipseStaircase) + ")"
	case d.mayBeUpright():
		// Of the two, the one for the longer side lies within the other.
		return "shape(from " + around(d.columnStaircase) + ",move to " + around(d.rowStaircase) + ")"
	}
	return "shape(from " + around(d.columnStaircase) + ")"
}

// fixedShape goes round known stairs by short moves, which all shapes share and a browser reads without arithmetic.
func (d *drawing) fixedShape(c *contour) string {
	type point [2]gridLine
	points := aroundCorners(func(corner int) (points []point) {
		vertical, horizontal := sidesAt(corner)
		for _, at := range turnsOf(d.corners.stairsAt(c, corner)) {
			points = append(points, point{d.lineOn(c, vertical, at.X), d.lineOn(c, horizontal, at.Y)})
		}
		return points
	})
	// A line is that far from the left or the top, or from the other side.
	along := func(l gridLine) (percent string, by distance) {
		if l.isNear() {
			return "", d.distanceOf(l.offset)
		}
		return "100%", distance{}.minus(d.distanceOf(l.offset))
	}
	var t text
	t.add("shape(from ", d.length(along(points[0][0])), " ", d.length(along(points[0][1])))
	for i, to := range points[1:] {
		for axis, command := range [2]string{",hline ", ",vline "} {
			_, start := along(points[i][axis])
			switch percent, end := along(to[axis]); {
			case points[i][axis].side != to[axis].side:
				t.add(command, "to ", d.length(percent, end))
			case start != end:
				t.add(command, "by ", d.length("", end.minus(start)))
			}
		}
	}
	return t.String() + ",close)"
}

// mayBeTiny is for an empty box whose height nothing tells, such as the bar in a progress track.
func (t *traits) mayBeTiny() bool {
	return !t.corners.elastic && t.Box.Height+t.Box.LikelyHeight == 0 && !t.Element.HasElements && t.Element.Kind == style.Ordinary &&
		t.Box.MinHeight < t.px(2*t.deepestCut+2) && !t.hasBorder()
}

// squeezedStaircase leaves the middle of each side two blocks, so that a box too small for its stairs turns square.
func (t *traits) squeezedStaircase(c *contour, corner int) (points []vertex) {
	vertical, horizontal := sidesAt(corner)
	squeezed := func(side, blocks int) string {
		line := t.lineOn(c, side, blocks)
		if blocks == 0 {
			return line.css()
		}
		return fromSide(side, "clamp(0px,"+sum("50%", -t.px(1+t.deepestCut-blocks))+","+px(line.offset)+")")
	}
	for _, at := range turnsOf(t.corners.stairsAt(c, corner)) {
		points = append(points, vertex{squeezed(vertical, at.X), squeezed(horizontal, at.Y)})
	}
	return points
}

// nativeShadows returns the layers of box-shadow, topmost first.
func (t *traits) nativeShadows() (list []string) {
	isRounded := !slices.Contains(t.corners.radii[:], curve.Point{})
	for _, s := range t.shadows {
		isThin := s.IsRing() && s.Spread <= pixelart.MaxWrapped && isOpaque(s.color.A) && (s.Inset && !t.isSquare() || isRounded)
		if !isThin && !s.notched {
			list = append(list, t.shadowCSS(s))
			continue
		}
		// A spread would double the line at each step. Copies that are moved to all sides do not.
		for x := -s.Spread; x <= s.Spread; x++ {
			y := s.Spread - max(x, -x)
			for _, y := range slices.Compact([]int{-y, y}) {
				moved := s
				moved.X, moved.Y, moved.Spread = x, y, 0
				list = append(list, t.shadowCSS(moved))
			}
		}
	}
	return list
}
