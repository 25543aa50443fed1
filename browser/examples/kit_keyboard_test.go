package examples_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

const (
	tabKey, enter, escape, space = browsertest.KeyTab, browsertest.KeyEnter, browsertest.KeyEscape, " "
	right, up, down              = browsertest.KeyRight, browsertest.KeyUp, browsertest.KeyDown
)

// stopsIn lists the elements that Tab should reach.
const stopsIn = `window.stopsIn = (root) => [...root.querySelectorAll(
	"a[href], summary, [tabindex], :is(button, select, textarea, input:not([type=radio]), [type=radio]:checked):enabled",
)].filter((e) => e.checkVisibility())`

func TestTabReachesEveryControlWithARing(t *testing.T) {
	origin := start(t, "kit")
	for _, skin := range kitSkins {
		tab := openKit(t, origin, "theme=light&skin="+skin)
		tab.Resize(400, 200) // small pictures are quick
		stops := browsertest.Eval[int](tab, stopsIn+`; window.reached = new Set();
			addEventListener("focusin", (event) => reached.add(event.target));
			(window.stops = stopsIn(document)).length`)
		if stops < 100 {
			t.Fatalf("the page has only %d controls", stops)
		}
		tab.Type(strings.Repeat(tabKey, stops+3)) // a date has four stops: its three parts and its picker
		if missed := browsertest.Eval[string](tab, `stops.find((e, i) => e != [...reached][i])?.outerHTML ?? ""`); missed != "" {
			t.Errorf("%s: Tab does not reach, in its turn, %.200s", skin, missed)
		}

		for _, kind := range browsertest.Eval[[]string](tab, `Object.keys(window.kinds = Object.groupBy(stops,
			(e) => e.localName + " in ." + e.closest("[class]").classList[0]))`) {
			tab.Run(fmt.Sprintf(`kinds[%q][0].focus(); document.activeElement.scrollIntoView({block: "start"}); scrollBy(0, -40)`, kind))
			r := tab.Rect(":focus:not(.tabs > *), .tabs > :focus + label")
			above := tab.Crop(tab.Screenshot(), browsertest.Rect{X: r.X + r.Width/2, Y: r.Y - 12, Width: 1, Height: 12})
			if focus := []byte{0x0a, 0x66, 0xd6, 0xff}; !bytes.Contains(above.Pix, focus) {
				t.Errorf("%s: %s has no focus ring: %v", skin, kind, above.Pix)
			}
		}
	}
}

// step is keys to type, and what is then true. There my finds an element of the component, and pressed is the text or
// label of what was last activated.
type step struct{ keys, then string }

