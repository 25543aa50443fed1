package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// pen writes a polygon() or a shape() whose points hang from the corners of a box of any size.
type pen struct {
	*shape
	text []byte
	// margin is how far the reference box reaches beyond the border box, and shift moves all that is written.
	margin float64
	shift  point
	// started is set once the polygon has its first point.
	started bool
}

func (p *pen) write(texts ...string) {
	for _, text := range texts {
		p.text = append(p.text, text...)
	}
}

func (p *pen) number(v float64) { p.text = paint.AppendNumber(p.text, v, 2) }

// quantised drops the digits that do not move the outline: those of the coordinate that runs along it.
func quantised(v point) point {
	round := func(v, other float64) float64 {
		if math.Abs(v) > min(math.Abs(other), 4) {
			return math.Round(v*10) / 10
		}
		return math.Round(v*20) / 20
	}
	return point{X: round(v.X, v.Y), Y: round(v.Y, v.X)}
}

func px(v float64) string {
	if text := paint.Number(v, 2); text != "0" {
		return text + "px"
	}
	return "0"
}

// begin opens a polygon under the nonzero rule.
func (p *pen) begin() {
	p.started = false
	p.write("polygon(")
}

// next starts a point.
func (p *pen) next(texts ...string) {
	if p.started {
		p.write(",")
	}
	p.started = true
	p.write(texts...)
}

// rectangle writes a loop from the left edge at the height start, to first, across to right, on to second and back.
func (p *pen) rectangle(left, start, first, right, second string) {
	p.next(left, " ", start, ",", left, " ", first, ",", right, " ", first, ",", right, " ", second, ",",
		left, " ", second, ",", left, " ", start)
}

// corners writes a contour clockwise.
func (p *pen) corners(c contour) {
	for i, k := range c {
		p.corner(i, k, i%2 == 1)
	}
}

// loop writes a contour and returns to its start, so that another can follow.
func (p *pen) loop(c contour) {
	p.corners(c)
	p.point(style.TopLeft, c[0].at[0], c[0].scaled[0])
}

// hole writes a contour the other way round, which takes it out of what came before. Where the contour turns inside
// out, as at the tip of a small bevelled box, there is no hole.
func (p *pen) hole(c contour) {
	p.point(style.TopLeft, c[0].at[0], c[0].scaled[0])
	for i, k := range slices.Backward(c[:]) {
		p.corner(i, k, i%2 == 0)
	}
}

func (p *pen) corner(i int, k corner, reversed bool) {
	for j := range k.at {
		if reversed {
			j = len(k.at) - 1 - j
		}
		p.point(i, k.at[j], k.scaled[j])
	}
}

func isRight(corner int) bool  { return corner == style.TopRight || corner == style.BottomRight }
func isBottom(corner int) bool { return corner >= style.BottomRight }

func (p *pen) point(corner int, at, scaled point) {
	p.next()
	p.exactPoint(corner, quantised(at), quantised(scaled))
}

func (p *pen) exactPoint(corner int, at, scaled point) {
	x, y := p.distances(corner, at, scaled)
	p.coordinate(x, isRight(corner), p.shift.X)
	p.write(" ")
	p.coordinate(y, isBottom(corner), p.shift.Y)
}
