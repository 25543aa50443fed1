package examples_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// move is a click, or keys, and what is then true.
type move struct{ click, keys, then string }

// overlays works each component, from its first button. A click on its h3 is one elsewhere.
var overlays = map[string][]move{
	"dialog": {
		{click: "[command]", then: `shows(my("dialog:modal"))`},
		{keys: escape, then: `!my("dialog").open`},
		{click: "[command]", then: `my(":modal [value=keep]:focus")`},
		{click: "[value=delete]", then: `!my("dialog").open && my("dialog").returnValue == "delete"`},
	},
	"drawer": {
		{keys: enter, then: `shows(my("dialog:modal"))`},
		{click: "[aria-label=Close]", then: `!my("dialog").open`},
	},
	"menu": {
		{keys: enter, then: `shows(my(".menu")) && my(".menu :focus")`},
		{keys: tabKey + tabKey, then: `my(":popover-open .danger:focus")`},
		{keys: tabKey, then: `!my(":popover-open") && my("summary:focus")`},
		{click: ".btn", then: `shows(my(".menu"))`},
		{click: ".btn", then: `!my(":popover-open")`},
		{click: ".btn", then: `shows(my(".menu"))`},
		{click: ".menu .danger", then: `!my(":popover-open")`},
		{click: ".btn", then: `shows(my(".menu"))`},
		{click: "h3", then: `!my(":popover-open")`},
	},
	"toast": {
		{click: ".btn", then: `shows(my("#saved"))`},
		{click: "h3", then: `clicked == my("h3") && shows(my("#saved"))`},
		{click: "#saved .btn", then: `!my(":popover-open")`},
		{click: "#saved + .btn", then: `shows(my("#news"))`},
		{click: "#news .btn", then: `!my(":popover-open")`},
	},
}

// shows asks that an element be at rest, within the window and on top.
const shows = `addEventListener("click", (event) => window.clicked = event.target);
	window.shows = (e) => {
		if (!e?.checkVisibility() || e.getAnimations({subtree: true}).length) return false;
		const r = e.getBoundingClientRect();
		return r.left >= 0 && r.top >= 0 && r.right <= innerWidth && r.bottom <= innerHeight + 1 &&
			e.contains(document.elementFromPoint(r.left + r.width/2, r.top + 20));
	}`

func TestOverlaysWorkInEveryBrowser(t *testing.T) {
	origin := start(t, "kit")
	for _, engine := range []browsertest.Engine{browsertest.Chromium, browsertest.Firefox, browsertest.WebKit} {
		t.Run(string(engine), func(t *testing.T) {
			page := browsertest.Drive(t, engine, origin.String(), "/")
			page.Run(shows)
			for id, moves := range overlays {
				page.Run(fmt.Sprintf(`window.my = (selector) => document.querySelector("#%s " + selector);
					my(".btn").focus(); my(".btn").scrollIntoView({block: "center"})`, id))
				for _, m := range moves {
					if t.Log(id, m.click, strconv.Quote(m.keys)); m.click != "" {
						page.Click("#" + id + " " + m.click)
					} else {
						page.Type(m.keys)
					}
					page.WaitFor(m.then)
				}
			}
		})
	}
}

func TestKitHasSectionLinksAndTheManualOnAPhone(t *testing.T) {
	tab := openKit(t, start(t, "kit"), "")
	tab.Resize(375, 667)
	tab.WaitFor(`Boolean($("header a[href$='docs/kit.md']").checkVisibility())`)
	for _, id := range browsertest.Eval[[]string](tab, `[...document.querySelectorAll("main > section")].map((e) => e.id)`) {
		link := fmt.Sprintf(`.sections [href="#%s"]`, id)
		tab.Run(fmt.Sprintf(`$(".sections").scrollLeft = $(%q).offsetLeft - 16`, link))
		tab.Click(link)
		tab.WaitFor(fmt.Sprintf(`location.hash == "#%s"`, id))
		if links, section := tab.Rect(".sections"), tab.Rect("#"+id); links.Y < 0 || section.Y < links.Y+links.Height || section.Y > 200 {
			t.Errorf("the links are at %v, and %s is at %v", links, id, section)
		}
	}
}
