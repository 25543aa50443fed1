package intercept

import (
	"bytes"
	"maps"
	"net/http"
	"sync"

	"github.com/shapebake/shapebake/internal/cache/recycle"
)

const (
	chunkBytes = 32 << 10
	// largestPooled keeps one huge page from pinning its buffer.
	largestPooled = 2 << 20
)

var (
	buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}
	chunks  = sync.Pool{New: func() any { return new([chunkBytes]byte) }}
	headers = sync.Pool{New: func() any { return http.Header{} }}
)

func borrowBuffer() *bytes.Buffer { return buffers.Get().(*bytes.Buffer) }

func returnBuffer(buffer *bytes.Buffer) {
	if buffer.Cap() <= largestPooled && recycle.IsWorthKeeping(buffer.Cap(), buffer.Len(), 4*chunkBytes) {
		buffer.Reset()
		buffers.Put(buffer)
	}
}

// borrowHeader returns a shallow copy of header. No handler may see the copy itself.
func borrowHeader(header http.Header) http.Header {
	shallow := headers.Get().(http.Header)
	maps.Copy(shallow, header)
	return shallow
}

func returnHeader(header http.Header) {
	clear(header)
	headers.Put(header)
}
