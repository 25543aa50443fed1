package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

func explained(t *testing.T, args, stdin string) []middleware.Explanation {
	t.Helper()
	got := shapebake(t, "explain --json "+args, stdin)
	var elements []middleware.Explanation
	if err := json.Unmarshal([]byte(got.out), &elements); err != nil || got.status != 0 || len(elements) == 0 {
		t.Fatalf("explain %s: %+v (%v)", args, got, err)
	}
	return elements
}

func TestExplainFindsTheSite(t *testing.T) {
	const decoy = ".card{background:red}"
	for name, c := range map[string]struct {
		href, flags, want string
		others            files
	}{
		"beside":                {"a.css", "", "site/blog/a.css", files{"site/a.css": decoy}},
		"above":                 {"../a.css", "", "site/a.css", files{"site/blog/a.css": decoy}},
		"two above":             {"../../css/a.css", "", "css/a.css", nil},
		"from the root":         {"/css/a.css", "", "site/css/a.css", files{"css/a.css": decoy}},
		"by the home page":      {"/a.css", "", "site/a.css", files{"site/blog/a.css": decoy, "site/index.html": ""}},
		"through an import":     {"in.css", "", "site/a.css", files{"site/blog/in.css": `@import "/a.css";`}},
		"under a base":          {"/docs/a.css", "--base /docs", "site/a.css", nil},
		"on the site's host":    {"https://example.test/a.css", "--base https://example.test", "site/a.css", nil},
		"as --root says":        {"/a.css", "--root .", "a.css", files{"site/a.css": decoy}},
		"not past --root":       {"../a.css", "--root site/blog", "", files{"site/a.css": sitetest.CardCSS}},
		"not past a repository": {"/a.css", "", "", files{"a.css": sitetest.CardCSS, "site/.git": ""}},
	} {
		t.Run(name, func(t *testing.T) {
			enter(t, files{"site/blog/post.html": sitetest.Page(c.href), ".git": ""})
			sitetest.Write(t, ".", c.others)
			if c.want != "" {
				sitetest.Write(t, ".", files{c.want: sitetest.CardCSS})
			}
			card := explained(t, "site/blog/post.html "+c.flags, "")[0]
			if got := card.Sources["background-color"].File; got != filepath.FromSlash(c.want) {
				t.Errorf("the colour is from %q, want %q", got, c.want)
			}
		})
	}
}

func TestExplainJSON(t *testing.T) {
	enter(t, files{"a.html": sitetest.Page("a.css") + `<b id=other data-squircle></b>`, "a.css": "\n" + sitetest.CardCSS})
	elements := explained(t, "a.html", "")
	card := elements[0]
	if len(elements) != 2 || card.ID != "card" || card.Style["border-top-width"] != "4px" ||
		card.Sources["border-top-width"] != (middleware.Source{Selector: ".card", File: "a.css", Line: 2}) {
		t.Errorf("%+v", elements)
	}
	if only := explained(t, "a.html --id other", ""); len(only) != 1 || only[0].Look != "squircle" {
		t.Errorf("--id: %+v", only)
	}
	if got := shapebake(t, "explain --json -", "<p>"); got != (outcome{out: "[]\n"}) {
		t.Errorf("no marker: %+v", got)
	}
}

func TestExplainText(t *testing.T) {
	enter(t, files{
		"a.html": sitetest.Page("a.css") + "\n" + `<b data-pixel="huge" id="a` + "\x1b" + `[2J"></b>`,
		"a.css":  sitetest.CardCSS + "\n.card:hover{border-radius:24px}",
	})
	got := shapebake(t, "explain a.html", "")
	words := strings.Join(strings.Fields(got.out), " ")
	wantText(t, words, "a.html:2: div#card.card (pixel)", "border-radius 12px a.css:1 .card", "at rest: ", ":hover", "warning: a.html:3: ")
	if got.status != 0 || got.err != "" || strings.Contains(got.out, "\x1b") || strings.Contains(got.out, "background-repeat repeat") {
		t.Errorf("%+v", got)
	}
	wantText(t, strings.Join(strings.Fields(shapebake(t, "explain --full a.html", "").out), " "), "box-shadow none default")
	wantText(t, shapebake(t, "explain -", "<p>").out, "no element marked")
}

func TestExplainNarrowsBySelector(t *testing.T) {
	const page = `<style>.on{color:red}</style><nav><a id=a data-pixel=huge></a><a id=b class=active data-pixel></a></nav><a id=c data-pixel></a>`
	for selector, want := range map[string]string{
		"nav>a": "ab", ".active": "b", "#c,#a": "ac", ":is(nav)>:not(.active)": "a", "a:not(:hover)": "abc", "nav+*": "c", "a:has(+a)": "a",
	} {
		var got string
		for _, e := range explained(t, "- --select "+selector, page) {
			got += e.ID
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", selector, got, want)
		}
	}
	if got := shapebake(t, "explain --select #c -", page); strings.Contains(got.out+got.err, "huge") {
		t.Errorf("another element's warning is shown: %+v", got)
	}
}

