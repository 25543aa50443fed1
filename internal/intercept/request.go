package intercept

import (
	"cmp"
	"net/http"
	"net/url"
	"path"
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
}

// narrowing are the request headers that let a handler answer with less than the page.
var narrowing = []string{"If-None-Match", "If-Modified-Since", "If-Match", "If-Unmodified-Since", "If-Range", "Range"}

// request is a request as it arrived. Routers and file servers change theirs in place.
type request struct {
	*http.Request
	url     url.URL
	pattern string
	// repeatable is set if the answer may lack the page, and it is safe to ask again.
	repeatable bool
}

func requestOf(r *http.Request) request {
	q := request{Request: r, pattern: r.Pattern}
	if r.URL != nil {
		q.url = *r.URL
	}
	if q.isRead() && r.ContentLength == 0 {
		q.repeatable = r.Method == http.MethodHead
		for _, name := range narrowing {
			q.repeatable = q.repeatable || len(r.Header[name]) > 0
		}
	}
	return q
}

func (q *request) isRead() bool { return q.Method == http.MethodGet || q.Method == http.MethodHead }

// mayWantPage guesses, for an answer that names no type.
func (q *request) mayWantPage() bool {
	accept := first(q.Header, "Accept")
	if strings.Contains(accept, "html") || strings.Contains(first(q.Header, "If-None-Match"), etagPrefix) {
		return true
	}
	switch strings.ToLower(path.Ext(q.url.Path)) {
	case "", ".html", ".htm", ".php", ".asp", ".aspx", ".jsp":
		return accept == "" || strings.Contains(accept, "*/*")
	}
	return false
}

// pageURL is the address that the browser asked for, before any prefix was stripped.
func (q *request) pageURL() *url.URL {
	u, err := url.ParseRequestURI(q.RequestURI)
	if err != nil {
		u = &q.url
	}
	page := &url.URL{Scheme: "http", Host: q.Host, Path: cmp.Or(u.Path, "/"), RawPath: u.RawPath, RawQuery: u.RawQuery}
	if q.TLS != nil || first(q.Header, "X-Forwarded-Proto") == "https" {
		page.Scheme = "https"
	}
	return page
}

// mount works out which handlers can serve the page's stylesheets.
func (q *request) mount(site Site, page *url.URL) *fetch.Mount {
	m := &fetch.Mount{Wrapped: site.Wrapped}
	if prefix, ok := strings.CutSuffix(page.Path, q.url.Path); ok && page.Path != "/" {
		m.Scope, m.Prefix = prefix, prefix
	}
	if server, ok := q.Context().Value(http.ServerContextKey).(*http.Server); ok {
		m.Root = server.Handler
		if m.Root == nil {
			m.Root = http.DefaultServeMux
		}
	}
	if m.Root == site.Whole && m.Prefix == "" {
		m.Root = nil
	}
	if site.HasRouter {
		return m
	}
	// Routers are structs, whereas a server whose handler is a function most likely has only other middleware around us.
	m.Routed = q.pattern != "" || m.Prefix != "" || m.Root != nil && reflect.TypeOf(m.Root).Kind() != reflect.Func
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
