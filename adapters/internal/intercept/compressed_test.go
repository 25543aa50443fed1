package intercept_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzhttp"

	"github.com/shapebake/shapebake/internal/coding"
)

func encoded(name, text string) string {
	stack, _ := coding.Of(http.Header{"Content-Encoding": {name}})
	return string(stack.Encode([]byte(text)))
}

func (got reply) decoded() reply {
	stack, err := coding.Of(got.Header)
	if err != nil {
		return reply{got.Response, "", err}
	}
	body, err := stack.Decode(new(bytes.Buffer), []byte(got.body), 1<<24)
	return reply{got.Response, string(body), err}
}

func TestCompressedBodies(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			name := q.Header.Get("Accept-Encoding")
			html(encoded(name, card), "Content-Encoding", name)(w, q)
		})
		etags := map[string]bool{}
		for _, name := range []string{"identity", "gzip", "deflate", "br", "zstd"} {
			got := r.get("/", "Accept-Encoding", name)
			r.want(got.decoded(), http.StatusOK, baked(r, card, ""))
			r.wantHeader(got.Header, "Content-Encoding", name)
			etag := got.Header.Get("ETag")
			if etags[etag] {
				r.Errorf("%s shares its ETag with another coding", name)
			}
			etags[etag] = true
			r.want(r.get("/", "Accept-Encoding", name, "If-None-Match", etag), http.StatusNotModified, "")
		}
	})
}

func TestCompressedWithoutMarkerKeepsItsBytes(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		twoMembers := encoded("gzip", unmarked) + encoded("gzip", unmarked)
		r.wantAsWithoutUs(html(twoMembers, "Content-Encoding", "gzip", "ETag", `"v1"`), "/")
	})
}

func TestUndecodableBodiesPass(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.Limits.BodyBytes = 1000
		for warning, h := range map[string]http.HandlerFunc{
			"not supported":    html(card, "Content-Encoding", "compress"),
			"does not match":   html(encoded("gzip", card)[:40], "Content-Encoding", "gzip"),
			"Limits.BodyBytes": html(encoded("br", strings.Repeat(card, 1000)), "Content-Encoding", "br"),
		} {
			r.wantAsWithoutUs(h, "/")
			r.wantWarning(warning)
		}
	})
}

func TestCompressorOnEitherSide(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := linked + strings.Repeat("<p>text</p>", 500)
		site := files("index.html", page, "a.css", smallCSS)
		for _, root := range []http.Handler{r.wrap(gzhttp.GzipHandler(site)), gzhttp.GzipHandler(r.wrap(site))} {
			r.start(root)
			got := r.get("/", "Accept-Encoding", "gzip")
			r.want(got.decoded(), http.StatusOK, baked(r, page, smallCSS))
			r.wantHeader(got.Header, "Content-Encoding", "gzip")
		}
	})
}

// namingFirst compresses as gorilla/handlers does: it names its coding before it calls the handler.
func namingFirst(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
		w.Header().Set("Content-Encoding", q.Header.Get("Accept-Encoding"))
		q.Header.Del("Accept-Encoding")
		stack, _ := coding.Of(w.Header())
		encoder := stack.NewEncoder(w)
		defer encoder.Close()
		next.ServeHTTP(encoding{w, encoder}, q)
	})
}

type encoding struct {
	http.ResponseWriter
	encoder *coding.Encoder
}

func (w encoding) WriteHeader(status int) {
	w.Header().Del("Content-Length")
	w.ResponseWriter.WriteHeader(status)
}

func (w encoding) Write(p []byte) (int, error) {
	w.Header().Del("Content-Length")
	return w.encoder.Write(p)
}

func (w encoding) Flush() {
	_ = w.encoder.Flush()
	flush(w.ResponseWriter)
}

func TestCodingNamedBeforeTheHandler(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.start(namingFirst(r.wrap(files("index.html", linked, "a.css", smallCSS))))
		r.want(r.get("/", "Accept-Encoding", "gzip").decoded(), http.StatusOK, baked(r, linked, smallCSS))

		// So does middleware that picks a compressed file.
		site := r.wrap(html(encoded("gzip", card)))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			site.ServeHTTP(w, q)
		}))
		r.want(r.get("/").decoded(), http.StatusOK, baked(r, card, ""))
	})
}

func TestCodingsOfAnOuterCompressorShareNoStrongETag(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		site := r.wrap(html(card + strings.Repeat("<p>text</p>", 500)))
		for _, root := range []http.Handler{gzhttp.GzipHandler(site), namingFirst(site)} {
			r.start(root)
			strong := map[string]bool{}
			for _, header := range [][]string{nil, {"Accept-Encoding", "gzip"}, {"Accept-Encoding", "zstd"}} {
				etag := r.get("/", header...).Header.Get("ETag")
				if etag == "" || strong[etag] {
					r.Errorf("%q: ETag %s", header, etag)
				}
				strong[etag] = !strings.HasPrefix(etag, "W/")
				if got := r.get("/", append(header, "If-None-Match", etag)...); got.StatusCode != http.StatusNotModified {
					r.Errorf("%q: status %d", header, got.StatusCode)
				}
			}
		}
	})
}

func TestReverseProxy(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := linked + strings.Repeat("<p>text</p>", 5000)
		mux := http.NewServeMux()
		mux.Handle("/a.css", css(smallCSS+strings.Repeat(" ", 5000)))
		mux.Handle("/chunked", html(page))
		mux.Handle("/versioned", versioned(page))
		mux.HandleFunc("/broken", func(w http.ResponseWriter, q *http.Request) {
			html(page)(w, q)
			flush(w)
			panic(http.ErrAbortHandler)
		})
		r.start(r.wrap(r.proxyTo(gzhttp.GzipHandler(mux))))

		want := baked(r, page, smallCSS)
		r.want(r.get("/chunked"), http.StatusOK, want)
		r.want(r.get("/chunked", "Accept-Encoding", "gzip").decoded(), http.StatusOK, want)
		r.want(r.get("/versioned", "Range", "bytes=0-99"), http.StatusOK, want)
		r.want(r.get("/versioned", "If-None-Match", `"v1"`), http.StatusOK, want)
		if got := r.get("/broken"); got.readErr == nil {
			r.Error("a broken upstream response passed for a whole one")
		}
	})
}
