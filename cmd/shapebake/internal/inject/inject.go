// Package inject adds a script to the end of a page. The page is baked by then, so its bake is the one that build would
// write, and it still streams.
package inject

import (
	"bytes"
	"fmt"
	"html"
	"net/http"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/shapebake/shapebake/internal/coding"
)

// Folder is the URL path of the scripts. It hides no file of a site, as names that start with a dot are not served.
const Folder = "/.shapebake/"

// maxPageBytes bounds what is kept of a page.
const maxPageBytes = 16 << 20

// IsNavigation tells a page that a tab will show from one that a script will take apart.
func IsNavigation(r *http.Request) bool {
	if r.Method == http.MethodHead {
		return false
	}
	if destination := r.Header.Get("Sec-Fetch-Dest"); destination != "" {
		return destination == "document"
	}
	// Browsers name the destination only to loopback and HTTPS, and ask for an upgrade only when they navigate.
	return r.Header.Get("Upgrade-Insecure-Requests") != ""
}

// Script is a script for one response.
type Script struct {
	// Name is its URL within [Folder].
	Name string
	// Prepare, if set, may change a page's header before it is sent.
	Prepare func(http.Header)
	// Finish, if set, is shown the page before the script is added, and returns the script's nonce or "".
	Finish func(page []byte) (nonce string)
}

// Serve calls site, and adds the script if the response is a page.
func (s Script) Serve(w http.ResponseWriter, r *http.Request, site http.Handler) {
	r = r.Clone(r.Context())
	if r.Method == http.MethodGet {
		// The browser's copy has no script, or that of an earlier response.
		for _, name := range []string{"If-None-Match", "If-Modified-Since", "Range"} {
			r.Header.Del(name)
		}
	}
	r.Header.Del("Accept-Encoding")
	page := &openEnded{ResponseWriter: w, prepare: s.Prepare}
	if page.serve(site, r); !page.isPage {
		return
	}
	// The host is named because a <base> may name another.
	tag := fmt.Sprintf(`<script src="//%s"`, html.EscapeString(r.Host+Folder+s.Name))
	if s.Finish != nil {
		if nonce := s.Finish(page.sent); nonce != "" {
			tag += ` nonce="` + html.EscapeString(nonce) + `"`
		}
	}
	fmt.Fprint(w, inEncodingOf(page.sent, tag+"></script>"))
}

func inEncodingOf(page []byte, ascii string) string {
	for mark, order := range map[string]unicode.Endianness{"\xff\xfe": unicode.LittleEndian, "\xfe\xff": unicode.BigEndian} {
		if bytes.HasPrefix(page, []byte(mark)) {
			ascii, _ = unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(ascii) // UTF-16 has every character.
		}
	}
	return ascii
}

// openEnded lets more be written after a page.
type openEnded struct {
	http.ResponseWriter
	prepare           func(http.Header)
	hasHeader, isPage bool
	// decoder is set if the page is compressed, though the request did not ask for that.
	decoder *coding.Decoder
	sent    []byte
	failure error
}

func (w *openEnded) serve(site http.Handler, r *http.Request) {
	defer func() { // A proxy panics when its backend breaks off.
		if w.decoder != nil {
			_ = w.decoder.Close(w.send) // What could be decoded has been sent.
		}
	}()
	site.ServeHTTP(w, r)
}

func (w *openEnded) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func (w *openEnded) WriteHeader(status int) {
	if !w.hasHeader && status >= http.StatusOK {
		w.hasHeader = true
		w.judge(status, w.Header())
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *openEnded) judge(status int, header http.Header) {
	starts := func(field, prefix string) bool { return strings.HasPrefix(strings.ToLower(header.Get(field)), prefix) }
	codings, err := coding.Of(header)
	if w.isPage = err == nil && status/100 != 3 && starts("Content-Type", "text/html") && !starts("Content-Disposition", "attachment"); !w.isPage {
		return
	}
	if len(codings) > 0 {
		w.decoder = codings.NewDecoder()
	}
	for _, name := range []string{"Content-Encoding", "Content-Length", "Etag"} {
		header.Del(name)
	}
	if w.prepare != nil {
		w.prepare(header)
	}
}

func (w *openEnded) Write(p []byte) (int, error) {
	if !w.hasHeader {
		w.WriteHeader(http.StatusOK)
	}
	switch {
	case !w.isPage:
		return w.ResponseWriter.Write(p)
	case w.decoder == nil:
		w.send(p)
	default:
		if err := w.decoder.Decode(p, w.send); err != nil {
			return 0, err
		}
	}
	if w.failure != nil {
		return 0, w.failure
	}
	return len(p), nil
}

func (w *openEnded) send(p []byte) {
	w.sent = append(w.sent, p[:min(len(p), maxPageBytes-len(w.sent))]...)
	_, w.failure = w.ResponseWriter.Write(p)
}
