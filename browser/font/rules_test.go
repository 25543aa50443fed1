package font_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/cdproto/dom"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const ours = `"Shapebake Pixel"`

// Each page's elements with a title of "text" must gain our family in front of their own list, and those with "kept" must
// keep theirs. "default" is text to which the author gives no font.
var pages = map[string]string{
	"no CSS": `<p title=default>a <code title=kept>b</code></p><pre title=kept>c</pre><button title=default>d</button><input title=default>`,
	"inherited": `<style>body{font:1em/1.5 Lato,sans-serif}button{font:inherit}code{font-family:Hack}h1{font-family:Lobster}.a{font-family:Lato}</style>
		<p title=text>a<button title=text>b</button><code title=kept>c</code><h1 title=text>d</h1><b class=a title=text>e</b>`,
	"every element": `<style>*{font-family:Arial}.fa{font-family:FontAwesome}</style><p title=text>a<i class=fa title=kept></i>`,
	"ligatures": `<style>.btn{font-family:Lato,serif}.material-icons{font-family:"Material Icons",sans-serif}
		.lig{font-family:Pictos,serif;font-feature-settings:"liga"}.btn.big{font-family:Georgia}</style>
		<a class=btn title=text>a</a><a class="btn material-icons" title=kept>home</a><a class="btn lig" title=kept>home</a>
		<a class="btn big lig" title=text>b</a>`,
	"a chain of ties": `<style>a.x{font-family:serif}:not(b).y{font-family:Icons}i.z{font-family:Symbols}</style>
		<a class="x y" title=kept>a</a><i class="y z" title=kept>b</i>`,
	"pseudo-elements": `<style>p,p::before{font-family:serif}p::before{content:"a";font-family:Entypo}</style><p title=text data-before=kept>a`,
	"variables": `<style>:root{--sans:Lato,sans-serif;--body:var(--sans);--mono:Menlo,monospace;--title:bold 2em/1 var(--sans)}
		body{font-family:var(--body)}.t{font:var(--title)}.c{font:calc(1em*var(--k,1)) var(--mono)}.b{--own: ;font-family:var(--own)}
		.u{font-family:var(--unset,Georgia)}.other{--own2:Verdana}.v{font-family:var(--own2,inherit)}</style>
		<p title=text>a<b class=t title=text>b</b><b class=c title=kept>c<b class=b title=kept>d</b><b class=v title=kept>e</b></b>
		<b class=u title=text>f</b><b class="v other" title=text>g</b>`,
	"a variable for text and for code": `<style>:where(:root){--font-sans:Lato,serif;--font:var(--font-sans);font-family:var(--font)}
		.a{--font:Georgia}.b,code{--font:monospace}code,b{font:1em var(--font)}</style>
		<p title=text>a<code title=kept>b</code><b class=a title=text>c</b><b class="a b" title=kept>d</b>`,
	"layers": `<style>@layer base,utilities;@layer utilities{.mono{font-family:monospace}}
		@layer base{html{font-family:system-ui}input{font:inherit}#a{font-family:serif}}</style>
		<input class=mono title=kept><input title=text><p id=a class=mono title=kept>a`,
	"conditions": `<style>p{font-family:serif}@media (width<1px){p{font-family:Icons}b{font-family:Arial}}@media (1px<=width){i{font-family:monospace}}
		@supports (color:red){.n{color:red;&>u{font-family:Verdana}@media screen{font-family:Tahoma}}}@scope (.n){s{font-family:Georgia}}</style>
		<style media=print>i{font-family:Arial}</style>
		<p title=text>a<i title=kept>b<b title=kept>c</b></i><div class=n title=text><u title=text>d</u><s title=text>e</s></div>`,
	"importance": `<style>p{font-family:serif!important}.i{font-family:Icons!important}b{font-family:Arial}.r{all:revert}</style>
		<p title=text>a<p class=i title=kept>b<b style="font-family:Icons" title=kept>c</b><b class=r title=kept>d</b>`,
	"imports": `<style>@import "text.css" layer(theme) supports(color:red) screen;@import url(print.css) print;i{font-family:Icons}</style>
		<p class=btn title=text>a<i class=btn title=kept>b<b title=kept>c</b></i>`,
	"an icon sheet that is not read": `<link rel=stylesheet href=text.css><link rel=stylesheet href=ignored.css><style>p{font-family:serif}</style>
		<p title=text><a class=btn title=text>a</a><a class="btn glyph" title=kept>home</a>`,
	"a stylesheet in the body": `<style>p{font-family:serif}</style><p title=text>a</p><style>.late{font-family:Arial}i{font-family:Icons}</style>
		<p class=late title=text>b<i title=kept>c</i>`,
	"names beyond ASCII": `<style>.\31 0,.é{font-family:"Ü </b>",serif}</style><p class=10 title=text>a<p class=é title=text>b`,
}

