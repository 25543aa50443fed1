package intercept_test

import (
	"bytes"
	"context"
	"io"
	"log"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"

	echobake4 "github.com/shapebake/shapebake/adapters/echo"
	echobake5 "github.com/shapebake/shapebake/adapters/echov5"
	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

const (
	card     = `<div data-pixel style="background:red;border-radius:12px">x</div>`
	unmarked = `<!doctype html><title>Plain</title><p>Nothing here is marked, and it is long enough to slice.</p>`
	linked   = `<!doctype html><link rel=stylesheet href=/a.css><div class=a data-pixel>x</div>`
	smallCSS = `.a{background:red;border-radius:8px}`
	largeCSS = `.a{background:red;border-radius:24px}`
	// editShows is a little over the time for which a stylesheet is used unchecked.
	editShows = 600 * time.Millisecond
)

// adapter puts a handler behind one of the adapters, which skips the path /skip.
type adapter func(*middleware.Baker, http.Handler) http.Handler

var adapters = map[string]adapter{
	"nethttp": func(baker *middleware.Baker, h http.Handler) http.Handler {
		skip := func(r *http.Request) bool { return r.URL.Path == "/skip" }
		return nethttp.MiddlewareWithOptions(baker, nethttp.Options{Skip: skip})(h)
	},
	"echo4": func(baker *middleware.Baker, h http.Handler) http.Handler {
		e := echo4.New()
		e.Logger.SetOutput(io.Discard)
		skip := func(c echo4.Context) bool { return c.Request().URL.Path == "/skip" }
		e.Use(echobake4.MiddlewareWithOptions(baker, echobake4.Options{Skip: skip}))
		e.Any("/*", echo4.WrapHandler(h))
		return e
	},
	"echo5": func(baker *middleware.Baker, h http.Handler) http.Handler {
		e := echo5.New()
		e.Logger = slog.New(slog.DiscardHandler)
		skip := func(c *echo5.Context) bool { return c.Request().URL.Path == "/skip" }
		e.Use(echobake5.MiddlewareWithOptions(baker, echobake5.Options{Skip: skip}))
		e.Any("/*", echo5.WrapHandler(h))
		return e
	},
}

// rig is a loopback server behind one adapter.
type rig struct {
	*testing.T
	adapter adapter
	// config is read by wrap. Its HoldTime is so long that only a test which sets it can meet it.
	config middleware.Config
	server *httptest.Server
	log    syncBuffer
}

func eachAdapter(t *testing.T, test func(*rig)) {
	t.Parallel()
	for name, adapter := range adapters {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newRig(t, adapter))
		})
	}
}

func newRig(t *testing.T, adapter adapter) *rig {
	r := &rig{T: t, adapter: adapter}
	r.config.Logger = slog.New(slog.NewTextHandler(&r.log, nil))
	r.config.Limits = middleware.Limits{HoldTime: time.Hour, FetchTime: time.Minute}
	return r
}

func newBaker(t testing.TB, config middleware.Config) *middleware.Baker {
	t.Helper()
	baker, err := middleware.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return baker
}

func (r *rig) wrap(h http.Handler) http.Handler { return r.adapter(newBaker(r, r.config), h) }

func (r *rig) serve(h http.HandlerFunc) { r.start(r.wrap(h)) }

func (r *rig) start(root http.Handler) {
	r.server = httptest.NewUnstartedServer(root)
	r.server.Config.ErrorLog = log.New(&r.log, "", 0)
	r.server.Start()
	r.Cleanup(r.server.Close)
	client := r.server.Client()
	client.Timeout = time.Minute
	client.Transport.(*http.Transport).DisableCompression = true
}

// proxyTo returns a reverse proxy to a loopback server.
func (r *rig) proxyTo(h http.Handler) *httputil.ReverseProxy {
	upstream := httptest.NewServer(h)
	r.Cleanup(upstream.Close)
	target, _ := url.Parse(upstream.URL)
	proxy := httputil.NewSingleHostReverseProxy(target)
	proxy.ErrorLog = log.New(&r.log, "", 0)
	return proxy
}

