package smooth_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

const (
	// An edge that is a quarter of a px out of place is half a device pixel off, and so is half of the contrast.
	edgeLevel = 128
	// photo is an opaque black picture.
	photo = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'%3E%3Crect width='100%25' height='100%25'/%3E%3C/svg%3E"
)

func TestFigmaCurve(t *testing.T) {
	path := figmaPath(boxWidth, boxHeight, 32, 1)
	filled := svg(`<path d="%s"/>`, path)
	// A stroke of twice the width, cut off at the outline, is an even border.
	inside := func(width int, color string) string {
		return fmt.Sprintf(`<path d="%s" fill=none stroke=%s stroke-width=%d style="clip-path:path('%[1]s') view-box"/>`, path, color, 2*width)
	}
	around := func(width int, color string) string {
		return fmt.Sprintf(`<path d="%s" fill=%s stroke=%[2]s stroke-width=%d />`, path, color, 2*width)
	}
	figma := func(name, css, want string) sample {
		return sample{name, box("data-squircle=1", "border-radius:32px;"+css), want, 12, edgeLevel}
	}
	shaped := func(name, attributes, css, want string) sample {
		return sample{name, box(attributes, "background:#000;"+css), want, 12, edgeLevel}
	}
	compare(t, []sample{
		figma("fill", "background:#000", filled),
		figma("gradient", "background:linear-gradient(#000,#000)", filled),
		figma("url", "background:url(&quot;"+photo+"&quot;)", filled),
		figma("backdrop", "backdrop-filter:invert(1)", filled),
		figma("border", "border:3px solid #000", svg("%s", inside(3, "#000"))),
		figma("thin border on a fill", "border:1px solid #000;background:#ff0", svg(`<path d="%s" fill=#ff0 />%s`, path, inside(1, "#000"))),
		figma("border of a card with a blur", "border:3px solid #000;background:#ff0;box-shadow:0 0 2px #00000008",
			svg(`<path d="%s" fill=#ff0 />%s`, path, inside(3, "#000"))),
		figma("inner border", "box-shadow:inset 0 0 0 4px #000", svg("%s", inside(4, "#000"))),
		figma("stacked borders", "background:#000;box-shadow:0 0 0 3px #ff0,0 0 0 6px #00f",
			svg(`%s%s<path d="%s"/>`, around(6, "#00f"), around(3, "#ff0"), path)),
		figma("outline", "background:#000;outline:2px solid #00f;outline-offset:4px",
			svg(`%s%s<path d="%s"/>`, around(6, "#00f"), around(4, "#fff"), path)),
		figma("centred border", "outline:6px solid #000;outline-offset:-3px", svg(`<path d="%s" fill=none stroke=#000 stroke-width=6 />`, path)),
		figma("hard shadow", "background:#ff0;box-shadow:8px 6px #00f",
			svg(`<path d="%s" fill=#00f transform="translate(8 6)"/><path d="%[1]s" fill=#ff0 />`, path)),
		figma("drop-shadow", "background:#ff0;filter:drop-shadow(8px 6px #00f)",
			svg(`<path d="%s" fill=#00f transform="translate(8 6)"/><path d="%[1]s" fill=#ff0 />`, path)),
		{"soft shadow", box("data-squircle=1", "border-radius:32px;background:#ff0;box-shadow:0 2px 8px 2px #00f"), svg(
			`<g style="filter:blur(4px)" transform="translate(0 2)">%s</g><path d="%s" fill=#ff0 />`, around(2, "#00f"), path), 12, edgeLevel},
		{"img", `<img class=box data-squircle=1 style="border-radius:32px" src="` + photo + `">`, filled, 12, edgeLevel},
		{"video", `<video class=box data-squircle=1 style="border-radius:32px;object-fit:fill;width:100%;height:100%" poster="` + photo + `"></video>`, filled, 12, edgeLevel},
		{"children", `<div class=box data-squircle=1 style="border-radius:32px;overflow:hidden"><div style="height:200px;background:#000"></div></div>`, filled, 12, edgeLevel},
		{"positioned children", `<div class=box data-squircle=1 style="border-radius:32px;overflow:hidden;position:relative"><p style="position:absolute;inset:0;margin:0;background:#000"></div>`, filled, 12, edgeLevel},
		{"children over the padding", `<div class=box data-squircle=1 style="position:relative;box-sizing:border-box;padding:24px;border-radius:32px;overflow:hidden"><div style="height:200px;margin:-24px;background:#000"></div></div>`, filled, 12, edgeLevel},
		shaped("radius in the marker", `data-squircle=32 data-squircle-smoothing=1`, "", filled),
		shaped("smoothing per corner", `data-squircle="1 0 0.8 0"`, "border-radius:32px", svg(`<path d="%s"/>`, figmaPath(boxWidth, boxHeight, 32, 1, 0, 0.8, 0))),
		shaped("elliptical", "data-squircle=1", "border-radius:40px/32px",
			svg(`<path d="%s" transform="scale(1.25 1)"/>`, figmaPath(boxWidth/1.25, boxHeight, 32, 1))),
		shaped("percent", "data-squircle=1", "border-radius:25%",
			svg(`<path d="%s" transform="scale(%f %f)"/>`, figmaPath(100, 100, 25, 1), boxWidth/100.0, boxHeight/100.0)),
		shaped("offset", "data-squircle=1 data-squircle-offset=8", "border-radius:32px",
			svg(`<path d="%s" transform="translate(8 8)"/>`, figmaPath(boxWidth-16, boxHeight-16, 24, 1))),
		shaped("offset per side", `data-squircle=1 data-squircle-offset="0 6 2 4"`, "border-radius:32px 32px 32px 32.01px",
			svg(`<path d="%s" transform="translate(4 0)"/>`, figmaPath(boxWidth-10, boxHeight-2, 32, 1))),
		shaped("offset on one axis", `data-squircle=1 data-squircle-offset="0 16"`, "border-radius:24px",
			svg(`<path d="%s" transform="translate(16 0)"/>`, figmaPath(boxWidth-32, boxHeight, 24, 1))),
		shaped("negative offset", "data-squircle=1 data-squircle-offset=-6", "border-radius:26px",
			svg(`<path d="%s" transform="translate(-6 -6)"/>`, figmaPath(boxWidth+12, boxHeight+12, 32, 1))),
		figma("layers", "background:linear-gradient(90deg,#000 50%,#0000 0),url(&quot;"+photo+"&quot;) 100% 0/50% 100% no-repeat", filled),
		{"soft inset shadow with spread", box("data-squircle=1", "border-radius:32px;box-shadow:inset 0 0 2px 6px #000"), svg(
			`<g style="clip-path:path('%s') view-box"><path d="%[1]s" fill=none stroke=#000 stroke-width=12 style="filter:blur(1px)"/></g>`, path), 12, edgeLevel},
		// It is last, as the menu may lie over whatever follows, which then gets no clip.
		{"holding a menu", `<div class=box data-squircle=1 style="border-radius:32px;background:#000"><p style="position:absolute"></p></div>`, filled, 12, edgeLevel},
	})
}

