package intercept

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

type state uint8

const (
	// waiting: the handler has not completed its header.
	waiting state = iota
	// sniffing: the header names no type, and too little of the body has come to tell.
	sniffing
	// holding: the response is kept until the handler returns.
	holding
	// streaming: the header has gone out, and each flush sends a baked part.
	streaming
	// discarding: a condition has been answered, for which the handler's body is not needed.
	discarding
	// passing: everything goes straight to the inner writer.
	passing
)

// writer is the handler's http.ResponseWriter.
type writer struct {
	*Interceptor
	inner   http.ResponseWriter
	request request
	site    Site

	// mu orders the handler's calls with the timer, which starts a stream from another goroutine.
	mu     sync.Mutex
	state  state
	status int
	// explicit is set if the handler called WriteHeader. Some inner writers sniff only if it did not.
	explicit bool
	// unwritten is set if the handler only filled in the header, so that what is around us may still answer.
	unwritten bool
	// outerCoding is the Content-Encoding from before the handler ran.
	outerCoding string
	// original is the header as it stood when it was complete, and header is what will go out.
	original, header http.Header
	// late holds the changes that were taken out of the server's map. detached is the handler's map after a flush.
	late     changes
	detached http.Header
	// shown is detached, until the handler returns.
	shown    atomic.Pointer[http.Header]
	body     *bytes.Buffer
	stream   *stream
	timer    *time.Timer
	unneeded sink
	sent     Sent
	charged  int

	// isOther is set for a response that is held only for the sake of what was withheld.
	isOther bool
	isRetry bool
	// flushed is set by a flush of a held response, and finished once the handler has returned.
	flushed, finished bool
	// changed is set if the body that is sent is not the handler's.
	changed bool
	// watching is set while a page passes unbaked that may yet show a marker.
	watching bool
}

func (i *Interceptor) newWriter(inner http.ResponseWriter, q request, site Site) *writer {
	return &writer{Interceptor: i, inner: inner, request: q, site: site, outerCoding: first(inner.Header(), "Content-Encoding")}
}

// Header takes no lock, as an inner writer may come back here through a framework's context.
func (w *writer) Header() http.Header {
	if detached := w.shown.Load(); detached != nil {
		return *detached
	}
	return w.inner.Header()
}

func (w *writer) WriteHeader(status int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case w.state != waiting:
	case status < http.StatusOK && status != http.StatusSwitchingProtocols, status > 999:
		// Informational, or invalid and for the server to refuse.
		w.inner.WriteHeader(status)
	default:
		w.explicit = true
		w.begin(status, nil)
	}
}

// begin judges the response, if that is still to do. start is the beginning of its body, where known.
func (w *writer) begin(status int, start []byte) {
	if w.state != waiting {
		return
	}
	header := w.inner.Header()
	w.status = status
	w.state = w.judge(header)
	if w.state == sniffing && (!mayStartHTML(start) || len(start) >= sniffBytes && !w.request.sniffsAsHTML(start)) {
		w.state = passing
	}
	if w.state == passing && status != http.StatusPartialContent {
		w.notePlain(header)
	}
	if w.state == passing && (w.request.withheld == nil || status != http.StatusOK) {
		if w.explicit {
			w.inner.WriteHeader(status)
		}
		return
	}
	w.original, w.body = borrowHeader(header), borrowBuffer()
	w.header = w.original
	switch {
	case w.state == passing:
		w.passOther()
	case w.request.isForStylesheet():
		w.header = w.header.Clone()
		addVary(w.header, "Sec-Fetch-Dest")
		w.passOther()
	}
}

// passOther ends the hold of a response that will not be baked, unless a range has to be cut from it.
func (w *writer) passOther() {
	if w.state, w.isOther = holding, true; !w.wantsRange(w.header) {
		w.unwritten = true // A Write or Flush that follows sends the header, as it would have.
		w.release()
	}
}

func (w *writer) Write(p []byte) (int, error) {
	if taken, err := w.take(p); err != nil {
		return 0, err
	} else if taken {
		return len(p), nil
	}
	return w.inner.Write(p)
}

