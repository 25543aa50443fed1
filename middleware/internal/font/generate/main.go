// Generate builds the pixel font's WOFF2 files from the glyph grids beside it:
//
//	go run -C middleware/internal/font/generate .
//
// It is a module of its own, so that users of shapebake need none of its libraries.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"maps"
	"os"

	"github.com/tdewolff/font"
)

var (
	//go:embed regular.txt
	regularGrids string
	//go:embed bold.txt
	boldGrids string
	//go:embed kerning.txt
	kerningClasses string
)

// face is one weight of the typeface.
type face struct {
	file, style string
	weight      uint16
	glyphs      map[rune]glyph
	kerning     [][2]rune
}

func main() {
	faces, err := readFaces()
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range faces {
		data, err := f.woff2()
		if err == nil {
			err = os.WriteFile(f.file, data, 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d characters, %d bytes\n", f.file, len(f.glyphs), len(data))
	}
}

func readFaces() ([]face, error) {
	regular, err := readGrids(regularGrids)
	if err != nil {
		return nil, fmt.Errorf("regular.txt:%w", err)
	}
	redrawn, err := readGrids(boldGrids)
	if err != nil {
		return nil, fmt.Errorf("bold.txt:%w", err)
	}
	bold := maps.Clone(regular)
	maps.Copy(bold, redrawn)
	faces := []face{
		{file: "../regular.woff2", style: "Regular", weight: 400, glyphs: regular.complete()},
		{file: "../bold.woff2", style: "Bold", weight: 700, glyphs: bold.complete()},
	}
	for i := range faces {
		faces[i].kerning = kern(kerningClasses, faces[i].glyphs)
	}
	return faces, nil
}

func (f face) woff2() ([]byte, error) {
	unchecked := font.SFNT{IsTrueType: true, Tables: f.tables()}
	checked, err := font.ParseSFNT(unchecked.Write(), 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.file, err)
	}
	checked.Tables["head"] = unchecked.Tables["head"] // Write has put the time of day into it.
	data, err := checked.WriteWOFF2()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.file, err)
	}
	return repack(data)
}
