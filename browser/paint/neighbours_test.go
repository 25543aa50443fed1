package paint_test

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// scene is a page whose marker is written MARK.
type scene struct {
	name string
	// At same, the colour and what a click hits are as on the unbaked page. The colour is not the page's.
	same image.Point
	// shaped is set where pixel art has no reason to stay plain.
	shaped bool
	html   string
}

const (
	picture = `<img MARK src="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'%3E%3Crect width='999' height='999' fill='gold'/%3E%3C/svg%3E">`
	clipper = "<div class=clips MARK><div></div></div>"
	scroll  = `<div style="height:900px"></div><script>scrollTo(0,80)</script>`

	sceneStart = `<!doctype html><style>body{margin:20px;width:300px}p,figure,ul{margin:0;padding:0}
		img,.clips{display:block;width:300px;height:120px;border-radius:48px}.clips{overflow:hidden}.clips>div{height:120px;background:gold}
		b{display:block;width:100px;height:40px;margin-left:100px;background:red}.gold{background:gold;border-radius:24px}</style>`
)

func compareScenes(t *testing.T, scenes []scene) {
	tab := browsertest.New(t, browsertest.Screen{Width: 500, Height: 400})
	look := func(page string, at image.Point) (color.NRGBA, int) {
		tab.OpenHTML(page)
		hit := fmt.Sprintf(`[...document.querySelectorAll('body *:not(style)')].indexOf(document.elementFromPoint(%d,%d))`, at.X, at.Y)
		return tab.Screenshot().NRGBAAt(at.X, at.Y), browsertest.Eval[int](tab, hit)
	}
	for _, s := range scenes {
		want, wantHit := look(sceneStart+s.html, s.same)
		if want == (color.NRGBA{255, 255, 255, 255}) {
			t.Errorf("%s: nothing is at %v", s.name, s.same)
		}
		for _, marker := range []string{"data-pixel", "data-squircle=1"} {
			result := baketest.Result(t, middleware.Config{}, sceneStart+strings.ReplaceAll(s.html, "MARK", marker))
			if got, hit := look(string(result.HTML), s.same); browsertest.Distance(got, want) > 12 || hit != wantHit {
				t.Errorf("%s, %s: %v and element %d, want %v and element %d", s.name, marker, got, hit, want, wantHit)
			}
			if marker == "data-pixel" && (result.Baked == 0 && len(result.Warnings) == 0 || s.shaped && result.Plain > 0) {
				t.Errorf("%s: %d elements are baked, with the warnings %v", s.name, result.Baked, result.Warnings)
			}
		}
	}
}

// Only a clip can shape a picture, and it would lift that above the boxes that lie over it.
func TestWhatLiesOverAPictureStaysInFront(t *testing.T) {
	compareScenes(t, []scene{
		{"sticky header", image.Pt(170, 20), false, `<b style="position:sticky;top:0"></b><main><section><figure>` + picture + `</figure></section></main>` + scroll},
		{"fixed header", image.Pt(170, 20), false, `<header><b style="position:fixed;top:0"></b></header><main><section>` + clipper + `</section></main>` + scroll},
		{"sticky table head", image.Pt(170, 20), false, `<table><thead><tr><th style="position:sticky;top:0"><b></b><tbody><tr><td>` + picture + `</table>` + scroll},
		{"badge of the card", image.Pt(170, 50), false,
			`<article style="position:relative"><b style="position:absolute;top:10px"></b><div><figure><a href=#>` + picture + `</a></figure></div></article>`},
		{"stretched link", image.Pt(170, 100), false, `<style>a::after{content:"";position:absolute;inset:0}</style>
			<article style="position:relative"><p><a href=#>title</a></p><div><figure><picture>` + picture + `</picture></figure></div></article>`},
		{"tint of the section", image.Pt(170, 80), false, `<style>section{position:relative}section::before{content:"";position:absolute;inset:0;background:#f008}</style>
			<section><div><div><figure>` + picture + `</figure></div></div></section>`},
		{"menu of the header", image.Pt(170, 65), false,
			`<nav><ul><li style="position:relative;height:20px"><b style="position:absolute;top:100%"></b></ul></nav><main><section>` + picture + `</section></main>`},
		{"label moved down", image.Pt(170, 75), false, `<b style="position:relative;top:30px"></b>` + picture},
		{"label translated", image.Pt(170, 75), false, `<p><b style="transform:translateY(30px)"></b></p>` + clipper},
		{"picture tucked under a title", image.Pt(170, 50), false, `<b style="position:relative;margin-bottom:-30px"></b>` + picture},
		{"card pulled over the hero", image.Pt(170, 125), false, `<header><div><figure>` + clipper + `</figure></div></header>
			<main><div><div><b style="display:inline-block;margin-top:-30px;vertical-align:top"></b></div></div></main>`},
		{"caption in the same grid cell", image.Pt(170, 40), false,
			`<style>section{display:grid}section>*{grid-area:1/1}</style><section><figure><a href=#>` + picture + `</a></figure><b></b></section>`},
		{"float hung over the picture", image.Pt(170, 45), false, `<b style="float:left;margin-bottom:-40px"></b>` + clipper},
		// These overlap too, or seem to, but a clip changes nothing.
		{"header with a z-index", image.Pt(170, 20), true, `<b style="position:sticky;top:0;z-index:1"></b><main>` + picture + `</main>` + scroll},
		{"badge after the picture", image.Pt(170, 50), true,
			`<article style="position:relative"><figure>` + picture + `</figure><b style="position:absolute;top:10px"></b></article>`},
		{"text for screen readers", image.Pt(170, 80), true,
			`<span style="position:absolute;width:1px;height:1px;margin:-1px;overflow:hidden;clip:rect(0,0,0,0)">skip</span>` + picture},
	})
}

