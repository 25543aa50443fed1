// Package intercept is the one response writer behind the HTTP adapters.
//
// A response is judged once, when its header is complete. Most are then passed on. HTML is held until the handler
// returns, and baked; or released as it is, once it proves too large or too slow.
package intercept

import (
	"net/http"

	"github.com/shapebake/shapebake/internal/fetch"
	"github.com/shapebake/shapebake/middleware"
)

// Interceptor bakes responses. It is safe for concurrent use.
type Interceptor struct {
	baker  *middleware.Baker
	limits middleware.Limits
	plain  plainVersions
	stock  headerStock
}

// New returns an Interceptor.
func New(baker *middleware.Baker) *Interceptor {
	if baker == nil {
		panic("shapebake: the Baker is nil; make one with middleware.New, and check its error")
	}
	return &Interceptor{baker: baker, limits: baker.Limits(), stock: newHeaderStock()}
}

// Sent describes a response that differs from what the handler wrote. It is zero for any other.
type Sent struct {
	Status int
	Bytes  int64
}

// Ignores reports whether r asks for a stylesheet. Baking its answer could ask for the same one again.
func Ignores(r *http.Request) bool {
	return first(r.Header, "Sec-Fetch-Dest") == "style" || fetch.Internal(r.Context())
}

// Serve calls next, and sends its response to w, baked if it is HTML. If next writes nothing, nothing is sent,
// unless it answered a HEAD of a marked page by filling in the header.
//
// Where the answer is only about a page (a 304, a range, a HEAD), next may be called again with a plain GET.
func (i *Interceptor) Serve(w http.ResponseWriter, r *http.Request, site Site, next http.HandlerFunc) Sent {
	if again, ok := r.Context().Value(retryKey{i}).(*retry); ok && again.whole == nil {
		again.serve(i, w.Header(), r, site, next)
		return Sent{}
	}
	q := requestOf(r)
	held := i.newWriter(w, q, site, i.stock.take(&q))
	var outer http.Header
	if held.request.repeatable {
		outer = borrowHeader(w.Header())
		defer returnHeader(outer)
	}
	// After a panic the client gets what it would have got without us.
	defer held.close()
	next(held, r)
	if !held.finish() {
		return Sent{}
	}
	if held.lacksPage() {
		return held.askAgain(outer, next)
	}
	if page, verdict := held.bake(); verdict == marked {
		return held.sendBaked(page)
	}
	return Sent{}
}

// first is [http.Header.Get] for a key that is canonical already.
func first(header http.Header, key string) string {
	if values := header[key]; len(values) > 0 {
		return values[0]
	}
	return ""
}
