package pixel

import (
	"image"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

// gridLine is a coordinate in px, counted inwards from a side.
type gridLine struct {
	offset float64
	side   int
}

// isNear reports whether the line is counted from the left or the top.
func (l gridLine) isNear() bool { return l.side == style.Left || l.side == style.Top }

func (l gridLine) css() string {
	if l.isNear() {
		return px(l.offset)
	}
	return calc("100%", -l.offset)
}

// fromSide is [gridLine.css] for a length that the browser works out.
func fromSide(side int, length string) string {
	if (gridLine{side: side}).isNear() {
		return length
	}
	return "calc(100% - " + length + ")"
}

// lineOn returns the line that lies some blocks inside one side of a contour.
func (p *traits) lineOn(c *contour, side, blocks int) gridLine {
	return gridLine{p.px(c.inset[side]+blocks) - c.lift, side}
}

// vertex is a point of a polygon, as CSS.
type vertex struct{ x, y string }

// turnsOf returns the points of some stairs, from their vertical side to their horizontal one.
func turnsOf(steps pixelart.Stairs) []image.Point {
	points := []image.Point{{Y: len(steps)}}
	for row := len(steps) - 1; row >= 0; row-- {
		if steps[row] > steps.Cut(row+1) {
			points = append(points, image.Pt(steps[row], row+1), image.Pt(steps[row], slices.Index(steps, steps[row])))
		}
	}
	return points
}

// aroundCorners joins the points of the four corners, clockwise.
func aroundCorners[P any](pointsOf func(corner int) []P) (points []P) {
	for corner := range 4 {
		steps := pointsOf(corner)
		if corner%2 == 1 {
			slices.Reverse(steps)
		}
		points = append(points, steps...)
	}
	return points
}

// staircase returns the points of some stairs in a corner of a contour.
func (p *traits) staircase(steps pixelart.Stairs, c *contour, corner int, excess float64) (points []vertex) {
	vertical, horizontal := sidesAt(corner)
	line := func(side, blocks int) string {
		l := p.lineOn(c, side, blocks)
		if l.offset > 0 && !l.isNear() {
			l.offset += excess
		}
		return l.css()
	}
	for _, at := range turnsOf(steps) {
		points = append(points, vertex{line(vertical, at.X), line(horizontal, at.Y)})
	}
	return points
}

// isEllipse reports whether each radius is a share of its own side, which a polygon can follow.
func (p *traits) isEllipse() bool {
	return !slices.ContainsFunc(p.Radii[:], func(r style.Radius) bool { return r.X.Px != 0 || r.Y.Px != 0 || r.X.Calc != nil || r.Y.Calc != nil })
}

// ellipseStaircase is staircase for percentages. The browser rounds each cutting point to the grid.
func (p *traits) ellipseStaircase(c *contour, corner int) (points []vertex) {
	radii, less := p.elasticRadii()[corner], p.corners.wholeShrinkage(corner, c)
	vertical, horizontal := sidesAt(corner)
	from := func(side, axis int, share float64) string {
		start := p.lineOn(c, side, 0)
		if share*radii[axis].shares[axis] == 0 {
			return start.css()
		}
		radius := "round(" + number(100*radii[axis].shares[axis]) + "%," + px(p.block) + ")"
		if shrinkage := [2]float64{less.X, less.Y}[axis]; shrinkage != 0 {
			radius = "max(0px," + sum(radius, -shrinkage*p.block) + ")"
		}
		return fromSide(side, calc("round("+number(share)+"*"+radius+","+px(p.block)+")", start.offset))
	}
	x := from(vertical, 0, 0)
	for _, at := range append(slices.Clone(p.pointsOf(p.corners.curves[corner])), curve.Point{}) {
		y := from(horizontal, 1, at.Y)
		points = append(points, vertex{x, y})
		if x = from(vertical, 0, at.X); at != (curve.Point{}) {
			points = append(points, vertex{x, y})
		}
	}
	return points
}

// outlineOf returns the polygon of a contour, for an element that is excess px wider and higher than the box.
func (p *traits) outlineOf(c *contour, excess float64) string {
	steps := p.corners.shapeOf(c).corners
	points := aroundCorners(func(corner int) []vertex { return p.staircase(steps[corner], c, corner, excess) })
	return "polygon(" + joinPoints(points) + ")"
}

// clipPath is a rectangle around all that the element paints, with a hole for each corner. The holes hang on horizontal
// lines, which no rasteriser draws, and overshoot the box, or a hairline of it would remain.
func (p *traits) clipPath() string {
	reach := p.ClipReach()
	start, end := px(-reach), calc("100%", reach)
	points := []vertex{{start, end}, {end, end}, {end, start}, {start, start}}
	for corner := range 4 {
		var steps []vertex
		if p.corners.elastic {
			steps = p.ellipseStaircase(&p.edge, corner)
		} else if steps = p.staircase(p.corners.stairsAt(&p.edge, corner), &p.edge, corner, 0); len(steps) == 1 {
			continue
		}
		vertical, horizontal := sidesAt(corner)
		outside := vertex{gridLine{-overshoot, vertical}.css(), gridLine{-overshoot, horizontal}.css()}
		steps[0].x, steps[len(steps)-1].y = outside.x, outside.y
		points = append(append(append(points, vertex{start, outside.y}, outside), steps...), outside, vertex{start, outside.y})
	}
	return "polygon(evenodd," + joinPoints(slices.Compact(points)) + ")"
}

func joinPoints(points []vertex) string {
	texts := make([]string, len(points))
	for i, at := range points {
		texts[i] = at.x + " " + at.y
	}
	return strings.Join(texts, ",")
}