func TestPartsOutsideTheBoxAndBreaksLookAsUnbaked(t *testing.T) {
	const (
		marker  = `<style>li::marker{content:"\2588\2588";color:red}</style><ul style="padding-left:40px">`
		caption = `<caption style="height:30px;background:red"></caption><tr><td height=80></table>`
		lines   = `<span style="display:inline-block;width:200px"></span> <span style="display:inline-block;width:200px"></span></span>`
	)
	inColumns := func(css string) string {
		return `<div style="columns:2"><p class=gold MARK style="height:200px;` + css + `"></p></div>`
	}
	compareScenes(t, []scene{
		{"list marker", image.Pt(48, 29), true, marker + `<li class=gold MARK style="height:99px">one</ul>`},
		{"list marker beside a picture", image.Pt(48, 29), true, marker + `<li class=gold MARK style="height:99px;background-image:url(/a.png)">one</ul>`},
		{"caption", image.Pt(21, 21), true, `<table class=gold MARK style="width:200px;border:4px solid">` + caption},
		{"caption over dashes", image.Pt(21, 21), true, `<table class=gold MARK style="width:200px;border:4px dashed">` + caption},
		{"break between lines", image.Pt(228, 30), true, `<span class=gold MARK style="padding:8px;border:4px solid">` + lines},
		{"break between columns", image.Pt(90, 122), true, inColumns("border:4px solid")},
		{"broken gradient and shadow", image.Pt(22, 118), true, inColumns("background:linear-gradient(90deg,red,red 50%,gold);box-shadow:0 8px #0006")},
		{"broken dashes", image.Pt(30, 122), false, inColumns("border:4px dashed")},
		{"dashes that avoid a break", image.Pt(90, 122), true, inColumns("border:4px dashed;break-inside:avoid")},
		{"cloned border", image.Pt(90, 130), false, inColumns("border:4px solid;box-decoration-break:clone")},
	})
}

func TestADropShadowAndTheCornersOfARoundLinkAreAsUnbaked(t *testing.T) {
	compareScenes(t, []scene{
		{"drop-shadow under a pill", image.Pt(60, 62), true,
			`<span MARK style="display:inline-block;padding:8px 24px;line-height:23px;border-radius:99px;background:gold;filter:drop-shadow(0 6px red)">New!</span>`},
		{"corner of a round link", image.Pt(24, 24), true,
			`<div style="background:red"><a href=# MARK style="display:block;width:96px;height:96px;border-radius:50%;background:teal"></a></div>`},
	})
}

func TestChildrenInheritWhatTheyDidUnbaked(t *testing.T) {
	holding := func(own, child string) string {
		return `<div class=gold MARK style="` + own + `"><p style="height:99px;` + child + `"></p></div>`
	}
	const heir = "border-radius:inherit;background:red"
	compareScenes(t, []scene{
		{"radius", image.Pt(35, 35), false, holding("padding:10px", heir)},
		{"radius inside a box that clips", image.Pt(35, 35), false, holding("overflow:hidden", "margin:10px;"+heir)},
		{"radius through a marked wrapper", image.Pt(35, 35), false,
			`<div class=gold MARK style="padding:10px"><div MARK style="border-radius:inherit"><p style="height:99px;` + heir + `"></p></div></div>`},
		{"radius of an overlay that is clipped", image.Pt(90, 60), true, holding("overflow:hidden", heir)},
		{"background-color", image.Pt(90, 60), true, holding("padding:10px", "background-color:inherit;filter:invert(1)")},
		{"background-color inside a border", image.Pt(90, 60), false, holding("padding:10px;border:4px solid", "background-color:inherit;filter:invert(1)")},
		{"background of an arrow", image.Pt(70, 130), false, `<style>div::after{content:"";position:absolute;left:40px;top:100%;padding:12px;background:inherit}</style>
			<div class=gold MARK style="position:relative;height:99px;box-shadow:4px 4px"></div>`},
		{"border-color", image.Pt(90, 36), true, holding("padding:10px;border:4px solid red", "border:4px solid;border-color:inherit")},
		{"box-shadow", image.Pt(34, 131), false, holding("padding:10px;box-shadow:0 4px blue", "box-shadow:inherit")},
	})
}
