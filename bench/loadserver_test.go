package bench

import (
	"io/fs"
	"log"
	"log/slog"
	"net/http"
	"os"
	"path"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// serverVariable gives this program an address, and makes it the server of the load test. Its memory is then its own.
const serverVariable = "SHAPEBAKE_BENCH_SERVER"

// coldFor is how long a cold server keeps its caches.
const coldFor = 5 * time.Second

// serveLoad serves a folder through the middleware, and never returns. /NAME/?7 is response 7 of the [template] in
// NAME/index.html.
func serveLoad(address, folder string, cold bool) {
	files, templates := os.DirFS(folder), map[string]*template{}
	pages, _ := fs.Glob(files, "*/index.html") // The pattern is valid.
	for _, page := range pages {
		source, err := fs.ReadFile(files, page)
		if err != nil {
			log.Fatal(err)
		}
		templates[path.Dir(page)] = newTemplate(source)
	}
	site := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serial, err := strconv.ParseUint(r.URL.RawQuery, 10, 64)
		if t := templates[strings.Trim(r.URL.Path, "/")]; t != nil && err == nil {
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			_, _ = w.Write(t.response(nil, serial)) // The client checks what it gets.
		} else {
			http.FileServerFS(files).ServeHTTP(w, r)
		}
	})
	var baking atomic.Value
	restart := func() {
		baker, err := middleware.New(middleware.Config{Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			log.Fatal(err)
		}
		baking.Store(nethttp.Middleware(baker)(site))
	}
	if restart(); cold {
		go func() {
			for range time.Tick(coldFor) {
				restart()
			}
		}()
	}
	server := &http.Server{Addr: address, ReadHeaderTimeout: time.Minute, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		baking.Load().(http.Handler).ServeHTTP(w, r)
	})}
	log.Fatal(server.ListenAndServe())
}
