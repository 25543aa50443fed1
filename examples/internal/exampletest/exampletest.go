// Package exampletest holds the check that the examples share.
package exampletest

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

// BakesBothLooks checks that the home page has elements of both looks, and that each of them was baked.
func BakesBothLooks(t *testing.T, handler http.Handler) {
	t.Helper()
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/", nil))
	if kind := response.Header().Get("Content-Type"); response.Code != http.StatusOK || !strings.HasPrefix(kind, "text/html") {
		t.Fatalf("status %d and type %q, want an HTML page", response.Code, kind)
	}
	page, err := html.Parse(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	for _, marker := range []string{"[data-pixel]", "[data-squircle]"} {
		marked := cascadia.QueryAll(page, cascadia.MustCompile(marker))
		baked := cascadia.QueryAll(page, cascadia.MustCompile(marker+`[style*="--bake"]`))
		if len(marked) == 0 || len(baked) != len(marked) {
			t.Errorf("%d of %d elements with %s are baked", len(baked), len(marked), marker)
		}
	}
}
