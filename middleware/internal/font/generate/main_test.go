package main

import (
	"bytes"
	"image"
	"os"
	"strings"
	"testing"

	"github.com/tdewolff/font"
)

func faces(t *testing.T) []face {
	t.Helper()
	all, err := readFaces()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestFilesAreUpToDate(t *testing.T) {
	for _, f := range faces(t) {
		want, err := f.woff2()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(f.file); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is not what the grids give; run go generate ./middleware/internal/font", f.file)
		}
	}
}

// Each pixel of each glyph is tested against the built outline, by the winding number of its centre.
func TestOutlinesHoldTheDrawnPixels(t *testing.T) {
	for _, f := range faces(t) {
		data, err := os.ReadFile(f.file)
		if err != nil {
			t.Fatal(err)
		}
		built, err := font.ParseFont(data, 0)
		if err != nil {
			t.Fatal(err)
		}
		for r, g := range f.glyphs {
			outline, err := built.Glyf.Contour(built.GlyphIndex(r))
			if err != nil || int(built.GlyphAdvance(built.GlyphIndex(r))) != g.advance()*pixel {
				t.Fatalf("%s: %q has a wrong advance, or %v", f.style, r, err)
			}
			if box := g.bounds(); box.Max.Y*pixel > ascent || -box.Min.Y*pixel > descent {
				t.Errorf("%s: %q sticks out of the line", f.style, r)
			}
			for x := range g.advance() {
				for y := -2; y <= 10; y++ {
					centre := image.Pt(x*pixel+pixel/2, y*pixel-pixel/2)
					if winding(outline.EndPoints, outline.XCoordinates, outline.YCoordinates, centre) != 0 != g.ink[image.Pt(x, y)] {
						t.Errorf("%s: %q is wrong at %d, %d", f.style, r, x, y)
					}
				}
			}
		}
	}
}

// winding counts the upright edges to the left of p, with their directions.
func winding(ends []uint16, xs, ys []int16, p image.Point) (sum int) {
	first := 0
	for _, end := range ends {
		for i := first; i <= int(end); i++ {
			from, to := int(ys[i]), int(ys[first+(i+1-first)%(int(end)+1-first)])
			switch {
			case int(xs[i]) > p.X:
			case from < p.Y && p.Y < to:
				sum++
			case to < p.Y && p.Y < from:
				sum--
			}
		}
		first = int(end) + 1
	}
	return sum
}

func TestLookalikesDiffer(t *testing.T) {
	for _, f := range faces(t) {
		for pair, least := range map[string]int{"5S": 4, "0O": 4, "1l": 4, "1I": 4, "lI": 4, "08": 1, "li": 1, "2Z": 1, "8B": 1, "6G": 1, "uv": 1} {
			a, b := f.glyphs[rune(pair[0])], f.glyphs[rune(pair[1])]
			both := a.with(b, image.Point{})
			if differing := 2*len(both.ink) - len(a.ink) - len(b.ink); differing < least {
				t.Errorf("%s: %s differ by only %d pixels", f.style, pair, differing)
			}
		}
	}
}

func TestBrokenGridNamesItsLine(t *testing.T) {
	for _, text := range []string{"= a\n1 # #", "= a\nx #", "= a\n1 o", "\n= a a", "\n= ab"} {
		if _, err := readGrids(text); err == nil || !strings.HasPrefix(err.Error(), "2: ") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
