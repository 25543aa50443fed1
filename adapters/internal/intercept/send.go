package intercept

import (
	"net/http"
	"strconv"

	"github.com/cespare/xxhash/v2"
)

const etagPrefix = `"baked-`

// release sends a held response as the handler wrote it, or would have for the client's own request.
func (w *writer) release() {
	if w.state != sniffing && w.state != holding {
		return
	}
	body, narrowed := w.narrow(w.body.Bytes(), w.finished && !w.isCutShort())
	n := w.send(body)
	if w.flushed && !narrowed {
		_ = http.NewResponseController(w.inner).Flush()
	}
	if narrowed {
		w.state, w.sent = discarding, Sent{w.status, int64(n)}
	}
	w.afterHeader()
}

func (w *writer) isCutShort() bool {
	promised := promisedLength(w.header)
	return promised >= 0 && promised != w.body.Len()
}

// send ends the hold. It writes the status, the header and body.
func (w *writer) send(body []byte) (n int) {
	w.state = passing
	w.rewind()
	if w.explicit || len(body) == 0 && !w.unwritten {
		w.inner.WriteHeader(w.status)
	}
	if len(body) > 0 {
		// If the client has gone, the handler's next Write will tell it.
		n, _ = w.inner.Write(body)
	}
	return n
}

// afterHeader gives the server's map its late changes back. A timer leaves that to [writer.close].
func (w *writer) afterHeader() {
	if w.detached == nil {
		w.apply(w.late)
		w.late = nil
	}
}

// sendBaked sends page in place of the held body, or answers the request's conditions about it.
func (w *writer) sendBaked(page bakedPage) {
	w.explicit = true
	w.forgetOriginal()
	// The type was settled by the original bytes, and must not be sniffed from ours.
	w.header["Content-Type"] = page.contentType
	addVary(w.header, page.vary...)
	if page.isProvisional {
		forbidStoring(w.header)
	}

	if w.status == http.StatusOK && w.request.isRead() {
		etag := etagOf(page.html, first(w.header, "Content-Encoding"))
		if len(page.codings) == 0 && (page.encodedOutside || w.request.Header["Accept-Encoding"] != nil) {
			etag = "W/" + etag // A compressor further out may send these bytes in several codings.
		}
		w.header.Set("Etag", etag)
		if w.status = conditionalStatus(w.request.Header, etag); w.status != http.StatusOK {
			delete(w.header, "Content-Type")
			delete(w.header, "Content-Encoding")
			w.sent = Sent{w.status, int64(w.send(nil))}
			return
		}
	}
	body := page.codings.Encode(page.html)
	w.charge(len(body)) // A slow client keeps it alive.
	hasTrailers := w.hasTrailers()
	if !hasTrailers && !page.encodedOutside {
		w.header.Set("Content-Length", strconv.Itoa(len(body)))
	}
	if w.request.Method == http.MethodHead {
		body = nil
	}
	w.sent = Sent{w.status, int64(w.send(body))}
	if hasTrailers && w.flushed {
		_ = http.NewResponseController(w.inner).Flush() // or the server would give a short body its length
	}
}

// etagOf hashes the plain bytes, so that a 304 needs no compression, and names the coding, as a strong tag must.
func etagOf(html []byte, contentEncoding string) string {
	return etagPrefix + strconv.FormatUint(xxhash.Sum64(html)^xxhash.Sum64String(contentEncoding), 36) + `"`
}
