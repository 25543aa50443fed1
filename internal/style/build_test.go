package style_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

var (
	marked    = map[string]string{"data-pixel": ""}
	red, blue = cssom.Color{R: 1, A: 1}, cssom.Color{B: 1, A: 1}
)

func px(v float64) cssom.Length { return cssom.Length{Px: v} }

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func TestMarkers(t *testing.T) {
	for _, c := range []struct {
		attrs map[string]string
		want  style.Look
	}{
		{map[string]string{"data-squircle": "true"}, style.Squircle},
		{map[string]string{"data-squircle": "", "data-pixel": ""}, style.Pixel},
		{map[string]string{"data-squircle": "", "data-pixel": " OFF "}, style.Squircle},
		{map[string]string{"data-pixel-icon": "heart", "data-pixel": ""}, style.Icon},
	} {
		expect(t, "look", styletest.Parse(t, "div", c.attrs, "").Look, c.want)
	}
	if s, problems := style.Build(styletest.New(t, "div", map[string]string{"data-pixel": "false"}, ""), style.Defaults{}, style.FillColor|style.BorderColors); s != nil || problems != nil {
		t.Errorf("a marker that is off gives %v, %v", s, problems)
	}
}

func TestLinesAndShadows(t *testing.T) {
	s := styletest.Parse(t, "div", marked, `color: red; font-size: 10px; border: 2.9px dashed; border-top: .1px solid blue;
		border-left-style: hidden; border-right-width: 0; outline: thick dotted; outline-offset: -.25em;
		box-shadow: 0 0 red, 1px 1px transparent, 0 1px 2px -3px red, inset 1em 0 1vw`)
	expect(t, "borders", s.Borders, [4]style.Border{
		style.Top: {Width: 1, Style: style.Solid, Color: blue}, style.Bottom: {Width: 2, Style: style.Dashed, Color: red},
	})
	expect(t, "outline", s.Outline, style.Outline{Width: 5, Offset: -2, Style: style.Dotted, Color: red})
	expect(t, "shadows", s.Shadows, []cssom.Shadow{{X: px(10), Blur: px(12.8), Color: red, Inset: true}})

	for value, want := range map[string]bool{"1": true, "1 / 1 / 0": true, "1 fill": false, "30%": false, "1 / 2": false, "1 round": false} {
		s := styletest.Parse(t, "div", marked, "border-image: linear-gradient(red, blue) "+value)
		expect(t, value, s.BorderImage.Simple, want)
	}
}

func TestCorners(t *testing.T) {
	s := styletest.Parse(t, "div", marked, `border-radius: 50% min(5vw, 40px) 1px 0 / 2px min(5vw, 40px) 1px 0;
		corner-top-left-shape: round; corner-end-end-shape: notch`)
	expect(t, "radii", s.Radii, [4]style.Radius{
		{X: cssom.Length{Percent: 50}, Y: px(2)}, {X: px(40), Y: px(40), Fluid: "min(5vw, 40px)"}, {X: px(1), Y: px(1)},
	})
	expect(t, "shapes", s.Shapes, [4]style.CornerShape{{Set: true, K: 1}, style.BottomRight: {Set: true, K: math.Inf(-1)}})
}

func TestLayers(t *testing.T) {
	s := styletest.Parse(t, "div", marked, `background: blue; background-image: url(a), none, url(b);
		background-position: right 2px top 0, 0 0; background-size: cover, 0, 3px; background-repeat: repeat-y;
		background-clip: text, padding-box, content-box; background-blend-mode: hue, normal, normal`)
	auto := style.Size{Auto: true}
	a := style.Layer{
		Image: cssom.Image{Text: `url("a")`, Relative: true}, X: cssom.Length{Px: -2, Percent: 100}, Fit: style.Cover,
		Width: auto, Height: auto, RepeatX: style.NoRepeat, Origin: style.PaddingBox, Clip: style.TextArea, Blended: true,
	}
	b := a
	b.Image.Text, b.Fit, b.Width, b.Clip, b.Blended = `url("b")`, style.Sized, style.Size{Length: px(3)}, style.ContentBox, false
	expect(t, "layers", s.Layers, []style.Layer{a, b})
	expect(t, "fill", s.Fill, blue)
	expect(t, "its clip", s.FillClip, style.ContentBox)
}

