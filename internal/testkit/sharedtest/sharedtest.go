// Package sharedtest finds the test data kept in the folder "shared", beside the module's root.
package sharedtest

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

var rootModule = regexp.MustCompile(`(?m)^module github\.com/shapebake/shapebake\s`)

// Path returns the path of a file or folder in ../shared, given with slashes. See [Missing] for when it is absent.
// SHAPEBAKE_SHARED=none skips the test, for a CI machine that has only the checkout.
func Path(t testing.TB, name string) string {
	t.Helper()
	if os.Getenv("SHAPEBAKE_SHARED") == "none" {
		t.Skipf("SHAPEBAKE_SHARED is none, and this test needs %s", name)
	}
	path := filepath.Join(filepath.Dir(ModuleRoot(t)), "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "the test data "+path)
	}
	return path
}

// Missing ends a test that lacks something it needs: with a skip, or with a failure when CI is set.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing, and CI is set", what)
	}
	t.Skipf("%s is missing", what)
}

// ModuleRoot returns the folder of the root module, also to the tests of a module inside it.
func ModuleRoot(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if text, _ := os.ReadFile(filepath.Join(dir, "go.mod")); rootModule.Match(text) {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("the root module's go.mod is not above the working directory")
		}
		dir = parent
	}
}