func TestExplainTakesAURL(t *testing.T) {
	enter(t, files{"site/blog/index.html": sitetest.Page("a.css"), "site/blog/a.css": sitetest.CardCSS, "disk/blog/a.css": ".card{border:9px solid}"})
	plain := httptest.NewServer(http.FileServerFS(os.DirFS("site")))
	defer plain.Close()
	// The address without its slash redirects, which changes where a.css is.
	for _, address := range []string{plain.URL + "/blog", start(t, "serve site").origin + "/blog"} {
		card := explained(t, address, "")[0]
		if card.Style["border-top-width"] != "4px" || card.Sources["border-top-width"].File != "/blog/a.css" || len(card.Warnings) > 0 {
			t.Errorf("%s: %+v", address, card)
		}
	}
	if card := explained(t, "--root disk "+plain.URL+"/blog/", "")[0]; card.Style["border-top-width"] != "9px" {
		t.Errorf("with --root: %+v", card)
	}
	wantText(t, shapebake(t, "explain "+plain.URL+"/blog", "").out, plain.URL+"/blog/:2: div#card")
	for args, want := range map[string]string{"/gone": "404 Not Found", "/blog/a.css": "its type is text/css", "/blog/ --limit BodyBytes=9": "--limit BodyBytes"} {
		if got := shapebake(t, "explain "+plain.URL+args, ""); got.status != 1 || !strings.Contains(got.err, want) {
			t.Errorf("%s: %+v", args, got)
		}
	}
	plain.Close()
	wantText(t, shapebake(t, "explain "+plain.URL, "").err, "is the server running?")
}

func TestExplainAnswersForUnmarkedElements(t *testing.T) {
	const page = "<style>a{border-radius:7px}</style><link rel=stylesheet href=gone.css>\n<a id=a></a>\n<a id=b data-pixel></a>\n<a id=c data-pixel=off></a>"
	found := explained(t, "- --select a", page)
	if len(found) != 3 || found[0].Look != "none" || found[1].Look != "pixel" || found[2].Look != "none" ||
		found[0].Style["border-top-left-radius"] != "7px" || found[0].Sources["border-top-left-radius"].Selector != "a" {
		t.Fatalf("%+v", found)
	}
	wantText(t, found[2].Warnings[0].Cause, "switched off")
	got := shapebake(t, "explain - --select #a", page)
	wantText(t, got.out, ":2: a#a (not marked)", "7px", "it is not marked; give it data-pixel", "--pixel")
	if strings.Count(got.err, "\n") != 1 || !strings.Contains(got.err, "gone.css") {
		t.Errorf("the page's warnings are:\n%s", got.err)
	}
	if bySelector := explained(t, "- --select #a --squircle a", page); len(bySelector) != 1 || bySelector[0].Look != "squircle" {
		t.Errorf("marked by a selector: %+v", bySelector)
	}
	if alone := explained(t, "- --select p", "<p style=border-radius:3px>"); alone[0].Style["border-top-left-radius"] != "3px" {
		t.Errorf("on a page with no marker: %+v", alone)
	}
}

func TestExplainTellsOfAResponseThatIsSkipped(t *testing.T) {
	app := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Cache-Control", "private, no-transform")
		fmt.Fprint(w, "<!doctype html>"+sitetest.InlineCard)
	}))
	defer app.Close()
	wantText(t, shapebake(t, "explain "+app.URL, "").err, "not baked", "no-transform", "--ignore-no-transform")
	if card := explained(t, app.URL, "")[0]; len(card.Warnings) != 1 {
		t.Errorf("the element does not tell: %+v", card)
	}
	if got := shapebake(t, "explain --ignore-no-transform "+app.URL, ""); strings.Contains(got.out+got.err, "no-transform") {
		t.Errorf("%+v", got)
	}
}

func TestExplainSumsUpEachKindOfBrowser(t *testing.T) {
	found := explained(t, "-", `<!doctype html><style>p{border-radius:16px;background:red} #cut{overflow:hidden}</style><p data-pixel>a</p>
		<div style="position:relative"><i style="position:absolute"></i><p id=cut data-pixel><img></p></div>`)
	for i, bakedWithout := range []bool{true, false} {
		with, without := found[i].WithBorderShape, found[i].WithoutBorderShape
		if !with.Baked || with.Warnings != nil || without.Baked != bakedWithout || (without.Warnings == nil) != bakedWithout {
			t.Errorf("%s: %+v with border-shape, and %+v without", found[i].Element, with, without)
		}
	}
}
