package http_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

func TestAFragmentIsShapedForWhereItLands(t *testing.T) {
	const (
		base = `body{margin:8px} ul{margin:0;padding:0} li{display:block;width:120px;height:32px;margin:4px;font-size:0}`
		look = `{border:4px solid #222;border-radius:16px;background:gold}`
		item = `<li data-pixel>Go</li>`
		body = `<main><ul id=list>@</ul></main><ul id=other>@</ul>`
	)
	tab := browsertest.New(t, browsertest.Screen{Width: 200, Height: 120})
	for _, rules := range []string{
		`#list li` + look,
		`main > ul > li` + look,
		`#list { li` + look + `}`,
		`li{border-radius:8px;background:red} #list li` + look,
		`#list li` + look + `#other > li{border-radius:8px 24px;background:blue}`,
		// With so many places, only those that round it are followed.
		`.a li,.b li,.c li,.d li{border:2px solid} #list li` + look,
	} {
		start := `<!doctype html><style>` + base + rules + `</style>`
		for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
			config := middleware.Config{Assets: fstest.MapFS{"a.css": {Data: []byte(base + rules)}}, FragmentStylesheets: []string{"a.css"}, Emit: emit}
			tab.OpenHTML(baketest.HTML(t, config, start+strings.ReplaceAll(body, "@", item)))
			want := tab.Screenshot()
			if !isStaircase(tab.Crop(want, tab.Rect("#list li"))) {
				t.Fatalf("%s: the whole page is not baked", rules)
			}
			tab.OpenHTML(start + strings.ReplaceAll(body, "@", baketest.HTML(t, config, item)))
			if n := differing(tab.Screenshot(), want); n > 0 {
				t.Errorf("%s, emit %d: %d pixels differ from the whole page", rules, emit, n)
			}
		}
	}
}
