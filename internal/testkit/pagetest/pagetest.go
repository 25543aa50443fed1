// Package pagetest makes pages of a given size, for the tests and benchmarks of how work grows.
package pagetest

import (
	"fmt"
	"strconv"
	"strings"
)

// Numbered repeats a text, with <n> as the count so far and <color> as a colour of its own.
func Numbered(count int, text string) string {
	var all strings.Builder
	for n := range count {
		all.WriteString(strings.NewReplacer("<n>", strconv.Itoa(n), "<color>", fmt.Sprintf("#%06x", n*9973)).Replace(text))
	}
	return all.String()
}

// Rows is a daisyUI table with a marked button in each row. The rows' attributes are [Numbered].
func Rows(count int, attributes string) string {
	return "<table class=table>" + Numbered(count, "<tr "+attributes+"><td><a class=btn data-pixel>Go</a>") + "</table>"
}

// Components is that many marked boxes, each with a class and rules of its own.
func Components(count int) (css, body string) {
	return Numbered(count, ".c<n>{border-radius:calc(12px + <n>*.0001px);border:2px solid #333;background:<color>}.c<n>:hover{background:red}"),
		Numbered(count, "<p class=c<n> data-pixel>Oak stool <n>, sturdy, folding and made to last, with a natural oil finish.</p>")
}

// DescendantRules is that many rules that style one class by what is around it, and 100 boxes that each match one of them.
func DescendantRules(count int) (css, body string) {
	return ".box{border-radius:12px;background:red}" + Numbered(count, ".area<n> .box{border-radius:calc(12px + <n>*.0001px);background:<color>}"),
		Numbered(100, "<div class=area<n>><p class=box data-pixel>x</div>")
}

// DaisyComponents is up to 1,000 of daisyUI's components, no two with the same classes. The first 128 are buttons.
func DaisyComponents(count int) string {
	var all []string
	for _, extra := range []string{"", " rounded-box", " rounded-field"} {
		for _, kind := range []struct{ tag, class, looks string }{
			{"button", "btn", "outline dash soft ghost"}, {"span", "badge", "outline dash soft ghost"},
			{"input", "input", "md ghost"}, {"select", "select", "md ghost"}, {"textarea", "textarea", "md ghost"},
		} {
			for look := range strings.FieldsSeq(kind.looks) {
				for size := range strings.FieldsSeq("xs sm lg xl") {
					for color := range strings.FieldsSeq("neutral primary secondary accent info success warning error") {
						all = append(all, fmt.Sprintf(`<%[1]s data-pixel class="%[2]s %[2]s-%[3]s %[2]s-%[4]s %[2]s-%[5]s%[6]s">Go</%[1]s>`, kind.tag, kind.class, look, size, color, extra))
					}
				}
			}
		}
	}
	return strings.Join(all[:count], "")
}
