package static_test

import (
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

var decoders = map[string]func(io.Reader) (io.Reader, error){
	".gz":  func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
	".br":  func(r io.Reader) (io.Reader, error) { return brotli.NewReader(r), nil },
	".zst": func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) },
}

func decode(t *testing.T, ext, packed string) string {
	t.Helper()
	r, err := decoders[ext](strings.NewReader(packed))
	sitetest.Must(t, err)
	plain, err := io.ReadAll(r)
	sitetest.Must(t, err)
	return string(plain)
}

func TestSiblingsFollowTheirPage(t *testing.T) {
	for ext := range decoders {
		dir := sitetest.New(t, files{
			"a.html": sitetest.InlineCard, "a.html" + ext: "stale",
			"lone.html":  sitetest.InlineCard,
			"plain.html": "<p>", "plain.html" + ext: "as it is",
			"orphan.html" + ext: "as it is",
		})
		for _, out := range []string{t.TempDir(), dir} {
			build(t, dir, static.Options{Out: out})
			got := sitetest.Read(t, out)
			if !sitetest.IsBaked(got["a.html"]) || decode(t, ext, got["a.html"+ext]) != got["a.html"] {
				t.Errorf("a.html%s does not hold the baked page", ext)
			}
			if len(got) != 6 || got["plain.html"+ext] != "as it is" || got["orphan.html"+ext] != "as it is" {
				t.Errorf("the output holds %q", got)
			}
		}
	}
}

func TestSiblingMadeInTheOutputIsRefreshed(t *testing.T) {
	out := sitetest.New(t, files{"a.html": "old", "a.html.gz": "old"})
	build(t, sitetest.New(t, files{"a.html": sitetest.InlineCard}), static.Options{Out: out})
	if got := sitetest.Read(t, out); decode(t, ".gz", got["a.html.gz"]) != got["a.html"] {
		t.Error("a server would send the old page")
	}
}