// take deals with p, or reports that p must go to the inner writer.
func (w *writer) take(p []byte) (bool, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.begin(http.StatusOK, p)
	if w.state == sniffing {
		start := p
		if w.body.Len() > 0 {
			start = append(w.body.Bytes(), p[:min(len(p), sniffBytes)]...)
		}
		if len(start) >= sniffBytes || !mayStartHTML(start) {
			w.sniff(start)
		}
	}
	if w.state <= holding && len(p) > w.limits.BodyBytes-w.body.Len() {
		if w.flushed || w.isOther {
			w.startStream()
		} else {
			w.warnTooLarge()
			w.release()
		}
	}
	if w.state <= holding && !w.mayHold(len(p)) {
		w.shed()
		w.release()
	}
	switch w.state {
	case passing:
		if w.watching {
			w.watch(p)
		}
		return false, nil
	case streaming:
		return true, w.feed(p)
	case discarding:
		_, err := w.unneeded.Write(p)
		return true, err
	default:
		w.body.Write(p)
		return true, nil
	}
}

// sniff ends the sniffing state.
func (w *writer) sniff(start []byte) {
	if w.request.sniffsAsHTML(start) {
		w.state = holding
		return
	}
	w.notePlain(w.header)
	w.passOther()
}

func (w *writer) isPassing() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.state == passing && !w.watching
}

// WriteString spares [io.WriteString] its copy.
func (w *writer) WriteString(s string) (int, error) {
	// Nothing changes or keeps the bytes of a Write.
	if taken, err := w.take(unsafe.Slice(unsafe.StringData(s), len(s))); err != nil {
		return 0, err
	} else if taken {
		return len(s), nil
	}
	return io.WriteString(w.inner, s)
}

// ReadFrom hands src to the inner writer, and so to sendfile, as soon as the response is known to pass.
func (w *writer) ReadFrom(src io.Reader) (int64, error) {
	chunk := chunks.Get().(*[chunkBytes]byte)
	defer chunks.Put(chunk)
	var total int64
	for {
		if direct, ok := w.inner.(io.ReaderFrom); ok && w.isPassing() {
			n, err := direct.ReadFrom(src)
			return total + n, err
		}
		n, readErr := src.Read(chunk[:])
		if n > 0 {
			n, err := w.Write(chunk[:n])
			if total += int64(n); err != nil {
				return total, err
			}
		}
		if readErr == io.EOF { //nolint:errorlint // as in io.Copy, a wrapped EOF is a failure
			return total, nil
		}
		if readErr != nil {
			return total, readErr
		}
	}
}

func (w *writer) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.letGo()
	conn, buffered, err := http.NewResponseController(w.inner).Hijack()
	if !errors.Is(err, http.ErrNotSupported) {
		w.state = passing
	}
	return conn, buffered, err
}

// CloseNotify is here for Gin, whose streams assert it unchecked.
func (w *writer) CloseNotify() <-chan bool {
	if notifier, ok := w.inner.(interface{ CloseNotify() <-chan bool }); ok {
		return notifier.CloseNotify()
	}
	closed := make(chan bool, 1)
	context.AfterFunc(w.request.Context(), func() { closed <- true })
	return closed
}

// Unwrap lets [http.ResponseController] reach the deadlines.
func (w *writer) Unwrap() http.ResponseWriter { return w.inner }

// finish is called when the handler has returned. It reports whether a response is held.
func (w *writer) finish() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.finished = true
	w.shown.Store(nil)
	if w.request.Method == http.MethodHead {
		w.holdBareHead()
	}
	if w.state == sniffing {
		w.sniff(w.body.Bytes())
	}
	return w.state == holding
}

// holdBareHead holds an answer to a HEAD that came without the Write by which a page is recognised.
func (w *writer) holdBareHead() {
	if w.state == waiting && hasAny(w.inner.Header(), aboutOriginal) {
		w.unwritten = true
		w.begin(http.StatusOK, nil)
	}
	if w.state == sniffing && w.body.Len() == 0 && w.request.acceptsHTML() && w.request.mayNamePage() {
		w.state = holding
	}
}

// letGo sends whatever is still held.
func (w *writer) letGo() {
	if w.state == streaming {
		w.endStream()
	}
	w.release()
}

// close ends the response, and gives the server its trailers.
func (w *writer) close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer != nil {
		w.timer.Stop()
	}
	w.shown.Store(nil)
	w.letGo()
	w.state = passing
	if w.original == nil {
		return
	}
	w.charge(-w.charged)
	if w.watching && w.finished && w.request.Method == http.MethodGet && w.request.Context().Err() == nil {
		w.notePlain(w.original)
	}
	w.apply(w.late)
	if w.detached != nil {
		w.apply(changesTo(w.original, w.detached))
	}
	returnHeader(w.original)
	returnBuffer(w.body)
	w.original, w.header, w.body, w.detached, w.watching = nil, nil, nil, nil, false
}
