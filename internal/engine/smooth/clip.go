package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/internal/engine/curve"
	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// A clip-path here keeps the whole page and takes away only pieces of the corners, so that shadows, focus rings and
// overflowing content stay. It is three loops under the nonzero rule: a huge frame clockwise, the box the other way,
// and then, clockwise again, the part of the box that stays. All joins run along the axes, where they leave no trace.
const clipFrame = "-1e6px 0,-1e6px -1e6px,1e6px -1e6px,1e6px 1e6px,-1e6px 1e6px,-1e6px 0"

// cornerOvershoot is how far a cut-off corner reaches beyond the box. Browsers snap the fill to device pixels but
// not the clip, so without it a hairline of fill would remain.
const cornerOvershoot = 1

// sliverOvershoot is like cornerOvershoot, but it also cuts into shadows. Where the slivers are thinner than the
// hairline would be, it is zero.
func (sh *shape) sliverOvershoot() float64 {
	switch {
	case sh.deviation <= 0.4:
		return 0
	case sh.hasShadows(false) && sh.isNearArc():
		return 0.25
	}
	return 0.5
}

// clipCorners cuts away all that lies between the shape and the corners of the box.
func (p *pen) clipCorners() {
	c := p.outline()
	for i, line := range c.at {
		first, last := line[0], line[len(line)-1]
		if first.X == 0 {
			first.X = -cornerOvershoot
		}
		if last.Y == 0 {
			last.Y = -cornerOvershoot
		}
		if len(line) == 1 {
			c.at[i] = curve.Line{{X: first.X, Y: last.Y}}
			continue
		}
		scaled := c.scaled[i]
		c.at[i] = slices.Concat(curve.Line{first}, line, curve.Line{last})
		c.scaled[i] = slices.Concat(scaled[:1], scaled, scaled[len(scaled)-1:])
	}
	p.clipTo(c, cornerOvershoot, point{})
}

// clipSlivers cuts away only what lies between the shape and the arcs that the browser draws.
func (p *pen) clipSlivers(overshoot float64) {
	var c contour
	deepest := 0.0
	for i, line := range p.lines {
		if i > 0 && &line[0] == &p.lines[0][0] {
			c.at[i], c.scaled[i] = c.at[0], c.scaled[0]
			continue
		}
		s := slivers{arc: p.arc(i), overshoot: overshoot}
		switch {
		case p.isArc(i) || s.arc == (point{}):
			s.addOutside(point{}, point{X: -1, Y: -1})
		case p.eased && p.deviation <= unseenAlone && p.fluid == "":
			s.shave(p.fine[i], p.deviation)
		default:
			s.trace(line)
		}
		c.at[i], c.scaled[i] = s.at, s.scaled
		for _, v := range s.at {
			deepest = max(deepest, min(v.X, v.Y))
		}
	}
	var smallest point
	if p.eased && deepest > 0.5 {
		smallest = p.smallestBox()
	}
	p.clipTo(c, overshoot, smallest)
}

// clipTo keeps c of the box, grown by overshoot. On a box below smallest, the second loop collapses and all is kept.
func (p *pen) clipTo(c contour, overshoot float64, smallest point) {
	start := px(-overshoot)
	right, bottom := p.farEdge(overshoot, smallest.X), p.farEdge(overshoot, smallest.Y)
	p.write("polygon(", clipFrame, ",", start, " 0,", start, " ", bottom, ",", right, " ", bottom, ",", right, " ", start, ",", start, " ", start)
	if c.at[0][0].X != -overshoot {
		p.point(style.TopLeft, point{X: -overshoot, Y: c.at[0][0].Y}, point{Y: c.scaled[0][0].Y})
		p.loop(c)
		p.point(style.TopLeft, point{X: -overshoot, Y: c.at[0][0].Y}, point{Y: c.scaled[0][0].Y})
	} else {
		p.corners(c)
	}
	p.write(",", start, " 0)")
}

func (p *pen) farEdge(overshoot, smallest float64) string {
	edge := "100%"
	if overshoot > 0 {
		edge = "calc(100% + " + px(overshoot) + ")"
	}
	if smallest == 0 {
		return edge
	}
	limit := paint.Number(smallest, 0) + "px"
	if p.fluid != "" {
		limit = paint.Number(smallest/fluidDesignRadius, 2) + "*" + p.fluid
	}
	return "clamp(" + paint.Number(-overshoot, 2) + "px,(100% - " + limit + ")*1e6," + edge + ")"
}

// slivers traces one corner of the box with the slivers taken out.
type slivers struct {
	arc        point
	overshoot  float64
	at, scaled curve.Line
}

