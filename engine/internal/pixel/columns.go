package pixel

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/paint"
)

// In a CSS shape, a distance across cannot depend on the box's height. So a round corner whose radius follows the height,
// as a pill's does, is drawn in columns: each has its fixed place, and works out from the height how many blocks it loses.

// hasColumns reports whether all corners are circular or sharp, and none is a percentage.
func (t *traits) hasColumns() bool {
	for i, r := range t.elasticRadii() {
		if r != [2]elasticRadius{} && (r[0] != r[1] || r[0].isPercent() || t.corners.curves[i] != curve.Round) {
			return false
		}
	}
	return true
}

// fitsNativeColumns is false where an inset shadow would fill the overlap of columns and rows.
func (t *traits) fitsNativeColumns() bool {
	return t.hasColumns() && (len(t.inset) == 0 || !t.mayBeUpright())
}

// columnRadius returns the most blocks that the radius of a corner may have.
func (t *traits) columnRadius(corner int) int {
	const largest = 128
	r := t.elasticRadii()[corner][0]
	width := cmp.Or(t.Box.Width, t.Box.LikelyWidth, endless)
	return min(t.blocks(min(r.px, r.allowedBy(curve.Point{X: width, Y: t.largestSize().Y}))), largest)
}

func (t *traits) largestColumnRadius() int {
	return max(t.columnRadius(0), t.columnRadius(1), t.columnRadius(2), t.columnRadius(3))
}

// mayBeUpright reports whether the width, and not the height, may be what limits the radius.
func (t *traits) mayBeUpright() bool {
	return t.Box.Width+t.Box.LikelyWidth == 0 && t.least.X < t.px(2*t.largestColumnRadius())
}

// columnStaircase is a corner of a contour, for the radius that the height allows.
func (d *drawing) columnStaircase(c *contour, corner int) []vertex {
	vertical, horizontal := sidesAt(corner)
	return d.stripStaircase(c, corner, vertical, horizontal)
}

// rowStaircase is the same for the width.
func (d *drawing) rowStaircase(c *contour, corner int) []vertex {
	vertical, horizontal := sidesAt(corner)
	points := d.stripStaircase(c, corner, horizontal, vertical)
	for i, at := range points {
		points[i] = vertex{at.y, at.x}
	}
	slices.Reverse(points)
	return points
}

// stripStaircase counts columns from one side, and what they lose from another. Past the likely radii they are ever wider.
func (d *drawing) stripStaircase(c *contour, corner, vertical, horizontal int) []vertex {
	r, most := d.elasticRadii()[corner][0], float64(d.columnRadius(corner))
	if vertical%2 == 0 {
		r.shares[0], r.shares[1] = r.shares[1], r.shares[0]
	}
	shrinkage, peel := d.corners.shrinkage(corner, c)
	less := max(shrinkage.X, shrinkage.Y)
	largest := pixelart.EdgeStairsOf(curve.Round, curve.Point{X: most - less, Y: most - less}, curve.Point{})

	// drop is how far down the middle of some columns is outside the circle.
	drop := func(col, width int) string {
		rows := largest.Drop(col + width/2)
		if rows == 0 {
			return "0px"
		}
		return "min(" + d.variable(d.dropCSS(r, less, float64(col)+float64(width)/2)) + "," + px(d.px(rows)) + ")"
	}
	x := d.lineOn(c, vertical, 0).css()
	var points []vertex
	for col, width := 0, 1; col < largest.Peeled(peel).Cut(0); col += width {
		if exact := d.likelyRadii() * 7 / 8; col >= exact {
			width = col / 3
		}
		length := drop(col, width)
		if peel > 0 { // as in [pixelart.Stairs.Peeled]
			length = "max(" + sum(length, -d.block) + "," + drop(col+width, width) + ")"
		}
		y := fromSide(horizontal, calc(length, d.lineOn(c, horizontal, 0).offset))
		points = append(points, vertex{x, y})
		x = fromSide(vertical, "min("+px(d.lineOn(c, vertical, col+width).offset)+","+number(100*r.shares[0])+"%)")
		points = append(points, vertex{x, y})
	}
	return append(points, vertex{x, d.lineOn(c, horizontal, 0).css()})
}

// dropCSS returns the whole blocks that a circle loses at a distance from its side, if its radius is that of the box
// less some blocks. With a diameter D, it loses (sqrt(D - at) - sqrt(at))² / 2.
func (t *traits) dropCSS(r elasticRadius, less, at float64) string {
	r.px, r.shares[0] = endless, 0
	radius := sum(r.css([2]string{"", "100%"}, t.block), -less*t.block)
	diameter := "(" + radius + ")/" + px(t.block/2)
	if at < pixelart.RetouchedUpTo {
		diameter = "clamp(" + diameter + "," + strconv.Itoa(2*pixelart.RetouchedUpTo+2) + "," + diameter + " + " + number(2*pixelart.Retouch) + ")"
	}
	rows := "round(pow(sqrt(max(" + diameter + " - " + number(at) + "," + number(at) + ")) - " + number(math.Sqrt(at)) + ",2)/2)"
	if at < 1 && less == 0 { // Any radius costs a block.
		return "max(" + rows + "*" + px(t.block) + ",min(" + radius + "," + px(t.block) + "))"
	}
	return "calc(" + rows + "*" + px(t.block) + ")"
}

// variable returns a reference to a long value that many corners share.
func (d *drawing) variable(value string) string {
	name := "--sb-" + paint.Digest(value)
	d.addRule(":root{" + name + ":" + value + "}")
	return "var(" + name + ")"
}
