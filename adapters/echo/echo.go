// Package echobake bakes the HTML responses of an Echo v4 application. It treats responses as
// [github.com/shapebake/shapebake/adapters/nethttp] does.
package echobake

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/shapebake/shapebake/adapters/internal/intercept"
	"github.com/shapebake/shapebake/middleware"
)

// Options adjust [MiddlewareWithOptions]. The zero Options work.
type Options struct {
	// Skip, if set, picks the requests that go straight to the handler.
	Skip func(echo.Context) bool
}

// Middleware bakes the HTML of an application, a group or a route. Use it after Echo's Gzip and before its Static
// middleware. Linked stylesheets that are not in [middleware.Config.Assets] are requested in process, without
// credentials, from the application. Errors are returned as they are.
func Middleware(baker *middleware.Baker) echo.MiddlewareFunc {
	return MiddlewareWithOptions(baker, Options{})
}

// MiddlewareWithOptions is [Middleware] with options.
func MiddlewareWithOptions(baker *middleware.Baker, options Options) echo.MiddlewareFunc {
	interceptor := intercept.New(baker)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if intercept.Ignores(c.Request()) || c.Response().Committed || options.Skip != nil && options.Skip(c) {
				return next(c)
			}
			return serve(interceptor, c, next)
		}
	}
}

// serve puts our writer beneath Echo's Response, whose hooks and fields go on working.
func serve(interceptor *intercept.Interceptor, c echo.Context, next echo.HandlerFunc) (err error) {
	site := intercept.Site{Wrapped: c.Echo(), Whole: c.Echo(), HasRouter: true}
	request, response := c.Request(), c.Response()
	inner := response.Writer
	defer func() {
		response.Writer = inner
		if err != nil && !response.Committed {
			response.Writer = interceptor.ErrorPage(inner, request, site)
		}
	}()
	sent := interceptor.Serve(inner, request, site, func(w http.ResponseWriter, r *http.Request, isRetry bool) {
		response.Writer = w
		if !isRetry {
			c.SetRequest(r)
			defer func() {
				if c.Request() == r {
					c.SetRequest(request)
				}
			}()
			err = next(c)
			return
		}
		// A second call, for the whole page. Middleware around us sees the outcome of the first.
		defer func(r *http.Request, first echo.Response) { c.SetRequest(r); *response = first }(c.Request(), *response)
		response.Status, response.Committed = http.StatusOK, false
		c.SetRequest(r)
		_ = next(c)
	})
	if sent.Status != 0 {
		response.Status, response.Size = sent.Status, sent.Bytes
	}
	return err
}
