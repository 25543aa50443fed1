package syntax

import (
	"reflect"
	"strings"
	"testing"
)

func FuzzTheWindowMakesNoDifference(f *testing.F) {
	long := strings.Repeat("x", 100)
	for _, text := range []string{
		`a{b:url(` + long + `);c:"` + long + `\"";d:1e+3px}@media (x){#é\` + long + `{e:u\72l(  ` + long + `  ) U+0-7F}}`,
		strings.Repeat("1.5\\41\r\n", 40), strings.Repeat("'a\\\n", 40), strings.Repeat(`\`, 101), strings.Repeat("url(\x00 <!--", 20),
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		defer func(usual int) { windowBytes = usual }(windowBytes)
		parse := func(window int) ([]Value, []Node) {
			windowBytes = window
			nodes, _ := ParseSheet(text, 8)
			return ParseValues(text), nodes
		}
		wantValues, wantNodes := parse(len(text))
		if values, nodes := parse(0); !reflect.DeepEqual(values, wantValues) || !reflect.DeepEqual(nodes, wantNodes) {
			t.Fatalf("%q is read as %v and %v, but whole as %v and %v", text, values, nodes, wantValues, wantNodes)
		}
	})
}
