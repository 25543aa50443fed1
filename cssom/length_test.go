package cssom

import (
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom/syntax"
)

func length(t *testing.T, text string) Length {
	t.Helper()
	var r Resolver
	l, _, ok := r.Length(syntax.ParseValues(text)[0], AllowNegative|AllowPercent)
	if !ok || r.unknown != "" {
		t.Fatalf("%s: valid %v, unknown %q", text, ok, r.unknown)
	}
	return l
}

func TestLength(t *testing.T) {
	const basis = 200
	viewport := Viewport{Width: 400, Height: 1000}
	for _, c := range []struct {
		text          string
		px, least     float64
		width, height bool
	}{
		{"1.5rem", 24, 24, false, false},
		{"calc(10% + 1in)", 116, 96, false, false},
		{"calc(10px - 10%)", -10, math.Inf(-1), false, false},
		{"min(1rem, 5%)", 10, 0, false, false},
		{"clamp(12px, 5vw, 40px)", 20, 12, true, false},
		{"calc(2 * max(1dvh, 3px) - 1px)", 19, 5, false, true},
		{"calc(1vmin + 1vmax + 1%)", 16, 0, true, true},
		{"calc(100vw / 8px * 1px)", 50, math.Inf(-1), true, false},
		{"round(up, 11%, 5px)", 25, math.Inf(-1), false, false},
		{"calc(infinity * 1px)", MaxLength, MaxLength, false, false},
		{"calc(0px / 0)", 0, 0, false, false},
	} {
		l := length(t, c.text)
		if got := l.At(viewport); got.Fluid() || math.Abs(got.Resolve(basis)-c.px) > 1e-9 {
			t.Errorf("%s is %s, want %vpx", c.text, got, c.px)
		}
		if got := length(t, l.String()).At(viewport).Resolve(basis); math.Abs(got-c.px) > 1e-4 {
			t.Errorf("%s is written %s, which is %vpx", c.text, l, got)
		}
		if width, height := l.Axes(); width != c.width || height != c.height || l.Least() != c.least {
			t.Errorf("%s reads width %v and height %v, and is at least %v", c.text, width, height, l.Least())
		}
	}
}

func TestLongCalculationIsUnknown(t *testing.T) {
	var r Resolver
	text := "calc(1px" + strings.Repeat(" + min(1vw, 1px)", 5000) + ")"
	if _, _, ok := r.Length(syntax.ParseValues(text)[0], 0); !ok || r.unknown == "" {
		t.Errorf("valid %v, unknown %q", ok, r.unknown)
	}
}

// Open Props rounds a box unless it is as wide as the window, by terms far beyond the greatest length.
func TestTermsAreNotClampedBeforeTheirSum(t *testing.T) {
	radius := length(t, "clamp(0px, calc(100vw - 100%) * 1e5, 16px)").At(ReferenceViewport)
	for _, l := range []Length{radius, length(t, radius.String())} {
		if l.Resolve(600) != 16 || l.Resolve(1280) != 0 {
			t.Errorf("%s is %v on a narrow box and %v on a wide one", l, l.Resolve(600), l.Resolve(1280))
		}
	}
}
