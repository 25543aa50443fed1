package middleware_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

const unmarkedPage = `<!doctype html><style>
	.round, .round::after { border-radius: 24px; background: gold; height: 60px } .round::after { content: ""; display: block }
	.flat { border: 1px solid } .bevel { corner-shape: bevel } .wrapper { border-radius: 24px; overflow: hidden }
	</style>
	<div id=round class=round></div><div id=flat class=flat>Text</div><div id=bevel class="round bevel"></div>
	<div id=wrapper class=wrapper><img src=a.png></div>
	<div id=off class=round data-pixel=off></div><div id=own class=round data-squircle></div>`

func TestWhatTheConfigMarks(t *testing.T) {
	for want, config := range map[string]middleware.Config{
		"own squircle": {},
		"round pixel,bevel pixel,wrapper pixel,own squircle": {PixelSelector: "*"},
		"round squircle,flat pixel,bevel pixel,own squircle": {PixelSelector: ".flat, .bevel", SquircleSelector: "div:is(.round)"},
		"bevel squircle,own squircle":                        {CornerShape: true},
		"div#round.round::after pixel,own squircle":          {PixelSelector: "#round::after, #flat::after, #off::after"},
	} {
		explanations, _ := baketest.Baker(t, config).Explain(t.Context(), middleware.Page{HTML: []byte(unmarkedPage)})
		var got []string
		for _, x := range explanations {
			if x.ID == "" {
				x.ID = x.Element
			}
			got = append(got, x.ID+" "+x.Look)
		}
		if strings.Join(got, ",") != want {
			t.Errorf("%+v marks %v, want %s", config, got, want)
		}
	}
}

func TestASelectorsFaultIsPlaced(t *testing.T) {
	for list, want := range map[string]string{
		".a, b:hovr, c": `character 7, before "hovr, c"`, "a >> b": `character 4, before "> b"`, ".é,": `character 4`, "li::marker": "only elements",
	} {
		if _, err := middleware.New(middleware.Config{SquircleSelector: list}); err == nil || !strings.Contains(err.Error(), want) ||
			!strings.Contains(err.Error(), "Config.SquircleSelector") {
			t.Errorf("%s: got %v, want %s", list, err, want)
		}
	}
}

func TestUnmatchedSelectorsAreNamed(t *testing.T) {
	result := baketest.Result(t, middleware.Config{PixelSelector: ".round, .ruond", SquircleSelector: "nav > a"}, unmarkedPage)
	if !slices.Equal(result.Unmatched, []string{".ruond", "nav > a"}) {
		t.Errorf("got %q", result.Unmatched)
	}
}

func TestEveryWayToMarkCanBeUndoneAndStreamed(t *testing.T) {
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		baker := baketest.Baker(t, middleware.Config{PixelSelector: "*, ::after", CornerShape: true, Emit: emit})
		whole := baker.Bake(t.Context(), middleware.Page{HTML: []byte(unmarkedPage)})
		stream := baker.NewStream(middleware.Page{})
		var streamed []byte
		for line := range strings.Lines(unmarkedPage) {
			streamed = append(streamed, stream.Bake(t.Context(), []byte(line)).HTML...)
		}
		for _, baked := range [][]byte{whole.HTML, append(streamed, stream.End(t.Context(), nil).HTML...)} {
			if undone := baker.Unbake(middleware.Page{HTML: baked}); string(undone.HTML) != unmarkedPage || !undone.Changed {
				t.Errorf("emit %d: undone, it is %s", emit, undone.HTML)
			}
			if keepsTags := addedStyle.ReplaceAllString(string(baked), "") == unmarkedPage; keepsTags != (emit == middleware.EmitRules) {
				t.Errorf("emit %d: keeping the start tags is %v", emit, keepsTags)
			}
		}
	}
}

func TestTwinsUnderRulesTakeTheSaferLook(t *testing.T) {
	const (
		css  = `<!doctype html><style>.card{border-radius:24px;overflow:hidden} .menu{position:fixed}</style>`
		safe = `<div class=card data-pixel><img src=a.png></div>`
	)
	config := middleware.Config{Emit: middleware.EmitRules}
	if result := baketest.Result(t, config, css+safe); !bytes.Contains(result.HTML, []byte("clip-path:")) {
		t.Fatalf("alone, it is not clipped: %s", result.HTML)
	}
	result := baketest.Result(t, config, css+safe+`<div class="card wide" data-pixel><img src=a.png><p class=menu></p></div>`)
	if bytes.Contains(result.HTML, []byte("clip-path:")) || len(result.Warnings) != 2 {
		t.Errorf("a rule would cut the twin's fixed menu: %s %v", result.HTML, result.Warnings)
	}
}
