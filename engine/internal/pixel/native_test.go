package pixel_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/engine/internal/pixel"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

var withBorderShape = paint.Options{BorderShape: true, MaxImagePixels: 1 << 20}

const anyColor = style.LiveColors | style.LiveBorders | style.FillColor | style.BorderColors | style.ShadowColors | style.OutlineColor

func TestBorderShapeRestsOnNoColorAndNeedsNoClip(t *testing.T) {
	overlapped := style.Content{Elements: true, Neighbours: style.Neighbours{HoldsFixed: true, Overlap: style.NearOverlap}}
	for _, css := range []string{
		"border-radius:12px", "border-radius:50%;border:1px solid", "border-radius:999px;border:6px solid;box-shadow:0 4px 9px #0004",
		"border-radius:24px;overflow:hidden", "border-radius:24px;background:url(a.png);border:1px solid #0000", "border:1px solid;outline:2px solid",
	} {
		for _, tag := range []string{"div", "img"} {
			r := pixel.Bake(styleOf(t, tag, "background:gold;"+css, overlapped), withBorderShape)
			if valueOf(r, paint.BorderShape) == "" || valueOf(r, paint.ClipPath) != "" || r.RestsOn&anyColor != 0 || r.Problems != nil {
				t.Errorf("%s, %s: %v", tag, css, r)
			}
		}
	}
}

func TestWhatBorderShapeCannotDrawIsBakedAsElsewhere(t *testing.T) {
	for _, css := range []string{
		"border:6px dashed", "border:6px solid;border-left-color:red", "border:6px solid;border-image:linear-gradient(red,blue) 1",
		"background:red content-box;padding:9px", "outline:6px dotted", "backdrop-filter:blur(2px)",
	} {
		css = "border-radius:12px;" + css
		if native, other := bake(t, css, withBorderShape), bake(t, css, options); len(other.Declarations) == 0 || !reflect.DeepEqual(native, other) {
			t.Errorf("%s:\n%v\n%v", css, native, other)
		}
	}
}

func TestABorderedPillRestsOnNoValueOfAColor(t *testing.T) {
	if r := bake(t, "border-radius:999px;border:1px solid;padding:6px", options); len(r.Declarations) == 0 || r.RestsOn&(style.FillColor|style.BorderColors) != 0 {
		t.Errorf("got %v", r)
	}
}

// unlistedFeature returns something in a result that some browsers lack, and that it does not say it needs.
func unlistedFeature(r paint.Result) string {
	if r.Needs&paint.HasBorderShape != 0 {
		return ""
	}
	css := textOf(paint.Result{Declarations: r.Declarations, Images: r.Images})
	for _, rule := range r.Rules {
		if !strings.HasPrefix(rule, "@supports") || strings.Contains(rule, "round(") {
			css += rule
		}
	}
	for text, feature := range map[string]paint.Features{
		"border-shape:": paint.HasBorderShape, "shape(": paint.HasShapeFunction, "sqrt(": paint.HasBorderShape, "pow(": paint.HasBorderShape,
		"round(": paint.HasRound, "mod(": paint.HasRound, "atan2(": paint.HasAtan2, "sin(": paint.HasAtan2,
		"color-mix(": paint.HasColorMix, "(from": paint.HasRelativeColor,
		"view-box": paint.HasImageClips, "text;": paint.HasTextClip | paint.HasImageClips,
	} {
		if strings.Contains(css, text) && r.Needs&feature == 0 {
			return text
		}
	}
	return ""
}
