// Echo serves one page through the Echo middleware.
package main

import (
	_ "embed"
	"flag"
	"log"
	"net/http"

	"github.com/labstack/echo/v4"

	echobake "github.com/shapebake/shapebake/adapters/echo"
	"github.com/shapebake/shapebake/middleware"
)

//go:embed page.html
var page string

func newServer() (*echo.Echo, error) {
	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		return nil, err
	}
	e := echo.New()
	e.Use(echobake.Middleware(baker))
	e.GET("/", func(c echo.Context) error { return c.HTML(http.StatusOK, page) })
	return e, nil
}

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "address to listen on")
	flag.Parse()
	e, err := newServer()
	if err != nil {
		log.Fatal(err)
	}
	e.HideBanner = true
	log.Fatal(e.Start(*addr))
}
