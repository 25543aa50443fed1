package intercept

import (
	"context"
	"errors"
	"net/http"
	"sync/atomic"
)

// sinkBytes lets a small response end in peace, without a write error in the application's log.
const sinkBytes = 1 << 20

var errNotNeeded = errors.New("shapebake: the rest of this response is not needed")

// sink discards a body that no client needs, and stops one that is long or streams.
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
	if s.stop != nil {
		s.stop()
	}
}
