package smooth

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/style"
)

func TestChoose(t *testing.T) {
	overlap, policy := style.Problem{Cause: "overlap"}, style.Problem{Cause: "policy"}
	const fill, border = style.FillColor | style.Layers, style.BorderColors
	squircle := func(gap float64, t traits) traits {
		t.Gap, t.Eased, t.NearArc = gap, true, true
		return t
	}
	native := func(t traits) traits {
		t.HasBorderShape, t.BorderShapeFits, t.HasRoom = true, true, true
		return t
	}
	for name, c := range map[string]struct {
		traits
		technique string
		restsOn   style.Aspects
		warning   string
	}{
		"unseen":                     {traits: squircle(0.1, traits{CornerShape: alike}), technique: "plain arcs: the curve is within 0.1px"},
		"just seen":                  {traits: squircle(0.11, traits{CornerShape: alike}), technique: "clipped slivers"},
		"native":                     {traits: squircle(0.11, native(traits{CornerShape: alike})), technique: "border-shape"},
		"native and unseen":          {traits: squircle(0.1, native(traits{})), technique: "plain arcs"},
		"native, whatever overlaps":  {traits: squircle(1, native(traits{Content: true, ContentClipHarm: overlap, ShadowShowsGap: true})), technique: "border-shape"},
		"native with a border":       {traits: squircle(0.2, native(traits{Border: true, CornerShape: alike})), technique: "corner-shape"},
		"native with a large border": {squircle(1, native(traits{Border: true})), "border-shape", border, ""},
		"native with one colour":     {traits: squircle(1, native(traits{Border: true, BorderColorsKnown: true, OneBorderColor: true})), technique: "border-shape"},
		"a blur round a border":      {squircle(1, native(traits{BlurredShadow: true, Border: true})), "border-shape", style.FillColor | border, ""},
		"native with several":        {squircle(1, native(traits{Border: true, BorderColorsKnown: true})), "SVG fill + border", fill | border, ""},
		"maybe small, and clipped":   {traits: squircle(1, traits{HasBorderShape: true, BorderShapeFits: true, CornerShape: similar}), technique: "clipped slivers"},
		"native, maybe small":        {traits: squircle(1, traits{HasBorderShape: true, BorderShapeFits: true, CornerShape: similar, FillClipHarm: overlap}), technique: "corner-shape"},
		"native, likely a pill":      {traits: squircle(2, traits{HasBorderShape: true, BorderShapeFits: true, MayBePill: true}), technique: "clipped slivers"},
		"native glass":               {traits: squircle(1, traits{HasBorderShape: true, Backdrop: true, CornerShape: alike}), technique: "corner-shape"},
		"thin cut into a border":     {traits: squircle(0.2, traits{Border: true, BorderWidth: 1}), technique: "clipped slivers"},
		"deep cut into a border":     {traits: squircle(0.3, traits{Border: true, BorderWidth: 1}), technique: "plain arcs: a clip would cut"},
		"small gap, overlapped":      {traits: squircle(0.49, traits{FillClipHarm: overlap}), technique: "plain arcs: overlap"},
		"large gap, overlapped":      {squircle(0.5, traits{FillClipHarm: overlap}), "SVG fill", fill, ""},
		"border":                     {squircle(1, traits{Border: true, BorderWidth: 8}), "SVG fill + border", fill | border, ""},
		"dark shadow":                {squircle(1, traits{Shadow: true, ShadowShowsGap: true}), "SVG fill + shadows", fill | style.ShadowColors, ""},
		"translucent":                {squircle(1, traits{SeeThrough: true, Border: true, FillClipHarm: overlap}), "clipped slivers, SVG border", border, ""},
		"faint shadow":               {squircle(1, traits{Shadow: true}), "clipped slivers", style.ShadowColors, ""},
		"outline": {
			squircle(1, traits{Outline: true, OutlineShowsGap: true}), "SVG fill + outline", fill | style.OutlineLine | style.OutlineColor, "",
		},
		"focus ring":                {traits: squircle(1, traits{FocusRing: true}), technique: "plain arcs: the browser's focus ring"},
		"own dashes":                {squircle(0, traits{Border: true, NeedsImage: true, CornerShape: alike}), "SVG border", border, ""},
		"own dashes without images": {squircle(0, traits{Border: true, NeedsImage: true, ImageObstacle: policy}), "plain arcs", 0, "policy"},
		"content":                   {traits: squircle(1, traits{Content: true, FillClipHarm: overlap}), technique: "clipped slivers"},
		"content with a small gap":  {traits: squircle(0.3, traits{Content: true, FillClipHarm: overlap}), technique: "plain arcs"},
		"overlapped content": {
			squircle(1, traits{Content: true, ContentClipHarm: overlap, CornerShape: alike, AuthorsCornerShape: true}), "corner-shape, or else plain arcs", 0,
			"in browsers without corner-shape, it keeps its plain corners, as overlap",
		},
		"content in a thick border": {squircle(1, traits{Content: true, Border: true, BorderWidth: 4}), "SVG fill + border", fill | border, ""},
		"content in a thin border":  {squircle(1, traits{Content: true, Border: true, BorderWidth: 1}), "plain arcs", 0, "cover its border"},
		"picture with a shadow":     {squircle(1, traits{Picture: true, ShadowShowsGap: true}), "plain arcs", 0, "its shadow"},
		"glass": {
			squircle(1, traits{Picture: true, Backdrop: true, Border: true, BorderWidth: 2}), "clipped slivers, SVG border", border, "",
		},
		"bevel":             {traits{Gap: 5, CornerShape: exact, AuthorsCornerShape: true}, "corner-shape, or else clipped corners", style.OutlineLine, ""},
		"drawn for a size":  {squircle(1, traits{FitsSize: true}), "clipped slivers", style.BoxSize, ""},
		"nothing will work": {traits{Gap: 5, Obstacle: policy}, "plain arcs", 0, "policy"},
	} {
		p := choose(c.traits)
		if !strings.HasPrefix(p.String(), c.technique) || p.RestsOn != c.restsOn ||
			!strings.Contains(p.Problem.Cause, c.warning) || c.warning == "" && p.Problem.Cause != "" {
			t.Errorf("%s: %q rests on %b and warns %q, want %q, %b and %q", name, p, p.RestsOn, p.Problem.Cause, c.technique, c.restsOn, c.warning)
		}
	}
}
