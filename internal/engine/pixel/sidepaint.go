package pixel

import "github.com/shapebake/shapebake/internal/style"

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

// depth returns how far a side's part of a line reaches into the image: to the diagonal of its deeper corner.
func (s *sizedSVG) depth(b *band, side int) string {
	base := s.px(s.outset[side] + b.lineStart[side] + b.widths[side])
	if b.widths[side] == 0 {
		return number(base) + "px"
	}
	first, second := side, (side+1)%4
	if s.corners.elastic {
		axis, size := 1-side%2, s.boxSize("100vw", "100vh")
		radius := s.radii[first][axis].css(size, s.block)
		if other := s.radii[second][axis]; other != s.radii[first][axis] {
			radius = "max(" + radius + "," + other.css(size, s.block) + ")"
		}
		return "calc(" + sum("round(down,.29*"+radius+","+px(s.block)+")", base) + ")"
	}
	steps, diagonal := s.corners.shapeOf(&b.outer), 0
	for _, corner := range [2]int{first, second} {
		for diagonal < steps.corners[corner].cutOf(diagonal) {
			diagonal++
		}
	}
	return number(base+s.px(diagonal)) + "px"
}

// dashes counts each half of a side from its own corner, so that all four corners look alike and stay on their grid.
// What is left over meets in the middle.
func (s *sizedSVG) dashes(b *band, side int, moreCSS string) {
	d := b.dashes[side]
	along, across := "x", "y"
	if side%2 == 1 {
		along, across = "y", "x"
	}
	edge := [4]string{"0", "100%", "100%", "0"}[side]
	s.body.add("<g stroke='", b.colors[side].String(), "' stroke-dasharray='", number(s.px(d.on)), " ", number(s.px(d.off)),
		"' style='stroke-width:calc(2*", s.depth(b, side), ")", moreCSS, "'>")
	for half, from := range [2]int{[2]int{style.Left, style.Top}[side%2], [2]int{style.Right, style.Bottom}[side%2]} {
		period, start := d.on+d.off, s.outset[from]+b.lineStart[from]
		s.body.add("<line ", along, "1='", [2]string{"0", "100%"}[half], "' ", along, "2='50%' ",
			across, "1='", edge, "' ", across, "2='", edge, "'")
		s.body.attr("stroke-dashoffset", s.px((period-start%period)%period)+b.outer.lift)
		s.body.add("/>")
	}
	s.body.add("</g>")
}
