package skin_test

import (
	"testing"

	"github.com/shapebake/shapebake/engine/internal/skin"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

type attrs = map[string]string

// restyle returns what a painter is handed, and checks that the skin leaves its input alone.
func restyle(t *testing.T, tag string, markup attrs, declarations string) (got *style.Style) {
	t.Helper()
	s := styletest.Parse(t, tag, markup, declarations)
	before := s.Key()
	skin.Bake(s, paint.Options{}, func(s *style.Style, _ paint.Options) paint.Result {
		got = s
		return paint.Result{}
	})
	if s.Key() != before {
		t.Errorf("%s: the skin changed its input", declarations)
	}
	return got
}

var arcade = attrs{"data-pixel": "", "data-pixel-skin": "arcade"}

func TestWhichBoxesGetAnOutline(t *testing.T) {
	for declarations, want := range map[string]bool{
		"background: gold":                                   true,
		"background: linear-gradient(red, blue)":             true,
		"box-shadow: 0 1px 4px #0003":                        true,
		"box-shadow: 0 0 0 1px #ddd":                         true,
		"border: 1px solid #ddd":                             true,
		"border: 1px solid #ddd; border-top: 0":              true,
		"":                                                   false,
		"background: #fff":                                   false,
		"border: 1px solid transparent":                      false,
		"border-bottom: 1px solid #ddd":                      false,
		"background: #eee; border: 4px solid":                false,
		"background: #eee; border: 1px dashed":               false,
		"background: gold; border: 2px solid #000":           false,
		"background: gold; border-radius: 8px 8px 0 0":       true,
		"background: blue; border: 1px solid #eee":           true,
		"background: gold; height: 4px; overflow: hidden":    false,
		"background: gold; background-clip: text":            false,
		"background: gold; border-image: url(/frame.png) 12": false,
	} {
		got := false
		for _, ink := range restyle(t, "div", arcade, "border-radius: 8px;"+declarations).Inks.Shadows {
			got = got || ink == "var(--sb-k)"
		}
		if got != want {
			t.Errorf("%s: outlined is %t", declarations, got)
		}
	}
}

func TestCornersAndBlocksSuitTheBox(t *testing.T) {
	for declarations, want := range map[string]struct{ radius, block float64 }{
		"border-radius: 4px":               {12, 4},
		"border-radius: 20px":              {20, 4},
		"border-radius: 0":                 {0, 4},
		"border-radius: 4px; height: 48px": {12, 4},
		"border-radius: 4px; height: 40px": {4, 4},
		"border-radius: 4px; height: 20px": {4, 2},
		"border-radius: 4px; width: 16px":  {4, 2},
	} {
		if s := restyle(t, "div", arcade, "background: gold;"+declarations); s.Radii[0].X.Px != want.radius || s.Pixel.Block != want.block {
			t.Errorf("%s: a radius of %v in blocks of %v, want %v", declarations, s.Radii[0].X, s.Pixel.Block, want)
		}
	}
}

func TestAClosedDrawerShowsNothing(t *testing.T) {
	s := restyle(t, "aside", arcade, "position: fixed; width: 300px; height: 100%; background: #fff; box-shadow: 0 0 16px #0003")
	if len(s.Shadows) == 0 {
		t.Error("it has no outline")
	}
	for _, shadow := range s.Shadows {
		if !shadow.Inset {
			t.Errorf("%+v lies outside it", shadow)
		}
	}
}

func TestSoftGrowsRadiiWhereThereIsRoom(t *testing.T) {
	for declarations, want := range map[string]float64{
		"border-radius: 4px; height: 200px":          4,
		"border-radius: 12px; height: 200px":         18,
		"border-radius: 12px; height: 40px":          15,
		"border-radius: 12px; width: 32px":           12,
		"border-radius: 12px 12px 0 0; height: 40px": 18,
		"border-radius: 999px; height: 40px":         999,
		"border-radius: 12px; corner-shape: bevel":   12,
	} {
		s := restyle(t, "div", attrs{"data-squircle": "", "data-squircle-skin": "soft"}, declarations)
		if got := s.Radii[0].X.Px; got != want {
			t.Errorf("%s: got %v, want %v", declarations, got, want)
		}
	}
}

func TestMarkupOutranksTheSkin(t *testing.T) {
	for marker, want := range map[string]float64{"": 1, "0.3": 0.3} {
		s := restyle(t, "div", attrs{"data-squircle": marker, "data-squircle-skin": "soft"}, "border-radius: 24px")
		if got := s.Corner.Smoothing[0]; got != want {
			t.Errorf("data-squircle=%q: the smoothing is %v", marker, got)
		}
	}
	for dither, want := range map[string]uint8{"": 4, "--pixel-dither: 2": 2, "--pixel-dither: none": 0} {
		if got := restyle(t, "div", arcade, "background: linear-gradient(red, blue);"+dither).Pixel.Dither; got != want {
			t.Errorf("%q: the matrix is %v", dither, got)
		}
	}
}
