// Kit serves the starter kit's demo page, under either marker and in either theme.
//
//	go run ./examples/kit
package main

import (
	"embed"
	"flag"
	"io"
	"log"
	"net/http"
	"strings"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/middleware"
)

//go:embed kit.css
var assets embed.FS

//go:embed index.html
var page string

func main() {
	addr := flag.String("addr", "localhost:8080", "address to listen on")
	flag.Parse()
	handler, err := newHandler()
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("the kit is at http://%s", *addr)
	server := http.Server{Addr: *addr, Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	log.Fatal(server.ListenAndServe())
}

func newHandler() (http.Handler, error) {
	baker, err := middleware.New(middleware.Config{
		Assets: assets,
		Icons:  []icon.Pack{icon.Builtin()},
	})
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(assets))
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, variant(r.FormValue("look"), r.FormValue("theme")))
	})
	return nethttp.Middleware(baker)(mux), nil
}

// variant edits the page, which is written for data-pixel and the system's theme. A real site would choose one marker.
func variant(look, theme string) string {
	var swaps []string
	choose := func(option string) { swaps = append(swaps, `value="`+option+`"`, `value="`+option+`" selected`) }
	if look == "squircle" {
		choose(look)
		swaps = append(swaps, " data-pixel>", " data-squircle>", " pixel-type", "")
	}
	if theme == "light" || theme == "dark" {
		choose(theme)
		swaps = append(swaps, "<html", `<html data-theme="`+theme+`"`)
	}
	return strings.NewReplacer(swaps...).Replace(page)
}
