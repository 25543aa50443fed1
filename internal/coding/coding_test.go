package coding_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"testing"

	"github.com/shapebake/shapebake/internal/coding"
)

var text = bytes.Repeat([]byte("<p>text</p>"), 1000)

func stackOf(t *testing.T, names ...string) coding.Stack {
	t.Helper()
	stack, err := coding.Of(http.Header{"Content-Encoding": names})
	if err != nil {
		t.Fatal(err)
	}
	return stack
}

func TestRoundTrip(t *testing.T) {
	for _, name := range []string{"gzip", "X-GZIP", "deflate", "br", "zstd", "identity, zstd , br"} {
		t.Run(name, func(t *testing.T) {
			stack := stackOf(t, name)
			encoded := stack.Encode(text)
			if len(encoded) >= len(text) || !bytes.Equal(encoded, stack.Encode(text)) {
				t.Error("the encoding is not smaller, or not the same twice")
			}
			if got, err := stack.Decode(new(bytes.Buffer), encoded, len(text)); err != nil || !bytes.Equal(got, text) {
				t.Errorf("at the limit: %d bytes, %v", len(got), err)
			}
			if _, err := stack.Decode(new(bytes.Buffer), encoded, len(text)-1); !errors.Is(err, coding.ErrTooLarge) {
				t.Errorf("past the limit: %v", err)
			}
			for cut := 1; cut < len(encoded); cut++ {
				if _, err := stack.Decode(new(bytes.Buffer), encoded[:cut], len(text)); err == nil {
					t.Errorf("%d of %d bytes passed for the whole", cut, len(encoded))
				}
			}
		})
	}
}

func TestLastCodingIsOutermost(t *testing.T) {
	r, err := gzip.NewReader(bytes.NewReader(stackOf(t, "br", "gzip").Encode(text)))
	if err != nil {
		t.Fatal(err)
	}
	if inner, err := io.ReadAll(r); err != nil || !bytes.Equal(inner, stackOf(t, "br").Encode(text)) {
		t.Errorf("inside the gzip is not the brotli body: %v", err)
	}
}

func TestUnsupported(t *testing.T) {
	for _, name := range []string{"compress", "gzip, dcb", "gzip,gzip,gzip,gzip"} {
		if _, err := coding.Of(http.Header{"Content-Encoding": {name}}); err == nil {
			t.Errorf("%q was accepted", name)
		}
	}
}
