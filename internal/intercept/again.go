package intercept

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"sync/atomic"
)

// lacksPage reports whether the held answer describes a page that it does not carry.
func (w *writer) lacksPage() bool {
	if isPartial(w.status) {
		return true
	}
	if w.request.Method != http.MethodHead || !w.request.repeatable || w.body.Len() > 0 {
		return false
	}
	// Without a length or a validator, the answer to a HEAD is as true of the baked page.
	return slices.ContainsFunc(aboutOriginal, func(key string) bool { return w.header[key] != nil }) && !w.knownPlain(w.header)
}

// askAgain gets the whole page. If it is marked, it replaces the held answer, which was about the unbaked bytes.
// Otherwise the held answer stands. outer is the header as it was before the handler first ran.
func (w *writer) askAgain(outer http.Header, next http.HandlerFunc) Sent {
	ctx, cancel := context.WithCancel(w.request.Context())
	defer cancel()
	r := w.request.Clone(ctx)
	u := w.request.url
	r.Method, r.URL = http.MethodGet, &u
	for _, name := range narrowing {
		delete(r.Header, name)
	}
	drain := &sink{header: outer.Clone(), stop: cancel}
	whole := &writer{Interceptor: w.Interceptor, inner: drain, request: requestOf(r), site: w.site}
	whole.request.pattern = w.request.pattern
	defer whole.close()
	whole.serveInto(drain, next)

	var page bakedPage
	verdict := unreadable
	switch held := whole.finish(); {
	case isPartial(w.status) && whole.status != http.StatusOK, whole.tooSlow:
	case !held:
		verdict = plain
	default:
		page, verdict = whole.bake()
	}
	switch verdict {
	case marked:
		w.adopt(whole)
		return w.sendBaked(page)
	case plain:
		w.notePlain(w.header)
	case unreadable:
		if !isPartial(w.status) {
			w.forgetOriginal()
		}
	}
	return Sent{}
}

// serveInto calls the handler, and absorbs the panic with which a proxy answers being stopped.
func (w *writer) serveInto(drain *sink, next http.HandlerFunc) {
	defer func() {
		if drain.stopped.Load() {
			_ = recover()
		}
	}()
	next(w, w.request.Request)
}

// adopt takes over the status and header of whole. Cookies that the first answer set still count.
func (w *writer) adopt(whole *writer) {
	cookies := w.header["Set-Cookie"]
	w.status, w.header, w.late = whole.status, whole.header.Clone(), whole.late
	for _, cookie := range w.header["Set-Cookie"] {
		if !slices.Contains(cookies, cookie) {
			cookies = append(cookies, cookie)
		}
	}
	if cookies != nil {
		w.header["Set-Cookie"] = cookies
	}
}

// sinkBytes lets a small response end in peace, without a write error in the application's log.
const sinkBytes = 1 << 20

var errNotNeeded = errors.New("shapebake: the rest of this response is not needed")

// sink discards a second answer that is not a page, and stops one that is long or streams.
type sink struct {
	header  http.Header
	stop    context.CancelFunc
	written int
	stopped atomic.Bool
}

func (s *sink) Header() http.Header { return s.header }

func (s *sink) WriteHeader(int) {}

func (s *sink) Write(p []byte) (int, error) {
	if s.written += len(p); s.written > sinkBytes {
		s.Flush()
	}
	if s.stopped.Load() {
		return 0, errNotNeeded
	}
	return len(p), nil
}

func (s *sink) Flush() {
	s.stopped.Store(true)
	s.stop()
}
