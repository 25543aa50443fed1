package main

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A grid file draws glyphs side by side, under a line that names them as characters or as U+0301:
//
//	=   i  j
//	 2  #  .#
//	 1  #  .#
//	 0  .  #.
//
// Each row starts with its number, and row 1 stands on the baseline. A glyph advances by its width and one pixel more.

// glyph is a set of pixels. A pixel's X counts from 0, and its Y is the number of its row.
type glyph struct {
	width int
	ink   map[image.Point]bool
}

// drawings holds the grids of each character. Only a mark has several, for letters of different widths.
type drawings map[rune][]glyph

func readGrids(text string) (drawings, error) {
	all := drawings{}
	var names []rune
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || fields[0] == "//":
		case fields[0] == "=":
			names, err = all.start(fields[1:])
		default:
			err = all.addRow(names, fields[0], fields[1:])
		}
		if err != nil {
			return nil, fmt.Errorf("%d: %w", i+1, err)
		}
	}
	return all, nil
}

func (d drawings) start(spellings []string) (names []rune, err error) {
	for _, spelling := range spellings {
		name, size := utf8.DecodeRuneInString(spelling)
		if size < len(spelling) {
			if _, err := fmt.Sscanf(spelling, "%U", &name); err != nil {
				return nil, fmt.Errorf("%q is neither one character nor a code such as U+0301", spelling)
			}
		}
		if d[name] != nil && !isMark(name) {
			return nil, fmt.Errorf("%q is drawn twice", spelling)
		}
		names, d[name] = append(names, name), append(d[name], glyph{ink: map[image.Point]bool{}})
	}
	return names, nil
}

func (d drawings) addRow(names []rune, number string, cells []string) error {
	y, err := strconv.Atoi(number)
	if err != nil || len(cells) != len(names) {
		return errors.New("a row needs its number, and then a piece of each glyph")
	}
	for i, pixels := range cells {
		g := &d[names[i]][len(d[names[i]])-1]
		if g.width != 0 && g.width != len(pixels) || strings.Trim(pixels, ".#") != "" {
			return fmt.Errorf("the rows of %q must be equally long, and hold only . and #", names[i])
		}
		g.width = len(pixels)
		for x, pixel := range pixels {
			if pixel == '#' {
				g.ink[image.Pt(x, y)] = true
			}
		}
	}
	return nil
}

func (g glyph) advance() int { return g.width + 1 }

// bounds is in the outline's coordinates, where row 1 lies between 0 and 1.
func (g glyph) bounds() (box image.Rectangle) {
	for p := range g.ink {
		box = box.Union(image.Rect(p.X, p.Y-1, p.X+1, p.Y))
	}
	return box
}
