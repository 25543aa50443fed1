package style

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// shapeOption is an attribute, and the inherited custom property that stands in for it, if there is one.
type shapeOption struct{ attribute, custom string }

type shapeOptionNames struct{ smoothing, preserve, curve, offset, dash, gap, cap, skin shapeOption }

var squircleOptionNames, pixelOptionNames = newShapeOptionNames("squircle"), newShapeOptionNames("pixel")

func newShapeOptionNames(look string) *shapeOptionNames {
	option := func(name string) shapeOption {
		return shapeOption{"data-" + look + "-" + name, "--" + look + "-" + name}
	}
	return &shapeOptionNames{
		smoothing: option("smoothing"), preserve: option("preserve"), curve: option("curve"),
		dash: option("dash"), gap: option("gap"), cap: option("cap"), skin: option("skin"),
		// An offset that inherited would shrink every marked element inside.
		offset: shapeOption{attribute: option("offset").attribute},
	}
}

// OptionAttributes lists the attributes that set a look's options.
func OptionAttributes(look Look) (names []string) {
	prefix, options := "data-squircle-", "smoothing preserve curve offset dash gap cap skin"
	switch look {
	case Icon:
		names, prefix, options = []string{"data-pixel-icon"}, "data-pixel-icon-", "appearance trigger speed fps"
	case Pixel:
		prefix, options = "data-pixel-", options+" steps dither"
	case Squircle:
	}
	for option := range strings.FieldsSeq(options) {
		names = append(names, prefix+option)
	}
	return names
}

// shapeReader reads the options that both looks have, each under its own prefix.
type shapeReader struct {
	src      Source
	names    *shapeOptionNames
	problems []Problem
}

func newShapeReader(src Source, look Look) shapeReader {
	if look == Pixel {
		return shapeReader{src: src, names: pixelOptionNames}
	}
	return shapeReader{src: src, names: squircleOptionNames}
}

// read offers the attribute to accept, then the custom property. A value that is refused is reported.
func (r *shapeReader) read(option shapeOption, cure string, accept func(text string) bool) {
	if text, ok := r.src.Attr(option.attribute); ok {
		if r.offer(option.attribute, strings.ToLower(strings.TrimSpace(text)), accept) {
			return
		}
		r.reject(option.attribute, text, cure)
	}
	if option.custom == "" {
		return
	}
	text, _ := r.src.Custom(option.custom)
	if text = strings.ToLower(strings.TrimSpace(text)); text != "" && !r.offer(option.custom, text, accept) {
		r.reject(option.custom, text, cure)
	}
}

func (r *shapeReader) reject(name, text, cure string) {
	r.problems = append(r.problems, Problem{fmt.Sprintf("%s has the invalid value %.40q", name, text), cure})
}

// maxOptionPx bounds the lengths in options, far beyond any screen.
const maxOptionPx = 1e6

func parseOptionPx(word string) (float64, bool) {
	n, err := strconv.ParseFloat(strings.TrimSuffix(word, "px"), 64)
	return n, err == nil && math.Abs(n) <= maxOptionPx
}

// parseFour reads one to four values and repeats them as border-radius and margin do. On a fault, into is untouched.
func parseFour[T any](text string, into *[4]T, parse func(string) (T, bool)) bool {
	words := strings.FieldsFunc(text, func(c rune) bool { return c <= ' ' || c == ',' })
	if len(words) == 0 || len(words) > 4 {
		return false
	}
	var four [4]T
	for i := range four {
		if i >= len(words) {
			four[i] = four[max(0, i-2)]
			continue
		}
		value, ok := parse(words[i])
		if !ok {
			return false
		}
		four[i] = value
	}
	*into = four
	return true
}
