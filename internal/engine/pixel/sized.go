package pixel

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/internal/engine/curve"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// WebKit restyles the copies that <use> makes only when something they inherit changes. This changes with the size.
const restyleOnResize = "stroke-width:calc(1vw + 7vh)"

// sizedSVG draws bands in an SVG with no size of its own. The browser lays it out over the box and its outset, so
// inside it % and viewport units tell the box's size.
type sizedSVG struct {
	*painter
	outset sides
	// radii are the CSS of elastic radii, by corner and axis, and variables declares what they refer to.
	radii      [4][2]string
	variables  text
	defs, body text
	// notches holds a key for each corner in defs.
	notches []notchKey
	lastID  int
}

type notchKey struct {
	curve curve.Curve
	path  string
}

func (p *painter) newSizedSVG(outset sides) *sizedSVG {
	s := &sizedSVG{painter: p, outset: outset}
	s.body.Grow(1024)
	if p.corners.elastic {
		s.declareRadii()
	}
	return s
}

func (s *sizedSVG) url() string {
	rules := ""
	if s.corners.elastic {
		rules = s.elasticRules()
	}
	return paint.SVGURL(svgStart + " shape-rendering='crispEdges'><style>use{transform-origin:50% 50%}" + rules +
		"svg{" + restyleOnResize + s.variables.String() + "}</style><defs>" + s.defs.String() + "</defs>" + s.body.String() + "</svg>")
}

func (p *painter) sizedBorderImage(bands []band) string {
	s := p.newSizedSVG(outsetOf(bands))
	for i := range bands {
		s.band(&bands[i])
	}
	if s.outset == (sides{}) {
		return s.url() + " 0 fill/0"
	}
	return s.url() + " 0 fill/0/" + p.sidesInPx(s.outset)
}

// sizedMask takes the notches out of an endless mask. Their image overshoots the box, by a multiple of 4px so that
// it starts on a device pixel at the usual scales.
func (p *painter) sizedMask() string {
	margin := 1
	for int(p.px(margin))%4 != 0 {
		margin *= 2
	}
	s := p.newSizedSVG(even(margin))
	s.cornerNotches(&p.edge, "#000")
	size := calc("100%", 2*p.px(margin))
	return s.url() + " 50%/" + size + " " + size + " no-repeat no-clip exclude,linear-gradient(red,red) no-clip"
}

func (s *sizedSVG) declareRadii() {
	s.radii = s.elasticRadii(
		calc("100vw", -s.px(s.outset[style.Left]+s.outset[style.Right])),
		calc("100vh", -s.px(s.outset[style.Top]+s.outset[style.Bottom])))
	var declared []string
	for i := range s.radii {
		for axis, radius := range s.radii[i] {
			if radius == "" {
				continue
			}
			if !slices.Contains(declared, radius) {
				s.variables.add(";--r", strconv.Itoa(len(declared)), ":", radius)
				declared = append(declared, radius)
			}
			s.radii[i][axis] = "var(--r" + strconv.Itoa(slices.Index(declared, radius)) + ")"
		}
	}
}

func (s *sizedSVG) newID() string {
	s.lastID++
	return "m" + strconv.Itoa(s.lastID)
}

// band masks its paint. White shows: the outer rectangle, less the hole's, plus the hole's notches, less its own.
func (s *sizedSVG) band(b *band) {
	id := s.newID()
	s.body.add("<mask id='", id, "'>")
	s.rect(&b.outer, "#fff")
	if b.hollow {
		s.rect(&b.hole, "#000")
		s.cornerNotches(&b.hole, "#fff")
	}
	s.cornerNotches(&b.outer, "#000")
	for side, d := range b.dashes {
		if d.off > 0 {
			s.gaps(b, side)
		}
	}
	s.body.add("</mask><g mask='url(#", id, ")'>")
	switch {
	case b.layers != nil:
		s.gradientSVG(&s.body, b.layers, s.outset, s.newID(), true)
	case b.oneColor():
		s.rect(&b.outer, b.colors[0].String())
	default:
		s.sideColors(b)
	}
	s.body.add("</g>")
}

// margins returns how far a contour lies from each edge of the image, in px.
func (s *sizedSVG) margins(c *contour) (margins [4]float64) {
	for side := range margins {
		margins[side] = s.px(c.inset[side]+s.outset[side]) - c.lift
	}
	return margins
}

func (s *sizedSVG) rect(c *contour, fill string) {
	margins := s.margins(c)
	s.body.add("<rect")
	s.body.attr("x", margins[style.Left])
	s.body.attr("y", margins[style.Top])
	s.body.add(" style='width:", calc("100%", -margins[style.Left]-margins[style.Right]),
		";height:", calc("100%", -margins[style.Top]-margins[style.Bottom]), "' fill='", fill, "'/>")
}

var mirrors = [4]string{"", " transform='scale(-1 1)'", " transform='scale(-1)'", " transform='scale(1 -1)'"}

