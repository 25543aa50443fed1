package pixel

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
)

// band is paint inside one contour and, if it is hollow, outside another. All that this package draws is bands.
type band struct {
	outer, hole contour
	hollow      bool

	// colors are per side. The whole line, of which a band may be one stripe, decides where two sides meet.
	colors            [4]cssom.Color
	lineStart, widths sides
	dashes            [4]dash
	// inks are the colours as the browser finds them. A side without one is not painted.
	inks [4]style.Ink
	// layers, if any, are gradients that take the place of colors.
	layers []style.Layer
}

// dash is a pattern in blocks. The zero dash is a solid line.
type dash struct{ on, off int }

func (b *band) oneColor() bool { return b.colors == fourOf(b.colors[0]) }

// isRing reports whether the band has some width on every side.
func (b *band) isRing() bool {
	for side, inset := range b.hole.inset {
		if inset <= b.outer.inset[side] {
			return false
		}
	}
	return b.hollow
}

func (b *band) dashed() bool { return b.dashes != [4]dash{} }

// opacity is that of the most see-through part.
func (b *band) opacity() float64 {
	if b.layers != nil {
		return 0
	}
	least := min(b.colors[0].A, b.colors[1].A, b.colors[2].A, b.colors[3].A)
	if b.dashed() || b.outer.lift > 0 { // it covers some blocks only in part
		return least / 2
	}
	return least
}

func isOpaque(alpha float64) bool { return alpha > 0.998 }

func shows(c cssom.Color) bool { return c.A > 0.002 }

// blocks rounds a length to whole blocks.
func (p *traits) blocks(px float64) int {
	return int(math.Round(min(max(px, -cssom.MaxLength), cssom.MaxLength) / p.block))
}

// thickness is blocks for a line, which never vanishes.
func (p *traits) thickness(px float64) int {
	if px <= 0 {
		return 0
	}
	return max(1, p.blocks(px))
}

// outsetOf is how far bands reach beyond the border box.
func outsetOf(bands []band) (outset sides) {
	for i := range bands {
		for side, inset := range bands[i].outer.inset {
			if bands[i].outer.lift > 0 {
				inset--
			}
			outset[side] = max(outset[side], -inset)
		}
	}
	return outset
}

func fourOf[T any](v T) [4]T { return [4]T{v, v, v, v} }
