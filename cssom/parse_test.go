package cssom_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom"
)

var parsers = map[string]func(string) error{
	"color":      errorOf(cssom.ParseColor),
	"length":     errorOf(cssom.ParseLength),
	"gradient":   errorOf(cssom.ParseGradient),
	"shadow":     errorOf(cssom.ParseShadows),
	"stylesheet": errorOf(cssom.ParseStylesheet),
}

func errorOf[T any](parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		_, err := parse(text)
		return err
	}
}

func TestErrorsNameTheArgumentAndTheCause(t *testing.T) {
	for _, c := range []struct{ argument, text, cause string }{
		{"color", "", "is not valid"},
		{"color", "red blue", "is not valid"},
		{"color", "#12", "is not valid"},
		{"color", "currentcolor", "currentcolor"},
		{"color", "rgb(var(--red) 0 0)", "var()"},
		{"color", strings.Repeat("rgb(", 1e5), "is not valid"},
		{"length", "1", "is not valid"},
		{"length", "1px 1px", "is not valid"},
		{"length", "1deg", "is not valid"},
		{"length", "60ch", "depends on the font"},
		{"length", "env(safe-area-inset-top)", "env()"},
		{"gradient", "none", "is not valid"},
		{"gradient", "url(a.png)", "is not valid"},
		{"gradient", "linear-gradient()", "is not valid"},
		{"gradient", "linear-gradient(currentcolor, red)", "currentcolor"},
		{"shadow", "", "is not valid"},
		{"shadow", "0 0 -1px red", "is not valid"},
		{"shadow", "0 0 red,", "is not valid"},
		{"shadow", "1px 1px", "currentcolor"},
		{"stylesheet", "a{}\n é{", "line 2, column 2: this rule's block is never closed"},
		{"stylesheet", "a{} b", "line 1, column 5"},
		{"stylesheet", strings.Repeat("a{", 1e5), "nested too deeply"},
	} {
		err := parsers[c.argument](c.text)
		if err == nil || !strings.HasPrefix(err.Error(), "cssom: "+c.argument) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s %.40q: error %v, want one with %q", c.argument, c.text, err, c.cause)
		}
	}
}

func TestLengthsInPx(t *testing.T) {
	for text, want := range map[string]float64{"48em": 768, "calc(40rem - .02px)": 639.98, " 0 ": 0, "-12pt": -16} {
		if got, err := cssom.ParseLength(text); err != nil || got != (cssom.Length{Px: want}) {
			t.Errorf("%s is %v, %v; want %vpx", text, got, err, want)
		}
	}
}

func TestNestedDeclarationsKeepTheirPlace(t *testing.T) {
	sheet, err := cssom.ParseStylesheet("\uFEFF@IMPORT 'a'; a { COLOR: red; &:hover { --X: 1 } top: 0 !important; left: 0 }")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for rule := range sheet.All() {
		got = append(got, fmt.Sprintf("%s|%s|%v|%v", rule.AtKeyword, rule.Prelude, rule.Declarations, rule.Parent == sheet.Rules[1]))
	}
	want := []string{
		"import|'a'|[]|false", "|a|[{color red false}]|false",
		"|&:hover|[{--X 1 false}]|true", "||[{top 0 true} {left 0 false}]|true",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestRulesKnowTheirPlaceInTheText(t *testing.T) {
	const css = "@layer a; @layer b {} a { color: red; b {} top: 0; left: 0 }"
	sheet, _ := cssom.ParseStylesheet(css)
	var got []string
	for rule := range sheet.All() {
		got = append(got, fmt.Sprint(css[rule.Offset:][:3], " ", rule.HasBlock))
		for i := range rule.Declarations {
			got = append(got, css[rule.OffsetOf(i):][:3])
		}
	}
	if want := []string{"@la false", "@la true", "a { true", "col", "b { true", "top false", "top", "lef"}; !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestDeclarationsOfAStyleAttribute(t *testing.T) {
	for text, want := range map[string]string{
		"width: 50%;;top:0": "[{width 50% false} {top 0 false}]", "TOP:0!important;a{b:c};--X:';'": "[{top 0 true} {--X ';' false}]",
		"top:0;left": "[{top 0 false}]",
	} {
		if got := fmt.Sprint(cssom.AppendDeclarations(nil, text)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func FuzzErrorsNameTheArgument(f *testing.F) {
	for _, seed := range []string{"a{b:c}", "oklch(from red l c h / 50%)", "conic-gradient(red 1deg, 5%, blue)", "0 0 calc(1px*1e99) red"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for argument, parse := range parsers {
			if err := parse(text); err != nil && !strings.HasPrefix(err.Error(), "cssom: "+argument) {
				t.Errorf("%s: %v", argument, err)
			}
		}
	})
}
