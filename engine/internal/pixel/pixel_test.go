package pixel_test

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"image/png"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/engine/internal/pixel"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

var options = paint.Options{MaxImagePixels: 1 << 20}

func styleOf(t testing.TB, tag, css string, holds style.Content) *style.Style {
	t.Helper()
	source := styletest.New(t, tag, map[string]string{"data-pixel": "6"}, css)
	source.Holds = holds
	s, problems := style.Build(source, style.Defaults{}, style.FillColor|style.BorderColors)
	if len(problems) > 0 {
		t.Fatalf("%s: %v", css, problems)
	}
	return s
}

func bake(t *testing.T, css string, o paint.Options) paint.Result {
	t.Helper()
	return pixel.Bake(styleOf(t, "div", css, style.Content{Text: true}), o)
}

func TestFixedBoxGetsOnePNG(t *testing.T) {
	for css, want := range map[string][2]int{card: {47, 20}, cardLook + "width:120px;height:60px": {20, 10}} {
		for _, overflow := range []string{"visible", "hidden"} {
			r := bake(t, css+";overflow:"+overflow, options)
			found := pngURL.FindAllStringSubmatch(textOf(r), -1)
			if clipped := valueOf(r, paint.ClipPath) != ""; len(found) != 1 || clipped != (overflow == "hidden") {
				t.Fatalf("%s, overflow: %s: %v", css, overflow, r)
			}
			if len(found[0][0]) >= 718 { // what @react-pixel-ui/core 2.2.1 takes for the card
				t.Errorf("the URL has %d bytes", len(found[0][0]))
			}
			file, _ := base64.StdEncoding.DecodeString(found[0][1])
			if config, err := png.DecodeConfig(bytes.NewReader(file)); err != nil || [2]int{config.Width, config.Height} != want {
				t.Errorf("the PNG is %dx%d, want %v: %v", config.Width, config.Height, want, err)
			}
		}
	}
}

func TestImageLimitFallsBackToTheBrowser(t *testing.T) {
	if css := textOf(bake(t, card, paint.Options{MaxImagePixels: 47*20 - 1})); !strings.Contains(css, "image/svg") || pngURL.MatchString(css) {
		t.Errorf("got %s", css)
	}
}

func TestFlatColorsDoNotShowInTheOutput(t *testing.T) {
	for _, css := range []string{
		"border-radius:12px", "border-radius:99px;display:inline-block", "border-radius:12px;box-shadow:6px 6px",
		"padding:16px;border-radius:12px;border:1px solid;box-shadow:0 0 0 6px #00f4", "width:60px;height:60px;border:6px solid;border-radius:50%",
	} {
		a, b := bake(t, css+";background:red;border-color:blue", options), bake(t, css+";background:#0f08;border-color:red #0000", options)
		if len(a.Declarations) == 0 || !reflect.DeepEqual(a, b) {
			t.Errorf("%s:\n%v\n%v", css, a, b)
		}
	}
}

// Bootstrap gives .form-control::file-selector-button a negative margin, and a text field has no such button.
func TestATextFieldHoldsNothingToCut(t *testing.T) {
	const css = "overflow:clip;border:1px solid;border-radius:12px;background:#fff url(data:,icon) right/8px no-repeat"
	holds := style.Content{Neighbours: style.Neighbours{HoldsPulled: true, HoldsAbsolute: true, Overlap: style.NearOverlap}}
	r := pixel.Bake(styleOf(t, "input", css, holds), options)
	if len(r.Problems) > 0 || valueOf(r, paint.BackgroundImage) == "" || valueOf(r, paint.ClipPath) != "" {
		t.Errorf("want it painted without a clip, got %v", r)
	}
}

// Under will-change or a transform, Chromium makes a graphics layer as large as the clip.
func TestAClipReachesLittleFurtherThanThePaint(t *testing.T) {
	// A shadow's blur fades out within one and a half times its radius.
	for css, painted := range map[string]int{"": 0, "box-shadow:0 30px 20px #0002": 30 + 1.5*20} {
		clip := valueOf(pixel.Bake(styleOf(t, "img", "width:90px;height:90px;border-radius:12px;"+css, style.Content{}), options), paint.ClipPath)
		var reach int
		if _, err := fmt.Sscanf(clip, "polygon(evenodd,-%dpx", &reach); err != nil || reach < painted || reach > 32+2*painted {
			t.Errorf("%s: the paint reaches %vpx, and the clip is %s", css, painted, clip)
		}
	}
}

