package smooth

import (
	"cmp"
	"math"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// A border-shape is written as one shape, along the middle of the border, which the browser strokes. With an outer and an
// inner one, the fill ends at the inner one (paint.BareBorder), and the page shows through the seam. But stroking takes
// about half a millisecond a box, so a card that is costly for its blur already gets two where its border hides the seam.

// borderShapeFits reports whether the browser draws all of the element right with a border-shape, whatever its colours.
func (sh *shape) borderShapeFits() bool {
	s := sh.style
	// Any other outline becomes a rectangle, as a backdrop does: paint.SquareBackdrop.
	outlineFollows := slices.Contains([]style.LineStyle{style.None, style.Auto, style.Solid, style.Double}, s.Outline.Style)
	// The browser has one clip for all layers, and none beyond the box.
	oneClip := s.FillClip <= style.PaddingBox && slices.Min(s.Corner.Offsets[:]) >= 0 &&
		!slices.ContainsFunc(s.Layers, func(l style.Layer) bool { return l.Clip != s.FillClip })
	// A padded picture would lose the corners that its content box has.
	padded := s.Element.Kind == style.Replaced && s.Box.Padding != [4]float64{}
	inPieces := s.MayBreakAcrossColumns() || s.Box.Inline || s.Element.Kind == style.Fieldset || s.Element.Cell
	return outlineFollows && oneClip && !padded && !inPieces && !s.Backdrop && s.BorderImage.Source.Text == "" && sh.borderIsStroke()
}

// hasRoom reports whether the box is all but sure to hold its radii. In a shape, an x cannot depend on the height, so a box
// that is lower than its corners gets pointed ends, where border-radius: 50px was meant to give a pill.
func (sh *shape) hasRoom() bool {
	// leastContent is a line of text or an icon, in px. Corners that are squeezed by a fifth still look round.
	const leastContent, squeezed = 16, 0.8
	var fixed [4]point
	for i, r := range sh.style.Radii {
		if r.X.Fixed() || r.Y.Fixed() {
			fixed[i] = sh.radii[i]
		}
	}
	b, need := sh.style.Box, longestEdges(fixed).Mul(squeezed)
	height := cmp.Or(b.Height, b.LikelyHeight, b.MinHeight+leastContent)
	return height >= need.Y && cmp.Or(b.Width, b.LikelyWidth, max(b.MinWidth+leastContent, height)) >= need.X
}

// borderIsStroke reports whether the border, if there is one, is a line of one width that can follow the curve.
func (sh *shape) borderIsStroke() bool {
	first := sh.style.Borders[0]
	for i, b := range sh.style.Borders {
		r := sh.radii[i]
		if b.Width != first.Width || b.Width > 0 && b.Style != style.Solid || r != (point{}) && b.Width > min(r.X, r.Y) {
			return false
		}
	}
	return true
}

// borderIsOneColor also wants it opaque, as the fill ends under the middle of the stroke. Half a hairline does not show.
func (sh *shape) borderIsOneColor() bool {
	first := sh.style.Borders[0]
	return allEqual(sh.style.Borders) && (first.Color.A == 1 || first.Width <= 1)
}

// borderHidesSeam reports whether the border is opaque, and stands out from a flat fill.
func (sh *shape) borderHidesSeam() bool {
	s := sh.style
	return s.Borders[0].Color.A == 1 && len(s.Layers) == 0 && style.Contrast(s.Borders[0].Color, s.Fill) > style.Unnoticed
}

// drawBorderShape returns the value of border-shape.
func drawBorderShape(sh *shape, p plan) string {
	width := sh.style.Borders[0].Width
	if p.TwoShapes {
		return sh.basicShape(0) + " " + sh.basicShape(width)
	}
	return sh.basicShape(width / 2)
}

// basicShape is the contour at an inset, for a reference box that is inset by as much.
func (sh *shape) basicShape(inset float64) string {
	p := pen{shape: sh, margin: -inset, text: make([]byte, 0, 2048)}
	if paths, ok := sh.insetPaths(inset); ok {
		p.curves(paths)
	} else {
		p.begin()
		p.corners(sh.inset(uniform(inset)))
	}
	p.write(")")
	return string(p.text)
}

// insetPaths returns eased corners as curves, which browsers stroke several times faster than polygons. They are measured
// from the corners of a box that is inset by as much as they are.
func (sh *shape) insetPaths(inset float64) (paths [4]curve.Path, ok bool) {
	if !sh.eased {
		return paths, false
	}
	by := point{X: inset, Y: inset}
	for i, path := range sh.paths {
		if paths[i], ok = path.Offset(by); !ok {
			return paths, false
		}
		paths[i] = paths[i].Moved(by.Mul(-1))
	}
	return paths, true
}

// curves writes a shape() without its closing bracket.
func (p *pen) curves(paths [4]curve.Path) {
	var extents [4]point
	for i, path := range paths {
		extents[i] = path.Extent()
	}
	room, inset := longestEdges(extents), point{X: -p.margin, Y: -p.margin}
	p.write("shape(from ")
	for i, path := range paths {
		points, sources := path.Points(), p.paths[i].Points()
		if i%2 == 1 {
			slices.Reverse(points)
			slices.Reverse(sources)
		}
		write := func(command string, j int) {
			p.write(command)
			if p.followsBox() {
				p.exactPoint(i, points[j].Add(inset), sources[j])
				return
			}
			// On a small box the eased ends give way first, which leaves an arc. Then the whole corner shrinks.
			at, radius := points[j], p.radii[i].Sub(inset)
			p.limited(at.X, min(at.X/radius.X, 1)*extents[i].X/room.X, isRight(i))
			p.write(" ")
			p.limited(at.Y, min(at.Y/radius.Y, 1)*extents[i].Y/room.Y, isBottom(i))
		}
		write("", 0)
		for j := 3; j < len(points); j += 3 {
			write(",curve to ", j)
			write(" with ", j-2)
			write("/", j-1)
		}
		p.write([...]string{",line to ", ",line to ", ",line to ", ",close"}[i])
	}
}

// limited writes a distance from an edge, which may take at most a share of the side.
func (p *pen) limited(distance, share float64, fromEnd bool) {
	percent := math.Ceil(1000*share-1e-6) / 10
	switch {
	case distance < 0.005:
		p.coordinate(sum{px: -p.margin}, fromEnd, 0)
	case fromEnd:
		p.write("max(100% - ", px(distance), ",", paint.Number(100-percent, 1), "%)")
	default:
		p.write("min(", px(distance), ",", paint.Number(percent, 1), "%)")
	}
}
