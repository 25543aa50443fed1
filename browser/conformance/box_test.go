package conformance

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
)

var boxRules = rules{
	"px":   "40px|4px|0|25.5px|3em|90px|160px",
	"size": "{px}|{px}|{px}|{px}|{px}|50%|100%|10vw|calc(10% + 20px)|min(100%, 40px)|min-content|auto|4ch",
	"parent": "||||display:flex|display:flex|display:flex;flex-direction:column|display:inline-flex;flex-wrap:wrap|display:grid|" +
		"display:grid;grid-template:9px/9px|display:contents|display:table|display:table-row|display:-webkit-box|" +
		"display:flex;writing-mode:vertical-rl|display:table;border-collapse:collapse",
	"room": "width:20px;height:20px|width:300px;height:300px|width:300px",
	"own": "box-sizing:border-box|padding:{size}|padding:3px 30px|border:2px solid|border:1.5px solid|border:9px solid|flex:none|flex-shrink:0|" +
		"flex:1|flex:0 0 {size}|flex-grow:1|min-width:{size}|min-height:{size}|max-width:{size}|max-height:{size}|aspect-ratio:3/2|aspect-ratio:1|" +
		"height:auto|width:auto|overflow:hidden|float:left|position:absolute;inset:0|appearance:none|display:{display}|display:{display}|" +
		"animation:grow 1s paused|writing-mode:vertical-lr;inline-size:70px|flex-grow:1;-webkit-box-flex:1",
	"display": "block|block|inline-block|inline|flex|grid|table|table-cell|table-row|table-caption|list-item|inline list-item|ruby",
	"sizes":   "width:{size};height:{size}|width:{px};height:{px}|width:{px};height:{px}|width:{px}|height:{px}|",
	"element": "<div @></div>|<div @>some long text in here</div>|<div @><p style='width:200px;height:200px'></p></div>|<span @>text</span>|" +
		"<button @>text</button>|<input @>|<input type=checkbox @>|<input type=range @>|<textarea @></textarea>|<select @></select>|" +
		"<fieldset @><legend>a long legend<br>of two lines</legend></fieldset>|<img src={picture} @>|<img src={picture} width=30 height=30 @>|" +
		"<canvas width=30 height=20 @></canvas>|<svg width=30 height=20 @></svg>|<progress @></progress>|<table @><tr><td>text text</table>",
	"picture": `"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='50' height='10'/>"`,
}

// boxesOf returns the Box of each marked element at rest, by id.
func boxesOf(t *testing.T, page string) map[string]style.Box {
	doc, err := cascade.ParseDocument(page)
	if err != nil {
		t.Fatal(err)
	}
	c, err := cascade.New(cascade.Options{MaxSteps: math.MaxInt32, MaxStates: 1})
	if err != nil {
		t.Fatal(err)
	}
	styles, err := c.NewPage(doc)
	if err != nil {
		t.Fatal(err)
	}
	resolver := sealed.Open(*styles)
	boxes := map[string]style.Box{}
	for e := range sealed.Open(doc).Elements() {
		if !e.Has("data-pixel") {
			continue
		}
		match, err := resolver.Match(e, cascaded.ExactColors)
		if err != nil {
			t.Fatal(err)
		}
		resolved, err := resolver.Resolve(e, match.Key, cascaded.Request{Into: cond.NewSpace(math.MaxInt32)})
		if err != nil {
			t.Fatal(err)
		}
		boxes[e.Value("id")] = resolved.Outcomes[0].Style.Box
	}
	return boxes
}

func TestFixedSizesAndFloorsHold(t *testing.T) {
	d := newDice()
	cases := make([]string, 4000)
	for i := range cases {
		attributes := fmt.Sprintf(`id=%d data-pixel style="{sizes}%s"`, i, strings.Repeat(";{own}", d.IntN(5)))
		element := strings.Replace(d.expand(boxRules, "{element}", 0), "@", attributes, 1)
		cases[i] = d.expand(boxRules, `<div style="display:flex;position:relative;{room}"><div style="{room};{parent}">`+element+"</div></div>", 0)
	}
	page := "<style>@keyframes grow { from { width:77px; min-width:0; min-height:0 } }</style>" + strings.Join(cases, "\n")
	boxes := boxesOf(t, page)

	tab := browsertest.New(t, browsertest.Screen{})
	var differences []string
	fixed := 0
	for doctype, window := range map[string]int{"<!doctype html>": 300, "": 1500} {
		tab.Resize(window, 800)
		tab.OpenHTML(doctype + page)
		sizes := call[map[string][2]float64](t, tab, "sizes", nil)
		for i, markup := range cases {
			box, size := boxes[fmt.Sprint(i)], sizes[fmt.Sprint(i)]
			holds := func(fixed, floor, actual float64) bool {
				const layoutUnit = 0.05
				return actual > floor-layoutUnit && (fixed == 0 || math.Abs(actual-fixed) < layoutUnit)
			}
			if !holds(box.Width, box.MinWidth, size[0]) || !holds(box.Height, box.MinHeight, size[1]) {
				differences = append(differences, fmt.Sprintf("%v, not %v at least %v: %s",
					size, [2]float64{box.Width, box.Height}, [2]float64{box.MinWidth, box.MinHeight}, markup))
			}
			if box.Width > 0 && box.Height > 0 {
				fixed++
			}
		}
	}
	report(t, differences)
	if fixed < len(cases)/10 {
		t.Errorf("only %d boxes are called fixed, which tests too little", fixed/2)
	}
}