// site serves each page plain under /plain/, and baked under /baked/.
func site(t *testing.T, pages map[string]string) http.Handler {
	t.Helper()
	files := fstest.MapFS{
		"text.css": {Data: []byte(`.btn{font-family:Lato,serif}`)}, "print.css": {Data: []byte(`b{font-family:Arial}`)},
		"ignored.css": {Data: []byte(`.glyph{font-family:Pictos}`)},
	}
	for name, page := range pages {
		files[name+".html"] = &fstest.MapFile{Data: []byte("<!doctype html><meta charset=utf-8>" + page)}
	}
	baker := baketest.Baker(t, middleware.Config{PixelFont: "builtin", IgnoredStylesheets: []string{"/baked/ignored.css"}})
	mux := http.NewServeMux()
	mux.Handle("/plain/", http.StripPrefix("/plain", http.FileServerFS(files)))
	mux.Handle("/baked/", nethttp.Middleware(baker)(http.StripPrefix("/baked", http.FileServerFS(files))))
	return mux
}

type label struct{ Want, HTML, Family string }

const labels = `[...document.querySelectorAll("[title]")].flatMap((e) => [
	{want: e.title, html: e.outerHTML, family: getComputedStyle(e).fontFamily},
	...e.dataset.before ? [{want: e.dataset.before, html: "::before", family: getComputedStyle(e, "::before").fontFamily}] : [],
])`

func TestOnlyTextChangesItsFont(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	origin := tab.OpenHandler(site(t, pages), "/plain/no CSS.html")
	for name := range pages {
		tab.Open(origin + "/plain/" + name + ".html")
		plain := browsertest.Eval[[]label](tab, labels)
		tab.Open(origin + "/baked/" + name + ".html")
		for i, got := range browsertest.Eval[[]label](tab, labels) {
			isRight := map[string]bool{
				"text": got.Family == ours+", "+plain[i].Family, "kept": got.Family == plain[i].Family, "default": strings.HasPrefix(got.Family, ours),
			}
			if !isRight[got.Want] {
				t.Errorf("%s: %.100s has %s, and had %s", name, plain[i].HTML, got.Family, plain[i].Family)
			}
		}
	}
}

// drawnWith names the fonts whose glyphs an element's text is drawn in.
func drawnWith(tab *browsertest.Tab, selector string) (names []string) {
	root := browsertest.Call(tab, dom.GetDocument, dom.GetDocumentParams{}).Root
	node := browsertest.Call(tab, dom.QuerySelector, dom.QuerySelectorParams{NodeID: root.NodeID, Selector: selector}).NodeID
	for _, font := range browsertest.Call(tab, css.GetPlatformFontsForNode, css.GetPlatformFontsForNodeParams{NodeID: node}).Fonts {
		names = append(names, font.PostScriptName)
	}
	return names
}

func TestFontDrawsLatinAndLeavesOtherScripts(t *testing.T) {
	latin := "‘’‚“”„–—…•€£¥₹™ ŁłŐőŠšŽžĞğİıȘș"
	for r := '!'; r <= 'ÿ'; r++ {
		if r <= '~' || r >= '\u00a0' {
			latin += fmt.Sprintf("&#%d;", r)
		}
	}
	page := `<style>body{font-family:"DejaVu Serif",serif}</style><p id=regular>` + latin + `<h1 id=bold>` + latin + `</h1><p id=other>ЖукΩμέγα`
	tab := browsertest.New(t, browsertest.Screen{})
	origin := tab.OpenHandler(site(t, map[string]string{"a": page}), "/plain/a.html")
	browsertest.Call(tab, dom.Enable, dom.EnableParams{})
	browsertest.Call(tab, css.Enable, struct{}{})
	want := map[string][]string{"#regular": {"ShapebakePixel-Regular"}, "#bold": {"ShapebakePixel-Bold"}, "#other": drawnWith(tab, "#other")}
	tab.Open(origin + "/baked/a.html")
	tab.Run("document.fonts.ready.then(() => {})")
	tab.AwaitPaint()
	for selector, fonts := range want {
		if got := drawnWith(tab, selector); len(got) == 0 || !slices.Equal(got, fonts) {
			t.Errorf("%s is drawn with %v, and not %v", selector, got, fonts)
		}
	}
}
