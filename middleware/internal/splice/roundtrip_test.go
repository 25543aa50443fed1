package splice_test

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// declarations has each character that an attribute must escape.
const declarations = `--a:"&amp;'"`

func parsed(t rapid.TB, page string) *dom.Document {
	doc, err := dom.Parse(page, nil)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// baked returns a page in which each marked element that has no obstacle is baked.
func baked(t rapid.TB, page, ids string, role splice.Role, css string) string {
	doc := parsed(t, page)
	edits := splice.New(doc)
	for _, e := range doc.Marked {
		if edits.Obstacle(e) == nil {
			edits.Bake(e, splice.Escape(declarations), ids, role)
		}
	}
	if css != "" {
		layout := splice.Layout{Doc: doc, StandsAlone: true, EndMatters: func(*dom.Element) bool { return false }}
		edits.AddStyle(splice.Style{CSS: css, Place: layout.MainPlace(doc.Marked)})
	}
	out, kept := edits.Apply()
	if string(bytes.Join(kept, nil)) != page || len(out) != len(page)+edits.Added() {
		t.Errorf("%s keeps %q of %s, and is said to add %d bytes", out, kept, page, edits.Added())
	}
	return string(out)
}

func stripped(t rapid.TB, page string) string {
	edits := splice.New(parsed(t, page))
	edits.Strip()
	out, _ := edits.Apply()
	return string(out)
}

// nodes returns the elements with a name, as an independent HTML parser reads them.
func nodes(t rapid.TB, page, name string) (found []*html.Node) {
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode && n.Data == name {
			found = append(found, n)
		}
	}
	return found
}

func attributesOf(n *html.Node) map[string]string {
	attributes := map[string]string{}
	for _, a := range n.Attr {
		if _, earlier := attributes[a.Key]; !earlier {
			attributes[a.Key] = a.Val
		}
	}
	return attributes
}

func TestABakeReachesTheParserAndCanBeUndone(t *testing.T) {
	attributes := rapid.SampledFrom([]string{
		``, `hidden`, `id=a`, `title="a > b"`, `lang='"'`, `style`, `style=""`, `STYLE = "color:red"`, `style='content:"a";'`,
		`style=color:red`, `style=content:"a"`, `style="content:&quot;a&quot;"`, "style=\"top:0;\r\n\"", `aria-label=Save`,
	})
	seeded.Check(t, func(t *rapid.T) {
		tag := "<span data-pixel " + strings.Join(rapid.SliceOfN(attributes, 0, 3).Draw(t, "attributes"), "\n") +
			rapid.SampledFrom([]string{">", " >", " />", " last=>"}).Draw(t, "end") + "</span>"
		page := strings.Replace(rapid.SampledFrom([]string{
			"@", "<p>Text</p>@", "<!doctype html><title>é</title><body>@", "<html><head></head><table><tr><td>@</table>",
		}).Draw(t, "page"), "@", tag, 1)
		ids, css := rapid.SampledFrom([]string{"", "_k3f9a0c"}).Draw(t, "ids"), rapid.SampledFrom([]string{"", "a{top:0}"}).Draw(t, "css")
		out := baked(t, page, ids, splice.Role(rapid.IntRange(0, 2).Draw(t, "role")), css)

		before, after := attributesOf(nodes(t, page, "span")[0]), attributesOf(nodes(t, out, "span")[0])
		if !strings.HasPrefix(after["style"], before["style"]) || !strings.HasSuffix(after["style"], ";"+declarations+";--baked:1") ||
			!strings.HasPrefix(after["data-baked"], ids) {
			t.Fatalf("%s has the attributes %q", out, after)
		}
		for name, value := range before {
			if name != "style" && after[name] != value {
				t.Fatalf("%s changes %s", out, name)
			}
		}
		if back := stripped(t, out); back != page {
			t.Fatalf("%s is undone to\n%s, not\n%s", out, back, page)
		}
	})
}

// Pages that were baked in place hold these forms for good.
func TestTheStoredFormatIsUndone(t *testing.T) {
	for stored, want := range map[string]string{
		`<p style="--bake:1n;top:0;--baked:1">`:                                    `<p>`,
		`<p style='left:0;--bake:1;top:0;--baked:1' data-baked="_k3f9a0c">`:        `<p style='left:0'>`,
		`<p style="left:0;--bake:1u;top:0;--baked:1">`:                             `<p style=left:0>`,
		`<p style=";--bake:1v;top:0;--baked:1">`:                                   `<p style>`,
		`<i style="--bake:1n;top:0;--baked:1" data-baked="_ role" role="img"></i>`: `<i></i>`,
		`<style data-baked="1" nonce="n">a{}</style><style>b{}</style>`:            `<style>b{}</style>`,
		`<style data-baked="2">a{}</style>`:                                        `<style data-baked="2">a{}</style>`,
		`<p data-baked="well done">`:                                               `<p data-baked="well done">`,
	} {
		if got := stripped(t, stored); got != want {
			t.Errorf("%s is undone to %s, want %s", stored, got, want)
		}
	}
}

func TestATagThatCannotBeUndoneIsAnObstacle(t *testing.T) {
	for attribute, cause := range map[string]string{
		`style="content:'a"`: "unclosed", `style="top:calc(1px"`: "unclosed", `style="top:0 /* a"`: "unclosed", `style="top:0\"`: "unclosed",
		`style="--bake:2;top:0"`: "newer version", `data-baked="well done"`: "data-baked",
	} {
		doc := parsed(t, "<p data-pixel "+attribute+">")
		if problem := splice.New(doc).Obstacle(doc.Marked[0]); problem == nil || !strings.Contains(problem.Cause, cause) {
			t.Errorf("%s: the obstacle is %v, want %q", attribute, problem, cause)
		}
	}
}

func TestIconsAreHiddenUnlessLabelled(t *testing.T) {
	for attribute, want := range map[string][2]string{
		``: {"", "true"}, `aria-label=Save`: {"img", ""}, `title=Save`: {"img", ""}, `role=button`: {"button", ""}, `tabindex=0`: {"", ""},
	} {
		got := attributesOf(nodes(t, baked(t, "<span data-pixel-icon=x "+attribute+"></span>", "", splice.Icon, ""), "span")[0])
		if [2]string{got["role"], got["aria-hidden"]} != want {
			t.Errorf("%s gives %q, want the role and aria-hidden %q", attribute, got, want)
		}
	}
}

func TestTheAddedStyleMovesNoSiblingAndStaysText(t *testing.T) {
	for page, parent := range map[string]string{
		`<!doctype html><title>a</title><p data-pixel>Text`:                  "head",
		`<ul><li data-pixel><b>One</b><li data-pixel><b>Two</b></ul>`:        "b",
		`<div><h2>Rows</h2><p data-pixel>One<p data-pixel>Two</div>`:         "h2",
		`<!doctype html><body hx-boost=true><h1>Title</h1><p data-pixel>One`: "h1",
	} {
		out := baked(t, page, "", splice.Unchanged, `a{content:"</style><script>x</script><!--"}`)
		styles := nodes(t, out, "style")
		if len(styles) != 1 || styles[0].Parent.Data != parent || !strings.HasSuffix(styles[0].FirstChild.Data, `--"}`) {
			t.Errorf("want one whole <style> in <%s>: %s", parent, out)
		}
		if back := stripped(t, out); back != page {
			t.Errorf("%s is undone to %s", out, back)
		}
	}
}
