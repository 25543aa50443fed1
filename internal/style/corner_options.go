package style

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
)

// CornerOptions is what CSS cannot say about corners.
type CornerOptions struct {
	// Smoothing is Figma's, from 0 to 1. It is zero under data-pixel unless the author asks for it.
	Smoothing [4]float64
	Preserve  [4]Preserve
	// Curves name a built-in or registered curve for each corner that has no corner-shape. Empty means Figma's.
	Curves [4]string
	// Offsets move each side of the shape inwards, in px.
	Offsets [4]float64
	// OwnRadius is set when the radii come from the marker or a skin, so that the browser does not know them.
	OwnRadius bool
}

// Preserve says what becomes of the smoothing of a corner that is short of room.
type Preserve uint8

// The ways to meet a lack of room.
const (
	PreserveNone  Preserve = iota // lower the smoothing, down to a plain arc
	PreserveAll                   // keep the smoothing and shorten the curve's handles
	PreserveEdges                 // lower it only on the edge that is short
)

const defaultSmoothing = 0.6

func (o CornerOptions) appendKey(k key) key {
	for i := range 4 {
		k = append(k.numbers(o.Smoothing[i], o.Offsets[i]).text(o.Curves[i]), byte(o.Preserve[i]))
	}
	return k.flags(o.OwnRadius)
}

// readCornerOptions sets s.Corner, and s.Radii where the marker gives a radius.
func readCornerOptions(src Source, d Defaults, s *Style) []Problem {
	r := newShapeReader(src, s.Look)
	o := &s.Corner
	if d.PreserveSmoothing {
		o.Preserve = [4]Preserve{PreserveAll, PreserveAll, PreserveAll, PreserveAll}
	}
	r.read(r.names.preserve, "give true, false or edges, or up to four of them", func(text string) bool {
		return parseFour(cmp.Or(text, "true"), &o.Preserve, parsePreserve)
	})
	r.read(r.names.curve, "give one to four names of curves, such as clothoid", func(text string) bool {
		return parseFour(text, &o.Curves, func(word string) (string, bool) { return word, true })
	})
	r.read(r.names.offset, "give one to four lengths in px, such as 4 or 2px 8px", func(text string) bool {
		return parseFour(text, &o.Offsets, parseOptionPx)
	})

	if s.Look == Squircle || o.Curves != [4]string{} {
		smoothing := defaultSmoothing
		if d.Smoothing > 0 {
			smoothing = min(d.Smoothing, 1)
		}
		o.Smoothing = [4]float64{smoothing, smoothing, smoothing, smoothing}
	}
	readSmoothing := func(text string) bool {
		ok := parseFour(text, &o.Smoothing, parseSmoothing)
		s.Skin.KeepsSmoothing = ok && s.Skin.Name == Soft
		return ok
	}
	if s.Look != Squircle || !r.readMarker(s, readSmoothing) {
		r.read(r.names.smoothing, "give one to four numbers from 0 to 1, such as 0.6", readSmoothing)
	}
	return r.problems
}

// readMarker takes the radius or the smoothing from data-squircle, and reports whether it was the smoothing.
func (r *shapeReader) readMarker(s *Style, readSmoothing func(string) bool) bool {
	text, _ := r.src.Attr("data-squircle")
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "" || text == "true" {
		return false
	}
	read := func(text string) bool {
		if readSmoothing(text) {
			return true
		}
		s.Corner.OwnRadius = parseFour(text, &s.Radii, r.parseRadius)
		return s.Corner.OwnRadius
	}
	if !r.offer("data-squircle", text, read) {
		r.reject("data-squircle", text, "give a smoothing from 0 to 1 or a radius such as 24px, or up to four of either")
		return false
	}
	r.doubtPercentage(text)
	return !s.Corner.OwnRadius
}

// parseRadius refuses a bare fraction, which is a smoothing that strayed among radii.
func (r *shapeReader) parseRadius(word string) (Radius, bool) {
	if n, err := strconv.ParseFloat(word, 64); err == nil {
		length := cssom.Length{Px: n}
		return Radius{X: length, Y: length}, n == 0 || n > 1 && n <= maxOptionPx
	}
	if _, ok := property.Lookup("border-top-left-radius").Expand(word); !ok {
		return Radius{}, false
	}
	value := property.Compute(property.BorderTopLeftRadius, word, r.src)
	if value.Unknown != "" {
		return Radius{}, false
	}
	length := value.Pairs[0][0].Length
	if length.Fluid() {
		length = r.src.Settle(length)
	}
	return Radius{X: length, Y: length}, true
}

func parseSmoothing(word string) (float64, bool) {
	n, err := strconv.ParseFloat(word, 64)
	return n, err == nil && n >= 0 && n <= 1
}

func parsePreserve(word string) (Preserve, bool) {
	switch word {
	case "true", "on":
		return PreserveAll, true
	case "edges":
		return PreserveEdges, true
	}
	return PreserveNone, word == "false" || word == "off"
}
