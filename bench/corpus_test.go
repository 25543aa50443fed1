package bench

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func reportCorpus(b *testing.B) {
	out, err := exec.Command("../../shared/check/run", "site").Output()
	if err != nil {
		b.Skipf("the corpus in ../shared is not at hand: %v", err)
	}
	root := strings.TrimSpace(string(out))
	files, _ := filepath.Glob(filepath.Join(root, "*", "index.html"))
	config := middleware.Config{Assets: os.DirFS(root)}
	heading("Corpus page", "Marked", "html.Parse", "New page", "First request", "Added after gzip", "Per element")
	marked, added := 0, 0
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		name := filepath.Base(filepath.Dir(file))
		page := middleware.Page{HTML: source, URL: &url.URL{Path: "/" + name + "/"}}
		baker, serial := newBaker(b, config), 0
		result := baker.Bake(b.Context(), page)
		c := measure(parser(b, source), func() {
			serial++
			baker.Bake(b.Context(), middleware.Page{HTML: fmt.Appendf(slices.Clip(source), "<!-- %d -->", serial), URL: page.URL})
		}, func() { newBaker(b, config).Bake(b.Context(), page) })
		growth := gzipped(result.HTML) - gzipped(source)
		row("%s | %d | %v | %v | %v | %d | %d", name, result.Marked, c[0], c[1], c[2], growth, growth/result.Marked)
		marked, added = marked+result.Marked, added+growth
	}
	row("All | %d | | | | %d | %d", marked, added, added/marked)
}
