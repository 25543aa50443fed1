package sample_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/sample"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

type attributes = map[string]string

func el(tag, class string, children ...*sample.Element) *sample.Element {
	return &sample.Element{Tag: tag, Attributes: attributes{"class": class}, Children: children}
}

func pageOf(children ...*sample.Element) *sample.Page {
	return &sample.Page{Root: &sample.Element{Children: []*sample.Element{{Children: children}}}}
}

type failer interface{ Fatal(args ...any) }

func must(t failer, err error) {
	if err != nil {
		t.Fatal(err)
	}
}

// record adds pages to dir, and returns the text of its files.
func record(t failer, dir string, pages ...*sample.Page) (text string) {
	folder, err := sample.OpenFolder(dir)
	must(t, err)
	for _, page := range pages {
		must(t, page.Clean())
		_, err = folder.Add(page)
		must(t, err)
	}
	entries, err := os.ReadDir(dir)
	must(t, err)
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		text += string(content)
	}
	return text
}

func TestAListKeepsItsFirstMiddleAndLast(t *testing.T) {
	item := el("li", "item")
	item.HasText = true
	page := pageOf(el("script", ""), el("ul", "list", slices.Repeat([]*sample.Element{item}, 50)...))
	page.Sheets = []sample.Sheet{{Added: true, CSS: "a{top:0}"}, {URL: "/app.1f3.css"}, {Added: true, CSS: "b {\n top:0 }", Media: "print"}}
	const want = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="shapebake-sample" content="1">
<style data-before>
a{top:0}
</style>
<style>
@media print{b { top:0 }}
</style>
</head>
<body>
<ul class="list">
 <li class="item">&nbsp;</li>
 <li class="item">&nbsp;</li>
 <li class="item">&nbsp;</li>
</ul>
</body>
</html>
`
	if got := record(t, t.TempDir(), page, page); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func anyRow(t *rapid.T, depth int) (row []*sample.Element) {
	for range rapid.IntRange(0, 2*depth).Draw(t, "length") {
		row = append(row, el("div", rapid.SampledFrom([]string{"a", "b", "c"}).Draw(t, "class"), anyRow(t, depth-1)...))
	}
	return row
}

// noteContexts notes what selectors can see of each element: its ancestors, their places, and its previous sibling.
func noteContexts(seen map[string]bool, above string, row []*sample.Element) {
	for i, e := range row {
		own := fmt.Sprint(above, ">", e.Attributes["class"], i == 0, i == len(row)-1, len(e.Children) > 0)
		if seen[own] = true; i > 0 && row[i-1].Attributes["class"] != e.Attributes["class"] {
			seen[own+" after "+row[i-1].Attributes["class"]] = true
		}
		if len(e.Children) != 1 || e.Children[0].Tag != "template" {
			noteContexts(seen, own, e.Children)
		}
	}
}

func rowOf(parent *html.Node) (row []*sample.Element) {
	for n := range parent.ChildNodes() {
		if n.Type == html.ElementNode {
			row = append(row, el(n.Data, "", rowOf(n)...))
			for _, a := range n.Attr {
				row[len(row)-1].Attributes[a.Key] = a.Val
			}
		}
	}
	return row
}

func TestSamplesHaveExactlyWhatWasSeenInAnyOrder(t *testing.T) {
	base := t.TempDir()
	seeded.Check(t, func(t *rapid.T) {
		dir, err := os.MkdirTemp(base, "")
		must(t, err)
		var pages []*sample.Page
		want, got := map[string]bool{}, map[string]bool{}
		for range 3 {
			row := anyRow(t, 3)
			noteContexts(want, "", row)
			pages = append(pages, pageOf(el("div", "app", row...)))
		}
		text := record(t, filepath.Join(dir, "a"), pages...)
		if other := record(t, filepath.Join(dir, "b"), pages[2], pages[0], pages[1], pages[0]); other != text {
			t.Fatalf("one order gives\n%s\nand another\n%s", text, other)
		}
		document, err := html.Parse(strings.NewReader(text))
		must(t, err)
		for _, app := range rowOf(document.LastChild.LastChild) {
			noteContexts(got, "", app.Children)
		}
		if !maps.Equal(got, want) {
			t.Fatalf("the sample has %v, and the pages %v", got, want)
		}
	})
}

func TestNothingPrivateOrActiveIsKept(t *testing.T) {
	page := pageOf(
		&sample.Element{Tag: "a", HasText: true, Attributes: attributes{"href": "/secret", "title": "secret", "onclick": "secret()", `x"secret`: ""}},
		&sample.Element{Tag: "input", Attributes: attributes{"value": "secret", "checked": "secret", "class": `"><script>`}},
		&sample.Element{Tag: "p", Attributes: attributes{"style": `--name:"secret"; background:URL(/secret); color:red`}},
		el("div", "", el("script", "secret"), el("secret x", ""), el("textarea", "", el("b", "secret"))),
	)
	page.Sheets = []sample.Sheet{{CSS: ".secret{}"}, {Added: true, CSS: `@import "secret"; @font-face{font-family:secret} /* secret */
		a:hover{content:"secret";background:url("/secret"),image-set("secret" 1x);font-family:"</style><script>";mask:url("data:,a")}`}}
	got := record(t, t.TempDir(), page)
	if strings.Contains(got, "secret") || strings.Contains(got, `"><script`) || strings.Count(got, "</style") != 1 {
		t.Errorf("got:\n%s", got)
	}
	for _, want := range []string{"<a href title>&nbsp;</a>", `<p style="color:red">`, `url("data:,a")`, `content:""`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from:\n%s", want, got)
		}
	}
}

