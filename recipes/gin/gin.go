// Package ginrecipe bakes the pages of a Gin engine.
package ginrecipe

import (
	"io/fs"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// Server serves engine, and static under /static/. Wrapping the whole engine bakes its error pages too.
func Server(baker *middleware.Baker, engine *gin.Engine, static fs.FS) *http.Server {
	engine.StaticFS("/static", http.FS(static))
	return &http.Server{Addr: "localhost:8080", Handler: nethttp.Middleware(baker)(engine)}
}
