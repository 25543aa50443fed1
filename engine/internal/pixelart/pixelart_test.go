package pixelart_test

import (
	"math"
	"slices"
	"testing"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

func round(radius float64) pixelart.Stairs {
	r := curve.Point{X: radius, Y: radius}
	return pixelart.EdgeStairsOf(curve.Round, r, r)
}

func TestRoundStairsFollowTheCircleUnlessRetouched(t *testing.T) {
	retouched := map[float64]pixelart.Stairs{1: {1}, 3: {2, 1}, 5: {3, 2, 1}, 7: {5, 3, 2, 1, 1}}
	for radius := 1.0; radius <= 256; radius++ {
		want := retouched[radius]
		for row := 0.5; row < radius && retouched[radius] == nil; row++ {
			if cut := int(math.Ceil(radius - 0.5 - math.Sqrt(radius*radius-(radius-row)*(radius-row)))); cut > 0 {
				want = append(want, cut)
			}
		}
		if got := round(radius); !slices.Equal(got, want) {
			t.Errorf("radius %g: got %v, want %v", radius, got, want)
		}
	}
}

func TestALineHoldsTheBlocksBesideTheOtherSideAndNoMore(t *testing.T) {
	keeps := func(s pixelart.Stairs, col, row int) bool { return row >= 0 && col >= s.Cut(row) }
	for radius := 1; radius <= 40; radius++ {
		edge := round(float64(radius))
		inner, outer := edge.Peeled(1), edge.Peeled(-1)
		for i := range (radius + 3) * (radius + 3) {
			col, row, kept := i%(radius+3)-1, i/(radius+3)-1, 0
			for _, to := range [5][2]int{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				if keeps(edge, col+to[0], row+to[1]) {
					kept++
				}
			}
			if keeps(inner, col-1, row-1) != (kept == 5) || keeps(outer, col+1, row+1) != (kept > 0) {
				t.Fatalf("radius %d, block %d,%d: the edge is %v, inside it %v, outside it %v", radius, col, row, edge, inner, outer)
			}
		}
	}
}

func TestCoveringRadius(t *testing.T) {
	// An arc of radius r leaves the side r from the vertex, where a block must still be inside it.
	if got := (pixelart.Stairs{1}).CoveringRadius(); got != 1 {
		t.Errorf("one step: %g, want 1", got)
	}
	if got := (pixelart.Stairs{9, 1}).CoveringRadius(); got != 2 {
		t.Errorf("a long step over a short one: %g, want 2", got)
	}
}

func parse(t *testing.T, css string) []cssom.Shadow {
	t.Helper()
	shadows, err := cssom.ParseShadows(css)
	if err != nil {
		t.Fatal(err)
	}
	return shadows
}

// blurredWeight sums the opacity below a box, where each layer fades as CSS says: by a Gaussian of half its blur.
func blurredWeight(shadows []cssom.Shadow) (weight float64) {
	for _, s := range shadows {
		for px := 0.05; px < 200; px += 0.1 {
			weight += 0.1 * s.Color.A * math.Erfc((px-s.Y.Px-s.Spread.Px)/(s.Blur.Px/2)/math.Sqrt2) / 2
		}
	}
	return weight
}

func TestSoftShadowsBecomeTwoTonesOfAboutTheirWeight(t *testing.T) {
	for _, css := range []string{
		"0 4px 6px -1px #0002,0 2px 4px -2px #0002", "0 10px 15px -3px #0002,0 4px 6px -4px #0002", "0 20px 25px -5px #0002,0 8px 10px -6px #0002",
		"0 3px 5px -1px #0003,0 6px 10px #0002,0 1px 18px #0002", "0 2px 24px #0003", "0 0 20px blue",
	} {
		given := parse(t, css)
		tones, weight := pixelart.Shadows(given, 4, false), 0.0
		for _, tone := range tones {
			weight += 4 * float64(tone.Y+tone.Spread) * tone.Share * given[tone.From].Color.A
			if opacity := tone.Share * given[tone.From].Color.A; opacity > 0.3 || tone.Spread < 0 {
				t.Errorf("%s: %+v has an opacity of %.2f", css, tone, opacity)
			}
		}
		if want := blurredWeight(given); len(tones) > 2 || weight < want/3 || weight > 2*want || !slices.ContainsFunc(tones, pixelart.Shadow.IsRing) {
			t.Errorf("%s: %+v weigh %.2f, and the blur %.2f", css, tones, weight, want)
		}
	}
}

func TestALightAndAShadeKeepTheirSides(t *testing.T) {
	tones := pixelart.Shadows(parse(t, "8px 8px 16px #0004,-8px -8px 16px #fff"), 4, false)
	if len(tones) != 2 || tones[0].From == tones[1].From || slices.ContainsFunc(tones, func(s pixelart.Shadow) bool { return (s.X > 0) != (s.From == 0) }) {
		t.Errorf("got %+v", tones)
	}
}

func TestHardShadowsStayAsWritten(t *testing.T) {
	want := []pixelart.Shadow{{Spread: 1, Share: 1}, {X: 2, Y: -3, From: 1, Share: 1}, {Y: 1, Inset: true, From: 2, Share: 1}}
	if got := pixelart.Shadows(parse(t, "0 0 0 4px red,8px -12px #0004,inset 0 4px blue"), 4, false); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
