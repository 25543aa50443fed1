package intercept

import (
	"bytes"
	"net/http"
)

// ErrorPage wraps w for a framework's error handler, which runs after all middleware has returned. As nothing could
// release a held response by then, nothing is held: a page is baked if it comes in one Write, as rendered pages do.
func (i *Interceptor) ErrorPage(w http.ResponseWriter, r *http.Request, site Site) http.ResponseWriter {
	return &errorPage{ResponseWriter: w, interceptor: i, request: requestOf(r), site: site}
}

type errorPage struct {
	http.ResponseWriter
	interceptor *Interceptor
	request     request
	site        Site
	// header is set from the WriteHeader of an HTML error until the first Write.
	header http.Header
	status int
}

func (w *errorPage) WriteHeader(status int) {
	header := w.Header()
	switch {
	case status < http.StatusBadRequest || !isHTML(first(header, "Content-Type")) || w.interceptor.skips(&w.request, header):
	case header["Content-Length"] != nil || header["Content-Encoding"] != nil:
		w.warn()
	default:
		for _, name := range aboutOriginal {
			delete(header, name)
		}
		if mayBeReused(header, w.interceptor.baker.MarksBySelector()) {
			forbidReuse(header)
		}
		w.status, w.header = status, header.Clone()
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *errorPage) Write(p []byte) (int, error) {
	header := w.header
	w.header = nil
	if header != nil && !endsWithEndTag(p) {
		w.warn()
		header = nil
	}
	if header == nil {
		return w.ResponseWriter.Write(p)
	}
	if _, err := w.ResponseWriter.Write(w.interceptor.baker.Bake(w.request.Context(), w.request.page(w.site, w.status, header, p)).HTML); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (w *errorPage) warn() {
	w.interceptor.warnOf(&w.request, "it is from the error handler, and has a length, a coding or several writes",
		"wrap the whole application with nethttp.Middleware, if its error pages are marked")
}

func (w *errorPage) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// endsWithEndTag keeps the Baker from a piece of a page that stops in the middle of something.
func endsWithEndTag(html []byte) bool {
	last := bytes.TrimSpace(html[max(0, bytes.LastIndexByte(html, '<')):])
	return bytes.HasPrefix(last, []byte("</")) && bytes.HasSuffix(last, []byte(">"))
}
