// Package echobake bakes the HTML responses of an Echo v5 application. It treats responses as
// [github.com/shapebake/shapebake/adapters/nethttp] does.
package echobake

import (
	"net/http"

	"github.com/labstack/echo/v5"

	"github.com/shapebake/shapebake/adapters/internal/intercept"
	"github.com/shapebake/shapebake/middleware"
)

// Options adjust [MiddlewareWithOptions]. The zero Options work.
type Options struct {
	// Skip, if set, picks the requests that go straight to the handler.
	Skip func(*echo.Context) bool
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
		return func(c *echo.Context) error {
			if intercept.Ignores(c.Request()) || options.Skip != nil && options.Skip(c) {
				return next(c)
			}
			return serve(interceptor, c, next)
		}
	}
}

// serve puts our writer beneath an echo.Response, whose hooks and fields go on working.
func serve(interceptor *intercept.Interceptor, c *echo.Context, next echo.HandlerFunc) (err error) {
	site := intercept.Site{Wrapped: c.Echo(), Whole: c.Echo(), HasRouter: true}
	request, outer := c.Request(), c.Response()
	if own, _ := echo.UnwrapResponse(outer); own != nil && own.Committed {
		return next(c)
	}
	response, direct := outer.(*echo.Response)
	if !direct {
		// Beneath a compressor we would be too late, and above it Echo would not know that a held response is committed.
		response = echo.NewResponse(outer, c.Logger())
	}
	inner := response.ResponseWriter
	defer func() {
		response.ResponseWriter = inner
		c.SetResponse(outer)
		if err != nil && !response.Committed {
			response.ResponseWriter = interceptor.ErrorPage(inner, request, site)
			c.SetResponse(response)
		}
	}()
	sent := interceptor.Serve(inner, request, site, func(w http.ResponseWriter, r *http.Request, isRetry bool) {
		response.ResponseWriter = w
		c.SetResponse(response)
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
