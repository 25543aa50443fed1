package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/site/sitetest"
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
	wantText(t, words, "a.html:2: div#card.card (squircle)", "border-radius 12px a.css:1 .card", "at rest: ", ":hover", "warning: a.html:3: ")
	if got.status != 0 || got.err != "" || strings.Contains(got.out, "\x1b") || strings.Contains(got.out, "background-repeat repeat") {
		t.Errorf("%+v", got)
	}
	wantText(t, strings.Join(strings.Fields(shapebake(t, "explain --full a.html", "").out), " "), "box-shadow none default")
	wantText(t, shapebake(t, "explain -", "<p>").out, "no element marked")
}
