// Package hugorecipe tests site/build.sh, which bakes a Hugo site after it is built.
package hugorecipe

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/shapebake/shapebake/recipes/internal/check"
)

func TestBuildScript(t *testing.T) {
	if _, err := exec.LookPath("hugo"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal(err)
		}
		t.Skip("hugo is not installed")
	}
	bin, site := t.TempDir(), t.TempDir()
	if err := os.CopyFS(site, os.DirFS("site")); err != nil {
		t.Fatal(err)
	}
	run(t, "../..", "go", "build", "-o", bin, "./cmd/shapebake")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	run(t, site, "sh", "build.sh")
	for _, name := range []string{"index.html", "first/index.html"} {
		page, err := os.ReadFile(filepath.Join(site, "public", name))
		if err != nil {
			t.Fatal(err)
		}
		check.Baked(t, string(page))
	}
}

func run(t *testing.T, dir, name string, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir = dir
	if out, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
}
