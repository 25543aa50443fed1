package cssom

import (
	"math"
	"testing"

	"github.com/shapebake/shapebake/cssom/syntax"
)

func TestColorString(t *testing.T) {
	for c, want := range map[Color][2]string{
		{1, 0, 0, 1}:         {"#f00", "#f00"},
		{0, 0, 0, 0}:         {"#0000", "#0000"},
		{0.5, 0.2, 0, 0.5}:   {"#80330080", "#80330080"},
		{1.25, -0.1, 0.2, 1}: {"#f03", "color(srgb 1.25 -0.1 0.2)"},
	} {
		if got := [2]string{c.String(), c.WideString()}; got != want {
			t.Errorf("%#v is written %q, want %q", c, got, want)
		}
	}
}

func TestRampPosition(t *testing.T) {
	for text, want := range map[string][3]float64{
		"linear-gradient(to right, #000 20px, #fff 60px)":           {0, 0.25, 1},
		"repeating-linear-gradient(to right, #000 20px, #fff 60px)": {0.75, 0.25, 0.5},
		"linear-gradient(to right, #000 50%, #fff 50%)":             {0, 0, 1},
	} {
		image, _ := new(Resolver).Image(syntax.ParseValues(text)[0])
		ramp := image.Gradient.Ramp(100, 10)
		for i, x := range []float64{10, 30, 80} {
			position := ramp.Position(x, 5)
			if level := ramp.ColorAt(position).G; position != want[i] || math.Abs(level-want[i]) > 1e-9 {
				t.Errorf("%s at %v: position %v and level %v, want %v", text, x, position, level, want[i])
			}
		}
	}
}

// CSS Images 4 weighs the second colour by P^(log 0.5 / log H), which is the root of P for a hint at a quarter.
func TestHint(t *testing.T) {
	image, _ := new(Resolver).Image(syntax.ParseValues("linear-gradient(#000, 25%, #fff)")[0])
	for y, want := range map[float64]float64{0: 0, 4: 0.2, 25: 0.5, 81: 0.9, 100: 1} {
		if got := image.Gradient.Sampler(10, 100)(5, y).R; math.Abs(got-want) > 1e-9 {
			t.Errorf("at %v%% the level is %v, want %v", y, got, want)
		}
	}
}

func TestRelativeImages(t *testing.T) {
	for text, want := range map[string]bool{
		"url(a.png)": true, "url('/a.png')": true, "url(a/b:c)": true, "image-set('a.png' 1x)": true,
		"url(data:,x)": false, "url(https://example.com/a)": false, "url(//example.com/a)": false,
		"image-set('data:,x' type('image/png'))": false, "linear-gradient(red, blue)": false,
	} {
		if image, ok := new(Resolver).Image(syntax.ParseValues(text)[0]); !ok || image.Relative != want {
			t.Errorf("%s: valid %v, relative %v", text, ok, image.Relative)
		}
	}
}

func BenchmarkSampler(b *testing.B) {
	for _, space := range []string{"srgb", "oklab"} {
		b.Run(space, func(b *testing.B) {
			image, _ := new(Resolver).Image(syntax.ParseValues("linear-gradient(135deg in " + space + ", red, teal)")[0])
			sample := image.Gradient.Sampler(280, 120)
			for b.Loop() {
				sample(100, 50)
			}
		})
	}
}
