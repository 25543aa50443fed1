package nethttp

import (
	"net/http"

	"github.com/shapebake/shapebake/adapters/internal/intercept"
	"github.com/shapebake/shapebake/middleware"
)

// Options adjust [MiddlewareWithOptions]. The zero Options work.
type Options struct {
	// Skip, if set, picks the requests that go straight to the handler.
	Skip func(*http.Request) bool
}

// Middleware bakes the HTML that a handler writes. Linked stylesheets that are not in [middleware.Config.Assets] are
// requested in process, without credentials, from that handler or else from the server's.
func Middleware(baker *middleware.Baker) func(http.Handler) http.Handler {
	return MiddlewareWithOptions(baker, Options{})
}

// MiddlewareWithOptions is [Middleware] with options.
func MiddlewareWithOptions(baker *middleware.Baker, options Options) func(http.Handler) http.Handler {
	interceptor := intercept.New(baker)
	return func(next http.Handler) http.Handler {
		if next == nil {
			next = http.DefaultServeMux
		}
		return &handler{interceptor: interceptor, skip: options.Skip, next: next}
	}
}

type handler struct {
	interceptor *intercept.Interceptor
	skip        func(*http.Request) bool
	next        http.Handler
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if intercept.Ignores(r) || h.skip != nil && h.skip(r) {
		h.next.ServeHTTP(w, r)
		return
	}
	h.interceptor.Serve(w, r, intercept.Site{Wrapped: h.next, Whole: h}, func(w http.ResponseWriter, r *http.Request, _ bool) {
		h.next.ServeHTTP(w, r)
	})
}
