// Package templrecipe bakes templ components, and the fragments that htmx swaps in.
package templrecipe

//go:generate go tool templ generate

import (
	"io/fs"
	"net/http"

	"github.com/a-h/templ"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// Handler serves a page, a fragment of it, and static under /static/.
func Handler(static fs.FS) (http.Handler, error) {
	baker, err := middleware.New(middleware.Config{FragmentStylesheets: []string{"/static/app.css"}})
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("GET /static/", http.StripPrefix("/static", http.FileServerFS(static)))
	mux.Handle("GET /{$}", templ.Handler(page()))
	mux.Handle("GET /row", templ.Handler(row("New")))
	return nethttp.Middleware(baker)(mux), nil
}