// byKeyboard works each component, from its first stop.
var byKeyboard = map[string][]step{
	"button":            {{enter, `pressed == "Start"`}, {tabKey + space, `pressed == "Options"`}},
	"icon-button":       {{space, `pressed == "Alerts"`}},
	"button-group":      {{tabKey + enter, `pressed == "Redo"`}},
	"toggle-button":     {{space, `my("[aria-label=Bold]").checked`}},
	"segmented-control": {{right, `my(":checked").value == "week"`}},
	"chip":              {{space, `my("input").checked`}},

	"text-field":    {{"Abc", `my("input").value == "Abc"`}},
	"field-error":   {{right + "x", `my("input").value.includes("x")`}},
	"textarea":      {{"a" + enter + "b", `my("textarea").value == "a\nb"`}},
	"search-field":  {{"map", `my("input").value == "map"`}, {escape, `my("input").value == ""`}},
	"input-group":   {{"a@b.c" + tabKey + enter, `my("input").value == "a@b.c" && pressed == "Join"`}},
	"one-time-code": {{"1234567", `my("input").value == "123456"`}},
	"select":        {{"R", `my("select").value == "Ranger"`}},
	"combobox":      {{"Ashford", `my("input").value == my("input").list.options[0].value`}},
	"number-field":  {{up, `my("input").value == "3"`}},
	"date-field":    {{up, `["2030-06-05", "2030-05-06", "2031-05-05"].includes(my("input").value)`}},
	"colour-field":  {{enter, `pressed == "color"`}},
	"file-field":    {{space, `pressed == "file"`}},
	"checkbox":      {{space, `my("input").checked`}},
	"radio-group":   {{down, `my(":checked").value == "fast"`}},
	"switch":        {{space, `my("input").checked`}},
	"choice-card":   {{down, `my(":checked").value == "dragon"`}},
	"slider":        {{right + right, `my("input").value == "62"`}},
	"rating":        {{right, `my(":checked").value == "4"`}},

	"navigation-bar":  {{tabKey + enter, `location.hash == "#shop"`}},
	"breadcrumb":      {{enter, `location.hash == "#world"`}},
	"pagination":      {{tabKey + tabKey + tabKey + enter, `location.hash == "#page-3"`}},
	"side-navigation": {{enter, `location.hash == "#inbox"`}},
	"tabs":            {{right, `$("#bag").checkVisibility() && !$("#stats").checkVisibility()`}},

	"dialog": {
		{enter, `my(":modal [value=keep]:focus")`},
		{escape, `!my("dialog").open && my("[command]:focus")`},
		{enter + tabKey + enter, `!my("dialog").open && my("dialog").returnValue == "delete"`},
	},
	"drawer": {{enter, `my(":modal [aria-label=Close]:focus")`}, {enter, `!my("dialog").open && my("[command]:focus")`}},
	"menu": {
		{enter, `my(":popover-open :focus")`},
		{tabKey + enter, `pressed == "Duplicate" && !my(":popover-open") && my(".btn:focus")`},
		{enter + escape, `!my(":popover-open")`},
	},
	"popover": {{space + tabKey, `my(":popover-open a:focus")`}, {escape, `!my(":popover-open") && my(".btn:focus")`}},
	"tooltip": {{space, `my(".tooltip").checkVisibility()`}, {tabKey, `!my(".tooltip").checkVisibility()`}},
	"toast": {
		{space, `my("#saved:popover-open")`},
		{tabKey + enter, `pressed == "Dismiss" && !my(":popover-open")`},
		{tabKey + enter, `my("#news:popover-open")`},
		{tabKey + enter, `pressed == "Dismiss all" && !my(":popover-open")`},
	},

	"empty-state": {{enter, `location.hash == "#explore"`}},
	"banner":      {{enter, `!my("dialog").checkVisibility()`}},
	"table":       {{right, `my(".table").scrollLeft > 0`}},
	"accordion":   {{tabKey + enter, `!my("details").open && my("details + details").open`}},
	"tree":        {{tabKey + tabKey + space, `my("details details").open`}, {tabKey + enter, `location.hash == "#ice"`}},
	"carousel":    {{right, `my(".carousel").scrollLeft > 0`}},
}

// The window is narrow, so that the table has something to scroll to.
func TestKeysWorkEachComponent(t *testing.T) {
	origin := start(t, "kit")
	for _, skin := range kitSkins {
		tab := openKit(t, origin, "skin="+skin)
		tab.Resize(320, 600)
		if width := browsertest.Eval[int](tab, "document.documentElement.scrollWidth"); width > 320 {
			t.Errorf("%s: the page is %dpx wide in a 320px window", skin, width)
		}
		tab.Run(stopsIn + `; addEventListener("click", (event) => {
			window.pressed = event.target.textContent || event.target.ariaLabel || event.target.type;
			if (["color", "file"].includes(pressed)) event.preventDefault(); // their pickers are not part of the page
		})`)
		interactive := browsertest.Eval[[]string](tab,
			`[...document.querySelectorAll(".demo > .stack")].filter((e) => stopsIn(e).length).map((e) => e.parentElement.id)`)
		if len(interactive) != len(byKeyboard) {
			t.Errorf("%s: there are steps for %d components, but these have controls: %v", skin, len(byKeyboard), interactive)
		}
		for _, id := range interactive {
			t.Log(skin, id)
			if len(byKeyboard[id]) == 0 {
				t.Errorf("there are no steps for %s", id)
			}
			tab.Run(fmt.Sprintf(`window.my = (selector) => $("#%s " + selector); stopsIn($("#%[1]s"))[0].focus()`, id))
			tab.AwaitPaint() // A key scrolls only a box that the compositor has been given.
			for _, step := range byKeyboard[id] {
				tab.Type(step.keys)
				tab.WaitFor("Boolean(" + step.then + ")")
			}
		}

		tab = openKit(t, origin, "skin="+skin)
		tab.Type(tabKey + enter + tabKey)
		tab.WaitFor(`Boolean($("#screen .primary:focus"))`) // the skip link leads past the header
	}
}
