package intercept

import (
	"bytes"
	"cmp"
	"net/http"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/middleware"
)

// partBytes is how much of a stream is gathered before it goes out without a flush.
const partBytes = 32 << 10

// stream is a response that is baked as it flows. What is not baked yet lies in the writer's body, decoded.
type stream struct {
	baker *middleware.Stream
	// decoder is nil for a plain body.
	decoder *coding.Decoder
	encoder *coding.Encoder
	marked  bool
	// err is the first failure to decode or to write.
	err error
}

func (w *writer) Flush() { _ = w.FlushError() }

// FlushError holds the first flush of a page for a moment: httputil.ReverseProxy flushes after every write of a body of
// unknown length, and a page that is baked whole has an ETag and comes from the cache.
func (w *writer) FlushError() error {
	if handled, err := w.flush(); handled {
		return err
	}
	return http.NewResponseController(w.inner).Flush()
}

func (w *writer) flush() (handled bool, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.begin(http.StatusOK, nil)
	if w.state == sniffing {
		w.sniff(w.body.Bytes())
	}
	switch {
	case !canFlush(w.inner):
		return true, http.ErrNotSupported
	case w.state == streaming:
		w.sendPart(w.stream.baker.Bake(w.request.Context(), w.body.Bytes()))
		return true, w.flushStream()
	case w.state != holding || w.flushed || w.isRetry:
		return w.state != passing, nil
	}
	// No lock of ours covers a header map that the handler has kept, so no timer reads one that is likely to change.
	if w.flushed = true; w.isOther || w.header["Trailer"] != nil || !w.request.acceptsHTML() {
		w.startStream()
	} else {
		w.detach()
		w.timer = time.AfterFunc(w.limits.HoldTime, w.expire)
	}
	return true, nil
}

// canFlush looks for the methods that [http.ResponseController] does. A writer without them gets the page whole.
func canFlush(w http.ResponseWriter) bool {
	switch w := w.(type) {
	case http.Flusher, interface{ FlushError() error }:
		return true
	case interface{ Unwrap() http.ResponseWriter }:
		return canFlush(w.Unwrap())
	}
	return false
}

func (w *writer) expire() {
	w.mu.Lock()
	defer w.mu.Unlock()
	// No server guards this goroutine. An inner writer that panics will do so again on the handler's.
	defer func() { _ = recover() }()
	// A finished response is baked and sent without the lock, so its state must not be read.
	if !w.finished && w.state == holding {
		w.startStream()
	}
}

// startStream ends the hold of a flushed response.
func (w *writer) startStream() {
	if w.isOther || w.status == http.StatusPartialContent {
		w.release()
		return
	}
	codings, _, ok := w.codings()
	if !ok {
		w.release()
		return
	}
	start := w.body
	if w.stream = new(stream); len(codings) > 0 {
		start = borrowBuffer()
		if !w.startDecoding(codings, start) {
			w.abandonStream()
			return
		}
	}
	s, header := w.stream, w.typedHeader(start.Bytes()).Clone()
	s.baker = w.baker.NewStream(w.request.page(w.site, w.status, header, nil))
	result := s.baker.Bake(w.request.Context(), start.Bytes())
	if !w.settleHeader(result) {
		w.watching = true
		w.abandonStream()
		return
	}
	if w.header["Content-Type"] == nil {
		w.header = w.header.Clone()
		w.header["Content-Type"] = header["Content-Type"]
	}
	w.explicit = true
	w.send(nil)
	w.state, w.body, w.sent.Status = streaming, start, w.status
	s.encoder = codings.NewEncoder(counter{w})
	w.sendPart(result)
	_ = w.flushStream()
	w.afterHeader()
}

