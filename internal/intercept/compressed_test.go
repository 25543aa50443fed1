package intercept_test

import (
	"bytes"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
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
		r.wantAsWithoutUs(html(twoMembers, "Content-Encoding", "gzip", "ETag", `"v1"`), "GET", "/")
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
			r.wantAsWithoutUs(h, "GET", "/")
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
		upstream := httptest.NewServer(gzhttp.GzipHandler(mux))
		defer upstream.Close()
		target, _ := url.Parse(upstream.URL)
		proxy := httputil.NewSingleHostReverseProxy(target)
		proxy.ErrorLog = log.New(&r.log, "", 0)
		r.start(r.wrap(proxy))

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