func TestURLLayersAreKept(t *testing.T) {
	if r := bake(t, "overflow:hidden;border-radius:12px;background:url(/photo.jpg)", options); valueOf(r, paint.BackgroundImage) != "" {
		t.Errorf("a lone url() was rewritten: %v", r.Declarations)
	}
	r := bake(t, "background:url(data:,arrow) right/8px no-repeat,linear-gradient(30deg,red,blue)", options)
	if layers := valueOf(r, paint.BackgroundImage); !strings.HasPrefix(layers, `url("data:,arrow"),`) || !strings.HasPrefix(valueOf(r, paint.BackgroundPosition), "100% 50%,") || strings.Contains(layers, "gradient(") {
		t.Errorf("got %s", layers)
	}
}

func TestWhatCannotBeDrawnIsReportedAndLeftToTheBrowser(t *testing.T) {
	for _, c := range []struct {
		tag, css, cause string
		noImages        bool
		kept            paint.Property
	}{
		{css: "background:url(photo.jpg),linear-gradient(#0008,#0000)", cause: "relative", kept: paint.BackgroundImage},
		{css: "background:linear-gradient(red,blue) fixed", cause: "background-attachment", kept: paint.BackgroundImage},
		{css: "border:6px solid;border-image:url(/frame.png) 2", cause: "border-image of its own", kept: paint.BorderImage},
		{css: "box-shadow:0 0 0 9999px #0008", cause: "1024px", kept: paint.BoxShadow},
		{tag: "img", css: "border-radius:999px", cause: "size that is not known", kept: paint.BorderRadius},
		{css: "background:radial-gradient(red,blue)", noImages: true, cause: "data: images", kept: paint.BorderImage},
		{css: "border:6px solid;border-image:linear-gradient(red,blue) 1", noImages: true, cause: "policy blocks", kept: paint.BorderImage},
	} {
		s := styleOf(t, cmp.Or(c.tag, "div"), c.css, style.Content{})
		r := pixel.Bake(s, paint.Options{NoImages: c.noImages})
		if len(r.Problems) != 1 || !strings.Contains(r.Problems[0].Cause, c.cause) || valueOf(r, c.kept) != "" {
			t.Errorf("%s: %v", c.css, r)
		}
	}
}

func TestAHugeBorderIsNotPaintedBlockByBlock(t *testing.T) {
	if r := bake(t, "border:1e9px solid;border-radius:12px", options); valueOf(r, paint.BackgroundSize) != "" {
		t.Errorf("got %v", r)
	}
}

func TestOptions(t *testing.T) {
	const gradient = "background:linear-gradient(red,blue);"
	for _, c := range []struct {
		attrs    map[string]string
		css      string
		want     style.PixelOptions
		problems int
	}{
		{map[string]string{"data-pixel": ""}, "", style.PixelOptions{Block: 3}, 0},
		{map[string]string{"data-pixel": "true"}, "--pixel-size:8px", style.PixelOptions{Block: 8}, 0},
		{map[string]string{"data-pixel": "6"}, "--pixel-size:8px", style.PixelOptions{Block: 6}, 0},
		{map[string]string{"data-pixel": "0.2"}, "", style.PixelOptions{Block: 1}, 0},
		{map[string]string{"data-pixel": ""}, "--pixel-size:.5rem", style.PixelOptions{Block: 8}, 0},
		{map[string]string{"data-pixel": ""}, "--pixel-size:calc(2px*3)", style.PixelOptions{Block: 6}, 0},
		{map[string]string{"data-pixel": "-2"}, "--pixel-size:5", style.PixelOptions{Block: 5}, 1},
		{map[string]string{"data-pixel": "NaN"}, "--pixel-size:1e9", style.PixelOptions{Block: 3}, 2},
		{map[string]string{"data-pixel": "", "data-pixel-dither": ""}, gradient, style.PixelOptions{Block: 3, Steps: 4, Dither: 4}, 0},
		{map[string]string{"data-pixel": "", "data-pixel-dither": "none"}, gradient + "--pixel-dither:8;--pixel-steps:6", style.PixelOptions{Block: 3, Steps: 6}, 0},
		{map[string]string{"data-pixel": "", "data-pixel-steps": "1", "data-pixel-dither": "3"}, gradient, style.PixelOptions{Block: 3}, 2},
	} {
		s, problems := style.Build(styletest.New(t, "div", c.attrs, c.css), style.Defaults{PixelSize: 3}, 0)
		if s.Pixel != c.want || len(problems) != c.problems {
			t.Errorf("%v %s: got %v, %v", c.attrs, c.css, s.Pixel, problems)
		}
	}
}