// reply is a response, with what could be read of its body.
type reply struct {
	*http.Response
	body    string
	readErr error
}

// open sends a request with a header given as names and values.
func (r *rig) open(ctx context.Context, method, path string, header ...string) *http.Response {
	r.Helper()
	request, err := http.NewRequestWithContext(ctx, method, r.server.URL+path, nil)
	if err != nil {
		r.Fatal(err)
	}
	setHeader(request.Header, header)
	response, err := r.server.Client().Do(request)
	if err != nil {
		r.Fatal(err)
	}
	return response
}

func (r *rig) do(method, path string, header ...string) reply {
	r.Helper()
	response := r.open(r.Context(), method, path, header...)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return reply{response, string(body), err}
}

func (r *rig) get(path string, header ...string) reply {
	r.Helper()
	return r.do(http.MethodGet, path, header...)
}

func (r *rig) want(got reply, status int, body string) {
	r.Helper()
	if got.StatusCode != status || got.body != body || got.readErr != nil {
		r.Fatalf("got %d %.300q (%v)\nwant %d %.300q\nlog: %s", got.StatusCode, got.body, got.readErr, status, body, r.log.String())
	}
}

func (r *rig) wantHeader(got http.Header, header ...string) {
	r.Helper()
	for pair := range slices.Chunk(header, 2) {
		if value := strings.Join(got.Values(pair[0]), ", "); value != pair[1] {
			r.Errorf("%s: got %q, want %q", pair[0], value, pair[1])
		}
	}
}

func (r *rig) wantWarning(text string) {
	r.Helper()
	if n := strings.Count(r.log.String(), text); n != 1 {
		r.Errorf("%d warnings with %q, want one; log: %s", n, text, r.log.String())
	}
}

// baked is what the Baker makes of a page when no adapter is involved, with css as /a.css.
func baked(t testing.TB, page, css string) string {
	t.Helper()
	baker := newBaker(t, middleware.Config{Assets: fstest.MapFS{"a.css": {Data: []byte(css)}}})
	result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(page)})
	if !result.Changed || len(result.Warnings) > 0 {
		t.Fatalf("%.200q does not bake: %v", page, result.Warnings)
	}
	return string(result.HTML)
}

// wantBaked checks that a page is the original with that many elements baked.
func (r *rig) wantBaked(page, original string, elements int) {
	r.Helper()
	undone := newBaker(r, middleware.Config{}).Unbake(middleware.Page{HTML: []byte(page)})
	if string(undone.HTML) != original {
		r.Errorf("with the bake undone, got %.300q\nwant %.300q", undone.HTML, original)
	}
	if n := strings.Count(page, ` data-baked="_`); n != elements {
		r.Errorf("%d elements are baked, want %d; log: %s", n, elements, r.log.String())
	}
}

func setHeader(header http.Header, pairs []string) {
	for pair := range slices.Chunk(pairs, 2) {
		header.Set(pair[0], pair[1])
	}
}

// html answers with a page, and with further header fields given as names and values.
func html(page string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		setHeader(w.Header(), header)
		_, _ = io.WriteString(w, page)
	}
}

func css(text string) http.HandlerFunc { return html(text, "Content-Type", "text/css") }

var lastWeek = time.Now().Add(-7 * 24 * time.Hour).UTC()

// files is a file server, with files given as names and contents.
func files(pairs ...string) http.HandlerFunc {
	site := fstest.MapFS{}
	for pair := range slices.Chunk(pairs, 2) {
		site[pair[0]] = &fstest.MapFile{Data: []byte(pair[1]), ModTime: lastWeek}
	}
	return http.FileServerFS(site).ServeHTTP
}

func flush(w http.ResponseWriter) { w.(http.Flusher).Flush() }

type syncBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *syncBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(p)
}

func (b *syncBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.String()
}

// take empties the buffer.
func (b *syncBuffer) take() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	defer b.buffer.Reset()
	return b.buffer.String()
}
