package echobake_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/labstack/echo/v5"
	echomiddleware "github.com/labstack/echo/v5/middleware"

	echobake "github.com/shapebake/shapebake/adapters/echov5"
	"github.com/shapebake/shapebake/middleware"
)

func ExampleMiddleware() {
	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		log.Fatal(err)
	}
	e := echo.New()
	e.Use(echomiddleware.Gzip())
	e.Use(echobake.Middleware(baker))
	e.GET("/", func(c *echo.Context) error {
		return c.HTML(http.StatusOK, `<div data-pixel style="background:teal;border-radius:16px">Hello</div>`)
	})

	response := httptest.NewRecorder()
	e.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/", nil))
	fmt.Println(strings.Contains(response.Body.String(), "!important"))
	// Output: true
}
