// Package templaterecipe bakes pages rendered by html/template.
package templaterecipe

import (
	"html/template"
	"io/fs"
	"log/slog"
	"net/http"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

var page = template.Must(template.New("page").Parse(`<!doctype html>
<link rel="stylesheet" href="/static/app.css">
{{range .}}<div class="card" data-pixel style="background-color: {{.}}">{{.}}</div>{{end}}`))

// Handler shows a card for each colour, and serves static under /static/.
func Handler(baker *middleware.Baker, static fs.FS, colours []string) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /static/", http.StripPrefix("/static", http.FileServerFS(static)))
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		if err := page.Execute(w, colours); err != nil {
			slog.Error("rendering the page", "error", err)
		}
	})
	return nethttp.Middleware(baker)(mux)
}
