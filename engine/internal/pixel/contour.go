package pixel

import (
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

// sides holds a number of blocks for the top, right, bottom and left.
type sides [4]int

func even(n int) sides { return sides{n, n, n, n} }

func (s sides) plus(other sides) sides {
	for i := range s {
		s[i] += other[i]
	}
	return s
}

func (s sides) minus(other sides) sides {
	for i := range s {
		s[i] -= other[i]
	}
	return s
}

// sidesAt returns the vertical and the horizontal side that meet at a corner.
func sidesAt(corner int) (vertical, horizontal int) {
	return [4]int{style.Left, style.Right, style.Right, style.Left}[corner],
		[4]int{style.Top, style.Top, style.Bottom, style.Bottom}[corner]
}

// at returns the values of the vertical and the horizontal side that meet at a corner.
func (s sides) at(corner int) (across, down int) {
	vertical, horizontal := sidesAt(corner)
	return s[vertical], s[horizontal]
}

// contour is a closed line that follows the box's corners, whatever its size. The zero contour is the border edge.
type contour struct {
	// inset moves each side inwards from the border edge, and shrink is what that takes off the radii.
	inset, shrink sides
	// peel is the thin lines that are then taken off the stairs, or put round them if it is negative.
	peel sides
	// notched lets such a line leave out the block at a sharp corner.
	notched bool
	// lift moves each side outwards by part of a block, in px, off the grid of the box.
	lift float64
}

// within returns the contour that runs inside c at the given distances.
func (c contour) within(by sides) contour {
	c.inset = c.inset.plus(by)
	for side, blocks := range by {
		if lines := c.peel[side] + blocks; blocks == 0 || blocks == 1 || lines >= -pixelart.MaxWrapped && lines <= 1 {
			c.peel[side] = lines
		} else {
			c.shrink[side], c.peel[side] = c.shrink[side]+lines, 0
		}
	}
	return c
}

// around returns the contour that runs outside c at the given distance.
func (c contour) around(by int) contour { return c.within(even(-by)) }

// spread is around with the same stairs, so that the band between the two has no gap at a step.
func (c contour) spread(by int) contour {
	c.inset = c.inset.plus(even(-by))
	return c
}

func (c contour) moved(right, down int) contour {
	c.inset = c.inset.plus(sides{down, -right, -down, right})
	return c
}
