package pictures_test

import (
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const halfShapedPage = `<!doctype html><style>
	body { margin: 24px; font: 16px sans-serif; color: #223 }
	.card { width: 240px; padding: 8px 20px 20px; border: 4px solid; border-radius: 20px; background: #f3f0ff }
	.tag { padding: 6px 12px; border-radius: 10px; background: #b8f2d8 }
	.button { margin-top: 28px; padding: 10px 20px; border: 4px solid; border-radius: 12px; background: gold; font: inherit }
	.toast { width: 256px; padding: 16px; border-radius: 16px; background: #223; color: white }
	</style>
	<div class=card data-pixel><h3>Potion of haste</h3><span class=tag>Rare</span> &nbsp; <span class=tag>Level 3</span><br>
	<button class=button data-pixel>Buy</button></div>
	<script>document.body.insertAdjacentHTML('beforeend', '<p class=toast data-pixel>Added to your bag')</script>`

func TestInspectPanel(t *testing.T) {
	if !*write {
		t.Skip("the panel has tests of its own")
	}
	tab := browsertest.New(t, browsertest.Screen{Width: 760, Height: 380})
	programtest.InstallCommand(t)
	address := programtest.FreeAddress(t)
	programtest.Serve(t, sitetest.New(t, sitetest.Files{"index.html": halfShapedPage}), address, "shapebake", "serve", "--inspect", "--addr", address, ".")
	tab.Open("http://" + address + "/")
	const panel = `document.querySelector('shapebake-inspect')?.shadowRoot`
	tab.WaitFor(panel + `?.querySelector('.scripted')`)
	tab.Run(panel + `.querySelector('#toggle').click()`)
	save(t, "docs/img/inspect.png", tab.Screenshot())
}
