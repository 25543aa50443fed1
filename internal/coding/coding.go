// Package coding decodes and encodes HTTP content codings: gzip, deflate, br and zstd.
package coding

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
)

// ErrTooLarge is returned when a body decodes to more than the limit.
var ErrTooLarge = errors.New("the decoded body is too large")

const (
	// zstdWindow is the most that browsers accept (RFC 9659).
	zstdWindow = 8 << 20
	// brotliLevel compresses about as fast as gzip's default, and better.
	brotliLevel = 4
	// maxStacked bounds the work that one header can ask for.
	maxStacked = 3
)

type encoder interface {
	io.WriteCloser
	Reset(io.Writer)
	Flush() error
}

type codec struct {
	open     func(io.Reader) (io.ReadCloser, error)
	encoders sync.Pool
}

var codecs = map[string]*codec{
	"gzip": {
		open:     func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) },
		encoders: sync.Pool{New: func() any { return gzip.NewWriter(nil) }},
	},
	"deflate": {
		open:     zlib.NewReader,
		encoders: sync.Pool{New: func() any { return zlib.NewWriter(nil) }},
	},
	"br": {
		open:     func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(brotli.NewReader(r)), nil },
		encoders: sync.Pool{New: func() any { return brotli.NewWriterLevel(nil, brotliLevel) }},
	},
	"zstd": {
		open: func(r io.Reader) (io.ReadCloser, error) {
			d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(zstdWindow))
			if err != nil {
				return nil, err
			}
			return d.IOReadCloser(), nil
		},
		encoders: sync.Pool{New: func() any {
			// The only errors are for invalid options.
			e, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
			return e
		}},
	},
}

// Stack lists the codings of a body in the order they were applied. It is empty for a plain body.
type Stack []*codec

// Of reads a header's Content-Encoding. It fails on a coding that this package lacks.
func Of(header http.Header) (Stack, error) {
	var stack Stack
	for _, line := range header["Content-Encoding"] {
		for name := range strings.SplitSeq(line, ",") {
			name = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "x-")
			if name == "" || name == "identity" {
				continue
			}
			if codecs[name] == nil || len(stack) == maxStacked {
				return nil, fmt.Errorf("its Content-Encoding %q is not supported", line)
			}
			stack = append(stack, codecs[name])
		}
	}
	return stack, nil
}

// processors holds a token for each whole body that is being coded. That takes megabytes of tables, and more at once
// than there are processors would be no faster.
var processors = make(chan struct{}, max(2, runtime.GOMAXPROCS(0)))

func takeProcessor() (giveBack func()) {
	processors <- struct{}{}
	return func() { <-processors }
}

// Decode returns the plain body, which is body itself if the stack is empty. Otherwise it is stored in scratch.
func (s Stack) Decode(scratch *bytes.Buffer, body []byte, limit int) ([]byte, error) {
	if len(s) == 0 {
		return body, nil
	}
	defer takeProcessor()()
	for i, c := range slices.Backward(s) {
		into := scratch
		if i > 0 {
			into = new(bytes.Buffer)
		}
		r, err := c.open(bytes.NewReader(body))
		if err != nil {
			return nil, err
		}
		into.Reset()
		err = ReadAtMost(into, r, limit)
		r.Close()
		if err != nil {
			return nil, err
		}
		body = into.Bytes()
	}
	return body, nil
}

// Encode is the inverse of Decode.
func (s Stack) Encode(body []byte) []byte {
	if len(s) == 0 {
		return body
	}
	defer takeProcessor()()
	out := bytes.NewBuffer(make([]byte, 0, len(body)/4))
	e := s.NewEncoder(out)
	// An encoder fails only when its destination does, and a bytes.Buffer never does.
	_, _ = e.Write(body)
	_ = e.Close()
	return out.Bytes()
}

// ReadAtMost appends all of r to buffer, or fails with [ErrTooLarge] if r has more than limit bytes.
func ReadAtMost(buffer *bytes.Buffer, r io.Reader, limit int) error {
	if _, err := buffer.ReadFrom(io.LimitReader(r, int64(limit))); err != nil {
		return err
	}
	// Reading on to the end also verifies a checksum.
	switch _, err := io.CopyN(io.Discard, r, 1); {
	case err == nil:
		return ErrTooLarge
	case errors.Is(err, io.EOF):
		return nil
	default:
		return err
	}
}
