package fetch

import (
	"net/http"
	"net/url"
	"strings"
)

// Mount is the [Site.Handler] of middleware that may wrap only a part of its site. A stylesheet is requested from the
// wrapped handler and from the whole site, until one of them has it.
type Mount struct {
	// Wrapped is the handler inside the middleware. It is nil if it serves nothing but the page.
	Wrapped http.Handler
	// Scope begins every path that Wrapped serves, and Prefix is stripped from a path on its way there.
	Scope, Prefix string
	// Root serves the whole site. It is nil where that is unknown.
	Root http.Handler
	// Routed is set when a router came before the middleware. Root is then asked first.
	Routed bool
}

// ServeHTTP serves r by the first route.
func (m *Mount) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if handler := m.routes(r.URL)[0]; handler != nil {
		handler.ServeHTTP(w, r)
	} else {
		http.NotFound(w, r)
	}
}

// routes lists the handlers to ask for u. It has at least one, which may be nil.
func (m *Mount) routes(u *url.URL) []http.Handler {
	if m.Wrapped == nil || !strings.HasPrefix(u.Path, m.Scope) {
		return []http.Handler{m.Root}
	}
	wrapped := http.StripPrefix(m.Prefix, m.Wrapped)
	switch {
	case m.Root == nil:
		return []http.Handler{wrapped}
	case m.Routed:
		return []http.Handler{m.Root, wrapped}
	default:
		return []http.Handler{wrapped, m.Root}
	}
}
