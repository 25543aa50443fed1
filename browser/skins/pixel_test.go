package skins_test

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// corner is the top left of an outlined box, in blocks: the neighbours of a staircase whose rows are inset by 2 and 1.
var corner = []string{
	"...###",
	"..#...",
	".#....",
	"#.....",
	"#.....",
}

func TestTheOutlineIsClosedAndOneBlockThick(t *testing.T) {
	boxes := []string{
		`<div style="background: #fff; box-shadow: 0 1px 3px #0004">Text</div>`,
		`<div style="border: 1px solid #ddd">Text</div>`,
		`<div style="background: gold">Text</div>`,
		`<div style="background: #eee; overflow: hidden"><div style="height: 40px; background: gold"></div></div>`,
	}
	html := skinned(t, "arcade", page(`main > div { border-radius: 6px; text-align: center }`, strings.Join(boxes, "")))
	inEachEngine(t, func(t *testing.T, shoot browsertest.Camera) {
		shoot.Inspect(t, html, func(shot *image.NRGBA) (faults []string) {
			for i, box := range boxes {
				var got []string
				for row := range corner {
					line := []byte("......")
					for col := range line {
						if isInk(shot.NRGBAAt(24+(col-1)*block+block/2, 24+104*i+(row-1)*block+block/2)) {
							line[col] = '#'
						}
					}
					got = append(got, string(line))
				}
				if !slices.Equal(got, corner) {
					faults = append(faults, box+"\n"+strings.Join(got, "\n"))
				}
			}
			return faults
		})
	})
}

func TestInkFollowsThePage(t *testing.T) {
	html := skinned(t, "arcade", page(`div, input { border-radius: 6px; background: #f44 } .sky { background: #48f }
		input { height: 40px; border: 1px solid #ccc; background: #fff } .wrong { border-color: #d00 }`,
		`<div id=box>Text</div><input id=field><input id=inked style="--pixel-ink: #050">`))
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(html)
		if ink := above(tab, "#box", 1); !isInk(ink) || ink.R < ink.B+30 {
			t.Errorf("a red box has the ink %v", ink)
		}
		if ink := above(tab, "#field", 1); !isInk(ink) {
			t.Errorf("a field has the ink %v", ink)
		}
		if ink := above(tab, "#inked", 1); browsertest.Distance(ink, color.NRGBA{G: 0x55}) > 2 {
			t.Errorf("--pixel-ink gives %v", ink)
		}
		tab.Run(`box.className = "sky"; field.className = inked.className = "wrong"`)
		if ink := above(tab, "#box", 1); !isInk(ink) || ink.B < ink.R+30 {
			t.Errorf("a box that turned blue has the ink %v", ink)
		}
		for _, field := range []string{"#field", "#inked"} {
			if ink := above(tab, field, 1); browsertest.Distance(ink, color.NRGBA{R: 0xdd}) > 8 {
				t.Errorf("%s with an error has the ink %v", field, ink)
			}
		}
	})
}

func TestStatesStayDistinct(t *testing.T) {
	for _, skin := range []string{"arcade", "bevel"} {
		states := []struct{ selector, declarations, script string }{
			{":focus", "box-shadow: 0 0 0 3px #0af6", "box.focus()"},
			{":focus", "box-shadow: 0 0 8px #0af", "box.focus()"},
			{":focus", "outline: 2px solid #000", "box.focus()"},
			{":focus", "border-color: #8bf", "box.focus()"},
			{":focus", "border-color: #111", "box.focus()"},
			{":disabled", "background: #ddd", "box.disabled = true"},
			{".active", "box-shadow: 0 16px 32px #0004", "box.className = 'active'"},
		}
		browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
			for _, state := range states {
				tab.OpenHTML(skinned(t, skin, page(fmt.Sprintf(`input { height: 40px; border: 1px solid #ccc; border-radius: 6px; outline: 0;
					background: #fff; box-shadow: 0 1px 2px #0002 } input%s { %s }`, state.selector, state.declarations), `<input id=box>`)))
				before := tab.Screenshot()
				tab.Run(state.script)
				// A line of one px along the top is the least that anyone would notice.
				if changed := differing(before, tab.Screenshot(), before.Rect); changed < 160 {
					t.Errorf("%s: %s changes %d px", skin, state.declarations, changed)
				}
			}
		})
	}
}