func TestEffects(t *testing.T) {
	for declarations, want := range map[string][5]bool{
		"position: relative; mask: none, none": {},
		"overflow-y: auto":                     {0: true},
		"clip-path: circle()":                  {1: true, 4: true},
		"-webkit-mask: url(none) center":       {2: true, 4: true},
		"backdrop-filter: blur(1px)":           {3: true, 4: true},
		"position: relative; z-index: 0":       {4: true},
		"isolation: isolate":                   {4: true},
	} {
		s := styletest.Parse(t, "div", marked, declarations)
		expect(t, declarations, [5]bool{s.ClipsContent, s.OwnClip, s.OwnMask, s.Backdrop, s.Stacked}, want)
	}
}

func TestDropShadow(t *testing.T) {
	for declarations, want := range map[string]bool{
		"filter: brightness(.9)":                          false,
		"backdrop-filter: drop-shadow(0 0 2px)":           false,
		"filter: blur(1px) DROP-SHADOW(0 .5em 2px #0008)": true,
		"-webkit-filter: drop-shadow(0 0 2px)":            true,
	} {
		expect(t, declarations, styletest.Parse(t, "div", marked, declarations).DropShadow, want)
	}
}

func TestNativeControls(t *testing.T) {
	for _, c := range []struct {
		kind, declarations string
		want               style.Element
	}{
		{"submit", "appearance: auto; color: red", style.Element{Kind: style.Button, Native: true}},
		{"text", "appearance: auto; border-radius: 4px", style.Element{Kind: style.Field}},
		{"CHECKBOX", "appearance: auto; background: red", style.Element{Kind: style.Widget, Native: true}},
		{"checkbox", "appearance: none", style.Element{Kind: style.Widget}},
		{"image", "", style.Element{Kind: style.Replaced}},
	} {
		s := styletest.Parse(t, "input", map[string]string{"data-pixel": "", "type": c.kind}, c.declarations)
		c.want.Snug = true
		expect(t, c.kind+" with "+c.declarations, s.Element, c.want)
	}
}

func TestUnknownValues(t *testing.T) {
	for declarations, cause := range map[string]string{
		"font-size: 2cqw; border-radius: 1em":         "border-top-left-radius is unknown, as the unit cqw",
		"font-size: 2ex; box-shadow: 0 1em":           "box-shadow is unknown, as the unit ex",
		"color: attr(c type(<color>)); border: solid": "border-top-color is unknown, as only a browser knows the value of attr()",
		"display: contents":                           "display: contents",
		"width: 60ch; padding: env(a); border: 1ch":   "",
	} {
		s, problems := style.Build(styletest.New(t, "div", marked, declarations), style.Defaults{}, style.FillColor|style.BorderColors)
		if cause == "" && (s == nil || problems != nil) ||
			cause != "" && (s != nil || len(problems) != 1 || !strings.Contains(problems[0].Cause, cause)) {
			t.Errorf("%s gives %v, %v; want the cause %q", declarations, s, problems, cause)
		}
	}
	values, unknown := style.Describe(styletest.New(t, "div", marked, "width: 60ch"), style.Described)
	if _, ok := values["width"]; ok || len(unknown) != 1 || !strings.Contains(unknown["width"], "ch") {
		t.Errorf("width is %q, and unknown are %v", values["width"], unknown)
	}
}

// Each value that is read brings in the states that change it.
func TestBuildReadsOnlyWhatShows(t *testing.T) {
	src := styletest.New(t, "div", marked, "background: red; border: 0 solid; outline-color: red; border-radius: 4px")
	style.Build(src, style.Defaults{}, style.FillColor|style.BorderColors)
	for _, l := range []property.Longhand{
		property.Color, property.ColorScheme, property.BorderTopColor, property.OutlineColor, property.OutlineWidth,
		property.BackgroundPositionX, property.FlexGrow, property.MaxWidth, property.Appearance, property.Resize,
	} {
		if src.Read[l] {
			t.Errorf("%s was read", l)
		}
	}
}