func TestOtherEasedCurves(t *testing.T) {
	// A quarter of the outline, from the left edge to the top one, mirrored into the other three.
	diagonals := func(topLeft, topRight string) string {
		piece := func(quarter string) string {
			return fmt.Sprintf(`<path d="%sH%dV%dH0Z" transform="`, quarter, boxWidth/2+1, boxHeight/2+1)
		}
		return svg(`%[1]s"/>%[2]smatrix(-1 0 0 1 %[3]d 0)"/>%[2]smatrix(1 0 0 -1 0 %[4]d)"/>%[1]smatrix(-1 0 0 -1 %[3]d %[4]d)"/>`,
			piece(topLeft), piece(topRight), boxWidth, boxHeight)
	}
	mirrored := func(quarter string) string { return diagonals(quarter, quarter) }
	compare(t, []sample{
		{"clothoid", box("data-squircle data-squircle-curve=clothoid", "background:#000;border-radius:40px"), mirrored(clothoid(40, 0.6)), 12, edgeLevel},
		{"pill with smooth long edges", box("data-squircle=1 data-squircle-preserve=edges", "background:#000;border-radius:9999px;margin:0 -21px;width:210px;height:102px"),
			svg(`<path transform="translate(-21 0)" d="%s"/>`, edgesPill(210, 102)), 12, edgeLevel},
		// Preserved, the handles a=2b of Figma's formula shrink to fit: b=min(b, 5m/6) and a=m-b.
		{"preserved", box("data-squircle=1 data-squircle-preserve", "background:#000;border-radius:60px;height:132px"),
			mirrored("M0 66C0 60.858 0 35.147 17.574 17.574C35.147 0 60.858 0 66 0"), 48, 64},
		// The other two corners have room for a smoothing of 0.1.
		{"preserved per corner", box(`data-squircle=1 data-squircle-preserve="true false"`, "background:#000;border-radius:60px;height:132px"),
			diagonals("M0 66C0 60.858 0 35.147 17.574 17.574C35.147 0 60.858 0 66 0",
				"M0 66c0 -5.572 0 -8.358 .185 -10.708a60 60 0 0 1 55.107 -55.107c2.35 -.185 5.136 -.185 10.708 -.185"), 12, edgeLevel},
	})
}

