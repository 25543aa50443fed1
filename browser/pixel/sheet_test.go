package pixel_test

import (
	"cmp"
	"fmt"
	"html"
	"image"
	"image/color"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// sample is one box on a sheet. A fluid one gets its size in a way that the painter is not told of.
type sample struct {
	feature
	width, height  float64
	fixed, plain   bool
	hasBorderShape bool
	// x and y are where it is on the sheet, once that is laid out. Before, they are its place in its cell.
	x, y float64
}

func (s sample) String() string {
	return fmt.Sprintf("%s, %s %gx%g", s.name, map[bool]string{true: "fixed", false: "fluid"}[s.fixed], s.width, s.height)
}

// sizesOf returns a feature on and off the grid, fixed and fluid.
func sizesOf(f feature) (samples []sample) {
	for _, size := range [][2]float64{{120, 84}, {125, 87}} {
		if f.tall {
			size[0] -= 60
		}
		samples = append(samples,
			sample{feature: f, width: size[0], height: size[1], fixed: true}, sample{feature: f, width: size[0], height: size[1]})
	}
	return samples
}

const cellWidth, cellHeight, cellsInRow = 162, 120, 8

// noImages is a policy under which nothing may be drawn with an image.
const noImages = "img-src 'none'"

// sheet places the samples and returns their page, baked under a Content-Security-Policy if one is given.
func sheet(t *testing.T, samples []sample, policy string) string {
	t.Helper()
	var page strings.Builder
	page.WriteString("<!doctype html><body style='margin:0;background:#fff'>")
	for i := range samples {
		s := &samples[i]
		s.x, s.y = s.x+float64(18+i%cellsInRow*cellWidth), s.y+float64(18+i/cellsInRow*cellHeight)
		page.WriteString(s.markup())
	}
	result := baketest.Baker(t, middleware.Config{}).Bake(t.Context(),
		middleware.Page{HTML: []byte(page.String()), Header: http.Header{"Content-Security-Policy": {policy}}})
	if len(result.Warnings) > 0 && policy == "" {
		t.Errorf("warnings: %v", result.Warnings)
	}
	return string(result.HTML)
}

// markup is the sample at its place. A fluid one is stretched by a grid.
func (s sample) markup() string {
	size := fmt.Sprintf("width:%gpx;height:%gpx;", s.width, s.height)
	css, around := "display:block;box-sizing:border-box;"+s.css+";", ""
	if s.fixed {
		css += size
	} else {
		around = "display:grid;grid-template:100%/100%;" + size
	}
	var attributes string
	if s.tag == "img" {
		attributes = ` src="` + picture + `"`
		if !s.fixed {
			css += "width:100%;height:100%"
		}
	}
	if !s.plain {
		attributes += fmt.Sprintf(` data-pixel=%d %s`, block, s.attributes)
	}
	return fmt.Sprintf(`<div style="position:absolute;left:%gpx;top:%gpx;%s"><%s title="%s" style="%s"%s>%s</%[4]s></div>`,
		s.x, s.y, around, cmp.Or(s.tag, "div"), s, html.EscapeString(css), attributes, s.content)
}

// screen returns the colour at a point of a sample, in px.
type screen func(s sample, x, y float64) color.NRGBA

// draw checks the samples in a browser with border-shape, and in one without.
func draw(t *testing.T, samples []sample, policy string, scale float64, check func(t *testing.T, got screen)) {
	page := sheet(t, samples, policy)
	browsertest.BothWays(t, browsertest.Screen{Width: 1320, Height: 24 + (len(samples)/cellsInRow+1)*cellHeight, Scale: scale}, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(page)
		shot, hasBorderShape := tab.Screenshot(), tab.HasBorderShape()
		browsertest.Keep(t, page, shot)
		for i := range samples {
			samples[i].hasBorderShape = hasBorderShape
		}
		check(t, screenOf(shot, scale))
	})
}

// expectRules compares each sample with what the rules make of it.
func expectRules(t *testing.T, samples []sample, policy string, scale float64) {
	draw(t, samples, policy, scale, func(t *testing.T, got screen) {
		for _, s := range samples {
			if fault := faultIn(s, got, 0.5); fault != "" {
				t.Errorf("%s: %s", s, fault)
			}
		}
	})
}

func screenOf(shot *image.NRGBA, scale float64) screen {
	return func(s sample, x, y float64) color.NRGBA {
		at := image.Pt(int((s.x+x)*scale), int((s.y+y)*scale))
		return shot.NRGBAAt(at.X, at.Y)
	}
}

