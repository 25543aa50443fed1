package intercept

import (
	"cmp"
	"net/http"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
)

// plainVersions remembers hashes of the (URL, validator) pairs that need no baking, so that their 304s and ranges
// pass without a second call of the handler. A newer pair overwrites an older one, which then costs that call once.
type plainVersions [4096]atomic.Uint64

// version hashes the URL and the validator of a response. It fails if there is no validator.
func (w *writer) version(header http.Header) (uint64, bool) {
	q := &w.request
	validator := cmp.Or(first(header, "Etag"), first(header, "Last-Modified"))
	if validator == "" && w.status == http.StatusNotModified {
		validator = cmp.Or(first(q.Header, "If-None-Match"), first(q.Header, "If-Modified-Since"))
	}
	if validator == "" || !q.isRead() {
		return 0, false
	}
	var digest xxhash.Digest
	digest.Reset()
	for _, part := range [...]string{q.Host, q.RequestURI, q.url.Path, q.url.RawQuery, validator} {
		_, _ = digest.WriteString(part)
		_, _ = digest.WriteString("\n")
	}
	return digest.Sum64(), true
}

func (p *plainVersions) slot(version uint64) *atomic.Uint64 { return &p[version%uint64(len(p))] }

func (w *writer) notePlain(header http.Header) {
	if version, ok := w.version(header); ok {
		w.plain.slot(version).Store(version)
	}
}

// noteMarked covers a page that gained its first marker within the second of its last date.
func (w *writer) noteMarked(header http.Header) {
	if version, ok := w.version(header); ok {
		w.plain.slot(version).CompareAndSwap(version, 0)
	}
}

func (w *writer) knownPlain(header http.Header) bool {
	version, ok := w.version(header)
	return ok && w.plain.slot(version).Load() == version
}