func TestStyleAttributes(t *testing.T) {
	for style, want := range map[string]string{
		"position: fixed; top: 31px; transform: translate(1px, 2px);": `<p style="position: fixed;">`,
		"opacity:.5":                  "<p>",
		"top:0;  Border-Radius : 4px": `<p style="top:0;  Border-Radius : 4px">`,
		"--x: 1; top: 0":              `<p style="--x: 1; top: 0">`,
		"--bake:1n;clip-path:var(--sb-clpa);--baked:1": "<p>",
		"color:red;--bake:1;--baked:1":                 `<p style="color:red">`,
		"color: red; --bake: 1; --baked: 1; top: 0px;": `<p style="color: red; top: 0px;">`,
	} {
		page := pageOf(&sample.Element{Tag: "p", Attributes: attributes{"style": style}})
		if got := record(t, t.TempDir(), page); !strings.Contains(got, want) {
			t.Errorf("%s gives:\n%s", style, got)
		}
	}
}

func TestAddedRulesKeepTheOrderOfTheCascade(t *testing.T) {
	var pages []*sample.Page
	for _, css := range []string{"b{}d{}", "a{}b{}c{}d{}", "e{border-top-color: ;--x: ;}"} {
		pages = append(pages, pageOf())
		pages[len(pages)-1].Sheets = []sample.Sheet{{Added: true, CSS: css}}
	}
	if got := record(t, t.TempDir(), pages...); !strings.Contains(got, "\na{}\nb{}\nc{}\nd{}\ne{border-top-color: env(left-out-of-sample);--x: ;}\n") {
		t.Errorf("got:\n%s", got)
	}
}

func TestNestingThatOnlyAScriptCanMakeIsRecordedOnce(t *testing.T) {
	dir, page := t.TempDir(), pageOf(el("p", "", el("div", "", el("a", "", el("a", "")))), el("table", "", el("tr", "")))
	if first, again := record(t, dir, page), record(t, dir, page); first != again {
		t.Errorf("at first:\n%s\nthen:\n%s", first, again)
	}
}

func TestMalformedPagesAreRefused(t *testing.T) {
	deep := strings.Repeat(`{"tag":"b","children":[`, 500) + strings.Repeat("]}", 500)
	for _, root := range []string{`null`, `{}`, `{"children":[null]}`, `{"children":[{"children":[null]}]}`, deep} {
		var page sample.Page
		must(t, json.Unmarshal([]byte(`{"root":`+root+`}`), &page))
		if page.Clean() == nil {
			t.Errorf("%.50s is taken", root)
		}
	}
}

func TestAFullFolderIsLeftAsItIs(t *testing.T) {
	dir := t.TempDir()
	before := record(t, dir, pageOf(el("p", "")))
	var many []*sample.Element
	for i := range 15_001 {
		many = append(many, el("p", fmt.Sprint(i)))
	}
	folder, err := sample.OpenFolder(dir)
	must(t, err)
	for _, page := range []*sample.Page{pageOf(many...), pageOf(el("p", strings.Repeat("x", 7<<20)))} {
		must(t, page.Clean())
		if _, err := folder.Add(page); !errors.Is(err, sample.ErrFull) || record(t, dir) != before {
			t.Errorf("the error is %v", err)
		}
	}
}

func TestOtherFilesAreNotOverwritten(t *testing.T) {
	dir, page := t.TempDir(), pageOf(el("p", ""))
	later := strings.Replace(record(t, dir, page), `content="1"`, `content="2"`, 1)
	names, _ := filepath.Glob(filepath.Join(dir, "*"))
	outside := filepath.Join(t.TempDir(), "outside.html")
	folder, err := sample.OpenFolder(dir)
	must(t, err)

	must(t, os.WriteFile(names[0], []byte(later), 0o600))
	if _, err := folder.Add(page); err == nil || record(t, dir) != later {
		t.Errorf("a later version gives %v", err)
	}
	must(t, errors.Join(os.Remove(names[0]), os.Symlink(outside, names[0])))
	_, err = folder.Add(page)
	if _, missing := os.Stat(outside); err == nil || missing == nil {
		t.Errorf("a link out of the folder gives %v", err)
	}
}

func TestWhatTheServerSentIsLeftOutUnlessItIsPlain(t *testing.T) {
	document, err := html.Parse(strings.NewReader(`<nav><a class=sent></a></nav><main><p><a class=sent></a></p><ul><li><b></b></ul><ol></ol></main>`))
	must(t, err)
	plain := el("li", "", el("b", ""))
	plain.IsPlain = true
	page := pageOf(el("nav", "", el("a", "sent")), el("main", "", el("p", "", el("a", "sent")), el("ul", "", plain), el("ol", "", el("li", "made"))))
	must(t, page.Clean())
	sample.ServedIn(document).Thin(page)
	_, body, _ := strings.Cut(record(t, t.TempDir(), page), "<body>")
	got := strings.NewReplacer(" class>", ">", "\n", "", " <", "<", "  ", "").Replace(body)
	if want := `<main><p><template></template></p><ul><li><b></b></li></ul><ol><li class="made"></li></ol></main></body></html>`; got != want {
		t.Errorf("got %s", got)
	}
}
