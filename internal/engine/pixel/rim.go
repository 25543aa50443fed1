package pixel

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/internal/engine/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// borderFramesContent reports whether the author's own radius should go on clipping the content. Content paints over
// the border, and would break a thick one at each corner if it reached the outer steps.
func (p *painter) borderFramesContent() bool {
	return p.contentReachesCorners() && !p.Backdrop && p.borderIsOpaque() && p.corners.allRound() &&
		(!slices.ContainsFunc(p.Borders[:], p.isThin) || p.mayRimContent() && !p.corners.elastic)
}

// isThin reports whether content would reach the outer steps of a border.
func (p *painter) isThin(b style.Border) bool { return 2*b.Width < p.block }

// mayRimContent reports whether an outline is free, and can look like the border. Children may well be see-through, so
// they only get a rim where they could break the ring.
func (p *painter) mayRimContent() bool {
	b := p.Borders[0]
	return (p.Element.Kind == style.Replaced || p.Element.Kind == style.Ordinary && 2*b.Width <= p.block) &&
		p.Box.Padding == [4]float64{} && p.Outline.Style == style.None && b.Style == style.Solid && p.Borders == [4]style.Border{b, b, b, b}
}

// rimContent continues the border over the edge of the content, as only an outline can. The content would else reach
// the outer steps and break the ring into teeth.
func (p *painter) rimContent() {
	b := p.Borders[0]
	depth := max(p.px(p.thickness(b.Width)), math.Ceil(1.25*p.block))
	if depth <= b.Width {
		return
	}
	p.rules = append(p.rules, rimSwitch)
	const unlessFocused = "var(--sb-rim) "
	p.declare(paint.OutlineStyle, unlessFocused+"solid")
	p.declare(paint.OutlineColor, unlessFocused+b.Color.String())
	p.declare(paint.OutlineWidth, unlessFocused+px(depth-math.Ceil(b.Width)+1)) // a px more hides the picture's soft edge
	p.declare(paint.OutlineOffset, unlessFocused+px(-depth))
}

// rimSwitch makes the rim's values invalid, which gives the outline back, when the element takes the focus.
const rimSwitch = "[data-pixel]{--sb-rim: }[data-pixel]:focus{--sb-rim:initial}"