// blocksAlong returns where blocks start along a side, three beyond each end. Each half counts from its own end,
// and what is left over in the middle is skipped.
func blocksAlong(length float64) (starts []float64) {
	for at := -3.0 * block; at+block <= length/2; at += block {
		starts = append(starts, at, length-at-block)
	}
	return starts
}

// faultIn compares four points of each block with the rules. They are margin px from its edges.
func faultIn(s sample, got screen, margin float64) string {
	offGrid, spare := math.Mod(s.width, block) != 0, s.spareBlocks
	for _, y := range blocksAlong(s.height) {
		for _, x := range blocksAlong(s.width) {
			at := spot{top: y/block + 0.5, left: x/block + 0.5, right: (s.width-x)/block - 0.5, bottom: (s.height-y)/block - 0.5, color: white, hasBorderShape: s.hasBorderShape}
			fromMiddle := min(math.Abs(at.left-at.right), math.Abs(at.top-at.bottom)) / 2
			if s.edgesOnly && fromMiddle > 1 || s.isDashed && fromMiddle < 5 || offGrid && fromMiddle < 1.2 && !s.edgesOnly {
				continue
			}
			s.want(&at)
			if spare > 0 && fromMiddle > 2 && !at.in(rounded(0)) && at.color != white && got(s, x+block/2, y+block/2) == white {
				spare--
				continue
			}
			for _, d := range [4][2]float64{{margin, margin}, {block - margin, margin}, {margin, block - margin}, {block - margin, block - margin}} {
				if c := got(s, x+d[0], y+d[1]); browsertest.Distance(c, at.color) > 3 {
					return fmt.Sprintf("at %g,%g is %v, want %v", x+d[0], y+d[1], c, at.color)
				}
			}
		}
	}
	return ""
}

func TestFeaturesFollowTheRules(t *testing.T) {
	var samples []sample
	for _, f := range features {
		samples = append(samples, sizesOf(f)...)
	}
	expectRules(t, samples, "", 1)
}

func TestGradientBlocksHaveTheColorOfTheirCentre(t *testing.T) {
	var samples []sample
	for _, gradient := range gradients {
		for _, s := range sizesOf(feature{name: gradient, css: "background:" + gradient}) {
			native := s
			native.plain = true
			samples = append(samples, s, native)
		}
	}
	draw(t, samples, "", 2, func(t *testing.T, got screen) {
	next:
		for i := 0; i < len(samples); i += 2 {
			s, native := samples[i], samples[i+1]
			for y := 0.0; y+block <= s.height; y += block {
				for x := 0.0; x+block <= s.width; x += block {
					first, last, want := got(s, x, y), got(s, x+block-0.5, y+block-0.5), got(native, x+block/2, y+block/2)
					if browsertest.Distance(first, last) > 4 || browsertest.Distance(first, want) > 12 {
						t.Errorf("%s: the block at %g,%g runs from %v to %v, want %v", s, x, y, first, last, want)
						continue next
					}
				}
			}
			// The blocks that the box cuts short must not be left out.
			x, y := s.width-0.5, s.height-0.5
			if c, want := got(s, x, y), got(native, x, y); browsertest.Distance(c, want) > 48 {
				t.Errorf("%s: the last block is %v, want about %v", s, c, want)
			}
		}
	})
}

func TestGradientBorderIsWholeAtItsCorners(t *testing.T) {
	var samples []sample
	for _, f := range []feature{
		{css: "border-radius:18px", want: ringed(rounded(3), 1)},
		{css: "border-radius:36px;min-width:84px;min-height:84px", want: ringed(rounded(6), 1)},
		{css: "border-radius:999px", want: func(s *spot) { ringed(rounded(s.pill()), 1)(s) }},
	} {
		f.name, f.css = f.css, fill+"border:6px solid;border-image:conic-gradient(#000,#010101) 1;"+f.css
		samples = append(samples, sizesOf(f)...)
	}
	expectRules(t, samples, "", 2)
}

func TestGradientDoesNotWrapAroundBesideTheBorder(t *testing.T) {
	var samples []sample
	for extra := 0.0; extra < block; extra++ {
		for _, fixed := range []bool{false, true} {
			f := feature{name: "bordered", css: "border:6px solid;background:linear-gradient(135deg,red,blue)"}
			samples = append(samples, sample{feature: f, width: 120 + extra, height: 84 + extra, fixed: fixed})
		}
	}
	draw(t, samples, "", 1, func(t *testing.T, got screen) {
		for _, s := range samples {
			if c := got(s, s.width-6.5, s.height-6.5); browsertest.Distance(c, blue) > 16 {
				t.Errorf("%s: the last pixel is %v, want about blue", s, c)
			}
		}
	})
}