// clothoid integrates a curvature that rises evenly to 1/r, stays, and falls again.
func clothoid(r, s float64) string {
	const step = 0.01
	spiral := math.Pi * r * s / 2
	length := math.Pi*r/2 + spiral
	var steps strings.Builder
	heading, height := 0.0, 0.0
	for at := step / 2; at < length; at += step {
		heading += step / r * min(1, at/spiral, (length-at)/spiral)
		height += step * math.Cos(heading)
		fmt.Fprintf(&steps, "l%f %f", step*math.Sin(heading), -step*math.Cos(heading))
	}
	return fmt.Sprintf("M0 %f%s", height, steps.String())
}

// edgesPill has circular ends, each eased into the long edges by Figma's cubic for a smoothing of 1.
func edgesPill(w, h float64) string {
	r := h / 2
	d := r * (1 - math.Sqrt2/2)
	b := (2*r - 2*d) / 3
	end := func(k float64) string {
		return fmt.Sprintf("c%f 0 %f 0 %f %f a%f %[5]f 0 0 1 0 %f c%f %f %f %[8]f %[10]f %[8]f",
			k*2*b, k*3*b, k*(3*b+d), k*d, r, k*(h-2*d), -k*d, k*d, -k*(b+d), -k*(3*b+d))
	}
	return fmt.Sprintf("M%f 0%sH%f%sZ", w-2*r, end(1), 2*r, end(-1))
}

// named draws a curve by its name, which Chromium knows nothing of, and wants what it draws for that corner-shape.
func named(name, curve, css string, off int) sample {
	return sample{
		name, box(`data-squircle data-squircle-curve="`+curve+`"`, css), box("", "corner-shape:"+curve+";"+css), off, edgeLevel,
	}
}

