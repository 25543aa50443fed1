// Gallery serves every look before and after baking, and a playground to try more.
package main

import (
	"context"
	"embed"
	"errors"
	"flag"
	"fmt"
	"html/template"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

const defaultAddr = "127.0.0.1:8080"

//go:embed assets looks templates
var files embed.FS

var templates = template.Must(template.New("").
	Funcs(template.FuncMap{"highlight": highlight}).
	ParseFS(files, "templates/*.html"))

func main() {
	addr := flag.String("addr", defaultAddr, "address to listen on")
	flag.Parse()
	if err := serve(*addr); err != nil {
		log.Fatal(err)
	}
}

func serve(addr string) error {
	handler, err := newHandler(middleware.Config{})
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", addr)
	if errors.Is(err, syscall.EADDRINUSE) && addr == defaultAddr {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return err
	}
	fmt.Printf("The gallery is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())

	server := &http.Server{Handler: handler, ReadTimeout: 30 * time.Second, WriteTimeout: 30 * time.Second}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// newHandler returns the whole site. Its own pages are baked by the middleware, like those of any other.
func newHandler(config middleware.Config) (http.Handler, error) {
	config.Assets = files
	baker, err := middleware.New(settings{}.applyTo(config))
	if err != nil {
		return nil, err
	}
	sections, err := loadSections()
	if err != nil {
		return nil, err
	}
	card, err := loadCard()
	if err != nil {
		return nil, err
	}
	play, baked := playground{sections, card}, nethttp.Middleware(baker)
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", serveGallery(config, sections, card))
	mux.Handle("GET /playground", baked(http.HandlerFunc(play.open)))
	mux.Handle("POST /playground", baked(withForm(play.submit)))
	mux.Handle("POST /playground/download", withForm(download))
	mux.Handle("GET /assets/", http.FileServerFS(files))
	return http.NewCrossOriginProtection().Handler(mux), nil
}

func render[T any](w http.ResponseWriter, name string, data T) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	// A srcdoc frame inherits this policy, and cannot follow a link under it.
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src data:; font-src data:; "+
		"script-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'")
	if err := templates.ExecuteTemplate(w, name, data); err != nil {
		log.Print(err)
	}
}
