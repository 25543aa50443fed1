package pixel_test

import (
	"image/color"
	"math"
)

// This file is the pixel rules as formulas, written apart from the painter. Lengths are in blocks.

const block = 6

var (
	white = color.NRGBA{255, 255, 255, 255}
	black = color.NRGBA{0, 0, 0, 255}
	red   = color.NRGBA{255, 0, 0, 255}
	lime  = color.NRGBA{0, 255, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
	navy  = color.NRGBA{0, 0, 171, 255} // blue, a third of the range darker
)

func half(c color.NRGBA) color.NRGBA { c.A = 128; return c }

// spot is the centre of a block, with its distance from each side of the box, and the colour that it has so far.
type spot struct {
	top, right, bottom, left float64
	color                    color.NRGBA
	// hasBorderShape is set if the browser has it.
	hasBorderShape bool
}

func (s *spot) paint(c color.NRGBA, where bool) {
	if where {
		mix := func(a, b uint8) uint8 { return uint8((int(a)*int(c.A) + int(b)*(255-int(c.A))) / 255) }
		s.color = color.NRGBA{mix(c.R, s.color.R), mix(c.G, s.color.G), mix(c.B, s.color.B), 255}
	}
}

func (s *spot) width() float64  { return s.left + s.right }
func (s *spot) height() float64 { return s.top + s.bottom }

// pill is the radius that CSS leaves of a huge one. In a box of five blocks that would be 3, and end in a spike.
func (s *spot) pill() float64 {
	side := min(s.width(), s.height())
	if side < 6 {
		return 2
	}
	return math.Round(side / 2)
}

// outline is a box with superellipse corners. The zero k is a circle's.
type outline struct {
	inset  [4]float64
	rx, ry [4]float64
	k      float64
	// lines of one block are taken off its edge, or put round it if they are negative.
	lines int
}

func rounded(r float64) outline {
	return outline{rx: [4]float64{r, r, r, r}, ry: [4]float64{r, r, r, r}}
}

func (o outline) shaped(k float64) outline { o.k = k - 1; return o }

// in moves the sides inwards and takes that off the radii.
func (o outline) in(top, right, bottom, left float64) outline {
	for i, by := range [4]float64{top, right, bottom, left} {
		o.inset[i] += by
		if o.rx[i] > 0 {
			o.rx[i] -= [4]float64{left, right, right, left}[i]
			o.ry[i] -= [4]float64{top, top, bottom, bottom}[i]
		}
	}
	return o
}

// less is in on all sides. One line inside a rounded box, and up to two outside it, are made block by block.
func (o outline) less(by float64) outline {
	if lines := o.lines + int(by); o.rx != [4]float64{} && (by == 1 || lines >= -2 && lines <= 1) {
		o.lines = lines
		return o
	}
	by, o.lines = by+float64(o.lines), 0
	return o.in(by, by, by, by)
}

// spread moves the sides outwards and keeps the corners, as a browser spreads a shadow round a border-shape.
func (o outline) spread(by float64) outline {
	for i := range o.inset {
		o.inset[i] -= by
	}
	return o
}

// retouched holds the blocks that each row loses, for the radii that do not follow the circle.
var retouched = map[float64][]float64{3: {2, 1}, 5: {3, 2, 1}, 7: {5, 3, 2, 1, 1}}

func (o outline) at(x, y float64) outline {
	o.inset = [4]float64{o.inset[0] + y, o.inset[1] - x, o.inset[2] - y, o.inset[3] + x}
	return o
}

func (s *spot) in(o outline) bool {
	if o.lines != 0 {
		isInner := o.lines > 0
		o.lines -= max(-1, min(1, o.lines))
		for _, to := range [5][2]float64{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			if s.in(o.at(to[0], to[1])) != isInner {
				return !isInner
			}
		}
		return isInner
	}
	top, right, bottom, left := s.top-o.inset[0], s.right-o.inset[1], s.bottom-o.inset[2], s.left-o.inset[3]
	if min(top, right, bottom, left) < 0 {
		return false
	}
	for i, p := range [4][2]float64{{left, top}, {right, top}, {right, bottom}, {left, bottom}} {
		if o.rx[i] <= p[0] || o.ry[i] <= p[1] {
			continue
		}
		if rows := retouched[o.rx[i]]; rows != nil && o.k == 0 && o.rx[i] == o.ry[i] {
			if int(p[1]) < len(rows) && p[0] < rows[int(p[1])] {
				return false
			}
			continue
		}
		x, y, k := p[0]/o.rx[i], p[1]/o.ry[i], o.k+1
		exponent := math.Pow(2, math.Abs(k))
		if k >= 0 && math.Pow(1-x, exponent)+math.Pow(1-y, exponent) > 1+1e-9 ||
			k < 0 && math.Pow(x, exponent)+math.Pow(y, exponent) < 1 {
			return false
		}
	}
	return true
}

func (s *spot) between(outer, inner outline) bool { return s.in(outer) && !s.in(inner) }

// ring is the outer edge of a translucent ring or an outline, which a browser with border-shape spreads by itself.
func (s *spot) ring(o outline, width float64) outline {
	if s.hasBorderShape {
		return o.spread(width)
	}
	return o.less(-width)
}
