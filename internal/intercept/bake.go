package intercept

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

// verdict is what a look at a held body found.
type verdict uint8

const (
	// unreadable: the body is cut short or corrupt, so that nothing is known about the page.
	unreadable verdict = iota
	// plain: the page goes out as it is, whatever its stylesheets say.
	plain
	// marked: the page depends on its stylesheets, even if none of them could be read this time.
	marked
)

type bakedPage struct {
	html        []byte
	contentType []string
	codings     coding.Stack
}

// bake bakes the held body. The page's bytes may be those of w.body.
func (w *writer) bake() (bakedPage, verdict) {
	body := w.body.Bytes()
	if promised := promisedLength(w.header); len(body) == 0 || promised >= 0 && promised != len(body) {
		// With a new length, a broken response would pass for a whole one.
		return bakedPage{}, unreadable
	}
	codings, err := coding.Of(w.header)
	if err != nil {
		w.warn(err.Error(), "compress with gzip, deflate, br or zstd, or compress outside this middleware")
		return bakedPage{}, plain
	}
	scratch := borrowBuffer()
	defer func() { returnBuffer(scratch) }()
	switch body, err = codings.Decode(scratch, body, w.limits.BodyBytes); {
	case errors.Is(err, coding.ErrTooLarge):
		w.warnTooLarge()
		return bakedPage{}, plain
	case err != nil:
		w.warn(fmt.Sprintf("its body does not match its Content-Encoding (%v)", err), "mend the handler or the upstream server")
		return bakedPage{}, unreadable
	}

	header := w.header
	if header["Content-Type"] == nil {
		header = header.Clone()
		header.Set("Content-Type", http.DetectContentType(body))
	}
	result := w.bakeBytes(&w.request, w.site, header, body)
	if !result.Changed && result.Marked == 0 && len(result.Warnings) == 0 {
		w.notePlain(w.header)
		return bakedPage{}, plain
	}
	w.noteMarked(w.header)
	if len(codings) > 0 {
		// The result may alias the decoded bytes, and the encoded ones are no longer needed.
		w.body, scratch = scratch, w.body
	}
	return bakedPage{html: result.HTML, contentType: header["Content-Type"], codings: codings}, marked
}

func (i *Interceptor) bakeBytes(q *request, site Site, header http.Header, html []byte) middleware.Result {
	u := q.pageURL()
	return i.baker.Bake(q.Context(), middleware.Page{HTML: html, URL: u, Header: header, Handler: q.mount(site, u)})
}

func (w *writer) warn(cause, cure string) {
	w.baker.Warn(middleware.Warning{File: w.request.pageURL().Path, Cause: "the page was sent unbaked: " + cause, Cure: cure})
}

func (w *writer) warnTooLarge() {
	w.warn(fmt.Sprintf("it is larger than Limits.BodyBytes (%d)", w.limits.BodyBytes), "raise the limit, or skip this page")
}

func (w *writer) warnTooSlow() {
	w.warn(fmt.Sprintf("it was flushed, and still unfinished after Limits.HoldTime (%v)", w.limits.HoldTime),
		`raise the limit, or set the response header "Shapebake: off" to stream at once`)
}
