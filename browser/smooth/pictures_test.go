package smooth_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

const urlFill = "background:url(&quot;" + photo + "&quot;);"

func img(attributes, css string) string {
	return fmt.Sprintf(`<img class=box %s style="%s" src="%s">`, attributes, css, photo)
}

func parent(attributes, css, child string) string {
	return strings.Replace(box(attributes, "overflow:hidden;"+css), "</div>", `<div style="`+child+`"></div></div>`, 1)
}

func TestPlayingVideoTakesTheShape(t *testing.T) {
	const play = `Promise.all([...document.querySelectorAll("video")].map(video => {
		const canvas = document.createElement("canvas"), c = canvas.getContext("2d")
		setInterval(() => c.fillRect(0, 0, canvas.width, canvas.height), 20)
		video.srcObject = canvas.captureStream()
		video.play()
		return new Promise(done => video.requestVideoFrameCallback(done))
	}))`
	video := func(attributes string) string {
		return `<video class=box muted ` + attributes + ` style="border-radius:32px;object-fit:fill"></video>`
	}
	comparison{script: play}.run(t, []sample{
		{"figma", video("data-squircle=1"), svg(`<path d="%s"/>`, figmaPath(boxWidth, boxHeight, 32, 1)), 12, edgeLevel},
		{"scoop", video("data-squircle data-squircle-curve=scoop"), box("", "corner-shape:scoop;border-radius:32px;background:#000"), 12, edgeLevel},
	})
}

func TestFramedPicturesKeepTheCurve(t *testing.T) {
	const figma, round, shadow = "data-squircle=1", "border-radius:32px;", "box-shadow:0 0 0 5px #ff08;"
	path := figmaPath(boxWidth, boxHeight, 32, 1)
	shadowed := svg(`<path d="%s" stroke=#ff08 stroke-width=10 paint-order=stroke />`, path)
	compare(t, []sample{
		{"url in a border", box(figma, round+urlFill+"border:4px solid"), svg(`<path d="%s"/>`, path), 12, edgeLevel},
		{"backdrop in a border", box(figma, round+"backdrop-filter:invert(1);border:2px solid #0008"), svg(`<path d="%s"/>`, path), 12, edgeLevel},
		{"padded children", parent(figma, round+shadow+"padding:16px;background:#000", "height:50px"), shadowed, 12, edgeLevel},
		{"children in a border", parent(figma, round+shadow+"border:4px solid;background:#000", "height:50px;background:#000"), shadowed, 12, edgeLevel},
		{"img in a border", img(figma, round+shadow+"border:4px solid"), shadowed, 12, edgeLevel},
	})
}

// Each of these is right where the browser draws it. Elsewhere there is a warning, and the plain look.
func TestWhatOnlyTheBrowserCanDraw(t *testing.T) {
	path := figmaPath(boxWidth, boxHeight, 32, 1)
	samples := []sample{
		// The superellipse may be a quarter of a px off, and the ring swells by another fifth on the diagonal.
		{"ringed squircle", img("data-squircle=1", "border-radius:32px;box-shadow:0 0 0 1px #00f"),
			svg(`<path d="%s" stroke=#00f stroke-width=2 paint-order=stroke />`, path), 24, 230},
		{"framed picture", img("data-squircle=1", "border-radius:32px;border:1px solid #ff0;box-shadow:6px 6px #00f"),
			svg(`<path d="%s" fill=#00f transform="translate(6 6)"/><path d="%[1]s" stroke=#ff0 stroke-width=2 style="clip-path:path('%[1]s') view-box"/>`, path), 24, 230},
		{"overlapped picture", `<div class=box><p style="float:right;margin:0 0 0 -9px;padding:4px"></p>` +
			img("data-squircle=1", "display:block;width:100%;height:100%;border-radius:32px") + "</div>", svg(`<path d="%s"/>`, path), 12, edgeLevel},
		{"viewport radius", box("data-squircle=1", fmt.Sprintf("background:#000;border-radius:%fvw", 3200.0/(columns*cellWidth))),
			svg(`<path d="%s"/>`, path), 12, edgeLevel},
	}
	for name, css := range map[string]string{"border": "border:4px solid #ff0", "shadow": "box-shadow:0 4px 10px #ff0"} {
		css += ";border-radius:28px"
		samples = append(samples, sample{name, img("data-squircle data-squircle-curve=bevel", css), img("", "corner-shape:bevel;"+css), 48, edgeLevel})
	}
	comparison{warned: true}.run(t, samples)

	var marked, unmarked []string
	for _, s := range samples {
		marked, unmarked = append(marked, s.marked), append(unmarked, strings.ReplaceAll(s.marked, "data-squircle", "data-none"))
		if warnings := bakeWith(t, nil, sheet([]string{s.marked})).Warnings; len(warnings) == 0 {
			t.Errorf("%s has no warning", s.name)
		}
	}
	got, want := openSheet(t, marked).shot, openSheet(t, unmarked).shot
	if n := countOff(got, want, got.Rect, 8); n > 0 {
		t.Errorf("%d device pixels differ from the unbaked page", n)
	}
}

func TestContentLeavesTheBorderWhole(t *testing.T) {
	var elements []string
	for _, css := range []string{"corner-shape:bevel;border-radius:30px", "corner-shape:scoop;border-radius:20px", "--squircle-curve:notch;border-radius:14px"} {
		css += ";border:3px solid red"
		elements = append(elements, img("data-squircle", css), parent("data-squircle", css, "height:200px;background:#000"))
	}
	elements = append(elements, img("data-squircle=1", "border-radius:32px;border:1px solid red"))
	v := openSheet(t, elements)
	for i := range 2 * len(elements) {
		v.wantRing(t, cellBox(i), red)
	}
}

// Black on black, any level above zero is the page showing through.
func TestNoSeamInsideABorder(t *testing.T) {
	const round = "border-radius:32px;"
	elements := []string{
		box("data-squircle=1", round+"border:9px solid;border-color:#001 #002 #003 #004;background:#fff"),
		box("data-squircle=1", round+"border:9px groove #007;background:#fff"),
	}
	v := openSheet(t, elements)
	for i := range 2 * len(elements) {
		r, palest := v.Rect(cellBox(i)), uint8(0)
		for degrees := 0.0; degrees < 360; degrees += 0.25 {
			// From the middle outwards: skip the fill, and stop at the page.
			levels := v.ray(r, degrees)
			var dark []int
			for at, c := range levels {
				if c.R < 4 {
					dark = append(dark, at)
				}
			}
			if dark == nil {
				t.Fatalf("box %d has no border at %v degrees", i, math.Round(degrees))
			}
			for _, c := range levels[dark[0]:dark[len(dark)-1]] {
				palest = max(palest, c.R)
			}
		}
		if palest > 24 {
			t.Errorf("box %d has a seam of level %d", i, palest)
		}
	}
}