// cornerNotches draws what the corners of a contour cut away.
func (s *sizedSVG) cornerNotches(c *contour, fill string) {
	var steps shape
	if !s.corners.elastic {
		steps = s.corners.shapeOf(c)
	}
	group, margins := "", s.margins(c)
	for i := range 4 {
		key, start := notchKey{path: s.notchPath(steps.corners[i])}, "<g fill='"+fill+"'>"
		if s.radii[i][0] != "" {
			by, least := s.corners.shrinkage(i, c).Mul(-s.block), s.block
			if c.inner {
				least = 0
			}
			key.curve = s.corners.curves[i]
			start = "<g fill='" + fill + "' style='--x:" + calc(s.radii[i][0], by.X) + ";--y:" + calc(s.radii[i][1], by.Y) +
				";--m:" + number(least) + "px'>"
		}
		if key == (notchKey{}) {
			continue
		}
		if start != group {
			if group != "" {
				s.body.add("</g>")
			}
			group = start
			s.body.add(start)
		}
		vertical, horizontal := sidesAt(i)
		s.body.add("<use href='#", s.notchID(key), "'")
		s.body.attr("x", margins[vertical])
		s.body.attr("y", margins[horizontal])
		s.body.add(mirrors[i], "/>")
	}
	if group != "" {
		s.body.add("</g>")
	}
}

func (s *sizedSVG) notchPath(steps stairs) string {
	if len(steps) == 0 {
		return ""
	}
	var path text
	path.add("M-1-1")
	for row, cut := range steps {
		if steps.cutOf(row+1) < cut {
			path.add("H", number(s.px(cut)), "V", number(s.px(row+1)))
		}
	}
	path.add("H-1")
	return path.String()
}

func (s *sizedSVG) notchID(key notchKey) string {
	if at := slices.Index(s.notches, key); at >= 0 {
		return "n" + strconv.Itoa(at)
	}
	id := "n" + strconv.Itoa(len(s.notches))
	s.notches = append(s.notches, key)
	if key.curve != nil {
		s.defs.add("<g id='", id, "' class='n'>", s.elasticNotch(key.curve), "</g>")
	} else {
		s.defs.add("<path id='", id, "' d='", key.path, "'/>")
	}
	return id
}

// depth returns how far a side's part of a line reaches into the image: to the diagonal of its deeper corner.
func (s *sizedSVG) depth(b *band, side int) string {
	base := s.px(s.outset[side] + b.lineStart[side] + b.widths[side])
	if b.widths[side] == 0 {
		return number(base) + "px"
	}
	axis := 1 - side%2
	first, second := side, (side+1)%4
	if s.corners.elastic {
		radius := func(corner int) string { return cmp.Or(s.radii[corner][axis], "0px") }
		return "calc(" + sum("round(down,.29*max("+radius(first)+","+radius(second)+"),"+px(s.block)+")", base) + ")"
	}
	steps, diagonal := s.corners.shapeOf(&b.outer), 0
	for _, corner := range [2]int{first, second} {
		for diagonal < steps.corners[corner].cutOf(diagonal) {
			diagonal++
		}
	}
	return number(base+s.px(diagonal)) + "px"
}

// sideColors paints the top and the bottom across the whole width, and the left and the right between them.
func (s *sizedSVG) sideColors(b *band) {
	top, bottom := s.depth(b, style.Top), s.depth(b, style.Bottom)
	between := "y:" + top + ";width:50%;height:calc(100% - " + top + " - " + bottom + ")"
	for side, place := range [4]string{
		"width:100%;height:" + top, "x:50%;" + between, "y:calc(100% - " + bottom + ");width:100%;height:" + bottom, between,
	} {
		if shows(b.colors[side]) {
			s.body.add("<rect style='", place, "' fill='", b.colors[side].String(), "'/>")
		}
	}
}

// gaps erases the gaps of a dashed side. Each half is counted from its own corner, so that all four corners look
// alike and stay on their grid. What is left over meets in the middle.
func (s *sizedSVG) gaps(b *band, side int) {
	d := b.dashes[side]
	along, across := "x", "y"
	if side%2 == 1 {
		along, across = "y", "x"
	}
	edge := [4]string{"0", "100%", "100%", "0"}[side]
	s.body.add("<g stroke='#000' stroke-dasharray='", number(s.px(d.off)), " ", number(s.px(d.on)),
		"' style='stroke-width:calc(2*", s.depth(b, side), ")'>")
	for half, from := range [2]int{[2]int{style.Left, style.Top}[side%2], [2]int{style.Right, style.Bottom}[side%2]} {
		period := d.on + d.off
		firstGap := s.outset[from] + b.lineStart[from] + d.on
		s.body.add("<line ", along, "1='", [2]string{"0", "100%"}[half], "' ", along, "2='50%' ",
			across, "1='", edge, "' ", across, "2='", edge, "'")
		s.body.attr("stroke-dashoffset", s.px((period-firstGap%period)%period)+b.outer.lift)
		s.body.add("/>")
	}
	s.body.add("</g>")
}
