package caddybake

import (
	"net/http"
	"reflect"

	"github.com/caddyserver/caddy/v2/modules/caddyhttp"
	"github.com/caddyserver/caddy/v2/modules/caddyhttp/headers"
)

// The header directive may defer its changes until the header is written, as any block does that deletes a field.
// That is after the bake, which has to know the Content-Security-Policy. The changes are private to a writer around
// ours, so a copy of that writer is given a trial header to write.

var (
	headersPackage = reflect.TypeFor[headers.Handler]().PkgPath()
	wrapperType    = reflect.TypeFor[*caddyhttp.ResponseWriterWrapper]()
)

// withDeferredChanges returns the header that the client will get from w.
func withDeferredChanges(w http.ResponseWriter, status int, header http.Header) http.Header {
	for {
		if trial, ok := copyIfDeferring(w, header); ok {
			trial.WriteHeader(status)
			header = trial.Header()
		}
		wrapper, ok := w.(interface{ Unwrap() http.ResponseWriter })
		if !ok {
			return header
		}
		w = wrapper.Unwrap()
	}
}

// copyIfDeferring copies a writer of the header directive, so that it changes a copy of header and sends nothing.
func copyIfDeferring(w http.ResponseWriter, header http.Header) (http.ResponseWriter, bool) {
	original := reflect.Indirect(reflect.ValueOf(w))
	if original.Kind() != reflect.Struct || original.Type().PkgPath() != headersPackage {
		return nil, false
	}
	copied := reflect.New(original.Type())
	copied.Elem().Set(original)
	inner := copied.Elem().FieldByName(wrapperType.Elem().Name())
	if !inner.CanSet() || inner.Type() != wrapperType {
		return nil, false
	}
	inner.Set(reflect.ValueOf(&caddyhttp.ResponseWriterWrapper{ResponseWriter: headerOnly(header.Clone())}))
	return reflect.TypeAssert[http.ResponseWriter](copied)
}

// headerOnly is a writer that sends nothing.
type headerOnly http.Header

func (h headerOnly) Header() http.Header { return http.Header(h) }

func (headerOnly) WriteHeader(int) {}

func (headerOnly) Write(p []byte) (int, error) { return len(p), nil }
