package sharedtest

import (
	"os/exec"
	"strings"
	"testing"
)

// Corpus builds the corpus if need be, and returns its folder. Each page is the index.html of a folder in it.
func Corpus(t testing.TB) string {
	t.Helper()
	return site(t)
}

// Themes is [Corpus] for the pages of published themes.
func Themes(t testing.TB) string {
	t.Helper()
	return site(t, Path(t, "themes"))
}

func site(t testing.TB, folder ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), Path(t, "check/run"), append([]string{"site"}, folder...)...).Output()
	if err != nil {
		Missing(t, "the shared pages ("+err.Error()+")")
	}
	return strings.TrimSpace(string(out))
}
