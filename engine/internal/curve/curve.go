// Package curve is the geometry of one corner, shared by the pixel and the smooth painter.
//
// Every corner is described as the top left one: the vertex is the origin, X runs along the horizontal edge and Y
// along the vertical one, both into the box. An outline starts on the vertical edge and ends on the horizontal one.
//
// The usual order is [Choose], [Fit], [Corners], [Path.Flatten], then [Line.Offset] and [Line.Inside].
package curve

import (
	"math"

	"github.com/shapebake/shapebake/internal/style"
)

// Curve is a family of corner outlines. Its implementations are comparable.
type Curve interface {
	// unit returns the outline for a radius of 1, given how far it may reach along each edge, which is at least 1.
	unit(room Point) Path
}

// Round is CSS's own corner, a quarter of an ellipse.
var Round Curve = Figma{}

// Outline returns a corner of the given radii that reaches no farther than room along the edges.
func Outline(c Curve, radius, room Point) Path {
	if radius.X <= 0 || radius.Y <= 0 {
		return Path{}
	}
	return c.unit(Point{max(1, room.X/radius.X), max(1, room.Y/radius.Y)}).scaled(radius)
}

// Figma is Figma's smooth corner: a circular arc, eased into each edge by a cubic.
type Figma struct {
	Smoothing float64
	Preserve  style.Preserve
}

func (f Figma) unit(room Point) Path {
	if f.Preserve != style.PreserveEdges {
		room.X = min(room.X, room.Y)
		room.Y = room.X
	}
	in, inTurn := f.shoulder(room.Y)
	out, outTurn := f.shoulder(room.X)
	p := Path{Start: in[0].mirror(), Segments: make([]Segment, 0, 4)}
	if inTurn > 0 {
		p.Segments = append(p.Segments, cubic(in[1].mirror(), in[2].mirror(), in[3].mirror()))
	}
	p.arc(inTurn, math.Pi/2-outTurn)
	if outTurn > 0 {
		p.Segments = append(p.Segments, cubic(out[2], out[1], out[0]))
	} else {
		p.Segments[len(p.Segments)-1].To = out[0] // exactly on the edge
	}
	return p
}

// shoulder returns the cubic from the horizontal edge to the arc, and the angle that it turns through.
func (f Figma) shoulder(room float64) (points [4]Point, turn float64) {
	smoothing := f.Smoothing
	if f.Preserve != style.PreserveAll {
		smoothing = min(smoothing, room-1)
	}
	if smoothing < 1e-6 {
		return [4]Point{{1, 0}}, 0
	}
	turn = math.Pi / 4 * smoothing
	sin, cos := math.Sincos(turn)
	tangent := 1 - math.Tan(turn/2) // where the arc's tangent meets the edge
	start := min(1+smoothing, room)
	handle := min((1+smoothing-tangent)/3, (start-tangent)*5/6)
	return [4]Point{{start, 0}, {tangent + handle, 0}, {tangent, 0}, {1 - sin, 1 - cos}}, turn
}

// Superellipse is CSS's superellipse(K): notch -Inf, scoop -1, bevel 0, round 1, squircle 2, square +Inf.
type Superellipse struct{ K float64 }

func (s Superellipse) unit(Point) Path {
	const (
		sharpK = 12 // within a five-thousandth of the radius of the limit
		steps  = 24
	)
	switch {
	case s.K >= sharpK:
		return Path{}
	case s.K <= -sharpK:
		return Line{{0, 1}, {1, 1}, {1, 0}}.Path()
	case s.K == 0:
		return Line{{0, 1}, {1, 0}}.Path()
	case s.K == -1:
		p := Round.unit(Point{1, 1})
		for i, seg := range p.Segments {
			p.Segments[i] = cubic(seg.C1.overChord(), seg.C2.overChord(), seg.To.overChord())
		}
		return p
	}
	power := 2 / math.Exp2(math.Abs(s.K))
	points := make(Line, 2*steps+1)
	for i := range steps + 1 {
		// Even steps of the angle would leave a long first chord, since the power is below 1.
		t := float64(i) / steps
		sin, cos := math.Sincos(math.Pi / 4 * t * t)
		p := Point{1 - math.Pow(cos, power), 1 - math.Pow(sin, power)}
		if s.K < 0 {
			p = p.overChord()
		}
		points[i], points[2*steps-i] = p, p.mirror()
	}
	return points.Path()
}

// Clothoid is Lisse's corner: a circular arc between two spirals, whose curvature grows evenly from zero.
type Clothoid struct{ Smoothing float64 }

func (c Clothoid) unit(room Point) Path {
	if c.Smoothing < 1e-6 {
		return Round.unit(room)
	}
	spiral := math.Pi / 2 * c.Smoothing
	heading := func(distance float64) float64 {
		if distance < spiral {
			return distance * distance / (2 * spiral)
		}
		return distance - spiral/2
	}
	direction := func(distance float64) Point {
		sin, cos := math.Sincos(heading(distance))
		return Point{sin, -cos}
	}
	// Up to the diagonal there are two cubics for the spiral and one for the arc. Simpson's rule finds their ends.
	var half Path
	from := 0.0
	for _, to := range []float64{spiral * 0.6, spiral, math.Pi/4 + spiral/2} {
		if to-from < 1e-6 {
			continue
		}
		const steps = 4
		start, end, step := half.End(), half.End(), (to-from)/steps
		for i := range steps {
			at := from + float64(i)*step
			end = end.Add(direction(at).Add(direction(at + step/2).Mul(4)).Add(direction(at + step)).Mul(step / 6))
		}
		handle := (to - from) / 3
		half.Segments = append(half.Segments, cubic(start.Add(direction(from).Mul(handle)), end.Sub(direction(to).Mul(handle)), end))
		from = to
	}
	// Slide it along the edge until it ends on the diagonal, and mirror it there.
	slide := Point{0, half.End().X - half.End().Y}
	half = half.Moved(slide)
	for _, s := range half.Reversed().Segments {
		half.Segments = append(half.Segments, cubic(s.C1.mirror(), s.C2.mirror(), s.To.mirror()))
	}
	return shrunkTo(half, room)
}

func shrunkTo(p Path, room Point) Path {
	extent := p.Extent()
	k := min(1, room.X/extent.X, room.Y/extent.Y)
	return p.scaled(Point{k, k})
}
