package style_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

func TestSmoothingComesFromTheNearestSetting(t *testing.T) {
	for _, c := range []struct {
		marker, value, css string
		config             float64
		want               [4]float64
	}{
		{"data-squircle", "", "", 0, [4]float64{.6, .6, .6, .6}},
		{"data-squircle", "true", "", .8, [4]float64{.8, .8, .8, .8}},
		{"data-squircle", "", "--squircle-smoothing:.3", .8, [4]float64{.3, .3, .3, .3}},
		{"data-squircle", "1", "--squircle-smoothing:.3", .8, [4]float64{1, 1, 1, 1}},
		{"data-squircle", "0 0.5", "", 0, [4]float64{0, .5, 0, .5}},
		{"data-squircle", ".1 .2 .3", "", 0, [4]float64{.1, .2, .3, .2}},
		{"data-squircle", "24", "--squircle-smoothing:.3", 0, [4]float64{.3, .3, .3, .3}},
		{"data-pixel", "", "--squircle-smoothing:.3", .8, [4]float64{}},
		{"data-pixel", "", "--pixel-curve:figma", 0, [4]float64{.6, .6, .6, .6}},
	} {
		s, problems := style.Build(styletest.New(t, "div", map[string]string{c.marker: c.value}, c.css), style.Defaults{Smoothing: c.config}, style.FillColor|style.BorderColors)
		if s.Corner.Smoothing != c.want || problems != nil {
			t.Errorf("%+v: got %v, %v", c, s.Corner.Smoothing, problems)
		}
	}
}

func TestMarkerGivesTheRadius(t *testing.T) {
	for value, want := range map[string]cssom.Length{
		"24": {Px: 24}, "24px": {Px: 24}, "1px": {Px: 1}, "1.5rem": {Px: 24}, "2EM": {Px: 20}, "25%": {Percent: 25},
	} {
		s := styletest.Parse(t, "div", map[string]string{"data-squircle": value}, "border-radius:3px;font-size:10px")
		if got := s.Radii[style.BottomLeft]; got.X != want || got.Y != want || !s.Corner.OwnRadius {
			t.Errorf("%s: got %+v", value, got)
		}
	}
}

func TestShapeOptions(t *testing.T) {
	s := styletest.Parse(t, "div", map[string]string{
		"data-squircle": "", "data-squircle-preserve": "", "data-squircle-offset": "2 -4px", "data-squircle-dash": "8",
	}, "border:2px dashed;--squircle-curve:Clothoid bevel;--squircle-dash:1px;--squircle-gap:3px;--squircle-cap:round")
	wantCorner := style.CornerOptions{
		Smoothing: [4]float64{.6, .6, .6, .6}, Offsets: [4]float64{2, -4, 2, -4},
		Preserve: [4]style.Preserve{style.PreserveAll, style.PreserveAll, style.PreserveAll, style.PreserveAll},
		Curves:   [4]string{"clothoid", "bevel", "clothoid", "bevel"},
	}
	if s.Corner != wantCorner || s.Stroke != (style.StrokeOptions{Dash: 8, Gap: 3, Cap: style.RoundCap}) {
		t.Errorf("got %+v and %+v", s.Corner, s.Stroke)
	}
}

func TestPreserveGoesRoundTheCorners(t *testing.T) {
	const none, all, edges = style.PreserveNone, style.PreserveAll, style.PreserveEdges
	for value, want := range map[string][4]style.Preserve{
		"edges": {edges, edges, edges, edges}, "true false": {all, none, all, none},
		"off edges on": {none, edges, all, edges}, "false false false true": {none, none, none, all},
	} {
		byAttribute := styletest.Parse(t, "div", map[string]string{"data-squircle": "", "data-squircle-preserve": value}, "")
		byProperty := styletest.Parse(t, "div", map[string]string{"data-squircle": ""}, "--squircle-preserve:"+value)
		if byAttribute.Corner.Preserve != want || byProperty.Corner.Preserve != want {
			t.Errorf("%s: got %v and %v", value, byAttribute.Corner.Preserve, byProperty.Corner.Preserve)
		}
	}
}

func TestBadShapeOptionsAreReportedAndIgnored(t *testing.T) {
	const css = "border:2px dashed;border-radius:16px"
	plain := styletest.Parse(t, "div", map[string]string{"data-squircle": ""}, css)
	for _, c := range [][2]string{
		{"", "soft"}, {"", "-1"}, {"", "-4px"}, {"", "NaN"}, {"", "1e99"}, {"", "0.5 24"}, {"", "1 1 1 1 1"},
		{"-smoothing", "2"}, {"-preserve", "maybe"}, {"-preserve", "true maybe"}, {"-curve", ""}, {"-offset", "1em"}, {"-offset", "inf"},
		{"-dash", "0"}, {"-gap", "x"}, {"-cap", "pointed"},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			attrs := map[string]string{"data-squircle": ""}
			attrs["data-squircle"+c[0]] = c[1]
			s, problems := style.Build(styletest.New(t, "div", attrs, css), style.Defaults{}, style.FillColor|style.BorderColors)
			if len(problems) != 1 || !strings.HasPrefix(problems[0].Cause, "data-squircle"+c[0]+" ") || s.Key() != plain.Key() {
				t.Errorf("got %v, %+v, %+v", problems, s.Corner, s.Stroke)
			}
			small := styletest.New(t, "div", attrs, css+";border-radius:8px")
			if _, again := style.Build(small, style.Defaults{}, 0); !slices.Equal(again, problems) {
				t.Errorf("where an arc will do: got %v, want %v", again, problems)
			}
		})
	}
}
