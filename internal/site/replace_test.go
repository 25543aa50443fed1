package site

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

func TestAFileIsReplacedWholeOrNotAtAll(t *testing.T) {
	want := sitetest.Files{"real.css": "old", "link.css": "-> real.css"}
	dir := sitetest.New(t, want)
	link := filepath.Join(dir, "link.css")
	sitetest.Must(t, os.Chmod(link, 0o640))

	cut := io.MultiReader(strings.NewReader("half"), iotest.ErrReader(syscall.ENOSPC))
	if err, got := ReplaceFile(link, cut), sitetest.Read(t, dir); err == nil || !maps.Equal(got, want) {
		t.Errorf("a write that failed left %q, and gave %v", got, err)
	}

	sitetest.Must(t, ReplaceFile(link, strings.NewReader("new")))
	want["real.css"] = "new"
	info, err := os.Stat(link)
	if got := sitetest.Read(t, dir); err != nil || !maps.Equal(got, want) || info.Mode().Perm() != 0o640 {
		t.Errorf("the folder has %q, with %v, %v", got, info, err)
	}
}
