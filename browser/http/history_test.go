package http_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

// The second page has no marked element, so after its reload the head has no rules for the first.
func TestBackAfterAReloadBringsThePagesRules(t *testing.T) {
	const push = `<a id=next hx-get=/two hx-target=main hx-select=main hx-swap=outerHTML hx-push-url=true>next</a>`
	eachSetup(t, func(c *client) {
		for _, way := range [][3]string{
			{"htmx", push, `<main>%s</main>`},
			{"htmx4", push, `<main>%s</main>`},
			{"htmx", push, `<div hx-history-elt><main>%s</main></div>`},
			{"htmx4", push, `<div hx-history-elt><main>%s</main></div>`},
			{"htmx", `<a id=next href=/two hx-boost=true>next</a>`, `%s`},
			{"htmx4", `<a id=next href=/two hx-boost=true>next</a>`, `%s`},
			// Nothing in this page tells that htmx will restore it, so only the request can.
			{"htmx4", `<a id=next onclick="htmx.ajax('GET', '/two', {target: 'main', select: 'p', push: '/two'})">next</a>`, `<main>%s</main>`},
			{"turbo", `<a id=next href=/two>next</a>`, `%s`},
		} {
			page := func(body string) string { return pageWith(way[0], way[1]+fmt.Sprintf(way[2], body)) }
			c.open("", "/{$}", page(pair), "/two", page(`<p id=two>two</p>`))
			c.tab.Run(`next.click()`)
			c.tab.WaitFor(`location.pathname == '/two' && window.two && !document.querySelector('.htmx-settling,[aria-busy]')`)
			c.tab.Open(browsertest.Eval[string](c.tab, `location.href`))
			c.tab.Run(`window.stayed = true; history.back()`)
			if c.wantAsOnAWholePage(fmt.Sprint(way)); !browsertest.Eval[bool](c.tab, `window.stayed === true`) {
				c.Errorf("%s: the page was loaded anew", way)
			}
		}
	})
}

// A morph keeps the elements, and gives them the attributes and texts of the new ones.
func TestMorphingChangesOneBakeIntoAnother(t *testing.T) {
	const (
		before = `<div id=part><a id=chip class=chip style="border-radius:0 20px" data-pixel>Go</a>` +
			`<span id=icon class=icon data-pixel-icon=star></span></div>`
		after   = `<div id=part>` + pair + `</div>`
		fetched = `fetch('/part').then(r => r.text()).then(text => { %s; window.morphed = true })`
	)
	eachSetup(t, func(c *client) {
		for library, script := range map[string]string{
			"idiomorph": fmt.Sprintf(fetched, `Idiomorph.morph(part, text)`),
			"morphdom":  fmt.Sprintf(fetched, `morphdom(part, text)`),
			"htmx4":     `htmx.ajax('GET', '/part', {target: '#part', swap: 'outerMorph'}).then(() => { window.morphed = true })`,
			"turbo":     `addEventListener('turbo:morph', () => window.morphed = true); Turbo.visit(location.href, {action: 'replace'})`,
		} {
			page := func(body string) http.HandlerFunc {
				return html(c.mode.mark(strings.Replace(pageWith(library, body), "<head>", "<head><meta name=turbo-refresh-method content=morph>", 1)))
			}
			mux := c.assets()
			mux.Handle("/part", html(c.mode.mark(after)))
			mux.HandleFunc("/{$}", func(w http.ResponseWriter, q *http.Request) {
				if q.Header.Get("X-Turbo-Request-Id") != "" {
					page(after)(w, q)
				} else {
					page(before)(w, q)
				}
			})
			c.openSite(mux)
			c.tab.Run(`window.old = chip; ` + script)
			c.tab.WaitFor(`window.morphed`)
			if c.wantAsOnAWholePage(library); !browsertest.Eval[bool](c.tab, `old.isConnected`) {
				c.Errorf("%s replaced the element", library)
			}
		}
	})
}
