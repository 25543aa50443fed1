package sheet

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/selector"
)

func compile(css string) *Sheet {
	parsed, _ := cssom.ParseStylesheet(css)
	return Compile(parsed, css, NewToggles([]string{"busy"}, nil))
}

// keysOf lists the keys that have an entry, written as selectors.
func keysOf(x *Index) string {
	var keys []string
	for kind, prefix := range map[selector.Kind]string{selector.Type: "", selector.ID: "#", selector.Class: ".", selector.Attribute: "["} {
		for name := range x.byKind[kind] {
			keys = append(keys, cmp.Or(prefix+name, "*"))
		}
	}
	slices.Sort(keys)
	return strings.Join(keys, " ")
}

func entriesOf(x *Index, key Key) (entries []*Entry) {
	x.Visit(key, func(entry *Entry) { entries = append(entries, entry) })
	return entries
}

func TestARuleIsUnderTheRarestKeyThatItsSubjectNeeds(t *testing.T) {
	for selectors, want := range map[string]string{
		"P":                      "p",
		"*":                      "*",
		":hover":                 "*",
		"#a .b > p":              "p",
		"p[x].b#a":               "#a",
		"p[x].b":                 ".b",
		"p[X=y]":                 "[x",
		"p[class*=b]":            "p",
		"[class~=b]":             ".b",
		`.md\:p-4`:               ".md:p-4",
		":root.b":                "html",
		"a, .b":                  ".b a",
		":is(a, .b)":             ".b a",
		"p:where(.a, .b)":        ".a .b",
		"p:is(.a, :hover)":       "p",
		"p:not(.a):has(.b)":      "p",
		"p.active":               "p",
		".tab--active":           ".tab .tab--active",
		"p::before":              "",
		".a, .b:nonsense":        "",
		".a { &:hover { x:y } }": ".a",
	} {
		css := selectors + "{color:red}"
		if strings.HasSuffix(selectors, "}") {
			css = strings.Replace(selectors, "x:y", "color:red", 1)
		}
		if got := keysOf(&compile(css).Rules); got != want {
			t.Errorf("%s is under %q, want %q", selectors, got, want)
		}
	}
}

func TestRulesThatOnlyAToggleSelectsAreListed(t *testing.T) {
	for selectors, want := range map[string]int{".active": 1, ".busy": 1, "[aria-expanded=true]": 1, "p.active": 0, ".active p": 0, ".other": 0} {
		if got := len(entriesOf(&compile(selectors+"{color:red}").Rules, Toggled)); got != want {
			t.Errorf("%s gives %d toggled entries, want %d", selectors, got, want)
		}
	}
}

func TestOnlyRulesThatCanChangeABoxAreKept(t *testing.T) {
	s := compile(`.a { cursor: pointer } .b { --x: 1 } .c { BORDER: 0 } .d {} @font-face { color: red } @keyframes k { to { color: red } }
		@media print { @layer l { .e { color: red } } } @nonsense { .f { color: red } }`)
	if got := keysOf(&s.Rules); got != ".b .c .e" {
		t.Errorf("the keys are %s", got)
	}
	if !compile(`.a { cursor: pointer }`).IsEmpty() || s.IsEmpty() {
		t.Error("IsEmpty is wrong")
	}
}

func TestEntriesKeepTheirOrderAndLines(t *testing.T) {
	s := compile(".a { color: red }\n.a {\n  & { color: green }\n  color: blue }")
	entries := entriesOf(&s.Rules, Key{selector.Class, "a"})
	if len(entries) != 3 {
		t.Fatalf("%d entries", len(entries))
	}
	for i, want := range []struct {
		text string
		line int
	}{{"red", 1}, {"green", 3}, {"blue", 4}} {
		rule := entries[i].Rule
		if d := &rule.Declarations[0]; d.Text != want.text || s.Line(int(d.Offset)) != want.line || i > 0 && rule.Order <= entries[i-1].Rule.Order {
			t.Errorf("entry %d is %s on line %d with order %d, want %v", i, d.Text, s.Line(int(d.Offset)), rule.Order, want)
		}
	}
}

func TestImportsCountOnlyBeforeOtherRules(t *testing.T) {
	var got []string
	for _, rule := range compile(`@charset "utf-8"; @layer a; @import "a"; @import url(b) layer(c); p {} @import "late";`).Imports {
		got = append(got, rule.URL)
	}
	if !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("the imports are %q", got)
	}
}

// Each level doubles the ways to reach the subject.
func TestNestedListsDoNotMultiplyEntries(t *testing.T) {
	s := compile(".a, .b {" + strings.Repeat("&:hover, &:focus {", 40) + "color: red" + strings.Repeat("}", 41))
	if entries := len(s.Rules.links); entries > 2*maxKeyWork {
		t.Errorf("%d entries", entries)
	}
}

func TestAncestryRulesOutOnlyWhatAnAncestorMustHave(t *testing.T) {
	var above Ancestry
	above.Add("list")
	for selectors, want := range map[string]bool{
		".list p": true, ".list > .first + p": true, ".first ~ .list p": true, ".active p": true, ":not(.menu) p": true,
		":is(.menu, .list) p": true, ".menu p": false, ".menu.list p": false, ".menu > .first + p": false, ":is(.menu) .list p": false,
	} {
		if got := above.Allows(compile(selectors + "{color:red}").Rules.Entry(0)); got != want {
			t.Errorf("inside .list, %s is allowed: %t", selectors, got)
		}
	}
}