func TestEdgesShowOnADarkPage(t *testing.T) {
	const dark = `body, div { background: #16181c }`
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		for _, c := range []struct{ css, script string }{
			{dark, ""},
			{dark + `:root { color-scheme: dark }`, ""},
			{`@media (prefers-color-scheme: dark) {` + dark + `}`, ""},
			{`.dark { ` + dark + ` }`, "document.documentElement.className = 'dark'"},
			{`.midnight { color-scheme: dark; ` + dark + ` }`, "document.documentElement.className = 'midnight'"},
		} {
			tab.OpenHTML(skinned(t, "arcade", page(`div { border: 1px solid #8883; border-radius: 6px }`+c.css, `<div id=box>Text</div>`)))
			tab.Emulate(browsertest.Media{Dark: true})
			tab.Run(c.script + ";0")
			if ink, ground := above(tab, "#box", 1), above(tab, "#box", 3); isInk(ink) || !isInk(ground) || contrast(ink, ground) < 3 {
				t.Errorf("%s: the ink is %v on %v", c.css, ink, ground)
			}
		}
	})
}

func TestBoxesThatTouchShareOneLine(t *testing.T) {
	html := skinned(t, "arcade", page(`.row { display: flex; height: 40px } .row > * { width: 40px; height: 40px; border: 1px solid #ccc; background: none }
		.row > * + * { margin-left: -1px } .row > :first-child { border-radius: 6px 0 0 6px } .row > :last-child { border-radius: 0 6px 6px 0 }
		.filled > * { border: 0; margin: 0; background: gold }
		#card { border: 1px solid #ddd; border-radius: 6px } header { height: 40px; border-radius: 5px 5px 0 0; background: gold }`,
		`<div id=open class=row><button></button><button></button><button></button></div>
		<div id=clipped class=row style="overflow: hidden"><button></button><button></button><button></button></div>
		<div id=filled class="row filled"><button></button><button></button><button></button></div><div id=card><header></header></div>`))
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(html)
		shot := tab.Screenshot()
		for selector, lines := range map[string]int{"#open": 4, "#clipped": 4, "#filled": 4, "#card": 2} {
			var widths []int
			y, run := int(tab.Rect(selector).Y)+20, 0
			for x := range 200 {
				if isInk(shot.NRGBAAt(x, y)) {
					run++
				} else if run > 0 {
					widths, run = append(widths, run), 0
				}
			}
			// Boxes that overlap by their border add that much.
			if len(widths) != lines || slices.Min(widths) < block-1 || slices.Max(widths) > block+1 {
				t.Errorf("%s has lines of %v px, want %d of one block", selector, widths, lines)
			}
		}
	})
}

func TestArcadeHasOneHardShadowAndThickDividers(t *testing.T) {
	html := skinned(t, "arcade", page(`div { background: #fff; box-shadow: 0 1px 3px #0003, 0 4px 24px #0002 }
		hr { height: 0; border: 0; border-top: 1px solid #888 }`, `<div></div><div style="height: 40px"></div><hr>`))
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(html)
		shot := tab.Screenshot()
		var runs []int
		for y, run := 1, 1; y < 240; y, run = y+1, run+1 {
			if browsertest.Distance(shot.NRGBAAt(100, y), shot.NRGBAAt(100, y-1)) > 2 {
				runs, run = append(runs, run), 0
			}
		}
		// From the top: the page, ink, the fill, ink and the shadow for each box, and then the page and the divider.
		if want := []int{20, 4, 80, 4, 8, 8, 4, 40, 4, 4, 15, 4}; !slices.Equal(runs, want) {
			t.Errorf("down the page the colours last %v px, want %v", runs, want)
		}
	})
}

func TestBevelRaisesButtonsAndSinksFields(t *testing.T) {
	html := skinned(t, "bevel", page(`button, input { border: 0; border-radius: 6px; background: #999; box-shadow: 0 2px 8px #0004 }`,
		`<button></button><input>`))
	browsertest.BothWays(t, screen, func(t *testing.T, tab *browsertest.Tab) {
		tab.OpenHTML(html)
		shot := tab.Screenshot()
		for i, name := range []string{"button", "field"} {
			level := func(y int) int { return int(shot.NRGBAAt(100, 24+104*i+y).R) }
			lit, fill, shaded := level(2), level(40), level(78)
			if name == "field" {
				lit, shaded = shaded, lit
			}
			if fill != 0x99 || lit < fill+20 || shaded > fill-20 || level(86) != 255 {
				t.Errorf("the %s has %d, %d and %d, and %d below", name, lit, fill, shaded, level(86))
			}
		}
	})
}
