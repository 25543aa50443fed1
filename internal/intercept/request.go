package intercept

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"path"
	"strings"
)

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

// plainGet is the request as a GET without conditions.
func (q *request) plainGet(ctx context.Context) *http.Request {
	r, u := q.Clone(ctx), q.url
	r.Method, r.URL, r.Pattern = http.MethodGet, &u, q.pattern
	for _, name := range narrowing {
		delete(r.Header, name)
	}
	return r
}

// sentURL is the target that the client sent, before any prefix was stripped.
func (q *request) sentURL() *url.URL {
	if u, err := url.ParseRequestURI(q.RequestURI); err == nil {
		return u
	}
	u := q.url
	return &u
}

// pageURL is the address against which the browser resolves the page's links.
func (q *request) pageURL() *url.URL {
	u := q.sentURL()
	page := &url.URL{Scheme: "http", Host: q.Host, Path: cmp.Or(u.Path, "/"), RawPath: u.RawPath, RawQuery: u.RawQuery}
	if q.TLS != nil || first(q.Header, "X-Forwarded-Proto") == "https" {
		page.Scheme = "https"
	}
	return page
}
