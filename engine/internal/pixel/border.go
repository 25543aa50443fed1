package pixel

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

func (p *traits) borderWidths() (widths sides) {
	for side, border := range p.Borders {
		if !border.Hidden {
			widths[side] = p.thickness(border.Width)
		}
	}
	return widths
}

func (p *traits) hasBorder() bool { return p.borderWidths() != sides{} }

// takesBorderRoom is true for hidden sides too.
func (p *traits) takesBorderRoom() bool { return p.Borders != [4]style.Border{} }

// excess is how much thicker than its layout the border is drawn, in px, on the side where that is least.
func (p *traits) excess() float64 {
	excess := math.Inf(1)
	for side, blocks := range p.borderWidths() {
		if blocks > 0 {
			excess = min(excess, p.px(blocks)-p.Borders[side].Width)
		}
	}
	if math.IsInf(excess, 1) {
		return 0
	}
	return max(excess, 0)
}

// childrenReachBorder reports whether a picture or a child's fill may cover what is drawn inside the border's own room.
func (p *traits) childrenReachBorder() bool { return p.childrenComeWithin(p.excess()) }

// childrenReachHiddenBorder reports whether a line of the fill would show between the children and a ring round the box.
func (p *traits) childrenReachHiddenBorder() bool {
	top := p.Borders[style.Top]
	isAlike := func(b style.Border) bool { return b.Hidden && b.Width == top.Width }
	return !slices.ContainsFunc(p.Borders[:], func(b style.Border) bool { return !isAlike(b) }) && top.Width < p.block &&
		!slices.Contains(p.corners.radii[:], curve.Point{}) && p.childrenComeWithin(1)
}

// childrenComeWithin reports whether a picture or a block may lie less than some px from the border.
func (p *traits) childrenComeWithin(px float64) bool {
	e := &p.Element
	isOneLine := p.Box.Inline || p.Box.Steady && p.Box.LikelyHeight <= leastOfLeaf && !p.ClipsContent && !e.HasPictures
	holdsBlocks := e.Kind == style.Ordinary && e.HasElements && !isOneLine
	return (e.Kind == style.Replaced || holdsBlocks) && max(p.Box.Padding[style.Left], p.Box.Padding[style.Right]) < px
}

func (p *traits) borderBands() []band {
	if source := p.BorderImage.Source; source.Gradient != nil && p.hasBorder() {
		return []band{{
			outer: p.edge, hole: p.edge.within(p.borderWidths()), hollow: true,
			layers: []style.Layer{{Image: source, Width: style.Size{Auto: true}, Height: style.Size{Auto: true}}},
		}}
	}
	return p.lineBands(p.edge, p.Borders, p.Inks.Borders)
}

// outlineBands leaves to the browser its own focus ring, and an outline over the content, where no band can go.
func (p *traits) outlineBands() []band {
	o := p.Outline
	if o.Style == style.None || o.Style == style.Auto || o.Offset < 0 && (p.Element.Kind == style.Replaced || p.Element.HasPictures) || o.Offset+o.Width > maxReach {
		return nil
	}
	side := style.Border{Width: o.Width, Style: o.Style, Color: o.Color}
	from, offset := p.edge, p.blocks(o.Offset)
	switch {
	case o.Offset > 0 && o.Offset < p.block:
		// Rounded, the gap would close and hide a ring in the colour of the fill, or open and push it twice as far.
		from.lift, offset = max(from.lift, o.Offset), 0
	case o.Offset < 0 && o.Offset+o.Width <= 0:
		offset = min(offset, -p.thickness(o.Width)) // drawn inside, where a parent's overflow cannot hide it
	}
	bands := p.lineBands(from.around(offset+p.thickness(o.Width)), fourOf(side), fourOf(p.Inks.Outline))
	if len(bands) > 0 && offset == 0 {
		bands[len(bands)-1].hole = from
	}
	return bands
}

// lineBands draws a border or an outline inwards from a contour: one band, or two where a style has two stripes.
func (p *traits) lineBands(from contour, line [4]style.Border, inks [4]style.Ink) []band {
	var first, second band
	var firstEnd, secondStart sides
	for side, border := range line {
		if border.Hidden {
			continue
		}
		width := p.thickness(border.Width)
		first.widths[side], firstEnd[side], secondStart[side] = width, width, width
		first.colors[side] = border.Color
		sunken := side == style.Top || side == style.Left
		switch border.Style {
		case style.Dashed, style.Dotted:
			first.dashes[side] = p.dashOf(border.Style, width)
		case style.Double:
			if stripe := (width + 1) / 3; width >= 3 {
				firstEnd[side], secondStart[side], second.colors[side] = stripe, width-stripe, border.Color
			}
		case style.Inset, style.Outset:
			first.colors[side] = shade(border.Color, sunken == (border.Style == style.Inset))
		case style.Groove, style.Ridge:
			dark := sunken == (border.Style == style.Groove)
			first.colors[side] = shade(border.Color, dark)
			if width >= 2 {
				firstEnd[side], secondStart[side], second.colors[side] = width/2, width/2, shade(border.Color, !dark)
			}
		}
		for _, b := range [2]*band{&first, &second} {
			if border.Style >= style.Groove {
				b.inks[side] = style.Ink(b.colors[side].String())
			} else if b == &first || secondStart[side] < width {
				b.inks[side] = inks[side]
			}
		}
	}
	second.widths = first.widths
	first.outer, first.hole = from, from.within(firstEnd)
	second.outer = from.within(secondStart)
	second.hole = second.outer.within(first.widths.minus(secondStart))

	var bands []band
	for _, b := range [2]band{first, second} {
		if b.outer != b.hole {
			b.hollow, b.lineStart = true, from.inset
			b.spreadColors()
			bands = append(bands, b)
		}
	}
	return bands
}

// spreadColors gives a side without width a neighbour's colour, for the blocks where that neighbour tapers into it.
func (b *band) spreadColors() {
	for side := range b.colors {
		for _, step := range [3]int{1, 3, 2} {
			if other := (side + step) % 4; b.widths[side] == 0 && b.widths[other] > 0 {
				b.colors[side], b.inks[side] = b.colors[other], b.inks[other]
				break
			}
		}
	}
}

func (p *traits) dashOf(line style.LineStyle, width int) dash {
	d := dash{on: width, off: width}
	if line == style.Dashed {
		d.on = 2 * width
	}
	if p.Stroke.Dash > 0 {
		d.on = p.thickness(p.Stroke.Dash)
	}
	if p.Stroke.Gap > 0 {
		d.off = p.thickness(p.Stroke.Gap)
	}
	// A cap adds half the width at each end, as in SVG. In blocks a round one is square too.
	if p.Stroke.Cap == style.RoundCap || p.Stroke.Cap == style.SquareCap {
		grown := min(width, d.off-1)
		d = dash{d.on + grown, d.off - grown}
	}
	return d
}

// shade returns the dark or the lit side of a 3D line.
func shade(c cssom.Color, dark bool) cssom.Color {
	darker, lit := paint.Shades(c)
	if dark {
		return darker
	}
	return lit
}

// borderIsOpaque reports whether the border hides all that lies under it.
func (p *traits) borderIsOpaque() bool {
	return len(p.border) > 0 && isOpaque(p.border[0].opacity()) &&
		(len(p.border) == 1 || p.border[0].hole == p.border[1].outer)
}
