package engine_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

var red, blue = cssom.Color{R: 1, A: 1}, cssom.Color{B: 1, A: 1}

func px(v float64) cssom.Length { return cssom.Length{Px: v} }

// draw returns a box as pixel art, or smooth if block is 0.
func draw(box engine.Box, block, scale float64) (*engine.Shape, *image.NRGBA, error) {
	var e engine.Engine
	shape, err := e.Smooth(box)
	if block != 0 {
		shape, err = e.Pixel(box, block)
	}
	if err != nil {
		return nil, nil, err
	}
	picture, err := shape.Image(scale)
	return shape, picture, err
}

func mustDraw(t *testing.T, box engine.Box, block, scale float64) (*engine.Shape, *image.NRGBA) {
	t.Helper()
	shape, picture, err := draw(box, block, scale)
	if err != nil {
		t.Fatal(err)
	}
	return shape, picture
}

func TestBadInputIsNamed(t *testing.T) {
	type input struct {
		engine.Box
		block, scale float64
	}
	nan := math.NaN()
	for _, c := range []struct {
		name  string
		spoil func(*input)
	}{
		{"box.Width", func(in *input) { in.Width = -1 }},
		{"box.Width", func(in *input) { in.Width = 0 }},
		{"box.Height", func(in *input) { in.Height = nan }},
		{"box.Height", func(in *input) { in.Height = math.Inf(1) }},
		{"box.Corners[2].Radius", func(in *input) { in.Corners[2].Radius = nan }},
		{"box.Corners[1].Smoothing", func(in *input) { in.Corners[1].Smoothing = 1.5 }},
		{"box.Corners[3].Curve", func(in *input) { in.Corners[3].Curve = "squirkle" }},
		{"box.BorderWidth", func(in *input) { in.BorderWidth = -1 }},
		{"box.BorderColor", func(in *input) { in.BorderColor.G = nan }},
		{"box.Fill.A", func(in *input) { in.Fill.A = 255 }},
		{"box.Gradient", func(in *input) { in.Gradient = new(cssom.Gradient) }},
		{"box.Shadows[0].Blur", func(in *input) { in.Shadows = []cssom.Shadow{{Blur: px(-1)}} }},
		{"box.Shadows[0].X", func(in *input) { in.Shadows = []cssom.Shadow{{X: cssom.Length{Percent: 5}}} }},
		{"len(box.Shadows)", func(in *input) { in.Shadows = make([]cssom.Shadow, 33) }},
		{"blockSize", func(in *input) { in.block = -4 }},
		{"blockSize", func(in *input) { in.block = nan }},
		{"blockSize", func(in *input) { in.block, in.Width = 1, 1e6 }},
		{"scale", func(in *input) { in.scale = 0 }},
		{"scale", func(in *input) { in.scale = nan }},
		{"MaxImagePixels", func(in *input) { in.scale = 1e300 }},
		{"MaxImagePixels", func(in *input) { in.Width, in.Height = 3e7, 3e7 }},
		{"MaxImagePixels", func(in *input) { in.Shadows = []cssom.Shadow{{Blur: px(1e6), Inset: true}} }},
	} {
		in := input{Box: engine.Box{Width: 40, Height: 40}, scale: 1}
		c.spoil(&in)
		if _, _, err := draw(in.Box, in.block, in.scale); err == nil || !strings.Contains(err.Error(), c.name) {
			t.Errorf("%+v: the error is %v, want one that names %s", in, err, c.name)
		}
	}
	for name, options := range map[string]engine.Options{
		"Options.MaxImagePixels": {MaxImagePixels: -1}, `Options.Curves["x"]`: {Curves: map[string]engine.Curve{"x": nil}},
	} {
		if _, err := engine.New(options); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("the error is %v, want one that names %s", err, name)
		}
	}
	if _, err := new(engine.Shape).PNG(1); err == nil {
		t.Error("the zero Shape has a PNG")
	}
}

