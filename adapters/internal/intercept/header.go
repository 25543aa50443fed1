package intercept

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch/field"
)

// The handler and the middleware around us share the server's header map, as they would without us. A held response
// takes a copy of it at the moment when it would have gone out. When it does go out, the map is set back to that copy,
// and afterwards gets the later changes again: trailers, and what a writer that commits late would still have sent.

// aboutBytes are the fields that a client checks against the body.
var aboutBytes = []string{"Content-Length", "Content-Md5", "Digest", "Content-Digest", "Repr-Digest"}

// aboutOriginal are the fields that hold for the handler's bytes alone. Last-Modified knows nothing of stylesheets.
var aboutOriginal = append([]string{"Etag", "ETag", "Last-Modified", "Accept-Ranges"}, aboutBytes...)

func hasAny(header http.Header, keys []string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return header[key] != nil })
}

func (w *writer) forgetOriginal() {
	w.changed = true
	w.header = w.header.Clone()
	for _, key := range aboutOriginal {
		delete(w.header, key)
	}
}

func addVary(header http.Header, names ...string) {
	for _, name := range names {
		if !field.HasToken(header["Vary"], name) {
			header["Vary"] = append(slices.Clip(header["Vary"]), name)
		}
	}
}

// changes holds the new values of some fields, and nil for those that are gone.
type changes http.Header

func changesTo(before, after http.Header) changes {
	var found changes
	note := func(key string, values []string) {
		if found == nil {
			found = changes{}
		}
		found[key] = values
	}
	for key, values := range after {
		if !slices.Equal(before[key], values) {
			note(key, values)
		}
	}
	for key := range before {
		if _, kept := after[key]; !kept {
			note(key, nil)
		}
	}
	return found
}

// apply leaves out what would describe other bytes than were sent.
func (w *writer) apply(late changes) {
	live := w.inner.Header()
	for key, values := range late {
		switch {
		case w.changed && slices.Contains(aboutOriginal, strings.TrimPrefix(key, http.TrailerPrefix)):
		case values == nil:
			delete(live, key)
		default:
			live[key] = values
		}
	}
}

// rewind sets the server's map to the header that is to go out, and keeps the changes that have been made since.
// It writes to the map only if it must.
func (w *writer) rewind() {
	live := w.inner.Header()
	if late := changesTo(w.original, live); w.late == nil {
		w.late = late
	} else {
		maps.Copy(w.late, late)
	}
	if !maps.EqualFunc(live, w.header, slices.Equal) {
		clear(live)
		maps.Copy(live, w.header)
	}
}

// detach gives the handler a map of its own from now on, as a timer is about to read the server's.
func (w *writer) detach() {
	detached := w.inner.Header().Clone()
	w.detached = detached
	w.shown.Store(&detached)
	w.rewind()
	w.late = nil
}

// hasTrailers reports whether the response needs a chunked body.
func (w *writer) hasTrailers() bool {
	for _, header := range [...]http.Header{w.detached, w.inner.Header()} {
		for key := range header {
			if strings.HasPrefix(key, http.TrailerPrefix) {
				return true
			}
		}
	}
	return w.header["Trailer"] != nil
}
