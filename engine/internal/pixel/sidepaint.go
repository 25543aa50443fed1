package pixel

import (
	"math"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// paintSides paints the colours and dashes of a line: the top and the bottom across the whole width, and the left and the
// right between them.
func (s *sizedSVG) paintSides(b *band) {
	top, bottom := s.depth(b, style.Top), s.depth(b, style.Bottom)
	between := "y:" + top + ";width:50%;height:calc(100% - " + top + " - " + bottom + ")"
	for side, place := range [4]string{
		"width:100%;height:" + top, "x:50%;" + between, "y:calc(100% - " + bottom + ");width:100%;height:" + bottom, between,
	} {
		switch {
		case !shows(b.colors[side]):
		case b.dashes[side].off == 0:
			s.body.add("<rect style='", place, "' fill='", b.colors[side].String(), "'/>")
		case side%2 == 0:
			s.dashes(b, side, "")
		default:
			s.dashes(b, side, ";clip-path:inset("+top+" 0 "+bottom+")view-box")
		}
	}
}

// stripsOf returns a clip-path for each side of a gradient border. They overlap, so it must be opaque.
func (s *sizedSVG) stripsOf(b *band) (strips []string) {
	if !b.hollow || s.corners.elastic || !isSolid(b.layers[len(b.layers)-1].Image.Gradient) {
		return nil
	}
	// Each block that the hole's corners leave to the border lies within their diagonal's depth of some side.
	depth, hole := s.outset.plus(b.hole.inset), s.corners.shapeOf(&b.hole)
	diagonal := 0
	for _, steps := range hole.corners {
		diagonal = max(diagonal, steps.Diagonal())
	}
	for side := range depth {
		insets := [4]string{"0", "0", "0", "0"}
		insets[(side+2)%4] = calc("100%", -s.px(depth[side]+diagonal)-1)
		strips = append(strips, "inset("+strings.Join(insets[:], " ")+")view-box")
	}
	return strips
}

// depth returns how far a side's part of a line reaches into the image: to the diagonal of its deeper corner.
func (s *sizedSVG) depth(b *band, side int) string {
	base := s.px(s.outset[side] + b.lineStart[side] + b.widths[side])
	if b.widths[side] == 0 {
		return number(base) + "px"
	}
	first, second := side, (side+1)%4
	if s.corners.elastic {
		axis, size := 1-side%2, s.boxSize(s.outset, "100vw", "100vh")
		radius := s.radii[first][axis].css(size, s.block)
		if other := s.radii[second][axis]; other != s.radii[first][axis] {
			radius = "max(" + radius + "," + other.css(size, s.block) + ")"
		}
		return "calc(" + sum("round(down,.29*"+radius+","+px(s.block)+")", base) + ")"
	}
	steps := s.corners.shapeOf(&b.outer).corners
	return number(base+s.px(max(steps[first].Diagonal(), steps[second].Diagonal()))) + "px"
}

// dashes counts each half of a side from its own corner, so that all four corners look alike and stay on their grid.
// What is left over meets in the middle, where one more block covers a dash or a gap that would be a mere sliver.
func (s *sizedSVG) dashes(b *band, side int, clip string) {
	d, axis := b.dashes[side], side%2
	along, across := [2]string{"x", "y"}[axis], [2]string{"y", "x"}[axis]
	ends := [2][2]int{{style.Left, style.Right}, {style.Top, style.Bottom}}[axis]
	near, far := s.px(s.outset[ends[0]]+b.lineStart[ends[0]]), s.px(s.outset[ends[1]]+b.lineStart[ends[1]])
	// The lines are moved to the middle of the box, from where both corners are as far.
	var shift [2]float64
	shift[axis] = (near - far) / 2
	start, period := (near+far)/2-b.outer.lift, s.px(d.on+d.off)

	s.body.add("<g", paintTogether("stroke", b.colors[side]), " style='stroke-width:calc(2*", s.depth(b, side), ")", clip, "'><g",
		placement{x: shift[0], y: shift[1]}.from(placement{}), ">")
	edge := [4]string{"0", "100%", "100%", "0"}[side]
	line := func(from, to, pattern string) {
		s.body.add("<line ", along, "1='", from, "' ", along, "2='", to, "' ", across, "1='", edge, "' ", across, "2='", edge, "' style='", pattern, "'/>")
	}
	pattern := "stroke-dasharray:" + number(s.px(d.on)) + " " + number(s.px(d.off)) + ";stroke-dashoffset:" + number(period-math.Mod(start, period))
	line("0", "50%", pattern)
	line("100%", "50%", pattern)
	half := [2]string{"50vw", "50vh"}[axis]
	leftOver := "mod(" + sum(half, -start-0.01) + "," + px(period) + ")" // nothing left over counts as a whole period
	middle := "clamp(0px,(" + px(s.px(d.on)+s.block/2) + " - " + leftOver + ")*999," + px(s.block) + ")"
	line("0", "100%", "stroke-dasharray:0 calc("+sum(half, -s.block/2)+") "+middle+" "+strconv.Itoa(fixedWidth))
	s.body.add("</g></g>")
}
