package middleware_test

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"net/url"
	"os"
	"regexp"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

var pixelMarker = regexp.MustCompile(` data-pixel(="[^"]*")?`)

func gzippedSize(t *testing.T, page []byte) int {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(page)
	sitetest.Must(t, err)
	sitetest.Must(t, w.Close())
	return out.Len()
}

// The limits lie just above today's figures, so that no change makes pages heavier unnoticed.
func TestThemesStayLightWithEverythingMarked(t *testing.T) {
	const perMark, perPage, growth = 145, 28_000, 7.5
	site := os.DirFS(sharedtest.Themes(t))
	pages, err := fs.Glob(site, "*-pixel/index.html")
	sitetest.Must(t, err)
	for _, emit := range []middleware.Emit{middleware.EmitInline, middleware.EmitRules} {
		baker := baketest.Baker(t, middleware.Config{Assets: site, PixelSelector: "*", Emit: emit})
		var allAdded, allBaked int
		for _, name := range pages {
			marked, err := fs.ReadFile(site, name)
			sitetest.Must(t, err)
			plain := pixelMarker.ReplaceAll(marked, nil)
			result := baker.Bake(t.Context(), middleware.Page{HTML: plain, URL: &url.URL{Path: "/" + name}})
			added := gzippedSize(t, result.HTML) - gzippedSize(t, plain)
			if markers := len(pixelMarker.FindAll(marked, -1)); added > perPage || float64(len(result.HTML)) > growth*float64(len(plain)) || result.Baked < markers {
				t.Errorf("%s, Emit %d: %d bytes became %d, and %d more after gzip; %d are baked, where it had %d markers",
					name, emit, len(plain), len(result.HTML), added, result.Baked, markers)
			}
			t.Logf("%s, Emit %d: %.2f times the bytes, %d more after gzip", name, emit, float64(len(result.HTML))/float64(len(plain)), added)
			allAdded, allBaked = allAdded+added, allBaked+result.Baked
		}
		if allBaked == 0 || allAdded > perMark*allBaked {
			t.Errorf("Emit %d: %d elements add %d bytes after gzip", emit, allBaked, allAdded)
		}
	}
}
