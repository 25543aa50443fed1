package http_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gorilla/handlers"

	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

// It needs no browser, but is here to keep gorilla out of the main module.
func TestGorillasCompressorOnEitherSide(t *testing.T) {
	const page = `<!doctype html><link rel=stylesheet href=/a.css>` + chip
	mux := http.NewServeMux()
	mux.Handle("/a.css", css(clientCSS))
	mux.Handle("/typed", html(page))
	mux.HandleFunc("/sniffed", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, page) })
	mux.HandleFunc("/streamed", func(w http.ResponseWriter, q *http.Request) {
		html(page, "Trailer", "Done")(w, q) // With a trailer, no flush is held.
		_ = http.NewResponseController(w).Flush()
	})
	for name, adapter := range adapters {
		baker := baketest.Baker(t, middleware.Config{Limits: patient})
		for side, root := range map[string]http.Handler{
			"outside": handlers.CompressHandler(adapter(baker, mux)), "inside": adapter(baker, handlers.CompressHandler(mux)),
		} {
			server := httptest.NewServer(root)
			for _, path := range []string{"/typed", "/sniffed", "/streamed"} {
				response, err := server.Client().Get(server.URL + path)
				if err != nil {
					t.Fatal(err)
				}
				body, err := io.ReadAll(response.Body)
				response.Body.Close()
				original := baker.Unbake(middleware.Page{HTML: body}).HTML
				if err != nil || !response.Uncompressed || !strings.Contains(string(body), "--baked:") || string(original) != page {
					t.Errorf("%s, %s, %s: got %v %.200q, %v", name, side, path, response.Header, body, err)
				}
			}
			server.Close()
		}
	}
}
