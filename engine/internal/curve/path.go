package curve

import "math"

// Point is a position or a pair of lengths.
type Point struct{ X, Y float64 }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p times k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Scale multiplies each axis by q's.
func (p Point) Scale(q Point) Point { return Point{p.X * q.X, p.Y * q.Y} }

// Len is the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.dot(p)) }

// Lerp returns the point a fraction t of the way to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) mirror() Point         { return Point{p.Y, p.X} }

// overChord reflects p in the line from (0,1) to (1,0), which turns a convex corner into a concave one.
func (p Point) overChord() Point { return Point{1 - p.Y, 1 - p.X} }

// Segment is a cubic Bézier curve from the end of the one before. A straight one has both handles on its ends.
type Segment struct {
	C1, C2, To Point
	// Radius is set when the segment is a piece of an ellipse with these radii.
	Radius Point
}

// IsStraight reports whether the segment, starting at from, is a line.
func (s Segment) IsStraight(from Point) bool { return s.C1 == from && s.C2 == s.To }

// IsClockwise reports whether the segment, starting at from, turns as a convex corner does.
func (s Segment) IsClockwise(from Point) bool { return s.C1.Sub(from).cross(s.To.Sub(s.C1)) > 0 }

func cubic(c1, c2, to Point) Segment { return Segment{C1: c1, C2: c2, To: to} }

// Path is the exact outline of one corner. The zero Path is a sharp corner.
type Path struct {
	Start    Point
	Segments []Segment
}

// End is where the path meets the horizontal edge.
func (p Path) End() Point {
	if len(p.Segments) == 0 {
		return p.Start
	}
	return p.Segments[len(p.Segments)-1].To
}

// Extent is how far the corner reaches along each edge.
func (p Path) Extent() Point { return Point{p.End().X, p.Start.Y} }

// Points returns the start, and then the two handles and the end of each segment.
func (p Path) Points() []Point {
	points := append(make([]Point, 0, 1+3*len(p.Segments)), p.Start)
	for _, s := range p.Segments {
		points = append(points, s.C1, s.C2, s.To)
	}
	return points
}

// LineTo adds a straight segment.
func (p *Path) LineTo(to Point) { p.Segments = append(p.Segments, cubic(p.End(), to, to)) }

// Path returns the line as straight segments.
func (l Line) Path() Path {
	p := Path{Start: l[0], Segments: make([]Segment, 0, len(l)-1)}
	for _, to := range l[1:] {
		p.LineTo(to)
	}
	return p
}

// Reversed returns the path from its end to its start.
func (p Path) Reversed() Path {
	back, from := Path{Start: p.End(), Segments: make([]Segment, len(p.Segments))}, p.Start
	for i, s := range p.Segments {
		back.Segments[len(p.Segments)-1-i] = Segment{s.C2, s.C1, from, s.Radius}
		from = s.To
	}
	return back
}

// Arc returns a part of a plain corner. Angles run from 0 on the vertical edge to π/2 on the horizontal one.
func Arc(radius Point, from, to float64) Path {
	sin, cos := math.Sincos(from)
	p := Path{Start: Point{1 - cos, 1 - sin}}
	p.arc(from, to)
	return p.scaled(radius)
}

// arc adds a part of the unit circle around (1,1).
func (p *Path) arc(from, to float64) {
	// A cubic over an eighth of a turn is within 5 millionths of the radius.
	pieces := math.Ceil(math.Abs(to-from)/(math.Pi/4) - 1e-9)
	for i := range int(pieces) {
		step := (to - from) / pieces
		handle := 4.0 / 3 * math.Tan(step/4)
		sin0, cos0 := math.Sincos(from + float64(i)*step)
		sin1, cos1 := math.Sincos(from + float64(i+1)*step)
		start, end := Point{1 - cos0, 1 - sin0}, Point{1 - cos1, 1 - sin1}
		p.Segments = append(p.Segments, Segment{
			start.Add(Point{sin0, -cos0}.Mul(handle)), end.Sub(Point{sin1, -cos1}.Mul(handle)), end, Point{1, 1},
		})
	}
}

