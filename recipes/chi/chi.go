// Package chirecipe bakes the pages of a chi router.
package chirecipe

import (
	"io/fs"
	"net/http"

	"github.com/go-chi/chi/v5"
	chimiddleware "github.com/go-chi/chi/v5/middleware"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// Router serves static under /static/.
func Router(baker *middleware.Baker, static fs.FS) chi.Router {
	r := chi.NewRouter()
	r.Use(chimiddleware.Recoverer, chimiddleware.Compress(5))
	r.Use(nethttp.Middleware(baker))
	r.Handle("/static/*", http.StripPrefix("/static", http.FileServerFS(static)))
	return r
}
