package examples_test

import (
	_ "embed"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
)

// kitSkins has a skin of each look. Bevel has the markup and the colours of arcade.
var kitSkins = []string{"arcade", "soft"}

//go:embed testdata/colors.js
var colorPairs string

// contrast is the ratio that WCAG 2 defines.
func contrast(a, b [3]float64) float64 {
	luminance := func(c [3]float64) (sum float64) {
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			if v := c[i] / 255; v <= 0.04045 {
				sum += weight * v / 12.92
			} else {
				sum += weight * math.Pow((v+0.055)/1.055, 2.4)
			}
		}
		return sum + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

// openKit opens the kit's page with a query. There $ finds an element.
func openKit(t *testing.T, origin *url.URL, query string) *browsertest.Tab {
	t.Helper()
	tab := browsertest.New(t, browsertest.Screen{})
	tab.Emulate(browsertest.Media{ReducedMotion: true})
	tab.Open(origin.String() + "/?" + query)
	tab.Run(`window.$ = (selector) => document.querySelector(selector)`)
	return tab
}

func inEachSkinAndTheme(t *testing.T, query string, test func(t *testing.T, tab *browsertest.Tab)) {
	t.Helper()
	origin := start(t, "kit")
	for _, skin := range kitSkins {
		for _, theme := range []string{"light", "dark"} {
			t.Run(skin+"/"+theme, func(t *testing.T) { test(t, openKit(t, origin, "skin="+skin+"&theme="+theme+query)) })
		}
	}
}

// The pages are unbaked, since baking moves colours into images, where neither a script nor axe can read them.
func TestContrastMeetsAA(t *testing.T) {
	inEachSkinAndTheme(t, "&unbaked", func(t *testing.T, tab *browsertest.Tab) {
		t.Helper()
		for _, hovered := range []string{"h1", "#button .primary", "#button .success", "#button .warning", "#button .danger", "#button .quiet", "[for=tab-bag]", ".sidenav a", ".tree a"} {
			tab.Run(fmt.Sprintf(`$(%q).scrollIntoView({block: "center"})`, hovered))
			tab.Hover(hovered)
			pairs := browsertest.Eval[[]struct {
				What        string
				Front, Back [3]float64
				Least       float64
			}](tab, fmt.Sprintf(`(%s)($(%q).closest(".demo, body"))`, colorPairs, hovered))
			if len(pairs) < 5 {
				t.Fatalf("only %d pairs of colours were found around %s", len(pairs), hovered)
			}
			for _, p := range pairs {
				if got := contrast(p.Front, p.Back); got < p.Least {
					t.Errorf("over %s: %s has %.2f:1, and needs %v:1", hovered, p.What, got, p.Least)
				}
			}
		}
	})
}

//go:embed testdata/axe.js
var audit string

func TestAxeFindsNoViolation(t *testing.T) {
	axe, err := os.ReadFile(filepath.Join(sharedtest.ModuleRoot(t), ".ci/node_modules/axe-core/axe.min.js"))
	if err != nil {
		sharedtest.Missing(t, "axe-core (run npm ci in .ci)")
	}
	inEachSkinAndTheme(t, "", func(t *testing.T, tab *browsertest.Tab) {
		t.Helper()
		tab.Run(string(axe) + ";" + audit)
		parts := browsertest.Eval[[]string](tab, `[...document.querySelectorAll("dialog:not([open]), [popover]")].map((e) => "#" + e.id)`)
		for _, part := range append(parts, "html") {
			found := browsertest.Eval[struct {
				Passes     int
				Violations []string
			}](tab, fmt.Sprintf("audit($(%q))", part))
			if found.Passes == 0 || len(found.Violations) > 0 {
				t.Errorf("%s: %d rules pass, and these fail: %q", part, found.Passes, found.Violations)
			}
		}
	})
}
