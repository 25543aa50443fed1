package sprite_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/engine/internal/sprite"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/spritetest"
	"github.com/shapebake/shapebake/middleware"
)

func TestWarnings(t *testing.T) {
	baker := baketest.Baker(t, middleware.Config{Icons: []icon.Pack{spritetest.Pack()}, Limits: middleware.Limits{ImagePixels: 255}})
	for _, c := range []struct {
		html, policy, want string
		baked              int
	}{
		{html: `<i data-pixel-icon=flga></i>`, want: `nearest name, "flag"`},
		{html: `<i data-pixel-icon></i>`, want: "names no icon"},
		{html: `<input data-pixel-icon=flag>`, want: "on a span"},
		{html: `<i data-pixel-icon=film></i>`, want: "Limits.ImagePixels"},
		{html: `<i data-pixel-icon=flag></i>`, policy: "img-src 'self'", want: "img-src"},
		{html: `<i data-pixel-icon=flag data-pixel-icon-appearance=neon></i>`, want: "palette, tinted, solid", baked: 1},
		{html: `<i data-pixel-icon=flag style=--pixel-icon-trigger:click></i>`, want: `--pixel-icon-trigger is "click"`, baked: 1},
		{html: `<i data-pixel-icon=flag data-pixel-icon-fps=NaN></i>`, want: "above 0", baked: 1},
		{html: `<i data-pixel-icon=flag data-pixel-icon-speed=0></i>`, want: "above 0", baked: 1},
	} {
		page := middleware.Page{HTML: []byte(c.html), Header: http.Header{"Content-Security-Policy": {c.policy}}}
		result := baker.Bake(t.Context(), page)
		if result.Baked != c.baked || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0].String(), c.want) {
			t.Errorf("%s: baked %d with %v; want %d with %s", c.html, result.Baked, result.Warnings, c.baked, c.want)
		}
	}
}

func TestNearestName(t *testing.T) {
	set, err := sprite.New([]icon.Pack{icon.Builtin()})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"hart": "heart", "HEART": "heart", "serach": "search", "check-mark": "check", "arrow_left": "arrow-left",
		"horizontal": "more-horizontal", "buitlin/star": "builtin/star",
	} {
		if _, problem := set.Find(name); problem == nil || !strings.Contains(problem.Cure, `"`+want+`"`) {
			t.Errorf("%s: got %v, want %s", name, problem, want)
		}
	}
}

func TestLaterPacksWinAndAreCopied(t *testing.T) {
	mine := spritetest.Film()
	mine.Name = "flag"
	set, err := sprite.New([]icon.Pack{spritetest.Pack(), {Icons: []icon.Icon{mine}}})
	if err != nil {
		t.Fatal(err)
	}
	mine.Frames[0].Grid[0] = "spoilt"
	for name, frames := range map[string]int{"flag": 4, "test/flag": 0} {
		if ic, problem := set.Find(name); problem != nil || len(ic.Frames) != frames || ic.Validate() != nil {
			t.Errorf("%s: got %+v, %v", name, ic, problem)
		}
	}
	if _, err := middleware.New(middleware.Config{Icons: []icon.Pack{{Icons: []icon.Icon{mine}}}}); err == nil ||
		!strings.Contains(err.Error(), `icon "flag", frame 1, row 1, column 1`) {
		t.Errorf("a faulty pack gives %v", err)
	}
}

func TestBakingAgainChangesNothing(t *testing.T) {
	config := middleware.Config{Icons: []icon.Pack{spritetest.Pack()}}
	once := baketest.HTML(t, config, `<!doctype html><body><i data-pixel-icon=film title=x style=color:red></i><i data-pixel-icon=flag></i>`)
	if twice := baketest.HTML(t, config, once); twice != once {
		t.Errorf("got\n%s\nafter\n%s", twice, once)
	}
}
