package conformance

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

func TestGradientsArePaintedAsInChromium(t *testing.T) {
	const width, height, columns, rows = 64, 40, 20, 20
	grammar := maps.Clone(valueRules)
	grammar["px"] = "12px|7px|30px|1.5em|min(2vw, 40px)"
	grammar["%"] = "30%|10%|50%|75%|110%"
	// Chromium gives a gray the hue of its rounding errors, and draws a hint as nine straight pieces. We follow the
	// specification, so there are no grays here, and hints only where those pieces fit well.
	grammar["color"] = "teal|#e4a9|#0d6efd|#c805|currentcolor|hsl(95 60% 40%)|oklch(.7 .12 {hue}{/a})|lab(55 30 -40)|color(display-p3 .7 .5 .2)"
	grammar["stops"] = "{color}, {color}|{stop}, {stop}|{stop}, {stop}, {stop}|{color}, transparent"
	grammar["turns"] = "{color}, {color}|{color} {angle}, {color} {%}, {color}|{color} 0 25%, {color} 50% 1turn"
	grammar["image"] += "|linear-gradient({angle}, teal 10%, 45%, #0d6efd)"

	d := newDice()
	var page strings.Builder
	page.WriteString("<!doctype html><body style='margin:0;background:#fff;display:flex;flex-wrap:wrap'>")
	var images []cssom.Image
	for len(images) < columns*rows {
		declarations := fmt.Sprintf("width:%dpx;height:%dpx;color:#a03070;background:%s", width, height, d.expand(grammar, "{image}", 1))
		layers := styletest.Parse(t, "div", map[string]string{"data-pixel": ""}, declarations).Layers
		// Repeats of no size show as an average colour, which each browser takes in its own way.
		mayVanish := strings.Contains(declarations, "repeating-radial") && strings.Contains(declarations, "closest")
		if len(layers) == 1 && layers[0].Image.Gradient != nil && !mayVanish {
			images = append(images, layers[0].Image)
			page.WriteString("<div style='" + declarations + "'></div>")
		}
	}
	tab := browsertest.New(t, browsertest.Screen{Width: width * columns, Height: height * rows})
	tab.OpenHTML(page.String())
	shot := tab.Screenshot()

	var differences []string
	for i, image := range images {
		sample := image.Gradient.Sampler(width, height)
		wrong, example := 0, ""
		for y := range height {
			for x := range width {
				got := sample(float64(x)+0.5, float64(y)+0.5).NRGBA()
				want := shot.NRGBAAt(i%columns*width+x, i/columns*height+y)
				off := func(ours, theirs uint8) float64 {
					return math.Abs(255 + (float64(ours)-255)*float64(got.A)/255 - float64(theirs))
				}
				if max(off(got.R, want.R), off(got.G, want.G), off(got.B, want.B)) > 4 {
					wrong, example = wrong+1, fmt.Sprintf("%d,%d is %v, want %v on white", x, y, got, want)
				}
			}
		}
		// A row of pixel centres can lie right on a hard stop.
		if wrong > width*height/20 {
			differences = append(differences, fmt.Sprintf("%s: %d pixels; %s", image.Text, wrong, example))
		}
	}
	report(t, differences)
}
