package static

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

// encoding is a format in which web servers look for a precompressed page.
type encoding struct {
	ext, contentEncoding string
	// writer compresses harder than a server does, as a file is compressed once and sent many times.
	writer func(io.Writer) (io.WriteCloser, error)
}

// Brotli's two highest levels are many times slower than this one.
const brotliLevel = 9

var gzipEncoding = encoding{".gz", "gzip", func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriterLevel(w, gzip.BestCompression) }}

var encodings = []encoding{
	gzipEncoding,
	{".br", "br", func(w io.Writer) (io.WriteCloser, error) { return brotli.NewWriterLevel(w, brotliLevel), nil }},
	{".zst", "zstd", func(w io.Writer) (io.WriteCloser, error) {
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedBetterCompression))
	}},
}

// siblings brings the precompressed forms of a page up to date: those in the site, and those that another tool
// left in the output. The siblings of a page that baking has no part in are copied as they are.
func (b *build) siblings(ctx context.Context, page string, result middleware.Result) error {
	ours := result.Changed || result.Marked > 0
	if !ours && b.out.inPlace {
		return nil
	}
	for _, e := range encodings {
		name := page + e.ext
		info, err := b.source.Root.Lstat(name)
		if err != nil && ours && !b.out.inPlace {
			info, err = b.out.root.Lstat(name)
		}
		switch {
		case err != nil || !info.Mode().IsRegular(): // none is created
		case !ours:
			if err := b.copy(ctx, name); err != nil {
				return err
			}
		case !b.decodesTo(name, e, result.HTML):
			packed, err := e.compress(result.HTML)
			if err != nil {
				return err
			}
			if err := b.out.write(name, bytes.NewReader(packed), info, true); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *build) decodesTo(name string, e encoding, page []byte) bool {
	packed, err := b.out.root.ReadFile(name)
	if err != nil {
		return false
	}
	codings, err := coding.Of(http.Header{"Content-Encoding": {e.contentEncoding}})
	if err != nil {
		return false
	}
	decoded, err := codings.Decode(new(bytes.Buffer), packed, len(page))
	return err == nil && bytes.Equal(decoded, page)
}

func (e encoding) compress(page []byte) ([]byte, error) {
	var packed bytes.Buffer
	w, err := e.writer(&packed)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(page); err != nil {
		return nil, err
	}
	err = w.Close()
	return packed.Bytes(), err
}