// shave stands in for trace on slivers of a small fraction of a px, where a triangle has the same effect. Its
// numbers are coarse, so that similar radii share one text.
func (s *slivers) shave(line curve.Line, deviation float64) {
	arc, extent := s.arc, line.Extent()
	if deviation < unseen*3/4 {
		// The thinnest come in a few sizes only: for radii of 4, 6.3 and 10px, and so on.
		k := math.Exp2(math.Round(math.Log2(arc.X)*1.5)/1.5) / arc.X
		arc, extent, deviation = arc.Mul(k), extent.Mul(k), deviation*k
	}
	// The sliver is thickest about where the arc leaves the edge.
	depth, tail := max(math.Round(deviation*20), 1)/20, extent.Lerp(arc, 0.25)
	whole := func(v float64) float64 { return max(1, math.Round(v)) }
	s.at = curve.Line{
		{Y: whole(tail.Y)}, {X: depth, Y: whole(arc.Y * 0.9)}, {}, {X: whole(arc.X * 0.9), Y: depth}, {X: whole(tail.X)},
	}
	s.scaled = s.at
}

// trace follows the shape until it meets the arc, returns along the arc, and goes round by the vertex to do the same
// at the other edge. The middle of the corner, where the two agree, is left to the browser.
func (s *slivers) trace(line curve.Line) {
	touches := func(p point) bool { return p.X < s.arc.X && p.Y < s.arc.Y && depthInArc(p, s.arc) < flatness }
	last := len(line) - 1
	meet, part := slices.IndexFunc(line, touches), last
	if meet < 0 {
		meet = last
	}
	for part > meet && !touches(line[part]) {
		part--
	}
	s.addOutside(line[0], point{X: -1})
	if meet == last {
		s.addOutside(line[0], point{})
	}
	s.addInside(line[1 : meet+1])
	if meet == last {
		s.addOutside(line[last], point{})
		s.addOutside(line[last], point{Y: -1})
	}
	s.addArc(s.angle(line[meet]), 0)
	s.addOutside(point{}, point{X: -1, Y: -1})
	if part < last {
		s.addArc(math.Pi/2, s.angle(line[part]))
		s.addInside(line[part:])
	}
	s.addOutside(line[last], point{Y: -1})
}

func (s *slivers) angle(p point) float64 {
	return math.Atan2(max(0, 1-p.Y/s.arc.Y), max(0, 1-p.X/s.arc.X))
}

func (s *slivers) addInside(points curve.Line) {
	for _, p := range points {
		// Leaving out the thinnest part lets an overshoot fade in, where it would make a step in a snapped edge.
		if min(p.X, p.Y) > s.overshoot/5 {
			s.addOutside(p, point{})
		}
	}
}

func (s *slivers) addOutside(p, outwards point) {
	at := p.Add(outwards.Mul(s.overshoot))
	if len(s.at) == 0 || at.Sub(s.at[len(s.at)-1]).Len() > flatness {
		s.at, s.scaled = append(s.at, at), append(s.scaled, p)
	}
}

func (s *slivers) addArc(from, to float64) {
	const maxSteps = 32
	// An overshoot hides coarser chords.
	stray := flatness + s.overshoot/4
	steps := math.Ceil(math.Abs(to-from) / math.Sqrt(8*stray/max(s.arc.X, s.arc.Y)))
	steps = min(max(steps, 1), maxSteps)
	for i := 0.0; i <= steps; i++ {
		sin, cos := math.Sincos(from + (to-from)*i/steps)
		s.addOutside(point{X: 1 - cos, Y: 1 - sin}.Scale(s.arc), point{X: -cos, Y: -sin})
	}
}

// clipExactly is clipCorners for a box of known size, with the curves as they are.
func (p *pen) clipExactly() {
	const decimals = 3
	to := func(command string, corner int, points ...point) {
		for _, v := range points {
			if corner == style.TopRight || corner == style.BottomRight {
				v.X = p.box.X - v.X
			}
			if corner >= style.BottomRight {
				v.Y = p.box.Y - v.Y
			}
			p.text = append(paint.AppendNumber(append(p.text, command...), v.X, decimals), ' ')
			p.text = paint.AppendNumber(p.text, v.Y, decimals)
			command = " "
		}
	}
	p.write("path(evenodd,'M-1e6-1e6H1e6V1e6H-1e6Z")
	for i, path := range p.paths {
		if p.isArc(i) {
			continue
		}
		to("M", i, point{X: -cornerOvershoot, Y: -cornerOvershoot}, point{X: -cornerOvershoot, Y: path.Start.Y}, path.Start)
		for _, s := range path.Segments {
			to("C", i, s.C1, s.C2, s.To)
		}
		to("L", i, point{X: path.End().X, Y: -cornerOvershoot})
		p.write("Z")
	}
	p.write("')")
}
