package intercept

import (
	"net/http"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
)

// memory holds hashes of what earlier responses have shown: the URLs whose pages are marked, and the versions of a URL
// that need no baking. It spares the requests for those a detour. A newer hash overwrites an older one.
type memory [8192]atomic.Uint64

func (m *memory) slot(hash uint64) *atomic.Uint64 { return &m[hash%uint64(len(m))] }

func (m *memory) has(hash uint64) bool { return m.slot(hash).Load() == hash }

func (m *memory) add(hash uint64) { m.slot(hash).Store(hash) }

func (m *memory) drop(hash uint64) { m.slot(hash).CompareAndSwap(hash, 0) }

// hash is that of the URL with a validator, or of the URL alone for "".
func (q *request) hash(validator string) uint64 {
	var digest xxhash.Digest
	digest.Reset()
	for _, part := range [...]string{q.Host, q.RequestURI, q.url.Path, q.url.RawQuery, strings.TrimPrefix(validator, "W/")} {
		_, _ = digest.WriteString(part)
		_, _ = digest.WriteString("\n")
	}
	return digest.Sum64()
}

// validatorsOf returns what tells a version from others, strongest first. The length counts for want of anything else.
func validatorsOf(header http.Header) [2]string {
	etag, date := first(header, "Etag"), first(header, "Last-Modified")
	switch {
	case etag != "":
		return [2]string{etag, date}
	case date != "":
		return [2]string{date}
	}
	return [2]string{first(header, "Content-Length")}
}

func (w *writer) notePlain(header http.Header) {
	validators := validatorsOf(header)
	for _, validator := range slices.Backward(validators[:]) { // Should two share a slot, the stronger stays.
		if validator != "" && w.request.isRead() && w.status == http.StatusOK {
			w.seen.add(w.request.hash(validator))
		}
	}
}

// noteMarked also covers a page that gained its first marker within the second of its last date.
func (w *writer) noteMarked(header http.Header) {
	if !w.request.isRead() {
		return
	}
	for _, validator := range validatorsOf(header) {
		w.seen.drop(w.request.hash(validator))
	}
	w.seen.add(w.request.hash(""))
}

func (i *Interceptor) isPlain(q *request, validator string) bool {
	return validator != "" && i.seen.has(q.hash(validator))
}

func (w *writer) knownPlain(header http.Header) bool {
	return w.isPlain(&w.request, validatorsOf(header)[0])
}

func (i *Interceptor) knownMarked(q *request) bool { return i.seen.has(q.hash("")) }
