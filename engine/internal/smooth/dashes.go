package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// A dashed frame is a path for each corner and a line for each edge. Each piece holds a whole number of dashes and
// starts and ends in the middle of a gap, so that they join evenly at any size.

type pattern struct {
	dash, gap float64
	cap       string
}

func (p pattern) period() float64 { return p.dash + p.gap }

// count is the number of periods that fit a length with the least stretching or squeezing.
func (p pattern) count(length float64) float64 {
	exact := length / p.period()
	n := max(1, math.Floor(exact))
	if exact*exact > n*(n+1) {
		n++
	}
	return n
}

// patternOf gives Chromium's proportions, unless the author chose others.
func patternOf(b style.Border, o style.StrokeOptions) pattern {
	w := b.Width
	p := pattern{dash: 2 * w, gap: w}
	switch {
	case b.Style == style.Dotted && w > 3:
		p = pattern{gap: 2 * w, cap: "round"}
	case b.Style == style.Dotted:
		p.dash = w
	case w < 3:
		p = pattern{dash: 3 * w, gap: 2 * w}
	}
	if o.Cap != style.DefaultCap {
		// Caps add half the width to each end, so the default look is kept by moving that much into the gap.
		if capped := o.Cap != style.ButtCap; capped && p.cap == "" {
			p.dash, p.gap = p.dash-w, p.gap+w
		} else if !capped && p.cap != "" {
			p.dash, p.gap = w, w
		}
		p.cap = [...]string{style.RoundCap: "round", style.SquareCap: "square"}[o.Cap]
	}
	if o.Dash > 0 {
		p.dash = o.Dash
	}
	if o.Gap > 0 {
		p.gap = o.Gap
	}
	return p
}

func (c *canvas) dashes(f frame) {
	var broken [4]style.Border
	for i, b := range f.sides {
		if b.Style.IsBroken() && b.Color.A > 0 {
			broken[i] = b
		}
	}
	if broken == [4]style.Border{} {
		return
	}
	// taken is how much of the vertical and the horizontal edge each corner's dashes cover.
	var taken [4]point
	for corner := range taken {
		line := c.insetCorner(corner, f.edge(0.5)).at
		vertical := broken[[4]int{style.Left, style.Right, style.Right, style.Left}[corner]]
		taken[corner] = c.cornerDashes(corner, c.withoutTails(corner, line), vertical, broken[corner&2])
	}
	for side, b := range broken {
		if b.Width > 0 {
			c.edgeDashes(side, b, f.edge(0.5)[side]+c.style.Corner.Offsets[side], taken)
		}
	}
}

// cornerDashes draws one corner, in two halves if its sides differ, and returns how far it reaches.
func (c *canvas) cornerDashes(corner int, line curve.Line, vertical, horizontal style.Border) point {
	if vertical == horizontal {
		return c.dashedPath(corner, line, vertical, point{X: 0.5, Y: 0.5}).Extent()
	}
	first, second := halves(line)
	return point{
		X: c.dashedPath(corner, second, horizontal, point{X: 1}).Extent().X,
		Y: c.dashedPath(corner, first, vertical, point{Y: 1}).Extent().Y,
	}
}

func halves(line curve.Line) (first, second curve.Line) {
	left := line.Length() / 2
	for i, p := range line[1:] {
		length := p.Sub(line[i]).Len()
		if left < length {
			middle := curve.Line{line[i].Lerp(p, left/length)}
			return slices.Concat(line[:i+1], middle), slices.Concat(middle, line[i+1:])
		}
		left -= length
	}
	return line, line
}

