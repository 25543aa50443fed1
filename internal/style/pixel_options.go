package style

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/css/property"
)

// PixelOptions is what CSS cannot say about pixel art.
type PixelOptions struct {
	// Block is the side of one block in whole CSS px.
	Block float64
	// Steps is the number of colours that a gradient is reduced to, or zero to keep them all.
	Steps uint8
	// Dither is the side of the Bayer matrix that mixes neighbouring steps, or zero for plain bands.
	Dither uint8
}

const (
	defaultBlock = 4
	maxBlock     = 256
	maxSteps     = 64
	// Dithering needs steps to mix, so it brings its own where the author names none.
	ditheredSteps = 4
	defaultDither = 4
)

func (o PixelOptions) appendKey(k key) key {
	return append(k.numbers(o.Block), o.Steps, o.Dither)
}

// readPixelOptions sets s.Pixel. Steps and dithering are read only where there is a gradient to apply them to.
func readPixelOptions(src Source, d Defaults, s *Style) []Problem {
	r := pixelReader{src: src}
	s.Pixel = PixelOptions{Block: defaultBlock}
	if d.PixelSize > 0 {
		s.Pixel.Block = min(max(1, math.Round(d.PixelSize)), maxBlock)
	}
	if block, ok := r.read("data-pixel", "--pixel-size", r.parseBlock,
		fmt.Sprintf("give a size from 1 to %d px, such as 4", maxBlock)); ok {
		s.Pixel.Block = float64(block)
	}
	if !s.hasPixelGradient() {
		return r.problems
	}
	steps, _ := r.read("data-pixel-steps", "--pixel-steps", parseSteps,
		fmt.Sprintf("give a number of colours from 2 to %d, or none", maxSteps))
	dither, isGiven := r.read("data-pixel-dither", "--pixel-dither", parseDither, "give 2, 4, 8 or none")
	s.Skin.KeepsDither = isGiven && s.Skin.Name != NoSkin
	if dither > 0 && steps == 0 {
		steps = ditheredSteps
	}
	s.Pixel.Steps, s.Pixel.Dither = uint8(steps), uint8(dither)
	return r.problems
}

func (s *Style) hasPixelGradient() bool {
	for i := range s.Layers {
		if s.Layers[i].Image.Gradient != nil {
			return true
		}
	}
	return s.BorderImage.Source.Gradient != nil
}

type pixelReader struct {
	src      Source
	problems []Problem
}

// read takes an option from its attribute, else from its custom property. A bad value is reported and passed over.
func (r *pixelReader) read(attribute, custom string, parse func(string) (int, bool), cure string) (int, bool) {
	if text, ok := r.src.Attr(attribute); ok {
		word := strings.ToLower(strings.TrimSpace(text))
		if value, ok := parse(word); ok {
			return value, true
		}
		if word != "" && word != "true" {
			r.problems = append(r.problems, Problem{fmt.Sprintf("%s=%.40q is not valid", attribute, text), cure})
		}
	}
	text, _ := r.src.Custom(custom)
	word := strings.ToLower(strings.TrimSpace(text))
	if word == "" {
		return 0, false
	}
	value, ok := parse(word)
	if !ok {
		r.problems = append(r.problems, Problem{fmt.Sprintf("%s: %.40q is not valid", custom, word), cure})
		return 0, false
	}
	return value, true
}

// parseBlock reads a number of px, or any length that does not follow the viewport.
func (r *pixelReader) parseBlock(word string) (int, bool) {
	size, ok := parseOptionPx(word)
	if !ok && word != "" && word != "true" {
		computed, _ := property.ComputeRegistered("<length>", word, r.src)
		size, ok = parseOptionPx(computed)
	}
	return max(1, int(math.Round(size))), ok && size > 0 && size <= maxBlock
}

func parseSteps(word string) (int, bool) {
	if turnsPixelOptionOff(word) {
		return 0, true
	}
	steps, err := strconv.Atoi(word)
	return steps, err == nil && steps >= 2 && steps <= maxSteps
}

func parseDither(word string) (int, bool) {
	switch word {
	case "", "true":
		return defaultDither, true
	case "2", "4", "8":
		return int(word[0] - '0'), true
	}
	return 0, turnsPixelOptionOff(word)
}

func turnsPixelOptionOff(word string) bool {
	return word == "none" || word == "off" || word == "false" || word == "0"
}
