// Package pictures_test makes the manual's pictures. "make pictures" writes them; a plain run only sees that those of
// the examples can be made.
package pictures_test

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/manual"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

var write = flag.Bool("write", false, "write the pictures to docs/img")

func TestMain(m *testing.M) { browsertest.Main(m) }

// stage sets an example on paper. Its layer comes first, so the example's own CSS wins.
const stage = `<style>@layer stage {
	html { background: #faf6ee }
	body {
		display: flex; flex-wrap: wrap; align-items: center; gap: 24px; box-sizing: border-box; width: %s; max-width: 800px;
		margin: 0; padding: 24px; font: 16px/1.4 "DejaVu Sans", sans-serif; color: #1d1b2e;
	}
	body > div { flex-grow: 1 }
	button, input, select, textarea { font: inherit }
}</style>`

func TestExamples(t *testing.T) {
	pages, err := manual.Read(os.DirFS(sharedtest.ModuleRoot(t)))
	sitetest.Must(t, err)
	// At one device pixel to a CSS pixel, Markdown shows a picture at the size that its markup gives.
	tab := browsertest.New(t, browsertest.Screen{Width: 800, Height: 1200})
	tab.Emulate(browsertest.Media{ReducedMotion: true})
	programtest.InstallCommand(t)
	sources := map[string]string{}
	for _, page := range pages {
		for _, b := range page.Blocks {
			if b.Picture == "" {
				continue
			}
			if other, taken := sources[b.Picture]; taken && other != b.Text {
				t.Fatalf("%s:%d: %s is already the picture of other markup", page.Name, b.Line, b.Picture)
			}
			sources[b.Picture] = b.Text
			tab.OpenHTML(bake(t, b))
			if b.Has("hover") {
				tab.Hover(b.Marks["hover"])
			}
			picture := tab.ScreenshotOf("body")
			if isBlank(picture) {
				t.Errorf("%s:%d shows nothing", page.Name, b.Line)
			}
			save(t, b.Picture, picture)
		}
	}
	if len(sources) == 0 {
		t.Error("no example has a picture")
	}
}

func bake(t *testing.T, b manual.Block) string {
	t.Helper()
	style := fmt.Sprintf(stage, cmp.Or(b.Marks["width"], "fit-content"))
	doctype, rest, _ := strings.Cut(b.Document(), ">")
	command := exec.CommandContext(t.Context(), "sh", "-c", b.BakeCommand())
	command.Dir = filepath.Join(sharedtest.ModuleRoot(t), "internal/testkit/manual/testdata/project/public")
	command.Stdin, command.Stderr = strings.NewReader(doctype+">"+style+rest), t.Output()
	baked, err := command.Output()
	sitetest.Must(t, err)
	return string(baked)
}

func isBlank(picture *image.NRGBA) bool {
	return bytes.Count(picture.Pix, picture.Pix[:min(4, len(picture.Pix))]) >= len(picture.Pix)/4
}

func save(t *testing.T, name string, picture image.Image) {
	t.Helper()
	if !*write {
		return
	}
	var encoded bytes.Buffer
	file := filepath.Join(sharedtest.ModuleRoot(t), name)
	err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&encoded, picture)
	sitetest.Must(t, errors.Join(err, os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, encoded.Bytes(), 0o644)))
	t.Log("wrote", name)
}