// Such a box would get smaller blocks, of which its shadow would then have millions.
func TestATinyBoxWithAHugeShadowKeepsItsBlocks(t *testing.T) {
	const block = 3e4
	box := engine.Box{Width: 8, Height: 8, Fill: red, Shadows: []cssom.Shadow{{Spread: px(1000 * block), Color: blue}}}
	for i := range box.Corners {
		box.Corners[i].Radius = 4
	}
	shape, err := engine.Engine{}.Pixel(box, block)
	if err != nil {
		t.Fatal(err)
	}
	if picture, err := shape.Image(1e-300); err != nil || picture.Rect.Dx() > 2 {
		t.Errorf("got %v, %v", picture, err)
	}
}

func TestAnyBoxIsDrawnOrRefused(t *testing.T) {
	length := rapid.OneOf(rapid.Float64Range(0, 60), rapid.SampledFrom([]float64{0, 1e-300, 0.01, 0.5, 8, 3e4, cssom.MaxLength}))
	signed := rapid.Custom(func(t *rapid.T) cssom.Length {
		return px(length.Draw(t, "length") * rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign"))
	})
	curves := rapid.SampledFrom(strings.Fields("figma clothoid round squircle bevel scoop notch square"))
	e, _ := engine.New(engine.Options{MaxImagePixels: 1 << 14})
	seeded.Check(t, func(t *rapid.T) {
		box := engine.Box{Width: length.Draw(t, "width"), Height: length.Draw(t, "height"), BorderWidth: length.Draw(t, "border"), Fill: red}
		for i := range box.Corners {
			box.Corners[i] = engine.Corner{
				Radius: length.Draw(t, "radius"), Curve: curves.Draw(t, "curve"),
				Smoothing: rapid.Float64Range(0, 1).Draw(t, "smoothing"), PreserveSmoothing: rapid.Bool().Draw(t, "preserve"),
			}
		}
		if rapid.Bool().Draw(t, "shadow") {
			box.Shadows = []cssom.Shadow{{
				X: signed.Draw(t, "x"), Blur: px(length.Draw(t, "blur")), Spread: signed.Draw(t, "spread"),
				Inset: rapid.Bool().Draw(t, "inset"), Color: blue,
			}}
		}
		shape, err := e.Smooth(box)
		if rapid.Bool().Draw(t, "pixel") {
			shape, err = e.Pixel(box, length.Draw(t, "block"))
		}
		if err == nil {
			if paths := shape.SVGPath() + shape.InnerSVGPath(); strings.Trim(paths, "MLHVCZ0123456789.- ") != "" {
				t.Fatalf("the paths are %s", paths)
			}
			_, err = shape.Image(length.Draw(t, "scale"))
		}
		if err != nil && !strings.HasPrefix(err.Error(), "engine: ") {
			t.Fatal(err)
		}
	})
}

// areas returns how many px² are red and blue.
func areas(picture *image.NRGBA, scale float64) (reds, blues float64) {
	for i := 0; i < len(picture.Pix); i += 4 {
		weight := float64(picture.Pix[i+3]) / (255 * 255 * scale * scale)
		reds, blues = reds+float64(picture.Pix[i])*weight, blues+float64(picture.Pix[i+2])*weight
	}
	return reds, blues
}

func TestAreasOfFillAndBorder(t *testing.T) {
	const rounded = 4 - math.Pi // what four round corners of radius 1 take from a box
	bevel := 20 - 4*(2-math.Sqrt2)
	for _, c := range []struct {
		curve                        string
		radius, border, outer, inner float64
	}{
		{"round", 0, 4, 6000, 92 * 52},
		{"round", 20, 4, 6000 - rounded*400, 92*52 - rounded*256},
		{"round", 20, 18, 6000 - rounded*400, 64*24 - rounded*4},
		{"round", 10, 15, 6000 - rounded*100, 70 * 30},
		{"round", math.Inf(1), 4, 6000 - rounded*900, 92*52 - rounded*26*26},
		{"round", 10, 30, 6000 - rounded*100, 0},
		{"bevel", 20, 4, 6000 - 2*400, 92*52 - 2*bevel*bevel},
		{"scoop", 20, 0, 6000 - math.Pi*400, 6000 - math.Pi*400},
		{"notch", 20, 4, 6000 - 4*400, 92*52 - 4*400},
		{"notch", 30, 4, 40 * 60, 32 * 52},
	} {
		box := engine.Box{
			Width: 100, Height: 60, Corners: engine.All(engine.Corner{Radius: c.radius, Curve: c.curve}),
			BorderWidth: c.border, BorderColor: blue, Fill: red,
		}
		_, picture := mustDraw(t, box, 0, 2)
		// The inner edge may stray by 1% of the border, along up to 190 px of curves.
		if fill, border := areas(picture, 2); math.Abs(fill-c.inner) > 1+1.9*c.border || math.Abs(fill+border-c.outer) > 2 {
			t.Errorf("%+v: the fill takes %.1f px² and the whole %.1f", c, fill, fill+border)
		}
	}
}

func TestFillDoesNotShowAtTheBordersEdge(t *testing.T) {
	box := engine.Box{Width: 50, Height: 50, Corners: engine.All(engine.Corner{Radius: 20}), BorderWidth: 3, BorderColor: blue, Fill: red}
	_, picture := mustDraw(t, box, 0, 1)
	soft := 0
	for i := 0; i < len(picture.Pix); i += 4 {
		if alpha := picture.Pix[i+3]; alpha > 0 && alpha < 250 {
			if soft++; picture.Pix[i] > 0 {
				t.Fatalf("an edge pixel is %v", picture.Pix[i:i+4])
			}
		}
	}
	if soft == 0 {
		t.Error("the edge is not antialiased")
	}
}

// CSS Backgrounds 3 blurs a shadow as a Gaussian whose deviation is half the blur, within 5%.
func TestBlurIsGaussian(t *testing.T) {
	for _, blur := range []float64{2, 5, 24} {
		box := engine.Box{Width: 200, Height: 200, Shadows: []cssom.Shadow{{X: px(100), Blur: px(blur), Color: blue}}}
		_, picture := mustDraw(t, box, 0, 1)
		for x := 260; x < 340; x++ {
			want := math.Erfc((float64(x)+0.5-300)/(blur/2*math.Sqrt2)) / 2
			if got := float64(picture.NRGBAAt(x, 100).A) / 255; math.Abs(got-want) > 0.03 {
				t.Errorf("blur %v at %d: %.3f, want %.3f", blur, x, got, want)
			}
		}
		if under := picture.NRGBAAt(150, 100); under.A != 0 {
			t.Errorf("the shadow shows under the box: %v", under)
		}
	}
}

func TestBlocksStayWhoseCentreIsInside(t *testing.T) {
	const block = 3
	for radius := 2.0; radius <= 20; radius++ {
		// A px more than whole blocks, so each corner must count from its own edges.
		const side = 40*block + 1
		box := engine.Box{Width: side, Height: side, Corners: engine.All(engine.Corner{Radius: radius*block + 1}), BorderWidth: 1, BorderColor: blue, Fill: red}
		_, picture := mustDraw(t, box, block, 1)
		retouched := map[float64][]float64{3: {2, 1}, 5: {3, 2, 1}, 7: {5, 3, 2, 1, 1}}[radius]
		isKept := func(col, row float64) bool {
			if min(col, row) < 0 || retouched != nil {
				return min(col, row) > 0 && (int(row) >= len(retouched) || col > retouched[int(row)])
			}
			return math.Hypot(max(0, radius-col), max(0, radius-row)) < radius
		}
		for y := range side {
			for x := range side {
				col, row := float64(min(x, side-1-x)/block)+0.5, float64(min(y, side-1-y)/block)+0.5
				var want color.NRGBA
				switch {
				case isKept(col-1, row) && isKept(col, row-1):
					want = red.NRGBA()
				case isKept(col, row):
					want = blue.NRGBA()
				}
				if got := picture.NRGBAAt(x, y); got != want {
					t.Fatalf("radius of %v blocks, at %d,%d: %v, want %v", radius, x, y, got, want)
				}
			}
		}
	}
}

func TestHalfABlockOfRadiusCostsABlock(t *testing.T) {
	for radius, want := range map[float64]string{1.9: "M0 0H16V16H0Z", 2: "M4 0H16V16H0V4H4Z"} {
		if shape, _ := mustDraw(t, engine.Box{Width: 16, Height: 16, Corners: [4]engine.Corner{{Radius: radius}}}, 4, 1); shape.SVGPath() != want {
			t.Errorf("radius %v: %s, want %s", radius, shape.SVGPath(), want)
		}
	}
}

func TestABlockHasTheColourAtItsCentre(t *testing.T) {
	handMade := &cssom.Gradient{Angle: 90, Stops: []cssom.Stop{{Color: cssom.Color{A: 1}}, {Color: red}}}
	shape, _ := mustDraw(t, engine.Box{Width: 40, Height: 8, Gradient: handMade}, 4, 1)
	for scale, pixelsPerBlock := range map[float64]int{0.25: 1, 1: 4} {
		file, err := shape.PNG(scale)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(bytes.NewReader(file))
		if err != nil || picture.Bounds() != image.Rect(0, 0, 10*pixelsPerBlock, 2*pixelsPerBlock) {
			t.Fatalf("at scale %v: %v, %v", scale, picture.Bounds(), err)
		}
		for x := range 10 * pixelsPerBlock {
			if r, _, _, _ := picture.At(x, 1).RGBA(); math.Abs(float64(r>>8)-25.5*(float64(x/pixelsPerBlock)+0.5)) > 0.5 {
				t.Errorf("at scale %v, pixel %d has a red of %d", scale, x, r>>8)
			}
		}
	}
}

func TestPixelShadowsAreWholeBlocksAndStillShow(t *testing.T) {
	for css, want := range map[string]struct {
		bounds image.Rectangle
		alpha  uint8
	}{
		"7px 5px 2px blue":    {image.Rect(0, 0, 48, 44), 255},
		"0 1px blue":          {image.Rect(0, 0, 40, 44), 255},
		"-1px -1px blue":      {image.Rect(-4, -4, 40, 40), 255},
		"0 0 0 1px blue":      {image.Rect(-4, -4, 44, 44), 255},
		"0 5px 0 -4px blue":   {image.Rect(0, 0, 40, 44), 255},
		"0 1px 0 -1px blue":   {image.Rect(0, 0, 40, 40), 0},
		"1px 1px 0 -9px blue": {image.Rect(0, 0, 40, 40), 0},
		"inset 0 1px blue":    {image.Rect(0, 0, 40, 40), 255},
	} {
		shadows, err := cssom.ParseShadows(css)
		if err != nil {
			t.Fatal(err)
		}
		_, picture := mustDraw(t, engine.Box{Width: 40, Height: 40, Shadows: shadows}, 4, 1)
		var alpha uint8
		for i := 3; i < len(picture.Pix); i += 4 {
			alpha = max(alpha, picture.Pix[i])
		}
		if picture.Rect != want.bounds || alpha != want.alpha || picture.NRGBAAt(20, 20).A != 0 {
			t.Errorf("%s: bounds %v and alpha %d, want %v", css, picture.Rect, alpha, want)
		}
	}
}

func TestPixelDrawsASmallBoxInSmallerBlocks(t *testing.T) {
	for _, side := range []float64{4, 6, 8, 10, 12, 14, 18, 24} {
		_, picture := mustDraw(t, engine.Box{Width: side, Height: side, Corners: engine.All(engine.Corner{Radius: side}), Fill: red}, 4, 1)
		if area, _ := areas(picture, 1); area < 0.85*math.Pi*side*side/4 || area == side*side {
			t.Errorf("a dot of %vpx has an area of %v", side, area)
		}
	}
}

func TestPixelKeepsEveryEdgeOfASoftShadow(t *testing.T) {
	shadows, _ := cssom.ParseShadows("0 4px 6px -1px #0002,0 2px 4px -2px #0002")
	_, picture := mustDraw(t, engine.Box{Width: 40, Height: 40, Shadows: shadows}, 4, 1)
	left, right, below := picture.NRGBAAt(-1, 20).A, picture.NRGBAAt(40, 20).A, picture.NRGBAAt(20, 40).A
	if left == 0 || right != left || below <= left {
		t.Errorf("the opacity is %d on the left, %d on the right and %d below", left, right, below)
	}
}
