package main

import (
	"image"
	"maps"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Heights, in rows.
const (
	xHeight   = 5
	capHeight = 7
)

// lookalikes maps characters to those whose glyphs they share.
var lookalikes = map[rune]rune{
	'\u00a0': ' ', '\u00ad': '-', '\u2010': '-', '\u2011': '-', '\u2012': '–', '\u02bc': '’', '\u0110': 'Ð',
}

func isMark(r rune) bool { return unicode.Is(unicode.Mn, r) }

// complete adds the accented letters of Latin-1 and Latin Extended-A, and Romanian's, to what is drawn.
func (d drawings) complete() map[rune]glyph {
	glyphs := map[rune]glyph{}
	for r, drawn := range d {
		if !isMark(r) {
			glyphs[r] = drawn[0]
		}
	}
	for r, like := range lookalikes {
		glyphs[r] = glyphs[like]
	}
	for _, span := range [][2]rune{{'À', 'ž'}, {'Ș', 'ț'}} {
		for r := span[0]; r <= span[1]; r++ {
			if parts := []rune(norm.NFD.String(string(r))); d[r] == nil && len(parts) == 2 && d[parts[1]] != nil {
				glyphs[r] = d.accented(parts[0], parts[1])
			}
		}
	}
	return glyphs
}

const cedilla, ogonek, commaBelow, acute = '\u0327', '\u0328', '\u0326', '\u0301'

func (d drawings) accented(letter, mark rune) glyph {
	switch {
	case mark == cedilla && letter == 'g': // Latvian puts a comma above it.
		mark = acute
	case mark == cedilla && !strings.ContainsRune("CcSsTt", letter):
		mark = commaBelow
	}
	base, accent := d[letter][0], d[mark][0]
	for _, other := range d[mark] {
		if (base.width-other.width)%2 == 0 {
			accent = other // It can be centred.
		}
	}
	// Where it cannot, a mark leans the way that it points.
	at := image.Pt((base.width-accent.width)>>1, 0)
	switch mark {
	case ogonek:
		at.X = base.width - accent.width
	case acute:
		at.X = (base.width - accent.width + 1) >> 1
	}
	if accent.bounds().Max.Y > xHeight {
		switch {
		case letter == 'i':
			base = d['ı'][0]
		case letter == 'j':
			base = base.without(capHeight)
		case base.bounds().Max.Y > xHeight:
			base, at.Y = base.shortened(), 1 // A mark above a whole capital would stick out of the line.
		}
	}
	return base.with(accent, at)
}

// with adds a mark. One that is wider than its letter, as on í, widens the glyph so as not to touch the next.
func (g glyph) with(mark glyph, at image.Point) glyph {
	shift := image.Pt(max(0, -at.X), 0)
	sum := glyph{width: max(g.width, at.X+mark.width) + shift.X, ink: map[image.Point]bool{}}
	for p := range g.ink {
		sum.ink[p.Add(shift)] = true
	}
	for p := range mark.ink {
		sum.ink[p.Add(at).Add(shift)] = true
	}
	return sum
}

func (g glyph) without(row int) glyph {
	g.ink = maps.Clone(g.ink)
	maps.DeleteFunc(g.ink, func(p image.Point, _ bool) bool { return p.Y == row })
	return g
}

// shortened takes out the highest row that the next one repeats, or else the second from the top.
func (g glyph) shortened() glyph {
	spare := capHeight - 1
	for y := 2; y <= capHeight; y++ {
		repeats := true
		for x := range g.width {
			repeats = repeats && g.ink[image.Pt(x, y)] == g.ink[image.Pt(x, y-1)]
		}
		if repeats {
			spare = y
		}
	}
	short := glyph{width: g.width, ink: map[image.Point]bool{}}
	for p := range g.without(spare).ink {
		if p.Y > spare {
			p.Y--
		}
		short.ink[p] = true
	}
	return short
}

// kern returns the pairs of kerning.txt that keep a pixel of air between them.
func kern(classes string, glyphs map[rune]glyph) (pairs [][2]rune) {
	for line := range strings.Lines(classes) {
		sides := strings.Fields(line)
		if len(sides) != 2 {
			continue
		}
		for _, left := range sides[0] {
			for _, right := range sides[1] {
				if !glyphs[left].touches(glyphs[right], glyphs[left].advance()-1) {
					pairs = append(pairs, [2]rune{left, right})
				}
			}
		}
	}
	return pairs
}

// touches reports whether a glyph that starts at x would meet g, if only at a corner.
func (g glyph) touches(next glyph, x int) bool {
	for p := range next.ink {
		for dy := -1; dy <= 1; dy++ {
			if g.ink[image.Pt(p.X+x-1, p.Y+dy)] {
				return true
			}
		}
	}
	return false
}
