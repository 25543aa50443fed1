package dom

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html/atom"
	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

// outline prints all that both builders must agree on.
func outline(d *Document) string {
	var lines []string
	for e := range d.Elements() {
		path := ""
		for at := e; at != nil; at = at.Parent {
			path = fmt.Sprintf("/%s[%d]", at.Tag, at.Index) + path
		}
		lines = append(lines, fmt.Sprintln(path, e.Start, e.Foreign, e.Marked, e.Inert, e.Value("id"), e.Value("class"),
			e.HasText && e.Depth > 1))
	}
	slices.Sort(lines)
	return fmt.Sprint(strings.Join(lines, ""), d.Fragment, d.HeadEnd)
}

type failer interface {
	Fatalf(format string, args ...any)
}

// agree checks the fast builder against x/net/html, and reports whether it took the page at all.
func agree(t failer, source string) bool {
	fast, full := &Document{Source: source}, &Document{Source: source}
	if !fast.buildWellNested() {
		return false
	}
	if err := full.buildWithRecovery(); err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	if got, want := outline(fast), outline(full); got != want {
		t.Fatalf("%q:\n%s\nx/net/html reads\n%s", source, got, want)
	}
	return true
}

var everydayPages = []string{
	"\uFEFF<!DOCTYPE html><HTML lang=en><head><title>a<b></title><style>p{}</style></head>\n<body><P DATA-PIXEL id=a>x<p>y</body></html>\n",
	`<ul><li>a<li class="x &amp; y">b<ul><li>c</ul></ul><dl><dt>a<dd>b</dl>`,
	`<table><caption>c</caption><col><thead><tr><th>a<tbody><tr><td>b<td data-pixel>c</table>`,
	`<tr data-squircle><td>x</td></tr>`,
	`<select><optgroup><option>a<option>b<optgroup><option>c</select>`,
	`<div><svg viewBox='0 0 8 8'><title/><style>a{}</style><path d=""/></svg><i data-pixel></i></div>`,
	`<div><!-- <p data-pixel> --><script>"<p data-pixel>"</script><textarea><p data-pixel></textarea></div>`,
	`<div><template><p data-pixel>a</p></template><br/>1 < 2</div>`,
}

func TestEverydayPagesTakeTheFastPath(t *testing.T) {
	for _, source := range everydayPages {
		if !agree(t, source) {
			t.Errorf("%q needed the full parser", source)
		}
	}
}

func TestBuildersAgreeOnTagSoup(t *testing.T) {
	names := strings.Fields(`div p span a b li ul dl dd dt table tr td tbody caption colgroup col select option optgroup
		button form h1 h2 svg path title style script template html head body pre input br hr textarea object x-y noscript`)
	piece := rapid.Custom(func(t *rapid.T) string {
		form := rapid.SampledFrom([]string{"<%s>", "<%s>", "<%s>", "</%s>", "</%s>", "<%s data-pixel id=a/>", "<%s/>", "%s", " <!--%s--> "})
		return fmt.Sprintf(form.Draw(t, "form"), rapid.SampledFrom(names).Draw(t, "name"))
	})
	seeded.Check(t, func(t *rapid.T) {
		// Pieces that the fast builder refuses are dropped, so that long pages are reached.
		page := ""
		for _, next := range rapid.SliceOfN(piece, 60, 60).Draw(t, "pieces") {
			if agree(t, page+next) {
				page += next
			}
		}
	})
}

func FuzzBuildersAgree(f *testing.F) {
	for _, source := range everydayPages {
		f.Add(source)
	}
	f.Add("<!doctype html> <")
	f.Fuzz(func(t *testing.T, source string) { agree(t, source) })
}

func TestMarkedTagsAreFoundAfterRecovery(t *testing.T) {
	for source, want := range map[string][]string{
		`<table><div data-pixel>a</div><tr data-pixel></table>`:    {"body>div", "tbody>tr"},
		`<p><b data-pixel>a<p>b`:                                   {"p>b"},
		`<div><td data-pixel>dropped</i></div>`:                    nil,
		`<math><![CDATA[><p data-pixel>]]></math><p data-pixel>`:   {"body>p"},
		`<td data-pixel></i>`:                                      {"tr>td"},
		`<p data-offset=3></i><script><!--<p data-pixel></script>`: nil,
	} {
		d, err := Parse(source, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range d.Marked {
			got = append(got, e.Parent.Tag+">"+e.Tag)
			if tag := source[e.Start:e.End]; tag != "<"+e.Tag+" data-pixel>" {
				t.Errorf("%q: start tag is %q", source, tag)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: marked %v, want %v", source, got, want)
		}
	}
}

// The trees are those of HTML 13.2.6.4.7. An element that the parser makes up has no id here, as it has no tag.
func TestFormattingElementsKeepTheirTagsAfterRecovery(t *testing.T) {
	for source, want := range map[string]string{
		`<a id=1></a><p><div><code id=2>y</code></div></p>`: "a#1 code#2",
		`<b id=1>a<i id=2>b</b>c</i>`:                       "b#1 i#2 i",
		`<a id=1><p>a</a>b`:                                 "a#1 a",
		`<table><tr><td><b id=1></td><b id=2>a</table>`:     "b#2 b#1",
		`<svg><a id=1 /><a id=2></a></svg></i>`:             "a#1 a#2",
		`<p><b id=1><b id=1><b id=1><b id=1><p>a`:           "b#1 b#1 b#1 b#1 b b b",
	} {
		d, err := Parse(source, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for e := range d.Elements() {
			if span, ok := e.Span("id"); ok {
				got = append(got, e.Tag+"#"+source[span.ValueStart:span.ValueEnd])
			} else if categoryOf(e.Atom)&formatting != 0 {
				got = append(got, e.Tag)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want %s", source, got, want)
		}
	}
}

func TestReferencesInAttributes(t *testing.T) {
	d, err := Parse(`<a href='?a&copy=1&amp;b="&#x41;'>`, nil)
	if err != nil {
		t.Fatal(err)
	}
	a := d.Root.LastChild.FirstChild
	if got := a.Value("href"); !a.Is(atom.A) || got != `?a&copy=1&b="A` {
		t.Errorf("href is %q", got)
	}
}

func TestMayHaveMarker(t *testing.T) {
	for page, want := range map[string]bool{
		"data-pixel": true, "<p DATA-SQUIRCLE>": true, "x Data-piXel": true, `style="--baked:1"`: true,
		"": false, "x q pixel squircle data-pixe": false,
	} {
		if got := MayHaveMarker(page); got != want {
			t.Errorf("%q: got %v", page, got)
		}
	}
}
