package intercept

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"net"
	"net/http"
	"sync"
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
	// passing: everything goes straight to the inner writer.
	passing
)

// writer is the handler's http.ResponseWriter.
type writer struct {
	*Interceptor
	inner   http.ResponseWriter
	request request
	site    Site

	// mu orders the handler's calls with the timer, which releases a response from another goroutine.
	mu     sync.Mutex
	state  state
	status int
	// explicit is set if the handler called WriteHeader. Some inner writers sniff only if it did not.
	explicit bool
	// unwritten is set if the handler only filled in the header, so that what is around us may still answer.
	unwritten bool
	// header is the header as it stood when it was complete. The handler's later changes go to late.
	header, late http.Header
	own          ownHeader
	body         *bytes.Buffer
	// deadline is set by the first Flush of a held response. A timer keeps it if the handler has its own header map.
	// Otherwise the handler's next Write or Flush does.
	deadline time.Time
	timer    *time.Timer
	// tooSlow is set once the deadline has released the response.
	tooSlow bool
	// finished is set once the handler has returned.
	finished bool
	// baked is set if the body that is sent is not the handler's.
	baked bool
}

// newWriter gives the handler the empty map fields for its header, or inner's if that is nil.
func (i *Interceptor) newWriter(inner http.ResponseWriter, q request, site Site, fields http.Header) *writer {
	w := &writer{Interceptor: i, inner: inner, request: q, site: site}
	if fields != nil {
		w.own = newOwnHeader(fields, inner.Header())
	}
	return w
}

// publishHeader brings the inner writer's header up to date, unless the response is or was held.
func (w *writer) publishHeader() {
	if w.own.published != nil && w.header == nil {
		w.own.publish(w.inner.Header())
	}
}

func (w *writer) Header() http.Header {
	if w.own.fields != nil {
		return w.own.fields
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.header == nil {
		return w.inner.Header()
	}
	if w.late == nil {
		w.late = w.header.Clone()
	}
	return w.late
}

func (w *writer) WriteHeader(status int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case w.state != waiting:
	case status < http.StatusOK && status != http.StatusSwitchingProtocols, status > 999:
		// Informational, or invalid and for the server to refuse.
		w.publishHeader()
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
	w.publishHeader()
	header := w.inner.Header()
	w.status = status
	w.state = w.judge(header)
	if w.state == sniffing && (!mayStartHTML(start) || len(start) >= sniffBytes && !w.request.sniffsAsHTML(start)) {
		w.notePlain(header)
		w.state = passing
	}
	if w.state != passing {
		w.header, w.body = borrowHeader(header), borrowBuffer()
		w.late = w.own.fields
	} else if w.explicit {
		w.inner.WriteHeader(status)
	}
	if w.state == holding && !isPartial(status) {
		w.stock.refill()
	}
}

func (w *writer) Write(p []byte) (int, error) {
	if w.take(p) {
		return len(p), nil
	}
	return w.inner.Write(p)
}

// take keeps p, or reports that p must go to the inner writer.
func (w *writer) take(p []byte) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.begin(http.StatusOK, p)
	w.checkDeadline()
	if w.state == passing {
		return false
	}
	if w.state == sniffing {
		start := p
		if w.body.Len() > 0 {
			start = append(w.body.Bytes(), p[:min(len(p), sniffBytes)]...)
		}
		if len(start) >= sniffBytes || !mayStartHTML(start) {
			w.sniff(start)
		}
	}
	if w.state != passing && len(p) > w.limits.BodyBytes-w.body.Len() {
		w.warnTooLarge()
		w.release()
	}
	if w.state == passing {
		return false
	}
	w.body.Write(p)
	return true
}

// sniff ends the sniffing state.
func (w *writer) sniff(start []byte) {
	if w.request.sniffsAsHTML(start) {
		w.state = holding
		w.stock.refill()
		return
	}
	w.notePlain(w.header)
	w.release()
}

func (w *writer) isPassing() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.state == passing
}

// WriteString spares [io.WriteString] its copy.
func (w *writer) WriteString(s string) (int, error) {
	// Nothing changes or keeps the bytes of a Write.
	if w.take(unsafe.Slice(unsafe.StringData(s), len(s))) {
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

func (w *writer) Flush() { _ = w.FlushError() }

// FlushError does not give up on HTML: httputil.ReverseProxy flushes after every write of a body of unknown length.
func (w *writer) FlushError() error {
	if w.holdFlush() {
		return nil
	}
	return http.NewResponseController(w.inner).Flush()
}

func (w *writer) holdFlush() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.begin(http.StatusOK, nil)
	if w.state == sniffing {
		w.sniff(w.body.Bytes())
	}
	w.checkDeadline()
	if w.state == holding && w.deadline.IsZero() {
		w.deadline = time.Now().Add(w.limits.HoldTime)
		if w.own.fields != nil {
			w.timer = time.AfterFunc(w.limits.HoldTime, w.expire)
		}
	}
	return w.state == holding
}

// checkDeadline releases a flushed response that has been held for long enough.
func (w *writer) checkDeadline() {
	if w.state == holding && !w.finished && !w.deadline.IsZero() && !time.Now().Before(w.deadline) {
		w.tooSlow = true
		w.warnTooSlow()
		w.release()
	}
}

func (w *writer) expire() {
	w.mu.Lock()
	defer w.mu.Unlock()
	// No server guards this goroutine. An inner writer that panics will do so again on the handler's.
	defer func() { _ = recover() }()
	w.checkDeadline()
}

func (w *writer) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.publishHeader()
	w.release()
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
	w.publishHeader()
	if w.state == waiting && describesBytes(w.inner.Header()) {
		w.unwritten = true
		w.begin(http.StatusOK, nil)
	}
	if w.state == sniffing && w.body.Len() == 0 && w.request.mayWantPage() {
		w.state = holding
	}
}

// close sends whatever is still held, and the trailers.
func (w *writer) close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer != nil {
		w.timer.Stop()
	}
	w.publishHeader()
	w.own.release()
	w.release()
	w.state = passing
	if w.late != nil {
		maps.Copy(w.inner.Header(), w.trailersIn(w.late))
	}
	if w.header != nil {
		returnHeader(w.header)
		w.header = nil
	}
}
