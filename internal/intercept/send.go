package intercept

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"
)

const etagPrefix = `"baked-`

// aboutOriginal are the fields that hold for the handler's bytes alone. Last-Modified knows nothing of stylesheets.
var aboutOriginal = []string{
	"Content-Length", "Etag", "ETag", "Last-Modified", "Accept-Ranges", "Content-Md5", "Digest", "Content-Digest", "Repr-Digest",
}

// describesBytes reports whether a header has a field that baking would make untrue.
func describesBytes(header http.Header) bool {
	return slices.ContainsFunc(aboutOriginal, func(key string) bool { return header[key] != nil })
}

// release sends a held response as the handler wrote it.
func (w *writer) release() {
	if w.state == sniffing || w.state == holding {
		w.send(w.body.Bytes())
	}
}

// send ends the hold. It writes the status, the header and body.
func (w *writer) send(body []byte) int {
	w.state = passing
	// A handler that kept the map may have changed it since. Of such changes only trailers count.
	live := w.inner.Header()
	trailers := w.trailersIn(live)
	if !maps.EqualFunc(live, w.header, slices.Equal) {
		clear(live)
		maps.Copy(live, w.header)
	}
	if w.explicit || len(body) == 0 && !w.unwritten {
		w.inner.WriteHeader(w.status)
	}
	var n int
	if len(body) > 0 {
		// The client has gone, which the handler's next Write will tell it.
		n, _ = w.inner.Write(body)
	}
	if !w.deadline.IsZero() {
		_ = http.NewResponseController(w.inner).Flush()
	}
	maps.Copy(live, trailers)
	returnBuffer(w.body)
	w.body = nil
	return n
}

// trailersIn picks the trailers out of a header map.
func (w *writer) trailersIn(header http.Header) http.Header {
	var trailers http.Header
	for key, values := range header {
		name, prefixed := strings.CutPrefix(key, http.TrailerPrefix)
		if !prefixed && !hasToken(w.header["Trailer"], name) || w.baked && slices.Contains(aboutOriginal, name) {
			continue
		}
		if trailers == nil {
			trailers = http.Header{}
		}
		trailers[key] = values
	}
	return trailers
}

// sendBaked sends page in place of the held body, or answers the request's conditions about it.
func (w *writer) sendBaked(page bakedPage) Sent {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.baked, w.explicit = true, true
	w.forgetOriginal()
	// The type was settled by the original bytes, and must not be sniffed from ours.
	w.header["Content-Type"] = page.contentType

	if w.status == http.StatusOK && w.request.isRead() {
		etag := etagOf(page.html, first(w.header, "Content-Encoding"))
		w.header.Set("Etag", etag)
		if status := conditionalStatus(w.request.Header, etag); status != http.StatusOK {
			w.status = status
			delete(w.header, "Content-Type")
			delete(w.header, "Content-Encoding")
			w.send(nil)
			return Sent{Status: status}
		}
	}
	body := page.codings.Encode(page.html)
	// Trailers need a chunked body.
	if w.header["Trailer"] == nil && w.trailersIn(w.late) == nil && w.trailersIn(w.inner.Header()) == nil {
		w.header.Set("Content-Length", strconv.Itoa(len(body)))
	}
	if w.request.Method == http.MethodHead {
		body = nil
	}
	return Sent{Status: w.status, Bytes: int64(w.send(body))}
}

func (w *writer) forgetOriginal() {
	for _, key := range aboutOriginal {
		delete(w.header, key)
	}
}

// etagOf hashes the plain bytes, so that a 304 needs no compression, and names the coding, as a strong tag must.
func etagOf(html []byte, contentEncoding string) string {
	return etagPrefix + strconv.FormatUint(xxhash.Sum64(html)^xxhash.Sum64String(contentEncoding), 36) + `"`
}

// conditionalStatus follows RFC 9110, section 13.2.2, for a page that has no date and no ranges.
func conditionalStatus(request http.Header, etag string) int {
	if tags := request["If-Match"]; len(tags) > 0 && !hasToken(tags, "*") && !hasToken(tags, etag) {
		return http.StatusPreconditionFailed
	}
	if tags := request["If-None-Match"]; hasToken(tags, "*") || hasToken(tags, etag) || hasToken(tags, "W/"+etag) {
		return http.StatusNotModified
	}
	return http.StatusOK
}