// settleHeader makes the header hold for whatever follows the first part. It reports whether that may be baked.
func (w *writer) settleHeader(firstPart middleware.Result) bool {
	isMarked := w.isMarked(firstPart) || w.knownMarked(&w.request)
	isBound := !isMarked && hasAny(w.header, aboutBytes)
	switch {
	case !isMarked && w.knownPlain(w.header):
		return !isBound
	case isBound:
		// A length or a digest is not taken from a page that shows no marker, and it binds the rest of the body.
		if mayBeReused(w.header, false) {
			w.header = w.header.Clone()
			forbidReuse(w.header)
		}
		return false
	case isMarked || hasAny(w.header, aboutOriginal):
		w.forgetOriginal()
	default:
		w.header = w.header.Clone()
	}
	if isMarked {
		addVary(w.header, firstPart.Vary...)
	}
	if firstPart.Provisional {
		forbidStoring(w.header)
	} else if mayBeReused(w.header, isMarked) && !w.stream.baker.Dependable(w.request.Context()) {
		forbidReuse(w.header)
	}
	return true
}

func (w *writer) startDecoding(codings coding.Stack, into *bytes.Buffer) bool {
	w.stream.decoder = codings.NewDecoder()
	err := w.stream.decoder.Decode(w.body.Bytes(), func(p []byte) {
		if into.Len() <= w.limits.BodyBytes {
			into.Write(p)
		}
	})
	if into.Len() > w.limits.BodyBytes {
		err = coding.ErrTooLarge
	}
	if err != nil {
		w.warnUndecodable(err)
	}
	return err == nil
}

func (w *writer) abandonStream() {
	if w.stream.decoder != nil {
		_ = w.stream.decoder.Close(func([]byte) {})
	}
	w.stream = nil
	w.release()
}

// watch looks for a marker in a flushed page that had to pass unbaked. The next request for it will be baked.
func (w *writer) watch(p []byte) {
	if dom.MayHaveMarker(string(p)) {
		w.watching = false
		w.noteMarked(w.original)
		w.warn("its Content-Length or digest was flushed before its first marker", "leave these fields out of a page that streams")
	}
}

// feed takes the handler's bytes.
func (w *writer) feed(p []byte) error {
	s := w.stream
	if s.decoder == nil {
		w.gather(p)
	} else if err := s.decoder.Decode(p, w.gather); err != nil && s.err == nil {
		s.err = err
	}
	return s.err
}

func (w *writer) gather(html []byte) {
	for len(html) > 0 {
		n := min(len(html), partBytes)
		w.body.Write(html[:n])
		if html = html[n:]; w.body.Len() >= partBytes {
			w.sendPart(w.stream.baker.Bake(w.request.Context(), w.body.Bytes()))
		}
	}
}

// sendPart sends what the gathered bytes have become.
func (w *writer) sendPart(result middleware.Result) {
	s := w.stream
	w.body.Reset()
	if !s.marked && w.isMarked(result) {
		s.marked, w.changed = true, true
		w.noteMarked(w.original)
	}
	if len(result.HTML) > 0 {
		_, err := s.encoder.Write(result.HTML)
		s.err = cmp.Or(s.err, err)
	}
}

func (w *writer) flushStream() error {
	s := w.stream
	s.err = cmp.Or(s.err, s.encoder.Flush())
	return cmp.Or(s.err, http.NewResponseController(w.inner).Flush())
}

// endStream sends the rest. A compressed body that the handler left unfinished stays so.
func (w *writer) endStream() {
	s := w.stream
	w.state = passing
	var broken error
	if s.decoder != nil {
		broken = s.decoder.Close(w.gather)
	}
	w.sendPart(s.baker.End(w.request.Context(), w.body.Bytes()))
	if broken == nil {
		_ = s.encoder.Close()
	}
	if broken != nil || !w.finished {
		_ = w.flushStream() // After a panic the server drops what it has buffered.
	}
	switch {
	case broken != nil && w.finished && w.request.Context().Err() == nil && w.request.Method != http.MethodHead:
		w.warnUndecodable(broken)
	case w.finished && !s.marked && s.err == nil && w.request.Method == http.MethodGet:
		w.notePlain(w.original)
	}
}

// counter counts what a stream sends.
type counter struct{ *writer }

func (c counter) Write(p []byte) (int, error) {
	n, err := c.inner.Write(p)
	c.sent.Bytes += int64(n)
	return n, err
}
