package intercept

import (
	"bytes"
	"net/http"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch/field"
)

// sniffBytes is how much of a body [http.DetectContentType] reads.
const sniffBytes = 512

// judge picks the state for a response whose header is complete.
func (w *writer) judge(header http.Header) state {
	if w.skips(&w.request, header) {
		return passing
	}
	contentType := first(header, "Content-Type")
	switch _, typed := header["Content-Type"]; {
	case w.status == http.StatusPartialContent:
		return w.judgeRange(header, contentType)
	case w.status == http.StatusSwitchingProtocols, w.status == http.StatusNoContent, w.status == http.StatusResetContent,
		w.status == http.StatusNotModified:
		return passing
	case !typed && (first(header, "Content-Encoding") == "" || w.hasOuterCoding(header)):
		// The server sniffs on the same terms. A key with a nil value turns that off.
		return sniffing
	case !isHTML(contentType):
		return passing
	case promisedLength(header) > w.limits.BodyBytes:
		w.warnTooLarge()
		return passing
	}
	return holding
}

// judgeRange holds a range that would be wrong if the page is one that we bake.
func (w *writer) judgeRange(header http.Header, contentType string) state {
	mayBePage := isHTML(contentType) || strings.HasPrefix(contentType, "multipart/") && w.request.mayNamePage()
	if !w.request.isRepeatable() || !mayBePage {
		return passing
	}
	if _, total, ok := strings.Cut(first(header, "Content-Range"), "/"); ok {
		if n, err := strconv.Atoi(total); err == nil && n > w.limits.BodyBytes {
			return passing
		}
	}
	if w.knownPlain(header) {
		return passing
	}
	return holding
}

// skips reports whether a header keeps a response from being baked. For a page, it logs why.
func (i *Interceptor) skips(q *request, header http.Header) bool {
	why, skipped := i.baker.Skips(header)
	_, typed := header["Content-Type"]
	if skipped && (!typed && q.asksForHTML() || strings.Contains(strings.ToLower(first(header, "Content-Type")), "html")) {
		why.File = q.pageURL().Path
		i.baker.Warn(why)
	}
	return skipped
}

func isHTML(contentType string) bool {
	mediaType := field.WithoutParameters(contentType)
	return strings.EqualFold(mediaType, "text/html") || strings.EqualFold(mediaType, "text/vnd.turbo-stream.html")
}

// promisedLength is the Content-Length, or -1.
func promisedLength(header http.Header) int {
	if text := first(header, "Content-Length"); text != "" {
		if n, err := strconv.Atoi(text); err == nil {
			return n
		}
	}
	return -1
}

// mayStartHTML rules out most untyped bodies at their first byte, before any is copied.
func mayStartHTML(start []byte) bool {
	start = bytes.TrimLeft(start, " \t\r\n\f")
	return len(start) == 0 || start[0] == '<'
}

// sniffsAsHTML reports whether the client will take an untyped body for HTML.
func (q *request) sniffsAsHTML(start []byte) bool {
	contentType := http.DetectContentType(start)
	// A fragment such as "<tr>" sniffs as plain text, and htmx swaps it in all the same.
	return isHTML(contentType) ||
		first(q.Header, "Hx-Request") == "true" && strings.HasPrefix(contentType, "text/plain") && mayStartHTML(start)
}