// Moved shifts the path in place.
func (p Path) Moved(by Point) Path {
	p.Start = p.Start.Add(by)
	for i, s := range p.Segments {
		p.Segments[i] = Segment{s.C1.Add(by), s.C2.Add(by), s.To.Add(by), s.Radius}
	}
	return p
}

// scaled stretches the path in place.
func (p Path) scaled(by Point) Path {
	p.Start = p.Start.Scale(by)
	for i, s := range p.Segments {
		p.Segments[i] = Segment{s.C1.Scale(by), s.C2.Scale(by), s.To.Scale(by), s.Radius.Scale(by)}
	}
	return p
}

// Offset is [Line.Offset] for a convex path without kinks, and keeps its segments. It fails where the offset is too
// large for the curve to stay smooth.
func (p Path) Offset(by Point) (moved Path, ok bool) {
	if len(p.Segments) == 0 {
		return Path{Start: by}, true
	}
	moved = Path{Start: p.Start.Add(Point{by.X, 0}), Segments: make([]Segment, len(p.Segments))}
	from := p.Start
	for i, s := range p.Segments {
		// Tiller and Hanson's method: move the three legs of the control polygon, and let them meet again.
		first, middle, last := normal(from, s.C1), normal(s.C1, s.C2), normal(s.C2, s.To)
		miter := func(a, b Point) Point { return a.Add(b).Mul(1 / (1 + a.dot(b))).Scale(by) }
		m := cubic(s.C1.Add(miter(first, middle)), s.C2.Add(miter(middle, last)), s.To.Add(last.Scale(by)))
		if s.Radius != (Point{}) {
			m.Radius = s.Radius.Sub(by)
		}
		const leastLeft = 0.3 // of the last leg, which is the first to turn round
		before, after := s.To.Sub(s.C2), m.To.Sub(m.C2)
		lead, movedLead := s.C1.Sub(from), m.C1.Sub(from.Add(first.Scale(by)))
		if !(after.dot(before) > leastLeft*before.dot(before) && movedLead.dot(lead) > leastLeft*lead.dot(lead)) {
			return Path{}, false
		}
		moved.Segments[i], from = m, s.To
	}
	return moved, true
}

// normal points into the shape from a line that runs the way outlines do.
func normal(from, to Point) Point {
	along := to.Sub(from)
	return Point{-along.Y, along.X}.Mul(1 / along.Len())
}

// Flatten returns a line that strays from the path by at most tolerance.
func (p Path) Flatten(tolerance float64) Line {
	const maxSteps = 64
	dense := append(make(Line, 0, 48), p.Start)
	from := p.Start
	for _, s := range p.Segments {
		if !s.IsStraight(from) {
			// Wang's formula, for a quarter of the tolerance.
			bend := max(from.Sub(s.C1.Mul(2)).Add(s.C2).Len(), s.C1.Sub(s.C2.Mul(2)).Add(s.To).Len())
			steps := min(math.Ceil(math.Sqrt(3*bend/tolerance)), maxSteps)
			for i := 1.0; i < steps; i++ {
				dense = append(dense, s.at(from, i/steps))
			}
		}
		if s.To != dense[len(dense)-1] {
			dense = append(dense, s.To)
		}
		from = s.To
	}
	if !dense.isSymmetric() {
		return dense.Simplify(tolerance * 0.75)
	}
	// Mirroring one half keeps the corner symmetric, and makes its numbers repeat.
	line := dense[:(len(dense)+1)/2].Simplify(tolerance * 0.75)
	for i := len(line) - 1; i >= 0; i-- {
		if p := line[i]; math.Abs(p.X-p.Y) > 1e-6 {
			line = append(line, p.mirror())
		}
	}
	return line
}

func (s Segment) at(from Point, t float64) Point {
	u := 1 - t
	return from.Mul(u * u * u).Add(s.C1.Mul(3 * u * u * t)).Add(s.C2.Mul(3 * u * t * t)).Add(s.To.Mul(t * t * t))
}
