package intercept

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

// verdict is what a look at a held body found.
type verdict uint8

const (
	// unreadable: the body is cut short, corrupt or too much to hold just now, so that nothing is known about the page.
	unreadable verdict = iota
	// plain: the page goes out as it is, whatever its stylesheets say.
	plain
	// marked: the page depends on its stylesheets, even if none of them could be read this time.
	marked
)

type bakedPage struct {
	html              []byte
	contentType, vary []string
	codings           coding.Stack
	// encodedOutside is set if the header names a coding that a writer further out is yet to apply.
	encodedOutside bool
	isProvisional  bool
}

// isMarked holds for every page under a marking selector, which may match its next part, or match after a CSS edit.
func (i *Interceptor) isMarked(result middleware.Result) bool {
	return i.baker.MarksBySelector() || result.Changed || result.Marked > 0 || len(result.Warnings) > 0
}

// codings returns those that the held body has. Some compressors name theirs before they call the handler, and so do
// some that choose a compressed file for it to send.
func (w *writer) codings() (codings coding.Stack, encodedOutside, ok bool) {
	if w.hasOuterCoding(w.header) && strings.HasPrefix(http.DetectContentType(w.body.Bytes()), "text/") {
		return nil, true, true
	}
	codings, err := coding.Of(w.header)
	if err != nil {
		w.warn(err.Error(), "compress with gzip, deflate, br or zstd, or compress outside this middleware")
	}
	return codings, false, err == nil
}

func (w *writer) hasOuterCoding(header http.Header) bool {
	return w.outerCoding != "" && first(header, "Content-Encoding") == w.outerCoding
}

// typedHeader is the header with the type that the server would sniff, if it names none.
func (w *writer) typedHeader(body []byte) http.Header {
	header := w.header
	if header["Content-Type"] == nil {
		header = header.Clone()
		header.Set("Content-Type", http.DetectContentType(body))
	}
	return header
}

// bake bakes the held body. The page's bytes may be those of w.body.
func (w *writer) bake() (bakedPage, verdict) {
	if w.isOther {
		return bakedPage{}, plain
	}
	if w.body.Len() == 0 || w.isCutShort() {
		// With a new length, a broken response would pass for a whole one.
		if w.body.Len() > 0 && w.request.Context().Err() == nil {
			w.warn("its body is not as long as its Content-Length says", "mend the handler or the upstream server")
		}
		return bakedPage{}, unreadable
	}
	codings, encodedOutside, ok := w.codings()
	if !ok {
		return bakedPage{}, plain
	}
	var scratch *bytes.Buffer
	if len(codings) > 0 {
		scratch = borrowBuffer()
		defer func() { returnBuffer(scratch) }()
	}
	body, err := codings.Decode(scratch, w.body.Bytes(), w.limits.BodyBytes)
	if err != nil {
		if w.warnUndecodable(err); errors.Is(err, coding.ErrTooLarge) {
			return bakedPage{}, plain
		}
		return bakedPage{}, unreadable
	}
	if len(codings) > 0 && !w.mayHold(len(body)) {
		w.shed()
		return bakedPage{}, unreadable
	}

	header := w.typedHeader(body)
	result := w.baker.Bake(w.request.Context(), w.request.page(w.site, w.status, header, body))
	if !w.isMarked(result) {
		w.notePlain(w.header)
		return bakedPage{}, plain
	}
	w.noteMarked(w.header)
	if len(codings) > 0 {
		// The result may alias the decoded bytes, and the encoded ones are no longer needed.
		w.body, scratch = scratch, w.body
	}
	return bakedPage{result.HTML, header["Content-Type"], result.Vary, codings, encodedOutside, result.Provisional}, marked
}

func (q *request) page(site Site, status int, header http.Header, html []byte) middleware.Page {
	if site.Outgoing != nil {
		header = site.Outgoing(status, header)
	}
	u := q.pageURL()
	return middleware.Page{HTML: html, URL: u, Header: header, RequestHeader: q.Header, Handler: q.mount(site, u)}
}

func (w *writer) warn(cause, cure string) { w.warnOf(&w.request, cause, cure) }

func (i *Interceptor) warnOf(q *request, cause, cure string) {
	i.baker.Warn(middleware.Warning{File: q.pageURL().Path, Cause: "the page is not baked, as " + cause, Cure: cure})
}

func (w *writer) warnTooLarge() {
	w.warn(fmt.Sprintf("it is larger than Limits.BodyBytes (%d)", w.limits.BodyBytes), "raise the limit, or skip this page")
}

func (w *writer) warnUndecodable(err error) {
	if errors.Is(err, coding.ErrTooLarge) {
		w.warnTooLarge()
		return
	}
	w.warn(fmt.Sprintf("its body does not match its Content-Encoding (%v)", err), "mend the handler or the upstream server")
}
