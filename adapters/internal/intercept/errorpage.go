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
}

func (w *errorPage) WriteHeader(status int) {
	header := w.Header()
	if status >= http.StatusBadRequest && isHTML(first(header, "Content-Type")) && !w.interceptor.skips(&w.request, header) &&
		header["Content-Length"] == nil && header["Content-Encoding"] == nil {
		w.header = header.Clone()
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *errorPage) Write(p []byte) (int, error) {
	header := w.header
	w.header = nil
	if header == nil || !endsWithEndTag(p) {
		return w.ResponseWriter.Write(p)
	}
	if _, err := w.ResponseWriter.Write(w.interceptor.baker.Bake(w.request.Context(), w.request.page(w.site, header, p)).HTML); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (w *errorPage) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// endsWithEndTag keeps the Baker from a piece of a page that stops in the middle of something.
func endsWithEndTag(html []byte) bool {
	last := bytes.TrimSpace(html[max(0, bytes.LastIndexByte(html, '<')):])
	return bytes.HasPrefix(last, []byte("</")) && bytes.HasSuffix(last, []byte(">"))
}
