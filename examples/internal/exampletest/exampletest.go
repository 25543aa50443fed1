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

// BakesBothLooks checks that the home page has baked elements of both looks.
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
		if cascadia.Query(page, cascadia.MustCompile(marker+`[style*="--bake"]`)) == nil {
			t.Errorf("no element with %s is baked", marker)
		}
	}
}
