// Package intercept is the one response writer behind the HTTP adapters.
//
// A response is judged once, when its header is complete. Most are then passed on. HTML is held until the handler
// returns, and baked whole; or, if it is flushed and goes on, baked as it streams.
package intercept

import (
	"net/http"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/fetch"
	"github.com/shapebake/shapebake/middleware"
)

// Interceptor bakes responses. It is safe for concurrent use.
type Interceptor struct {
	baker  *middleware.Baker
	limits middleware.Limits
	seen   memory
	// held sums up what the responses in flight have been charged.
	held atomic.Int64
}

// New returns an Interceptor.
func New(baker *middleware.Baker) *Interceptor {
	if baker == nil {
		panic("shapebake: the Baker is nil; make one with middleware.New, and check its error")
	}
	return &Interceptor{baker: baker, limits: baker.Limits()}
}

// Sent describes a response that differs from what the handler wrote. It is zero for any other.
type Sent struct {
	Status int
	Bytes  int64
}

// Ignores reports whether r is our own request for a stylesheet. Baking its answer could ask for the same one again.
func Ignores(r *http.Request) bool { return fetch.Internal(r.Context()) }

// Next calls the handler. The request may be a copy of the client's, without its conditions and range.
// isRetry is set for a second call, whose outcome is not for the middleware around us to see.
type Next func(w http.ResponseWriter, r *http.Request, isRetry bool)

// Serve calls next, and sends its response to w, baked if it is HTML. If next writes nothing, nothing is sent.
// It calls next a second time only after a range of HTML, to a request that did not ask for HTML.
func (i *Interceptor) Serve(w http.ResponseWriter, r *http.Request, site Site, next Next) Sent {
	if again, ok := r.Context().Value(retryKey{i}).(*retry); ok && again.whole == nil {
		again.serve(i, w.Header(), r, site, next)
		return Sent{}
	}
	held := i.newWriter(w, requestOf(r), site)
	held.serve(i.withhold(&held.request), next)
	return held.sent
}

func (w *writer) serve(r *http.Request, next Next) {
	var outer http.Header
	if w.request.isRepeatable() {
		outer = borrowHeader(w.inner.Header())
		defer returnHeader(outer)
	}
	// After a panic the client gets what it would have got without us.
	defer w.close()
	w.call(next, r)
	switch {
	case !w.finish():
	case w.status == http.StatusPartialContent:
		if w.isRangeOfPage() {
			w.askAgain(outer, next)
		}
	case w.request.Method == http.MethodHead && w.body.Len() == 0 && !w.isOther:
		// Nothing tells whether the page is marked. A field that is left out is allowed, and a wrong one is not.
		if !w.knownPlain(w.header) {
			w.forgetOriginal()
			w.request.withheld = nil
		}
	default:
		if page, verdict := w.bake(); verdict == marked {
			w.sendBaked(page)
		}
	}
}

// call absorbs the panic with which a proxy answers being told that the rest of its body is not needed.
func (w *writer) call(next Next, r *http.Request) {
	if r != w.request.Request {
		defer func() {
			if r.Pattern != w.request.pattern {
				w.request.Pattern = r.Pattern // Middleware around a ServeMux reads it afterwards.
			}
			if w.unneeded.stopped.Load() {
				_ = recover()
			}
		}()
	}
	next(w, r, false)
}

// first is [http.Header.Get] for a key that is canonical already.
func first(header http.Header, key string) string {
	if values := header[key]; len(values) > 0 {
		return values[0]
	}
	return ""
}