// dashedPath draws a line of a corner and returns it. One too short to bend the pattern to is first lengthened along
// the edges, in the proportions of grow.
func (c *canvas) dashedPath(corner int, line curve.Line, b style.Border, grow point) curve.Line {
	if b.Width == 0 {
		return line
	}
	p, length := patternOf(b, c.style.Stroke), line.Length()
	count := p.count(length)
	if more := count*p.period() - length; count <= 2 && more > 0 {
		start, end := line[0].Add(point{Y: more * grow.Y}), line[len(line)-1].Add(point{X: more * grow.X})
		line, length = slices.Concat(curve.Line{start}, line, curve.Line{end}), length+more
	}
	x, y, sign := "0", "0", point{X: 1, Y: 1}
	if isRight(corner) {
		x, sign.X = "100%", -1
	}
	if isBottom(corner) {
		y, sign.Y = "100%", -1
	}
	c.write("<svg x='", x, "' y='", y, "' overflow='visible'><path transform='scale(", paint.Number(sign.X, 0), " ", paint.Number(sign.Y, 0), ")' d='M")
	for _, v := range line {
		c.write(" ")
		c.number(v.X + c.margin)
		c.write(" ")
		c.number(v.Y + c.margin)
	}
	c.write("'")
	c.stroke(b, p, length/(count*p.period()))
	c.write("/></svg>")
	return line
}

func (c *canvas) stroke(b style.Border, p pattern, stretch float64) {
	c.write(" fill='none' stroke='", b.Color.WideString(), "' stroke-width='", paint.Number(b.Width, 2),
		"' stroke-dasharray='", paint.Number(p.dash*stretch, 3), " ", paint.Number(p.gap*stretch, 3),
		"' stroke-dashoffset='", paint.Number((p.dash+p.gap/2)*stretch, 3), "'")
	if p.cap != "" {
		c.write(" stroke-linecap='", p.cap, "'")
	}
}

// edgeDashes draws the straight part of a side, at depth from the edge of the box. A line cannot end a number of px
// before 100%, so it is cut there.
func (c *canvas) edgeDashes(side int, b style.Border, depth float64, taken [4]point) {
	first := [4]int{style.TopLeft, style.TopRight, style.BottomLeft, style.TopLeft}[side]
	along, across, unit := "x", "y", "vw"
	start, end := taken[first].X, taken[curve.Across(first)].X
	cut := "0 " + px(end+c.margin) + " 0 0"
	if side == style.Left || side == style.Right {
		along, across, unit = "y", "x", "vh"
		start, end = taken[first].Y, taken[curve.Along(first)].Y
		cut = "0 0 " + px(end+c.margin)
	}
	edge, position := "0", depth+c.margin
	if side == style.Right || side == style.Bottom {
		edge, position = "100%", -position
	}
	if !c.fitsDashes {
		c.fitsDashes = true
		c.write(fitDashes)
	}
	p, at := patternOf(b, c.style.Stroke), paint.Number(position, 2)
	fitted := func(v float64) string { return "calc(" + paint.Number(v, 3) + "px*var(--k,1))" }
	c.write("<g style='clip-path:inset(", cut, ") view-box'><svg ", across, "='", edge, "' overflow='visible'><line ",
		along, "1='", paint.Number(start+c.margin, 2), "' ", along, "2='100%' ", across, "1='", at, "' ", across, "2='", at, "'")
	c.stroke(b, p, 1)
	c.write(" style='--l:", c.side(unit, start+end), ";--p:", px(p.period()),
		";stroke-dasharray:", fitted(p.dash), ",", fitted(p.gap), ";stroke-dashoffset:", fitted(p.dash+p.gap/2), "'/></svg></g>")
}

// fitDashes sets --k, which stretches a whole number of periods --p to the length --l. A browser that cannot round,
// or divide lengths in either way, cuts the last dash of the edge.
var fitDashes = "<style>line{--n:max(var(--p),round(var(--l),var(--p)))}" +
	"@supports " + paint.HasRound.Test() + "{@supports (opacity:calc(1px/1px)){line{--k:calc(var(--l)/var(--n))}}" +
	paint.LengthDivision.Where + "{line{--k:tan(atan2(var(--l),var(--n)))}}}</style>"

// withoutTails cuts off the ends of eased corners, which are as good as straight and may overlap on a low box.
func (c *canvas) withoutTails(corner int, line curve.Line) curve.Line {
	if !c.eased {
		return line
	}
	limit := c.leastRoom()[corner]
	line = slices.Clone(line)
	for len(line) > 2 && line[1].Y >= limit.Y {
		line = line[1:]
	}
	for len(line) > 2 && line[len(line)-2].X >= limit.X {
		line = line[:len(line)-1]
	}
	if last := len(line) - 1; last > 1 {
		line[0].Y, line[last].X = min(line[0].Y, limit.Y), min(line[last].X, limit.X)
	}
	return line
}
