package fetch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"io"
	"net/http"
	"net/url"
	"strconv"

	"github.com/shapebake/shapebake/internal/coding"
)

type internalKey struct{}

// internalContext is the root of every load. It names a server because httputil.ReverseProxy reports a broken
// upstream body only when there is one.
var internalContext = context.WithValue(context.WithValue(context.Background(),
	internalKey{}, true), http.ServerContextKey, &http.Server{})

// Internal reports whether ctx belongs to an in-process request for a stylesheet.
func Internal(ctx context.Context) bool { return ctx.Value(internalKey{}) != nil }

// nobody is the RemoteAddr of in-process requests. It is reserved for documentation (RFC 5737), so that unlike a
// loopback address it earns no trust.
const nobody = "192.0.2.1:0"

// inProcess is a transport that calls a handler.
type inProcess struct {
	handler  http.Handler
	site     *url.URL
	maxBytes int
}

// RoundTrip reshapes r, which the load made for this call alone, as a server would have received it.
func (t inProcess) RoundTrip(r *http.Request) (*http.Response, error) {
	if r.URL.Scheme == "https" {
		r.TLS = &tls.ConnectionState{HandshakeComplete: true, ServerName: t.site.Hostname()}
		r.Header.Set("X-Forwarded-Proto", "https")
	}
	r.URL = (&url.URL{Path: "/"}).ResolveReference(&url.URL{Path: r.URL.Path, RawPath: r.URL.RawPath, RawQuery: r.URL.RawQuery})
	r.Host, r.RequestURI, r.RemoteAddr, r.Body = cmp.Or(t.site.Host, "localhost"), r.URL.RequestURI(), nobody, http.NoBody

	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	w := &recorder{header: http.Header{}, room: t.maxBytes, stop: cancel}
	w.serve(t.handler, r.WithContext(ctx))
	if w.room < 0 {
		return nil, coding.ErrTooLarge
	}
	w.WriteHeader(http.StatusOK)
	if promised, err := strconv.Atoi(w.sent.Get("Content-Length")); err == nil && w.status == http.StatusOK && promised > w.body.Len() {
		return nil, io.ErrUnexpectedEOF
	}
	return &http.Response{StatusCode: w.status, Header: w.sent, ContentLength: int64(w.body.Len()), Body: io.NopCloser(&w.body)}, nil
}

// recorder keeps a response of bounded size.
type recorder struct {
	header, sent http.Header
	status       int
	body         bytes.Buffer
	// room is negative once the body has outgrown its bound.
	room int
	stop context.CancelFunc
}

func (w *recorder) serve(handler http.Handler, r *http.Request) {
	defer func() {
		if w.room < 0 {
			_ = recover() // a proxy answers the failed Write with a panic
		}
	}()
	handler.ServeHTTP(w, r)
}

func (w *recorder) Header() http.Header { return w.header }

func (w *recorder) WriteHeader(status int) {
	if w.status == 0 && status >= http.StatusOK {
		w.status, w.sent = status, w.header.Clone()
	}
}

func (w *recorder) Write(p []byte) (int, error) {
	w.WriteHeader(http.StatusOK)
	if w.room -= len(p); w.room < 0 {
		w.stop()
		return 0, coding.ErrTooLarge
	}
	return w.body.Write(p)
}

// Flush is here for the handlers that insist on one.
func (w *recorder) Flush() { w.WriteHeader(http.StatusOK) }
