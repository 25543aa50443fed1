package pixel

import (
	"cmp"
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

const (
	// endless stands for a side that is longer than any radius.
	endless = 1e9
	// A side of which nothing is known is taken to be this long at least, in px. That only chooses between a
	// staircase drawn here and one that the browser sizes.
	leastOfLeaf, leastOfContainer = 40, 64
	// maxRadius bounds the work on one staircase, in blocks. The browser sizes larger ones.
	maxRadius = 256
	// largestPlainRadius is the most px that an author is likely to mean literally, and not as "make it a pill".
	largestPlainRadius = 96
)

// corners are the box's corner curves, with radii in whole blocks.
type corners struct {
	curves [4]curve.Curve
	radii  [4]curve.Point
	// room is how far a curve that starts before its radius may reach.
	room curve.Point
	// elastic is set when the radii depend on a size that only the browser knows. They then hold a likely value.
	elastic bool
	// fitted is set when the radii hold only for the size that CSS gives the box.
	fitted bool
}

// leastSize is the smallest border box that is likely.
func leastSize(s *style.Style) curve.Point {
	box, unknown := &s.Box, float64(leastOfLeaf)
	if s.Element.HasElements {
		unknown = leastOfContainer
	}
	width := cmp.Or(box.Width, box.LikelyWidth, max(box.MinWidth+8, unknown))
	height := cmp.Or(box.Height, box.LikelyHeight, unknown)
	if box.Height == 0 && s.Element.HasElements && s.Element.Kind == style.Ordinary && !hasPillRadius(s) {
		height = max(height, min(2*height, unknown)) // a container mostly holds more than one line
	}
	return curve.Point{X: max(width, box.MinWidth), Y: max(height, box.MinHeight)}
}

// largestSize is the largest border box that is possible.
func (p *traits) largestSize() curve.Point {
	return curve.Point{X: cmp.Or(p.Box.Width, endless), Y: cmp.Or(p.Box.Height, endless)}
}

func hasPillRadius(s *style.Style) bool {
	for _, r := range s.Radii {
		if r.X.HasPercent() || r.Y.HasPercent() || max(r.X.Resolve(0), r.Y.Resolve(0)) > largestPlainRadius {
			return true
		}
	}
	return false
}

// withoutShrinkingRadii settles radii that fall as the box grows, such as clamp(0px, (100vw - 100%) * 1e5, 16px), which
// is meant to square a box that fills the screen.
func withoutShrinkingRadii(s *style.Style) *style.Style {
	shrinks := func(l cssom.Length) bool { return l.Resolve(endless) < l.Resolve(0) }
	if !slices.ContainsFunc(s.Radii[:], func(r style.Radius) bool { return shrinks(r.X) || shrinks(r.Y) }) {
		return s
	}
	settled, size := *s, leastSize(s)
	settle := func(l *cssom.Length, side float64) {
		if shrinks(*l) {
			*l = cssom.Length{Px: max(0, l.Resolve(side))}
		}
	}
	for i := range settled.Radii {
		settle(&settled.Radii[i].X, size.X)
		settle(&settled.Radii[i].Y, size.Y)
	}
	return &settled
}

func (p *traits) measureCorners() {
	var curves [4]curve.Curve
	curves, p.unknownCurves = curve.Choose(p.Style, p.options.Curves)
	most := p.largestSize()
	p.corners = corners{curves: curves, room: p.least.Mul(0.5 / p.block)}
	p.corners.radii = p.radiiIn(p.least)
	if p.Box.Width == 0 && p.Box.Height == 0 && p.Box.LikelyHeight == 0 {
		p.corners.room = most
	}
	p.corners.elastic = p.stairsGrowWith(most)
	if !p.corners.elastic {
		p.corners.radii = p.radiiIn(most)
	}
	if size, known := p.likelySize(); p.corners.elastic && known {
		p.corners.radii = p.radiiIn(size)
		p.corners.elastic = p.corners.largest() > maxRadius
	}
	p.corners.fitted = !p.corners.elastic && p.corners.radii != p.radiiIn(curve.Point{X: endless, Y: endless})
}

// stairsGrowWith reports whether a larger box has other stairs: by its radii, or by the room for a smoothed curve.
func (p *traits) stairsGrowWith(box curve.Point) bool {
	roomy := p.corners
	roomy.radii, roomy.room = p.radiiIn(box), box.Mul(0.5/p.block)
	switch {
	case roomy.largest() > maxRadius:
		return true
	case roomy.radii == p.corners.radii && roomy.allRound():
		return false
	}
	tight, loose := p.corners.shapeOf(&contour{}).corners, roomy.shapeOf(&contour{}).corners
	return !slices.EqualFunc(tight[:], loose[:], slices.Equal)
}

// likelySize is what to fit the radii to, for a box that will hardly be another size: one with a declared height, or a
// control or badge with its one line of text. Steps that are known can have live colours.
func (p *traits) likelySize() (size curve.Point, known bool) {
	box := &p.Box
	size = curve.Point{X: cmp.Or(box.Width, box.LikelyWidth), Y: cmp.Or(box.Height, box.LikelyHeight)}
	needsWidth := slices.ContainsFunc(p.Radii[:], func(r style.Radius) bool { return r.X.HasPercent() })
	switch {
	case p.Element.Kind == style.Replaced && p.isEllipse() && !p.hasBorder():
		return size, false // pictures do shrink, and a clip can follow them
	case p.Element.Kind == style.Replaced && size != curve.Point{}:
		return curve.Point{X: cmp.Or(size.X, size.Y), Y: cmp.Or(size.Y, size.X)}, true
	case !hasPillRadius(p.Style) && !(box.Steady && size.Y > 0) && p.defiesFrame():
		return curve.Point{X: cmp.Or(size.X, endless), Y: cmp.Or(box.Height, endless)}, true
	}
	known = size.Y > 0 && (box.Steady || p.options.NoImages) && (size.X > 0 || !needsWidth)
	return curve.Point{X: cmp.Or(size.X, endless), Y: size.Y}, known
}

// defiesFrame reports whether there is more to shape than a frame, which sizes itself, could draw.
func (p *traits) defiesFrame() bool {
	return p.options.NoImages || p.ClipsContent || p.Backdrop || p.Element.Kind == style.Replaced || !p.mayRewriteBackground() ||
		slices.ContainsFunc(p.Layers, func(l style.Layer) bool { return !isGradient(l) })
}

// radiiIn fits the radii to a box as CSS does, then rounds them to blocks.
func (p *traits) radiiIn(box curve.Point) (radii [4]curve.Point) {
	if p.Element.Kind == style.CollapsedTable {
		return radii
	}
	for i, r := range p.Radii {
		radii[i] = curve.Point{X: max(0, r.X.Resolve(box.X)), Y: max(0, r.Y.Resolve(box.Y))}
	}
	radii = pixelart.Radii(curve.Fit(radii, box), p.corners.curves, box, p.block, p.Pixel.Block)
	for i := range radii {
		if isSquare(p.corners.curves[i]) {
			radii[i] = curve.Point{}
		}
	}
	return radii
}

func isSquare(c curve.Curve) bool { return c == curve.Superellipse{K: math.Inf(1)} }

func (c *corners) largest() (radius float64) {
	for _, r := range c.radii {
		radius = max(radius, r.X, r.Y)
	}
	return radius
}

func (c *corners) allRound() bool {
	return c.curves == [4]curve.Curve{curve.Round, curve.Round, curve.Round, curve.Round}
}

// shrinkage is how much of its radius corner i loses on a contour, and how many lines are then peeled off it. A round
// one loses the whole inset. A flatter one loses less, and a hollow one nothing, or the line between two contours
// would thin out at the corner.
func (c *corners) shrinkage(i int, of *contour) (less curve.Point, peel int) {
	share := 1.0
	if s, ok := c.curves[i].(curve.Superellipse); ok && s.K < 0 {
		share = 0
	} else if ok && s.K < 1 {
		share = (1 - math.Sqrt2/2) / (1 - math.Pow(0.5, math.Pow(0.5, s.K)))
	}
	across, down := of.shrink.at(i)
	peel, peelDown := of.peel.at(i)
	if peel != peelDown { // The line tapers.
		across, down, peel = across+peel, down+peelDown, 0
	}
	return curve.Point{X: math.Round(share * float64(across)), Y: math.Round(share * float64(down))}, peel
}

// wholeShrinkage counts the peeled lines as radius, for stairs that only the browser knows.
func (c *corners) wholeShrinkage(i int, of *contour) curve.Point {
	less, _ := c.shrinkage(i, &contour{shrink: of.shrink.plus(of.peel)})
	return less
}

// shapeOf works out the stairs of a contour. It is not for elastic corners.
func (c *corners) shapeOf(of *contour) shape {
	s := shape{inset: of.inset}
	for i, r := range c.radii {
		if i > 0 && r == c.radii[i-1] && c.curves[i] == c.curves[i-1] && of.shrink == even(of.shrink[0]) && of.peel == even(of.peel[0]) {
			s.corners[i] = s.corners[i-1]
		} else {
			s.corners[i] = c.stairsOn(of, i, r, c.room)
		}
	}
	return s
}

func (c *corners) stairsAt(of *contour, i int) pixelart.Stairs {
	return c.stairsOn(of, i, c.radii[i], c.room)
}

// stairsOn returns corner i of a contour, for a box whose own corner has the given radius and room.
func (c *corners) stairsOn(of *contour, i int, radius, room curve.Point) pixelart.Stairs {
	less, peel := c.shrinkage(i, of)
	switch {
	case radius.X <= 0 && !of.notched:
		return nil
	case less.X <= 0 && less.Y <= 0:
		return pixelart.EdgeStairsOf(c.curves[i], radius.Sub(less), room).Peeled(peel)
	}
	// Retouched stairs cut deeper than their radius, and what lies within them must do so too.
	steps, edge := pixelart.StairsOf(c.curves[i], radius.Sub(less), room), pixelart.EdgeStairsOf(c.curves[i], radius, room)
	across, down := of.shrink.plus(of.peel).plus(even(-peel)).at(i)
	if across < 0 || down < 0 {
		return steps.Peeled(peel)
	}
	extent := curve.Point{X: float64(edge.Cut(0) + steps.Cut(0)), Y: float64(len(edge) + len(steps))}
	return pixelart.Trim(extent, func(col, row int) bool { return col >= steps.Cut(row) && col+across >= edge.Cut(row+down) }).Peeled(peel)
}
