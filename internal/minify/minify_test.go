package minify

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/net/html"
)

var site = fstest.MapFS{"css/site.css": {Data: []byte(`
	.poem, main > #Log:hover, [data-wrap="x"], x-term { white-space: pre-wrap }
	@media print { .a .b:not(.c) { white-space-collapse: preserve } }
	:where(.w1, .w2) { & :first-child { white-space: var(--w) } }
	.tip::after { white-space: pre } .tight { white-space: nowrap }
`)}}

var shrinking = map[string]string{
	"<ul>\n  <li>a   b</li>\n\n  <li>c</li>\n</ul>":          "<ul>\n<li>a b</li>\n<li>c</li>\n</ul>",
	"<p>a  <!-- a remark -->  b":                             "<p>a b",
	`<a  class="x"   href="/a" title="a b" >`:                `<a class=x href=/a title="a b">`,
	`<img src="a.png" alt="" />`:                             `<img src=a.png alt>`,
	`<p class="tight a c">a  b</p>`:                          `<p class="tight a c">a b</p>`,
	"<pre>  a</pre>   <div class=poem><div>  </div></div>  ": "<pre>  a</pre> <div class=poem><div>  </div></div> ",

	"<style>\n/* c */ a , b > c { top : 0 ; }\n\n@media (x) { a :hover { top: 1px  2px } }</style>": "<style>a,b > c{top :0;}@media (x){a :hover{top:1px 2px}}</style>",
	"<style> a { --on: ; --off: } </style>":                                                         "<style>a{--on: ;--off: }</style>",
	"<style> a { top: 1/**/2 } </style>":                                                            "<style>a{top:1/**/2}</style>",
}

// kept lists what a minifier must not touch, much of which tdewolff/minify would.
var kept = []string{
	`<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">`,
	`<table><colgroup><col></colgroup><colgroup><col></colgroup></table>`,
	`<input type="submit" value="">`,
	`<div hidden=until-found>`,
	`<p class="">`,
	"<b>a</b><template></template> <b>b</b>",
	`<p title="a &#233;">&eacute;&nbsp;&#233;`,
	"<!--$--><!--[--><!-- --><!--v-if--><!-- ko if: a --><!--#include x --><!-- Copyright A -->",
	"&am<!-- c -->p;",
	"<script>a  =  1 // c\n</script><textarea>  a</textarea><code>a  b</code>",
	`<svg viewBox="0 0 8 8"><text xml:space="preserve">a  b</text></svg>`,
	"<p class=poem>a  b", "<p id=Log>a  b", "<p data-wrap=x><b>a  b", "<x-term>a  b", "<p class=b>a  b", "<p class=w2><b>a  b",
	"<p style=white-space:pre>a  b", "<p class=whitespace-pre-line>a\n\nb", "<p contenteditable>a  b",
	"<p class=own>a  b</p><style>.own{WHITE-SPACE:pre}</style>",
	"<style>.own + *{white-space:pre}</style><p class=own></p><p>a  b",
	`<style>a{top:mod(0px,4px);rotate:0deg;background-position:right 10% bottom 20%}</style>`,
	`<style>a{box-shadow:var(--a) 0 0 0;border:var(--w) none;content:"a  b"}</style>`,
	`<p style="rotate: 0deg; box-shadow: var(--a) 0 0 0">`,
	"<style>a { content: 'open\n; top: 0 }</style>",
	"<style>/*! licence */ a { top: 0 }</style>",
	`<meta content="style-src 'sha256-AA=='"><style> a { top: 0 } </style>`,
	`<style data-baked> a { top: 0 } </style><p  data-baked="1"><p  style="--bake:1">`,
	"<p>caf\xe9   au lait",
	"<\x00p\x00>\x00 \x00 \x00",
	`<p>a <b class="cut`,
}

func TestPage(t *testing.T) {
	m := New(site)
	check := func(page, want string) {
		if got := string(m.Page([]byte(page))); got != want {
			t.Errorf("%q\n got %q\nwant %q", page, got, want)
		}
	}
	for page, want := range shrinking {
		check(page, want)
		check(want, want)
	}
	for _, page := range kept {
		check(page, page)
	}
}

// outline lists a page's elements, attributes and words, as the HTML parser sees them.
func outline(t *testing.T, page string) string {
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Skip(err)
	}
	var out strings.Builder
	for n := range root.Descendants() {
		switch {
		case n.Type == html.ElementNode || n.Type == html.DoctypeNode:
			fmt.Fprintf(&out, "<%s in %s %q>", n.Data, n.Parent.Data, n.Attr)
		case n.Type == html.TextNode && n.Parent.Data != "style":
			out.WriteString(strings.Join(strings.Fields(n.Data), ""))
		}
	}
	return out.String()
}

func FuzzPageKeepsTheTree(f *testing.F) {
	for page := range shrinking {
		f.Add(page)
	}
	for _, page := range kept {
		f.Add(page)
	}
	m := New(site)
	f.Fuzz(func(t *testing.T, page string) {
		small := string(m.Page([]byte(page)))
		if got, want := outline(t, small), outline(t, page); got != want || len(small) > len(page) {
			t.Errorf("%q became %q\n got %s\nwant %s", page, small, got, want)
		}
	})
}
