package fetch

import (
	"net/http"
	"net/url"
	"strings"
)

// Mount is the [Site.Handler] of middleware that may wrap only a part of its site. A stylesheet is requested from both
// the wrapped handler and the whole site, until one of them has it.
type Mount struct {
	// Wrapped is the handler inside the middleware.
	Wrapped http.Handler
	// Prefix is what was stripped from the page's path before it reached Wrapped.
	Prefix string
	// Root serves the whole site. It is nil where that is unknown.
	Root http.Handler
	// Routed is set when a router came before the middleware. Root is then asked first.
	Routed bool
}

// ServeHTTP serves r by the first route.
func (m *Mount) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	m.routes(r.URL)[0].ServeHTTP(w, r)
}

// identity tells sites apart in the cache. On one root a URL means one stylesheet, whichever page links to it.
func (m *Mount) identity() (handler http.Handler, prefix string) {
	if m.Root != nil {
		return m.Root, ""
	}
	return m.Wrapped, m.Prefix
}

// routes lists the handlers to ask for u, at least one.
func (m *Mount) routes(u *url.URL) []http.Handler {
	wrapped, inside := m.Wrapped, strings.HasPrefix(u.Path, m.Prefix)
	if inside {
		wrapped = http.StripPrefix(m.Prefix, wrapped)
	}
	switch {
	case m.Root == nil:
		return []http.Handler{wrapped}
	case !inside:
		return []http.Handler{m.Root}
	case m.Routed:
		return []http.Handler{m.Root, wrapped}
	default:
		return []http.Handler{wrapped, m.Root}
	}
}
