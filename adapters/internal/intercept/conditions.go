package intercept

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch/field"
)

// A handler answers conditions and ranges about its own bytes, which are not those of a baked page. So they are
// withheld from it where the answer may be such a page, and answered here.

var withholdable = []string{"If-None-Match", "If-Modified-Since", "Range", "If-Range"}

// withhold returns the request that the handler is to see, and notes in q what that lacks.
func (i *Interceptor) withhold(q *request) *http.Request {
	if !q.isRead() || !i.needsWholePage(q) {
		return q.Request
	}
	whole := *q.Request
	whole.Header, q.withheld = maps.Clone(q.Header), http.Header{}
	for name, values := range q.Header {
		if slices.Contains(withholdable, name) || name == "If-Match" && isOurs(first(q.Header, name)) {
			q.withheld[name] = values
			delete(whole.Header, name)
		}
	}
	return &whole
}

func isOurs(etags string) bool { return strings.Contains(etags, etagPrefix) }

func (i *Interceptor) needsWholePage(q *request) bool {
	etags, date, isRange := first(q.Header, "If-None-Match"), first(q.Header, "If-Modified-Since"), q.Header["Range"] != nil
	if isOurs(etags) || isOurs(first(q.Header, "If-Match")) {
		return true
	}
	if etags == "" {
		etags = date
	}
	if (etags == "" || i.isPlain(q, etags)) && (!isRange || i.isPlain(q, first(q.Header, "If-Range"))) {
		return false
	}
	// The answer to a HEAD would not tell whether the page is marked.
	return q.Method == http.MethodGet && q.asksForHTML() && q.mayNamePage() || q.acceptsHTML() && i.knownMarked(q)
}

// wantsRange reports whether the handler would have answered with a part of a body that can be held.
func (w *writer) wantsRange(header http.Header) bool {
	return w.request.withheld["Range"] != nil && first(header, "Accept-Ranges") == "bytes" && promisedLength(header) <= w.limits.BodyBytes
}

// narrow gives an unbaked response the answer that [http.ServeContent] has for what was withheld. A range needs the
// whole body. It reports whether the answer is another than the handler's.
func (w *writer) narrow(body []byte, isWhole bool) ([]byte, bool) {
	if w.request.withheld == nil || w.status != http.StatusOK {
		return body, false
	}
	r := &http.Request{Method: w.request.Method, Header: w.request.withheld}
	if !isWhole || first(w.header, "Accept-Ranges") != "bytes" {
		r.Header = maps.Clone(r.Header)
		delete(r.Header, "Range")
	}
	if r.Header["Range"] == nil {
		r.Method = http.MethodHead // It spares a copy of the body.
	}
	answer := &recording{header: w.header.Clone()}
	delete(answer.header, "Accept-Ranges")
	delete(answer.header, "Content-Length")
	modified, _ := http.ParseTime(first(w.header, "Last-Modified"))
	if http.ServeContent(answer, r, "", modified, bytes.NewReader(body)); answer.status == http.StatusOK {
		return body, false
	}
	if answer.status == http.StatusPreconditionFailed {
		delete(answer.header, "Content-Type")
	}
	w.status, w.header, w.explicit = answer.status, answer.header, true
	return answer.body.Bytes(), true
}

type recording struct {
	header http.Header
	status int
	body   bytes.Buffer
}

func (r *recording) Header() http.Header { return r.header }

func (r *recording) WriteHeader(status int) { r.status = status }

func (r *recording) Write(p []byte) (int, error) { return r.body.Write(p) }

// conditionalStatus follows RFC 9110, section 13.2.2, for a baked page, which has no date and no ranges. With no range
// to keep consistent, If-Match may compare weakly too.
func conditionalStatus(request http.Header, etag string) int {
	etag = strings.TrimPrefix(etag, "W/")
	matches := func(tags []string) bool {
		return field.HasToken(tags, "*") || field.HasToken(tags, etag) || field.HasToken(tags, "W/"+etag)
	}
	if tags := request["If-Match"]; len(tags) > 0 && !matches(tags) {
		return http.StatusPreconditionFailed
	}
	if matches(request["If-None-Match"]) {
		return http.StatusNotModified
	}
	return http.StatusOK
}
