package static

import (
	"bytes"
	"context"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/shapebake/shapebake/middleware"
)

// encoding is a format in which web servers look for a precompressed page.
type encoding struct {
	ext    string
	reader func(io.Reader) (io.Reader, error)
	writer func(io.Writer) (io.WriteCloser, error)
}

// Brotli's two highest levels take over ten times as long as this one.
const brotliLevel = 9

var encodings = []encoding{
	{
		".gz",
		func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriterLevel(w, gzip.BestCompression) },
	},
	{
		".br",
		func(r io.Reader) (io.Reader, error) { return brotli.NewReader(r), nil },
		func(w io.Writer) (io.WriteCloser, error) { return brotli.NewWriterLevel(w, brotliLevel), nil },
	},
	{
		".zst",
		// With a concurrency of one the decoder starts no goroutine, and needs no Close.
		func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) },
		func(w io.Writer) (io.WriteCloser, error) {
			return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedBetterCompression))
		},
	},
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
		case err != nil || !info.Mode().IsRegular():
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
	file, err := b.out.root.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	decoded, err := e.reader(file)
	return err == nil && sameBytes(decoded, bytes.NewReader(page))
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