func TestCurvesAgainstCornerShape(t *testing.T) {
	var samples []sample
	for _, curve := range []string{"squircle", "bevel", "scoop", "notch", "square", "bevel scoop round squircle"} {
		samples = append(samples, named(curve, curve, "background:#000;border-radius:40px", 12))
		s := named(curve+" with a border", curve, "background:#ff0;border:4px solid #00f;border-radius:40px", 48)
		if curve == "notch" {
			// Chromium's corner-shape draws one edge of this, of 80 device pixels, a pixel out of place.
			s.off = 80
			const cross = "M40 0H128V40H168V92H128V132H40V92H0V40H40Z"
			s.want = svg(`<path d="%s" fill=#ff0 stroke=#00f stroke-width=8 style="clip-path:path('%[1]s') view-box"/>`, cross)
		}
		samples = append(samples, s)
	}
	compare(t, append(samples,
		named("percent", "squircle", "background:#000;border-radius:50%", 12),
		named("elliptical", "scoop", "background:#000;border-radius:50px 10px/20px 40px", 12),
		named("too large", "bevel", "background:#000;border-radius:9999px;width:168px;height:132px", 12),
		named("too large, with a border", "squircle", "border:4px solid;border-radius:300px 100px;width:168px;height:132px", 48),
		named("smaller than its border", "bevel", "border:90px solid;border-radius:40px", 12),
		named("min()", "bevel", "background:#000;border-radius:min(30px,20%)", 12),
		sample{"custom", box("data-squircle data-squircle-curve=cut", "background:#000;border-radius:40px"),
			box("", "corner-shape:bevel;background:#000;border-radius:40px"), 12, edgeLevel},
	))
}

func TestAuthorsCornerShape(t *testing.T) {
	var samples []sample
	for _, shape := range []string{"squircle", "superellipse(.5)", "superellipse(-2)", "superellipse(3)", "notch round"} {
		css := "corner-shape:" + shape + ";background:#000;border-radius:44px"
		samples = append(samples, sample{shape, box("data-squircle", css), box("", css), 12, edgeLevel})
	}
	compare(t, samples)
}

func TestBordersAgainstCornerShape(t *testing.T) {
	border := func(name, css string) sample {
		s := named(name, "squircle", "border-radius:44px;"+css, 96)
		s.level = 64
		return s
	}
	const gradient = "linear-gradient(90deg,#f00,#00f)"
	compare(t, []sample{
		border("widths", "border:solid;border-width:2px 6px 10px 4px"),
		border("hairline", "border:1px solid;background:#ff0"),
		border("one side", "border-left:8px solid"),
		border("colours", "border:8px solid;border-color:#f00 #080 #00f #000"),
		border("translucent", "border:8px solid #0008;background:#f008"),
		border("double", "border:9px double"),
		border("groove", "border:10px groove #c33"),
		border("ridge", "border:10px ridge #c33"),
		border("inset", "border:10px inset #c33"),
		border("outset", "border:10px outset #c33"),
		border("two backgrounds", "border:6px solid #0000;background:linear-gradient(#fff,#fff) padding-box,"+gradient+" border-box"),
		border("padding-box", "border:8px solid #0000;background:#000 padding-box"),
		border("content-box", "padding:8px;background:#000 content-box"),
		{"border-image", box("data-squircle data-squircle-curve=squircle", "border-radius:44px;border:6px solid;border-image:"+gradient+" 1"),
			box("", "corner-shape:squircle;border-radius:44px;border:6px solid #0000;background:linear-gradient(#fff,#fff) padding-box,"+gradient+" border-box"), 96, 64},
	})
}

func TestShadowsAgainstCornerShape(t *testing.T) {
	var samples []sample
	for _, curve := range []string{"squircle", "bevel"} {
		for name, css := range map[string]string{
			"soft":             "background:#00f;box-shadow:2px 4px 10px #000",
			"see-through":      "box-shadow:0 4px 10px #000,-4px -4px 4px #f00",
			"on a gradient":    "background:linear-gradient(#f00,#00f);box-shadow:0 4px 10px #000",
			"drop-shadow":      "background:#ff0;filter:drop-shadow(2px 4px 4px #000)",
			"inset":            "background:#ff0;box-shadow:inset 0 4px 10px #000",
			"inset with edges": "background:#ff0;border:3px solid #00f;box-shadow:inset 6px 6px #000",
		} {
			s := named(curve+" "+name, curve, "border-radius:44px;"+css, 96)
			s.level = 80
			samples = append(samples, s)
		}
	}
	compare(t, samples)
}