func TestAnyStyleGivesBoundedWellFormedOutput(t *testing.T) {
	length := rapid.SampledFrom([]string{"0px", ".01px", "1px", "5px", "16px", "61px", "300px", "1000px", "9999px", "1e9px"})
	templates := []string{
		"width:@", "height:@", "width:@;height:@", "padding:@", "border-radius:@", "border-radius:@ @ 50% @/@ 10%", "border-radius:min(@,30%)",
		"border-radius:calc(@ - 200%)", "corner-shape:scoop bevel notch superellipse(3)", "--pixel-smoothing:1", "--pixel-curve:clothoid",
		"border:@ solid red", "border-left:@ dotted", "border-top:@ groove #f008", "border-bottom:@ double", "outline:@ dashed;outline-offset:-@",
		"outline:@ solid;outline-offset:@", "box-shadow:@ -@ @ -@ #0008,inset @ @ 0 -@", "box-shadow:0 0 0 @ red,inset 0 0 0 @", "background:red content-box",
		"background:repeating-conic-gradient(red 0 0,blue 0) 0 0/@ @ round space", "background:linear-gradient(red -1e9%,blue 1e9%)",
		"background:radial-gradient(@ @,red,#0000) content-box", "background:linear-gradient(-405deg,red)", "border-image:linear-gradient(red,blue) 1",
		"background:linear-gradient(to top left,red,blue)", "box-shadow:0 @ 9px currentcolor", "width:60px;height:61px;background:linear-gradient(9deg,red,blue)",
		"--pixel-steps:64;--pixel-dither:8", "--pixel-dash:@", "overflow:hidden", "backdrop-filter:blur(1px)", "clip-path:circle()", "mask:url(/m.svg)",
	}
	seeded.Check(t, func(r *rapid.T) {
		css := strings.Join(rapid.SliceOfN(rapid.SampledFrom(templates), 1, 8).Draw(r, "css"), ";")
		for strings.Contains(css, "@") {
			css = strings.Replace(css, "@", length.Draw(r, "length"), 1)
		}
		attrs := map[string]string{
			"data-pixel":        rapid.SampledFrom([]string{"1", "2", "5", "256"}).Draw(r, "block"),
			"data-pixel-offset": rapid.SampledFrom([]string{"0", "0", "0", "-40", "9999 3"}).Draw(r, "offset"),
		}
		source := styletest.New(t, rapid.SampledFrom([]string{"div", "img", "button", "fieldset"}).Draw(r, "tag"), attrs, css)
		source.Holds = style.Content{Elements: rapid.Bool().Draw(r, "elements")}
		source.Holds.HoldsAbsolute = rapid.Bool().Draw(r, "absolute")
		s, _ := style.Build(source, style.Defaults{}, style.FillColor|style.BorderColors)
		if s == nil {
			r.Skip()
		}
		o := paint.Options{BorderShape: rapid.Bool().Draw(r, "border-shape"), NoImages: rapid.Bool().Draw(r, "no images"), MaxImagePixels: 1 << 12}
		seen := map[paint.Property]bool{}
		result := pixel.Bake(s, o)
		if feature := unlistedFeature(result); feature != "" {
			r.Fatalf("%s uses %s, but needs only %s", css, feature, result.Needs.Test())
		}
		for _, d := range append(result.Declarations, paint.Declaration{Value: "rules: " + textOf(paint.Result{Rules: result.Rules, Images: result.Images})}) {
			text := pngURL.ReplaceAllString(d.Value, "png")
			if seen[d.Property] || text == "" || len(d.Value) > 1<<17 || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") ||
				strings.Count(text, "(") != strings.Count(text, ")") || o.NoImages && strings.Contains(d.Value, "data:") {
				r.Fatalf("%s: %d bytes of %s: %.400s", css, len(d.Value), d.Property, d.Value)
			}
			seen[d.Property] = true
		}
	})
}
