// Package baketest bakes whole pages for tests.
package baketest

import (
	"cmp"
	"log/slog"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

// Baker returns a Baker that logs nothing, unless config has a Logger.
func Baker(t testing.TB, config middleware.Config) *middleware.Baker {
	t.Helper()
	config.Logger = cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	baker, err := middleware.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return baker
}

// Result bakes a page with a new Baker.
func Result(t testing.TB, config middleware.Config, page string) middleware.Result {
	t.Helper()
	return Baker(t, config).Bake(t.Context(), middleware.Page{HTML: []byte(page)})
}

// HTML returns the baked page, and ends the test if baking gives a warning.
func HTML(t testing.TB, config middleware.Config, page string) string {
	t.Helper()
	result := Result(t, config, page)
	if len(result.Warnings) > 0 {
		t.Fatalf("%.2000s: %v", page, result.Warnings)
	}
	return string(result.HTML)
}
