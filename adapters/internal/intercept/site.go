package intercept

import (
	"net/http"
	"net/url"
	"reflect"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch"
)

// Site tells where the middleware sits.
type Site struct {
	// Wrapped serves the stylesheets: the handler inside the middleware, or the application around it.
	Wrapped http.Handler
	// Whole is the handler that Wrapped is all of, so that a server with that handler need not be asked as well.
	Whole http.Handler
	// HasRouter is set if Wrapped is known to route any path.
	HasRouter bool
	// Outgoing, if set, returns a header as the writers further out will change it. It leaves its argument as it is.
	Outgoing func(status int, header http.Header) http.Header
}

// mount works out which handlers can serve the page's stylesheets.
func (q *request) mount(site Site, page *url.URL) *fetch.Mount {
	m := &fetch.Mount{Wrapped: site.Wrapped, Root: q.root()}
	if prefix, ok := strings.CutSuffix(page.Path, q.url.Path); ok && page.Path != "/" {
		m.Scope, m.Prefix = prefix, prefix
	}
	if m.Root == site.Whole && m.Prefix == "" {
		m.Root = nil
	}
	if site.HasRouter {
		return m
	}
	m.Routed = q.pattern != "" || m.Prefix != "" || q.foreignRouter(site) != nil
	if q.pattern != "" && m.Prefix == "" && (m.Root != nil || !q.isRead()) {
		// A route's handler does not look at the path again, and may act when called. It gets no path but its own.
		var subtree bool
		if m.Scope, subtree = subtreeOf(q.pattern); !subtree || !q.isRead() {
			m.Wrapped = nil
		}
	}
	return m
}

// subtreeOf returns the fixed start of a pattern such as "GET /a/", "/a/{rest...}" or chi's "/a/*".
func subtreeOf(pattern string) (scope string, ok bool) {
	scope = pattern[max(0, strings.IndexByte(pattern, '/')):]
	ok = strings.HasSuffix(scope, "/") || strings.HasSuffix(scope, "...}") || strings.HasSuffix(scope, "*")
	if i := strings.IndexAny(scope, "{*"); i >= 0 {
		scope = scope[:i]
	}
	return scope, ok
}

// root is the handler of the server that received the request, or nil.
func (q *request) root() http.Handler {
	server, ok := q.Context().Value(http.ServerContextKey).(*http.Server)
	if !ok {
		return nil
	}
	if server.Handler == nil {
		return http.DefaultServeMux
	}
	return server.Handler
}

// foreignRouter is the server's handler if the middleware seems to sit inside a router other than [http.ServeMux].
// Routers are pointers to structs, whereas a function is most likely other middleware.
func (q *request) foreignRouter(site Site) http.Handler {
	root := q.root()
	if _, standard := root.(*http.ServeMux); standard || site.HasRouter || root == site.Whole ||
		reflect.ValueOf(root).Kind() != reflect.Pointer {
		return nil
	}
	return root
}
