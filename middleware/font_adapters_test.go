package middleware_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"

	echobake4 "github.com/shapebake/shapebake/adapters/echo"
	echobake5 "github.com/shapebake/shapebake/adapters/echov5"
	"github.com/shapebake/shapebake/adapters/nethttp"
)

// An adapter passes a page without a marker through, unless it knows of the font.
func TestAdaptersGiveAnUnmarkedPageTheFont(t *testing.T) {
	baker, site := newBaker(t, builtinFont), http.FileServerFS(files("index.html", fontPage))
	e4, e5 := echo4.New(), echo5.New()
	e4.GET("/", echo4.WrapHandler(site), echobake4.Middleware(baker))
	e5.GET("/", echo5.WrapHandler(site), echobake5.Middleware(baker))
	for name, handler := range map[string]http.Handler{"net/http": nethttp.Middleware(baker)(site), "Echo 4": e4, "Echo 5": e5} {
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/", nil))
		if got := response.Body.String(); !strings.Contains(got, pixelRule) || withoutAdditions(got) != fontPage {
			t.Errorf("%s: got %.300s", name, got)
		}
	}
}
