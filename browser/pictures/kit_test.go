package pictures_test

import (
	"image"
	"image/draw"
	"path/filepath"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
)

// screenOnly leaves the kit's composed screen.
const screenOnly = `
	for (const e of document.querySelectorAll("header, .sections, main > * + *")) e.remove();
	document.body.style.padding = "28px 36px 36px 28px"`

func TestKit(t *testing.T) {
	if !*write {
		t.Skip("the kit has tests of its own")
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 1200, Height: 900})
	tab.Emulate(browsertest.Media{ReducedMotion: true})
	program, address := filepath.Join(t.TempDir(), "kit.exe"), programtest.FreeAddress(t)
	programtest.Run(t, sharedtest.ModuleRoot(t), "go", "build", "-o", program, "./examples/kit")
	programtest.Serve(t, ".", address, program, "-addr", address)

	shoot := func(query string) *image.NRGBA {
		tab.Open("http://" + address + "/?" + query)
		tab.Run("{" + screenOnly + "}")
		return tab.ScreenshotOf("body")
	}
	top, bottom := shoot("skin=arcade&theme=light"), shoot("skin=bevel&theme=dark")
	both := image.NewNRGBA(image.Rect(0, 0, top.Rect.Dx(), top.Rect.Dy()+bottom.Rect.Dy()))
	draw.Draw(both, top.Rect, top, image.Point{}, draw.Src)
	draw.Draw(both, bottom.Rect.Add(image.Pt(0, top.Rect.Dy())), bottom, image.Point{}, draw.Src)
	save(t, "docs/img/kit.png", both)
}
