package skin

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

const (
	// A box below smallBox px, such as a badge, is outlined in half blocks, and so is one in a line of text. A box below
	// tinyBox is only a line, and gets no outline.
	smallBox, tinyBox = 28, 6
	// boldRadius, in blocks, is the least that gives a corner two steps.
	boldRadius = 3
	// roomyBox, in blocks, is the least size that has room for it. A smaller box would look like an octagon.
	roomyBox = 12
)

// outlined is what the pixel skins share: bolder corners, and a line of ink in place of a hairline and of soft shadows.
// The line lies outside the box, where no child can cover it.
func outlined(r restyled) (restyled, softShadows) {
	if !r.Box.Inline && !r.isBelow(roomyBox*r.Pixel.Block) || r.isPart() && r.Borders[style.Left].Width == 0 {
		r.emboldenCorners()
	}
	// All states have the same needs, or each would repeat the tests for them.
	r.needs = paint.HasNestedColors
	kept, soft := r.takeShadows()
	if r.wantsOutline(soft) {
		if r.Box.Inline || r.isBelow(min(smallBox, roomyBox*r.Pixel.Block)) {
			r.Pixel.Block = math.Ceil(r.Pixel.Block / 2)
		}
		r.margin = r.addOutline()
	} else {
		kept = append(kept, soft.hairlines...)
	}
	for _, shadow := range kept {
		if r.margin > 0 {
			shadow = r.asFlatRing(shadow)
		}
		r.addShadow(movedOut(shadow.Shadow, r.margin), shadow.ink)
	}
	return r, soft
}

// emboldenCorners gives all small radii the same size, so that a card and its header still fit each other.
func (r *restyled) emboldenCorners() {
	bold := px(boldRadius * r.Pixel.Block)
	for corner, radius := range r.Radii {
		if isPlainArc(radius) && radius.X.Px < bold.Px && !r.Shapes[corner].Set {
			r.Radii[corner], r.Corner.OwnRadius = style.Radius{X: bold, Y: bold}, true
		}
	}
}

func (r *restyled) wantsOutline(soft softShadows) bool {
	sides, thin := 0, 0
	for _, border := range r.Borders {
		if border.Width > 0 {
			sides++
		}
		if border.IsThin() {
			thin++
		}
	}
	isFramed := sides >= 3
	switch kind := r.Element.Kind; {
	case r.isBelow(tinyBox), kind == style.CollapsedTable, kind == style.Fieldset, r.BorderImage.Source.Text != "":
		return false
	case isFramed && (thin == 0 || r.Skin.Line == style.OwnLine):
		return false // The author has drawn an outline already.
	}
	return soft.shows || len(soft.hairlines) > 0 || isFramed && r.Skin.Line == style.Hairline || r.Skin.StandsOut && (isFramed || !r.isPart())
}

// isPart reports whether the box fills one end of a larger one, which has the outline: a card's header or picture, a
// table's cell, or the bar in a track.
func (r *restyled) isPart() bool {
	e := &r.Element
	if !r.Skin.Nested || e.Kind != style.Ordinary && e.Kind != style.Replaced {
		return false
	}
	isEndOfColumn := r.isRound(style.TopLeft) != r.isRound(style.BottomLeft) || r.isRound(style.TopRight) != r.isRound(style.BottomRight)
	isEndOfRow := r.isRound(style.TopLeft) != r.isRound(style.TopRight)
	isBar := e.Kind == style.Ordinary && e.Snug && !e.HasElements && r.Box.LikelyHeight == 0
	// The end of a row of controls is a box in its own right.
	return e.Cell || isBar || isEndOfColumn || isEndOfRow && (e.Kind == style.Replaced || !r.Box.Steady)
}

// addOutline moves the shape by a block in each of four directions. A spread would double the blocks at every step.
// It returns how far the line reaches out of the box.
func (r *restyled) addOutline() (margin float64) {
	// Where a line outside would be cut off, a control has it inside. Any other box keeps its own border too, as its
	// children could cover such a line.
	isInside := r.Skin.Drawer || r.Skin.Cramped && r.Box.Steady
	for side, border := range r.Borders {
		r.Borders[side].Hidden = border.IsThin() && r.Skin.Line != style.OwnLine && (isInside || !r.Skin.Cramped)
	}
	r.ink = r.newInk()
	block := r.Pixel.Block
	for side, to := range [4][2]float64{style.Top: {0, -1}, style.Right: {1, 0}, style.Bottom: {0, 1}, style.Left: {-1, 0}} {
		// Two boxes of a group draw their line on the same strip, which is the last block of the earlier one.
		isEnd := side == style.Right || side == style.Bottom
		shadow := cssom.Shadow{Color: r.ink.value, Inset: isInside || isEnd && r.joinsAt(side)}
		if isInside && !isEnd && r.joinsAt(side) || r.Skin.Drawer && to[0] == 0 {
			continue
		}
		if shadow.X, shadow.Y = px(to[0]*block), px(to[1]*block); shadow.Inset {
			shadow.X, shadow.Y = px(-to[0]*block), px(-to[1]*block)
		}
		r.addShadow(shadow, "var("+inkVariable+")")
	}
	if isInside {
		return 0
	}
	if o := &r.Outline; o.Style != style.None && o.Offset >= 0 && o.Offset < block {
		o.Offset, r.movesOutline = block, true
	}
	return block
}

// joinsAt tells a side at which a group goes on. Its corners are square, unlike the group's.
func (r *restyled) joinsAt(side int) bool {
	if r.isRound(side) || r.isRound((side+1)%4) || r.Element.Kind == style.Replaced {
		return false
	}
	if r.isRound((side+2)%4) && r.isRound((side+3)%4) {
		return true
	}
	isUpright := side == style.Left || side == style.Right
	return r.Skin.Row == style.Across && isUpright || r.Skin.Row == style.Down && !isUpright
}
