package match

import (
	"fmt"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
)

func drawTree(t *rapid.T, depth int) string {
	var b strings.Builder
	for range rapid.IntRange(0, 3+9*(depth/3)).Draw(t, "children") {
		tag := rapid.SampledFrom([]string{"div", "span", "section"}).Draw(t, "tag")
		attrs := rapid.SampledFrom([]string{"", "class=a", "class='b a'", "class=ab", "lang=en-GB", "title='x y'"}).Draw(t, "attrs")
		inside := ""
		if depth > 0 {
			inside = drawTree(t, depth-1)
		}
		fmt.Fprintf(&b, "<%s %s>%s</%[1]s>", tag, attrs, inside)
	}
	return b.String()
}

// cascadia is a second opinion on the selectors that it gets right.
func TestAgreesWithCascadia(t *testing.T) {
	compound := rapid.SampledFrom(strings.Fields(`* div span .a .b div.a [title] [title~=y] [title^=x] [lang|=en] :lang(en)
		:first-child :last-child :only-child :nth-child(2n+1) :nth-last-child(-n+2) :nth-of-type(2) :last-of-type
		:not(.a) :not(div>span) :has(.b) :empty`))
	seeded.Check(t, func(t *rapid.T) {
		page := "<!doctype html><body>" + drawTree(t, 3)
		text := "body " + compound.Draw(t, "first")
		for range rapid.IntRange(0, 3).Draw(t, "length") {
			text += rapid.SampledFrom([]string{" ", ">", "+", "~"}).Draw(t, "combinator") + compound.Draw(t, "compound")
		}
		doc, _ := dom.Parse(page, nil)
		tree, _ := html.Parse(strings.NewReader(page))
		list, _ := selector.Parse(text, selector.Context{})
		theirs, nodes := cascadia.MustCompile(text), cascadia.MustCompile("*").MatchAll(tree)
		m := New(doc, cond.NewSpace(1<<30), &sheet.Toggles{}, &sheet.Switches{})
		for e := range doc.Elements() {
			want := theirs.Match(nodes[e.Serial])
			if got := m.Match(list[0], e); got != cond.Bool(want) || want && !m.MayMatchKin(list[0], e) {
				t.Fatalf("%s on element %d: got %v, want %v", text, e.Serial, got, want)
			}
		}
	})
}

func TestLongListsTakeLinearWork(t *testing.T) {
	const items = 5000
	doc, _ := dom.Parse("<ul>"+strings.Repeat("<li>x</li>", items)+"</ul>", nil)
	list, _ := selector.Parse(".none ~ li, li:nth-last-of-type(odd), li:nth-child(even of li)", selector.Context{})
	m := New(doc, cond.NewSpace(30*items), &sheet.Toggles{}, &sheet.Switches{})
	matches := 0
	for e := range doc.Elements() {
		for _, c := range list {
			matches += int(m.Match(c, e)) // Past the budget, this panics.
		}
	}
	if matches != items {
		t.Errorf("%d matches, want half of the items for each of two selectors", matches)
	}
}
