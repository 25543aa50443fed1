package main

import (
	"bytes"
	"encoding/binary"
	"image"
	"maps"
	"math/bits"
	"slices"
	"unicode/utf16"
)

// This file writes the tables of the OpenType specification, field by field.

const family = "Shapebake Pixel"

const (
	// WOFF2 stores the low byte of each step apart, and at this size it is always zero.
	pixel      = 256
	unitsPerEm = 10 * pixel
	// The line's metrics and the average width, which sizes an <input>, are Arial's.
	ascent, descent, lineGap = 2317, 542, 84
	averageWidth             = 1130
)

// table is big-endian binary data.
type table struct{ bytes.Buffer }

// words appends 16-bit values, signed or not.
func (t *table) words(values ...int) *table {
	for _, v := range values {
		t.Write(binary.BigEndian.AppendUint16(nil, uint16(v)))
	}
	return t
}

func (t *table) long(v int) *table { return t.words(v>>16, v) }

func (t *table) box(r image.Rectangle) *table {
	r = image.Rectangle{r.Min.Mul(pixel), r.Max.Mul(pixel)}
	return t.words(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
}

// searchHints appends the three fields that guide a binary search.
func (t *table) searchHints(count, size int) *table {
	log := bits.Len(uint(count)) - 1
	return t.words(size<<log, log, size*count-size<<log)
}

// extremes are the greatest measures of any glyph.
type extremes struct {
	box                       image.Rectangle
	advance, points, contours int
}

// tables numbers the glyphs from 1, in the order of their characters. Glyph 0 shows where no font has a character.
func (f face) tables() map[string][]byte {
	characters := slices.Sorted(maps.Keys(f.glyphs))
	var glyf, loca, hmtx table
	var most extremes
	for _, r := range append([]rune{'□'}, characters...) {
		g := f.glyphs[r]
		loca.words(glyf.Len() / 2)
		hmtx.words(g.advance()*pixel, g.bounds().Min.X*pixel)
		glyf.outline(g, &most)
	}
	loca.words(glyf.Len() / 2)
	count := len(characters) + 1
	return map[string][]byte{
		"glyf": glyf.Bytes(), "loca": loca.Bytes(), "hmtx": hmtx.Bytes(),
		"head": f.head(most), "OS/2": f.os2(characters), "name": f.name(), "cmap": cmap(characters), "kern": f.kern(characters),
		"hhea": new(table).words(1, 0, ascent, -descent, lineGap, most.advance*pixel, 0, pixel, most.box.Max.X*pixel, 1, 0, 0, 0, 0, 0, 0, 0, count).Bytes(),
		"maxp": new(table).words(1, 0, count, most.points, most.contours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0).Bytes(),
		// An underline fills row -1.
		"post": new(table).words(3, 0, 0, 0, -pixel, pixel).words(make([]int, 10)...).Bytes(),
		// Windows is to smooth both ways at every size, or rows would come out unevenly thick.
		"gasp": new(table).words(1, 1, 0xffff, 0b1010).Bytes(),
	}
}

func (t *table) outline(g glyph, most *extremes) {
	contours := g.contours()
	points := slices.Concat(contours...)
	*most = extremes{most.box.Union(g.bounds()), max(most.advance, g.advance()), max(most.points, len(points)), max(most.contours, len(contours))}
	if len(points) == 0 {
		return
	}
	t.words(len(contours)).box(g.bounds())
	last := -1
	for _, contour := range contours {
		last += len(contour)
		t.words(last)
	}
	const onCurve = 1
	t.words(0).Write(bytes.Repeat([]byte{onCurve}, len(points))) // A contour has an even number of corners, so no padding is due.
	var xs, ys []int
	var before image.Point
	for _, p := range points {
		xs, ys, before = append(xs, (p.X-before.X)*pixel), append(ys, (p.Y-before.Y)*pixel), p
	}
	t.words(xs...).words(ys...)
}

func (f face) isBold() bool { return f.weight >= 700 }

func (f face) head(most extremes) []byte {
	macStyle := 0
	if f.isBold() {
		macStyle = 1
	}
	const magic, flags, smallestSize = 0x5f0f3cf5, 0b11, 8
	t := new(table).words(1, 0, 1, 0).long(0).long(magic).words(flags, unitsPerEm)
	return t.words(make([]int, 8)...).box(most.box).words(macStyle, smallestSize, 2, 0, 0).Bytes()
}

func (f face) os2(characters []rune) []byte {
	const normalWidth, regularStyle, boldStyle = 5, 1 << 6, 1 << 5
	const latinBlocks, latinCodePages = 0b111, 0b10010011
	selection := regularStyle
	if f.isBold() {
		selection = boldStyle
	}
	t := new(table).words(4, averageWidth, int(f.weight), normalWidth, 0)
	t.words(7*pixel, 7*pixel, 0, pixel, 7*pixel, 7*pixel, 0, 4*pixel) // subscripts and superscripts
	t.words(pixel, 3*pixel)                                           // A line through text fills row 3.
	t.words(make([]int, 6)...).long(latinBlocks).words(make([]int, 6)...).WriteString("NONE")
	t.words(selection, int(characters[0]), int(characters[len(characters)-1]), ascent, -descent, lineGap, ascent, descent)
	return t.long(latinCodePages).long(0).words(xHeight*pixel, capHeight*pixel, 0, ' ', 2).Bytes()
}

func (f face) name() []byte {
	names := [...]string{1: family, 2: f.style, 3: family + " " + f.style, 4: family + " " + f.style, 5: "Version 1.0", 6: "ShapebakePixel-" + f.style}
	const windows, unicodeBMP, english = 3, 1, 0x409
	t, text := new(table).words(0, len(names)-1, 6+12*(len(names)-1)), new(table)
	for id := 1; id < len(names); id++ {
		t.words(windows, unicodeBMP, english, id, 2*len(names[id]), text.Len())
		for _, unit := range utf16.Encode([]rune(names[id])) {
			text.words(int(unit))
		}
	}
	return append(t.Bytes(), text.Bytes()...)
}

// cmap has one subtable of format 4, with a segment for each run of characters.
func cmap(characters []rune) []byte {
	var starts, ends, deltas []int
	for i, r := range characters {
		if i == 0 || r != characters[i-1]+1 {
			starts, ends, deltas = append(starts, int(r)), append(ends, 0), append(deltas, i+1-int(r))
		}
		ends[len(ends)-1] = int(r)
	}
	starts, ends, deltas = append(starts, 0xffff), append(ends, 0xffff), append(deltas, 1)
	n := len(starts)
	t := new(table).words(0, 1, 3, 1).long(12).words(4, 16+8*n, 0, 2*n).searchHints(n, 2)
	return t.words(ends...).words(0).words(starts...).words(deltas...).words(make([]int, n)...).Bytes()
}

func (f face) kern(characters []rune) []byte {
	pairs := slices.SortedFunc(slices.Values(f.kerning), func(a, b [2]rune) int { return slices.Compare(a[:], b[:]) })
	pairs = slices.Compact(pairs)
	const horizontal = 1
	t := new(table).words(0, 1, 0, 14+6*len(pairs), horizontal, len(pairs)).searchHints(len(pairs), 6)
	for _, pair := range pairs {
		t.words(slices.Index(characters, pair[0])+1, slices.Index(characters, pair[1])+1, -pixel)
	}
	return t.Bytes()
}
