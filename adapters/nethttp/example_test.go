package nethttp_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

func home(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = io.WriteString(w, `<div data-pixel style="background:teal;border-radius:16px">Hello</div>`)
}

func isBaked(handler http.Handler, path string) bool {
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
	return strings.Contains(response.Body.String(), "!important")
}

func ExampleMiddleware() {
	mux := http.NewServeMux()
	mux.HandleFunc("/", home)

	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		log.Fatal(err)
	}
	handler := nethttp.Middleware(baker)(mux)

	fmt.Println(isBaked(handler, "/"))
	// Output: true
}

func ExampleMiddlewareWithOptions() {
	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		log.Fatal(err)
	}
	bake := nethttp.MiddlewareWithOptions(baker, nethttp.Options{
		Skip: func(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/admin/") },
	})
	handler := bake(http.HandlerFunc(home))

	fmt.Println(isBaked(handler, "/"), isBaked(handler, "/admin/"))
	// Output: true false
}
