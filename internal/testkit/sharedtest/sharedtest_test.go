package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// verdict records the first way in which a test would have ended.
type verdict struct {
	testing.TB
	ended string
}

func (v *verdict) end(how string) {
	if v.ended == "" {
		v.ended = how
	}
}

func (v *verdict) Fatalf(string, ...any) { v.end("failed") }
func (v *verdict) Skipf(string, ...any)  { v.end("skipped") }

func TestPath(t *testing.T) {
	top := t.TempDir()
	for _, dir := range []string{"module/pkg", "shared/data"} {
		if err := os.MkdirAll(filepath.Join(top, dir), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	for dir, module := range map[string]string{"module": "shapebake", "module/pkg": "shapebake/pkg"} {
		if err := os.WriteFile(filepath.Join(top, dir, "go.mod"), []byte("module github.com/shapebake/"+module+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(filepath.Join(top, "module", "pkg"))

	for _, c := range []struct{ name, ci, shared, ended string }{
		{"data", "1", "", ""},
		{"absent", "", "", "skipped"},
		{"absent", "1", "", "failed"},
		{"absent", "1", "none", "skipped"},
	} {
		t.Setenv("CI", c.ci)
		t.Setenv("SHAPEBAKE_SHARED", c.shared)
		v := &verdict{TB: t}
		if got, want := Path(v, c.name), filepath.Join(top, "shared", c.name); got != want || v.ended != c.ended {
			t.Errorf("%s with CI=%q: got %s, %q; want %s, %q", c.name, c.ci, got, v.ended, want, c.ended)
		}
	}
}
