package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
)

// outline writes nodes back, with the text of each in angle brackets.
func outline(nodes []Node) string {
	var b strings.Builder
	for _, n := range nodes {
		b.WriteString(map[NodeKind]string{AtRule: "@"}[n.Kind] + n.Name + "<" + n.Text + ">")
		if n.Important {
			b.WriteString("!")
		}
		if n.HasBlock {
			b.WriteString("{" + outline(n.Children) + "}")
		}
	}
	return b.String()
}

func TestParseSheet(t *testing.T) {
	for input, want := range map[string]string{
		"a{COLOR: red ; --X: Y}":                    "<a>{color<red>--X<Y>}",
		"a{b:c; &:hover{d:e} f:g}":                  "<a>{b<c><&:hover>{d<e>}f<g>}",
		"a{p:hover{b:c} :is(i){} #x{} [y]{} * b{}}": "<a>{<p:hover>{b<c>}<:is(i)>{}<#x>{}<[y]>{}<* b>{}}",
		"a{@media (x){b:c; d{e:f}} g:h}":            "<a>{@media<(x)>{b<c><d>{e<f>}}g<h>}",
		"a{@layer b} c{}":                           "<a>{@layer<b>}<c>{}",
		"@property --a{syntax:'*';inherits:false}":  "@property<--a>{syntax<'*'>inherits<false>}",
		"@scope (a){b:c; d{e:f}}":                   "@scope<(a)>{b<c><d>{e<f>}}",
		"@media x{a{}; b{}}":                        "@media<x>{<a>{}<; b>{}}",
		"} a{} b{}":                                 "<} a>{}<b>{}",
		"a{--a:{b;c} d; --e:; --f: !important}":     "<a>{--a<{b;c} d>--e<>--f<>!}",
		"--a:b{} c{}":                               "<c>{}",
		"a{b:c /**/ ! /**/ IMPORTANT /**/}":         "<a>{b<c>!}",
		"a{--a:b!c; --d:); --e:'\n; f:g}":           "<a>{f<g>}",
		"a{*zoom:1; b; c:d}":                        "<a>{c<d>}",
		"a{b:url(c;}d); e:url( 'f)' ); g:(;})}":     "<a>{b<url(c;}d)>e<url( 'f)' )>}",
		`a{\62 :c; d:\75rl(e'f); g:h}`:              "<a>{b<c>g<h>}",
		"u+a{b:c":                                   "<u+a>{b<c>}",
		`/*\*/a{}`:                                  "<a>{}",
		"a\\\xe0{b:c}":                              "<a\\\xe0>{b<c>}",
	} {
		if got := outline(sheet(input)); got != want {
			t.Errorf("%q\n got %s\nwant %s", input, got, want)
		}
	}
}

func TestOffsets(t *testing.T) {
	const text = "/**/ a {\r\n b: c(\x00 d) }"
	declaration := sheet(text)[0].Children[0]
	if want := strings.Index(text, "b"); declaration.Offset != want {
		t.Errorf("the declaration is at %d, want %d", declaration.Offset, want)
	}
	if d := ParseValues(declaration.Text)[0].Children[2]; d.Offset != 4 || d.Raw != "d" {
		t.Errorf("got %+v, want d at 4", d)
	}
}

func TestDepthIsBounded(t *testing.T) {
	if nodes, err := ParseSheet("a{b{c{d:e} f:g}} h{}", 2); !isTooDeep(err) || outline(nodes) != "<a>{<b>{f<g>}}<h>{}" {
		t.Errorf("got %s, %v", outline(nodes), err)
	}
	if _, err := ParseSheet("a{b{c:d}}", 2); err != nil {
		t.Error("two blocks are too deep for a limit of two")
	}
	for _, opening := range []string{"a:b{", "calc(", "["} {
		text := strings.Repeat(opening, 200_000)
		_, _ = ParseSheet(text, 16)
		depth := 0
		for values := ParseValues(text); len(values) > 0; values = values[len(values)-1].Children {
			depth++
		}
		if depth > maxValueDepth+1 {
			t.Errorf("%s nests %d deep", opening, depth)
		}
	}
}

func TestEscapes(t *testing.T) {
	for name, want := range map[string]string{
		"a-b_c": "a-b_c", "md:w-1/2": `md\:w-1\/2`, "2xl": `\32 xl`, "-2": `-\32 `, "-": `\-`, "é</": `\e9 \3c \/`,
	} {
		if got := EscapeIdent(name); got != want {
			t.Errorf("EscapeIdent(%q) = %s, want %s", name, got, want)
		}
	}
	if got, want := Quote("\"\\\n</é"), `"\"\\\a \3c /\e9 "`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// frameworkSheet has the size and the make-up of Bootstrap: some 2,500 rules in 230 KB.
func frameworkSheet() string {
	var b strings.Builder
	for i := range 850 {
		fmt.Fprintf(&b, ".btn-%d:hover,.group>.btn-%[1]d:not(:first-child){--btn-bg:rgba(var(--rgb),.25);"+
			"border:var(--width) solid #0d6efd;padding:.375rem .75rem}.m-%[1]d{margin:1rem!important}"+
			"@media (min-width:768px){.col-md-%[1]d{flex:0 0 auto;width:33.33333333%%}}", i)
	}
	return b.String()
}

func BenchmarkParseSheet(b *testing.B) {
	text := frameworkSheet()
	b.Run("lexer alone", func(b *testing.B) {
		for b.Loop() {
			tokens := css.NewLexer(parse.NewInputString(text))
			for token := css.IdentToken; token != css.ErrorToken; {
				token, _ = tokens.Next()
			}
		}
	})
	b.Run("parser", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			_, _ = ParseSheet(text, 32)
		}
	})
}

func isTooDeep(err error) bool {
	fault, ok := errors.AsType[*Fault](err)
	return ok && fault.TooDeep
}