func TestStepsAndDithering(t *testing.T) {
	bayer := map[int][][]float64{
		2: {{0, 2}, {3, 1}},
		4: {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}},
		8: {
			{0, 32, 8, 40, 2, 34, 10, 42}, {48, 16, 56, 24, 50, 18, 58, 26}, {12, 44, 4, 36, 14, 46, 6, 38}, {60, 28, 52, 20, 62, 30, 54, 22},
			{3, 35, 11, 43, 1, 33, 9, 41}, {51, 19, 59, 27, 49, 17, 57, 25}, {15, 47, 7, 39, 13, 45, 5, 37}, {63, 31, 55, 23, 61, 29, 53, 21},
		},
	}
	across := func(s *spot) float64 { return s.left / s.width() }
	diagonal := func(s *spot) float64 { return (s.left + s.top) / (s.width() + s.height()) }
	bands := func(position func(*spot) float64) func(*spot) float64 {
		return func(s *spot) float64 { return 4 * position(s) }
	}
	radial := func(s *spot) float64 { return math.Hypot(s.left/s.width()-0.5, s.top/s.height()-0.5) * math.Sqrt2 }
	dithered := func(n int, position func(*spot) float64) func(*spot) float64 {
		return func(s *spot) float64 { return 3*position(s) + (bayer[n][int(s.top)%n][int(s.left)%n]+0.5)/float64(n*n) }
	}
	levels := map[string]func(*spot) float64{}
	var samples []sample
	for _, c := range []struct {
		css   string
		level func(*spot) float64
	}{
		{"--pixel-steps:4;background:linear-gradient(90deg,red,blue)", bands(across)},
		{"--pixel-steps:4;background:linear-gradient(135deg,red,blue)", bands(diagonal)},
		{"--pixel-dither:4;background:linear-gradient(90deg,red,blue)", dithered(4, across)},
		{"--pixel-dither:4;background:linear-gradient(135deg,red,#0000) blue", dithered(4, diagonal)},
		{"--pixel-dither:2;background:linear-gradient(135deg,red,blue)", dithered(2, diagonal)},
		{"--pixel-dither:8;background:linear-gradient(90deg,red,blue)", dithered(8, across)},
		{"--pixel-dither:8;background:radial-gradient(red,blue)", dithered(8, radial)},
	} {
		levels[c.css] = c.level
		samples = append(samples, sizesOf(feature{name: c.css, css: c.css})...)
	}
	draw(t, samples, "", 1.5, func(t *testing.T, got screen) { // where an odd size is not whole device pixels
		for _, s := range samples {
			for i := range int(s.width/block) * int(s.height/block) {
				x, y := float64(i%int(s.width/block))+0.5, float64(i/int(s.width/block))+0.5
				level := levels[s.css](&spot{top: y, left: x, right: s.width/block - x, bottom: s.height/block - y})
				if math.Abs(level-math.Round(level)) < 0.04 || s.width == 125 && math.Abs(level-math.Round(level)) < 0.08 {
					continue // too close to call with a browser's 8 bits, or where the gradient is stretched by a px to its last block
				}
				want := color.NRGBA{255 - 85*uint8(level), 0, 85 * uint8(level), 255}
				first, last := got(s, (x-0.5)*block+1, (y-0.5)*block+1), got(s, (x+0.5)*block-1, (y+0.5)*block-1)
				if browsertest.Distance(first, want) > 2 || browsertest.Distance(last, want) > 2 {
					t.Errorf("%s: block %g,%g runs from %v to %v, want %v", s, x, y, first, last, want)
					break
				}
			}
		}
	})
}

func TestWithoutImagesCornersAndBordersAreStillBlocks(t *testing.T) {
	var samples []sample
	for _, f := range features {
		switch f.name {
		case "radius", "bevel with border", "thin border", "translucent", "one side", "four sides", "stacked rings", "clips its children":
			samples = append(samples, sizesOf(f)...)
		}
	}
	if page := sheet(t, slices.Clone(samples), noImages); strings.Contains(page, "url(") {
		t.Error("the page has a url()")
	}
	expectRules(t, samples, noImages, 1)
}
