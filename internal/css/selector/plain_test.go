package selector

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

// spelledOut prints all that a list holds.
func spelledOut(list List) (text string) {
	for _, c := range list {
		text += fmt.Sprint("{", c.Specificity, c.PseudoElement, c.Generated)
		for _, compound := range c.Compounds {
			text += fmt.Sprintf("%q", compound.Combinator)
			for _, part := range compound.Parts {
				if text += fmt.Sprintf("(%d %q", part.Kind, part.Name); part.Detail != nil {
					text += fmt.Sprint(part.Text, part.Exact, part.A, part.B, part.test, spelledOut(part.Args), ")")
				}
			}
		}
	}
	return text
}

// agree holds the plain parser to the general one, in each context, and reports whether it took the text at all.
func agree(t interface{ Fatalf(string, ...any) }, text string) (isPlain bool) {
	parent, _ := Parse("#a,b::before", Context{})
	for _, in := range []Context{{}, {Parent: parent}, {Scoped: true}} {
		want, _ := Parse(text, in)
		in.Arena = new(Arena)
		if got := parsePlain(text, in); got != nil {
			if isPlain = true; spelledOut(got) != spelledOut(want) {
				t.Fatalf("%q is\n%s, want\n%s", text, spelledOut(got), spelledOut(want))
			}
		}
	}
	return isPlain
}

var frameworkSelectors = []string{
	"a", ".btn-group>.btn:not(:first-child):not(.x, .y),\n*", `.sm\:w-1\/2:hover`, `em[data-emoji=":x:"]:before`, "#a + b ~ [c][d|=e]::after",
	"&:where(.a &, :is(b c))", "> p", `[class*="two wide"]`,
}

func TestFrameworksAreWrittenPlainly(t *testing.T) {
	for _, text := range frameworkSelectors {
		if !agree(t, text) {
			t.Errorf("%q needed the lexer", text)
		}
	}
}

func TestParsersAgree(t *testing.T) {
	pieces := append(strings.Fields(`a B - -- 1 _ .a . #b # * & > + ~ , ( ) :not( :is( :WHERE( :has( :hover :scope :last-child : :: before
		:after ::x [a [class ] = ~= | " ' "x" i \ \: \a é /**/ url(`), " ", " ", "\n")
	seeded.Check(t, func(t *rapid.T) {
		// Pieces that lead nowhere are dropped, so that long selectors are reached.
		text := ""
		for _, next := range rapid.SliceOfN(rapid.SampledFrom(pieces), 80, 80).Draw(t, "pieces") {
			for _, end := range []string{"", "a", ")", "a)", "]", "a]", "a))"} {
				if agree(t, text+next+end) {
					text += next
					break
				}
			}
		}
	})
}

func FuzzParsersAgree(f *testing.F) {
	for _, text := range frameworkSelectors {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { agree(t, text) })
}
