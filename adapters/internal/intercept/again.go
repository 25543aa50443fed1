package intercept

import (
	"bytes"
	"context"
	"net/http"
	"slices"
	"strings"
)

// isRangeOfPage reports whether the held answer has one or more ranges of HTML. Each part of several names the type.
func (w *writer) isRangeOfPage() bool {
	start := w.body.Bytes()[:min(w.body.Len(), sniffBytes)]
	return isHTML(first(w.header, "Content-Type")) || bytes.Contains(start, []byte("Content-Type: text/html"))
}

// retry is a second request, for the whole of a page.
type retry struct {
	drain sink
	// whole is nil until the request reaches the middleware.
	whole *writer
}

// retryKey finds the retry in the context of a request that comes through the server's handler again.
type retryKey struct{ *Interceptor }

// askAgain gets the whole page. If it is marked, it replaces the held answer, which was about the unbaked bytes.
// Otherwise the held answer stands. outer is the header as it was before the handler first ran.
func (w *writer) askAgain(outer http.Header, next Next) {
	var again retry
	ctx, cancel := context.WithCancel(w.request.Context())
	defer cancel()
	again.drain.stop = cancel
	defer func() {
		if again.whole != nil {
			again.whole.close()
		}
	}()

	r := w.request.withoutRange(ctx)
	if router := w.request.foreignRouter(w.site); router != nil {
		// chi keeps its place in the context, so that a second call from the middle would take another route.
		r = r.WithContext(context.WithValue(onlyServerValues{ctx}, retryKey{w.Interceptor}, &again))
		r.URL, r.Pattern = w.request.sentURL(), ""
		router.ServeHTTP(&sink{header: http.Header{}, stop: cancel}, r)
	} else {
		again.serve(w.Interceptor, outer, r, w.site, next)
	}

	switch page, verdict := w.examine(again.whole); verdict {
	case marked:
		w.adopt(again.whole)
		w.sendBaked(page)
	case plain:
		// An error in place of the page, as from a rate limiter, tells nothing about later requests.
		if again.whole.status == http.StatusOK {
			again.whole.notePlain(w.header)
		}
	case unreadable:
	}
}

// serve calls the handler, and absorbs the panic with which a proxy answers being stopped.
func (a *retry) serve(i *Interceptor, outer http.Header, r *http.Request, site Site, next Next) {
	a.drain.header = outer.Clone()
	a.whole = i.newWriter(&a.drain, requestOf(r), site)
	a.whole.isRetry = true
	defer func() {
		if a.drain.stopped.Load() {
			_ = recover()
		}
	}()
	next(a.whole, r, true)
}

// examine bakes the second answer, if that is the page which the held one is about.
func (w *writer) examine(whole *writer) (bakedPage, verdict) {
	if whole == nil {
		return bakedPage{}, unreadable
	}
	switch held := whole.finish(); {
	case whole.status != http.StatusOK:
		return bakedPage{}, unreadable
	case !held:
		return bakedPage{}, plain
	case !sameVersion(w.header, whole.header):
		return bakedPage{}, unreadable
	}
	return whole.bake()
}

// sameVersion accepts a match of either validator, as a compressor may change the ETag of a whole body alone.
func sameVersion(a, b http.Header) bool {
	compared := false
	for _, key := range []string{"Etag", "Last-Modified"} {
		if x, y := first(a, key), first(b, key); x != "" && y != "" {
			if strings.TrimPrefix(x, "W/") == strings.TrimPrefix(y, "W/") {
				return true
			}
			compared = true
		}
	}
	return !compared
}

// onlyServerValues is a request's context as the server made it.
type onlyServerValues struct{ context.Context }

func (c onlyServerValues) Value(key any) any {
	if key == http.ServerContextKey || key == http.LocalAddrContextKey {
		return c.Context.Value(key)
	}
	return nil
}

// adopt takes over the status and header of whole. Cookies that the first answer set still count.
func (w *writer) adopt(whole *writer) {
	cookies := w.header["Set-Cookie"]
	w.status, w.header = whole.status, whole.header.Clone()
	for _, cookie := range w.header["Set-Cookie"] {
		if !slices.Contains(cookies, cookie) {
			cookies = append(cookies, cookie)
		}
	}
	if cookies != nil {
		w.header["Set-Cookie"] = cookies
	}
}
