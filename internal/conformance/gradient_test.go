package conformance

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/browsertest"
	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/style/styletest"
)

func TestGradientsArePaintedAsInChromium(t *testing.T) {
	const width, height, columns, rows = 64, 40, 20, 20
	grammar := maps.Clone(valueRules)
	grammar["px"] = "12px|0px|7px|30px|1.5em|min(2vw, 40px)"

	d := newDice()
	var page strings.Builder
	page.WriteString("<!doctype html><body style='margin:0;background:#fff;display:flex;flex-wrap:wrap'>")
	var images []cssom.Image
	for len(images) < columns*rows {
		declarations := fmt.Sprintf("width:%dpx;height:%dpx;color:#a03070;background:%s", width, height, d.expand(grammar, "{image}", 1))
		layers := styletest.Parse(t, "div", map[string]string{"data-pixel": ""}, declarations).Layers
		if len(layers) == 1 && layers[0].Image.Gradient != nil {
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
