package intercept

import (
	"cmp"
	"context"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch"
)

// request is a request as it arrived. Routers and file servers change theirs in place.
type request struct {
	*http.Request
	url     url.URL
	pattern string
	// withheld holds the conditions and the range that the handler does not see, or is nil.
	withheld http.Header
}

func requestOf(r *http.Request) request {
	q := request{Request: r, pattern: r.Pattern}
	if r.URL != nil {
		q.url = *r.URL
	}
	return q
}

func (q *request) isRead() bool { return q.Method == http.MethodGet || q.Method == http.MethodHead }

// asksForHTML is true of navigations, Turbo and htmx.
func (q *request) asksForHTML() bool {
	return strings.Contains(first(q.Header, "Accept"), "html") || first(q.Header, "Hx-Request") != "" ||
		first(q.Header, "Hx-History-Restore-Request") != ""
}

func (q *request) acceptsHTML() bool {
	accept := first(q.Header, "Accept")
	return accept == "" || strings.Contains(accept, "/*") || q.asksForHTML()
}

// mayNamePage is false for a picture or a video, which a browser that navigates to it asks for as it does for a page.
func (q *request) mayNamePage() bool {
	kind := mime.TypeByExtension(path.Ext(q.url.Path))
	for _, other := range [...]string{"image/", "video/", "audio/", "font/", "application/pdf", "application/zip", "application/gzip"} {
		if strings.HasPrefix(kind, other) {
			return false
		}
	}
	return true
}

// isRepeatable reports whether the handler may answer with a range of a page, and can then be asked for all of it.
func (q *request) isRepeatable() bool {
	return q.Method == http.MethodGet && q.Header["Range"] != nil && q.withheld == nil && q.ContentLength == 0 && !q.asksForHTML()
}

// isForStylesheet reports whether a baking server is asking. Baking an error page for it could ask that server again.
func (q *request) isForStylesheet() bool {
	return first(q.Header, "Sec-Fetch-Dest") == "style" && first(q.Header, "User-Agent") == fetch.UserAgent
}

// withoutRange is the request for the whole page.
func (q *request) withoutRange(ctx context.Context) *http.Request {
	r, u := q.Clone(ctx), q.url
	r.URL, r.Pattern = &u, q.pattern
	for _, name := range withholdable {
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
