package pixel

import (
	"image"
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
	"github.com/shapebake/shapebake/internal/style"
)

const (
	// maxReach is how far, in px, a shadow or outline may lie from the box. Past it, it is a page-wide overlay.
	maxReach   = 1024
	maxShadows = 64
)

// hardShadow is a shadow in whole blocks, with its colour.
type hardShadow struct {
	pixelart.Shadow
	color cssom.Color
	ink   style.Ink
	// notched is set for a ring that is written as four shadows, and so has no block at a sharp corner.
	notched bool
	// isMixed is set when the ink is the author's, thinned by color-mix().
	isMixed bool
}

// hardShadows returns them topmost first. It fails if they are too many or too far.
func (t *traits) hardShadows() (shadows []hardShadow, ok bool) {
	if len(t.Shadows) > maxShadows {
		return nil, false
	}
	widths := t.borderWidths()
	for _, s := range pixelart.Shadows(t.Shadows, t.block, slices.Min(widths[:]) > 0) {
		if !s.Inset && t.px(max(s.Reach(), -s.Spread)) > maxReach {
			return nil, false
		}
		h := hardShadow{Shadow: s, color: t.Shadows[s.From].Color, ink: t.Inks.Shadows[s.From]}
		switch {
		case h.ink.Varies() && s.Share < 1:
			h.color.A, h.isMixed = h.color.A*s.Share, true
			h.ink = "color-mix(in srgb," + h.ink + style.Ink(" "+number(math.Ceil(100*s.Share))+"%,#0000)")
		case !h.ink.Varies() && s.Share != 1:
			h.color.A = math.Round(min(h.color.A*s.Share, 1)*51) / 51 // Few opacities let boxes share their shadows.
			h.ink = style.Ink(h.color.WideString())
		}
		shadows = joinRing(append(shadows, h))
	}
	return shadows, true
}

// joinRing makes one ring of the last four shadows, if they are one opaque block to each side.
func joinRing(shadows []hardShadow) []hardShadow {
	if len(shadows) < 4 {
		return shadows
	}
	last, ring := shadows[len(shadows)-4:], shadows[len(shadows)-1]
	for _, to := range [4]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		if !slices.ContainsFunc(last, func(s hardShadow) bool {
			return s.X == to.X && s.Y == to.Y && s.Spread == 0 && !s.Inset && s.ink == ring.ink && isOpaque(s.color.A)
		}) {
			return shadows
		}
	}
	ring.X, ring.Y, ring.Spread, ring.notched = 0, 0, 1, true
	return append(shadows[:len(shadows)-4], ring)
}

// shadowBands returns the outer and the inset shadows, bottom first.
func (t *traits) shadowBands() (outer, inset []band) {
	padding := t.edge.within(t.borderWidths())
	for _, s := range slices.Backward(t.shadows) {
		b := band{colors: fourOf(s.color), inks: fourOf(s.ink), hollow: true}
		switch {
		case s.Inset:
			b.outer, b.hole = padding, padding.within(even(s.Spread)).moved(s.X, s.Y)
			// A huge spread is a way to tint the whole box.
			b.hollow = t.px(max(s.Reach(), -s.Spread)) <= maxReach && t.px(s.Spread) < maxReach/2
			inset = append(inset, b)
			continue
		case s.Share != 1: // a tone
			b.outer = t.edge.spread(s.Spread)
		default:
			b.outer = t.edge.around(s.Spread)
		}
		b.outer, b.hole = b.outer.moved(s.X, s.Y), t.edge
		b.outer.notched = s.notched
		outer = append(outer, b)
	}
	return outer, inset
}

// shadowCSS returns a shadow as a layer of box-shadow.
func (t *traits) shadowCSS(s hardShadow) string {
	css := px(t.px(s.X)) + " " + px(t.px(s.Y))
	if s.Spread != 0 {
		css += " 0 " + px(t.px(s.Spread))
	}
	if s.Inset {
		css = "inset " + css
	}
	return css + " " + string(s.ink)
}
