// Kit serves the starter kit's page: a whole screen and each component with its markup, in every skin and theme.
//
//	go run ./examples/kit
package main

import (
	"embed"
	"flag"
	"log"
	"net/http"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/middleware"
)

//go:embed kit.css kit.js pixel.css page.css css
var assets embed.FS

var icons = icon.Builtin()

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

// newBaker gives pixel art its font. The skins are chosen in the CSS.
func newBaker(isPixel bool) (*middleware.Baker, error) {
	config := middleware.Config{Assets: assets, Icons: []icon.Pack{icons}}
	if isPixel {
		config.PixelFont = "builtin"
	}
	return middleware.New(config)
}

func newHandler() (http.Handler, error) {
	plain := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		if err := choose(r.URL.Query()).write(w); err != nil {
			log.Print(err)
		}
	})
	baked := map[bool]http.Handler{}
	for _, isPixel := range []bool{true, false} {
		baker, err := newBaker(isPixel)
		if err != nil {
			return nil, err
		}
		baked[isPixel] = nethttp.Middleware(baker)(plain)
	}

	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(assets))
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		if p := choose(r.URL.Query()); p.Unbaked {
			plain.ServeHTTP(w, r)
		} else {
			baked[p.IsPixel()].ServeHTTP(w, r)
		}
	})
	return mux, nil
}
