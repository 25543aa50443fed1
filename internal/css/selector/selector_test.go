package selector

import (
	"strings"
	"testing"
)

// The values are those of Selectors 4, section 17, and of CSS Nesting.
func TestSpecificity(t *testing.T) {
	parent, _ := Parse("#a, b", Context{})
	for text, want := range map[string][3]int{
		"*": {}, "li": {0, 0, 1}, "ul ol+li": {0, 0, 3}, "h1 + *[rel=up]": {0, 1, 1}, "li.red.level": {0, 2, 1},
		"#s12:not(foo)": {1, 0, 1}, ".foo :is(.bar, #baz)": {1, 1, 0}, ".qux:where(em, #foo#bar#baz)": {0, 1, 0},
		":nth-child(even of li, .item)": {0, 2, 0}, ":not(em, strong#foo)": {1, 0, 1}, "p:hover": {0, 1, 1},
		"a:has(> img.x)": {0, 1, 2}, ":only-child": {0, 1, 0}, ":is(a, :nonsense, .b)": {0, 1, 0},
		"& c": {1, 0, 1}, "& &": {2, 0, 0}, "> .c": {1, 1, 0},
	} {
		in := Context{}
		if strings.ContainsAny(text[:1], "&>") {
			in.Parent = parent
		}
		list, ok := Parse(text, in)
		if !ok || list[0].Specificity.Counts() != want {
			t.Errorf("%s: got %v, %v; want %v", text, list, ok, want)
		}
	}
}

var (
	valid = []string{
		":root, :host", `.md\:hover\:bg-red`, `.\32xl\:p-4`, "*|p", "a::before", "a:before", "::-webkit-scrollbar:hover",
		"[a=b i]", `[a|="b"]`, ":is()", ":where(a, 1)", ":has(+ a, ~ b c)", ":nth-last-child(-n + 3 of a, b)", "a>b~c",
		":lang(en)", ":dir(rtl)", "A:HOVER",
	}
	invalid = []string{
		"", "a,", "#1a", "[a!=b]", "[a=1]", "[a=b c]", "> a", "a >", "a > > b", ":nonsense", "a, :-moz-focusring", "::-moz-selection",
		"a::before b", "a::before.b", ":not()", ":not(a, 1)", ":has(:has(a))", ":not(::before)", ":nth-of-type(1 of a)",
		".a/**/b", "svg|a", ". a", "a:", ":nth-child(n n)",
	}
)

func TestValidity(t *testing.T) {
	for want, texts := range map[bool][]string{true: valid, false: invalid} {
		for _, text := range texts {
			if _, ok := Parse(text, Context{}); ok != want {
				t.Errorf("%q: valid is %v", text, ok)
			}
		}
	}
}

// FuzzParse checks that a selector written back is ASCII, cannot end a <style>, and parses to the same text.
func FuzzParse(f *testing.F) {
	for _, text := range append(valid, append(invalid, `[a="</style>"]`, ".é", "A.b > .c.d,\ne>f g", "a>>b", "a>", ">a", "a,", ".a..b", ".1", "a:hover.b :focus", "a::before", ":HOVER", "a b c d e f g h i")...) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, ok := Parse(text, Context{})
		if !ok {
			return
		}
		written, ok := (&Simple{Kind: Is, Detail: &Detail{Args: list}}).CSS()
		if !ok || strings.Count(written, "(") > 20 {
			return
		}
		if strings.ContainsFunc(written, func(r rune) bool { return r == '<' || r < ' ' || r > '~' }) {
			t.Fatalf("%q is written as %q", text, written)
		}
		again, ok := Parse(written, Context{})
		if !ok || len(again) != 1 {
			t.Fatalf("%q is written as %q, which is invalid", text, written)
		}
		if rewritten, _ := again[0].Compounds[0].Parts[0].CSS(); rewritten != written {
			t.Fatalf("%q is written as %q, then as %q", text, written, rewritten)
		}
	})
}

func TestImplies(t *testing.T) {
	for _, c := range []struct {
		narrow, wide string
		want         bool
	}{
		{".a.b", ".b", true}, {".b", ".a.b", false}, {"p", "*", true},
		{".a > .b .c", ".a .c", true}, {".a .c", ".a > .c", false}, {".a > .b > .c", ".a > .c", false},
		{".a > .b + .c", ".a .c", true}, {".a + .b .c", ".a .c", false}, {".a ~ .b", ".a + .b", false},
		{".x .a + .b", ".a + .b", true}, {".a .b .c", ".b .a .c", false},
		{"p:not(.a):hover", "p:not(.a)", true}, {"p:not(.a)", "p:not(.a, .b)", false}, {":is(.a)", ":not(.a)", false},
		{"[a=b]", "[a=c]", false}, {":first-child", ":last-child", false}, {":nth-child(2 of p)", ":nth-child(2)", false},
	} {
		narrow, _ := Parse(c.narrow, Context{})
		wide, _ := Parse(c.wide, Context{})
		if got := narrow[0].Implies(wide[0]); got != c.want {
			t.Errorf("%s implies %s: %t", c.narrow, c.wide, got)
		}
	}
}
